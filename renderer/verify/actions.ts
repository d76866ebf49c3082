import type { Report } from '../../core/api/verify.ts';
import { ensureProbe } from '../bench/connecting.ts';
import { confirm } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { pickSnapshot } from '../registers/snapshots.ts';
import { showView } from '../shell/layout.ts';
import { notify, problemOf } from '../state/notifications.ts';
import { useFindings } from '../state/project.ts';
import { showSaved } from './live.ts';
import { useVerification } from './store.ts';

/** Once the user has been warned, they are not asked again until the window is opened anew. */
let mayChangePads = false;

export async function verify(halt = false): Promise<void> {
  if (useVerification.getState().isRunning || !(await ensureProbe())) return;
  showView('verify');
  useVerification.setState({ isRunning: true, problem: null });
  const { revision } = useFindings.getState();
  let report: Report | null = null;
  try {
    report = await call('verify.run', { halt });
  } catch (error) {
    useVerification.setState({ isRunning: false, report: null, saved: null, problem: problemOf(error) });
    return;
  }
  useVerification.setState({ isRunning: false, report, revision, halted: halt, saved: null });
  const message = 'This server reads only while the core is halted. It runs on afterwards.';
  if (!report && (await confirm({ title: 'Halt the core to verify it?', message, action: 'Halt and verify' })))
    await verify(true);
}

export async function verifySnapshot(): Promise<void> {
  const snapshot = await pickSnapshot('Snapshot to verify');
  if (snapshot) await showSaved({ title: snapshot.name, source: { snapshot: snapshot.id } });
}

async function mayChange(): Promise<boolean> {
  mayChangePads ||= await confirm({
    title: 'Change the running chip?',
    message:
      'A pad that is driven against something else on the board can harm either. The firmware is not told, and a reset undoes the change.',
    action: 'Change',
    danger: true,
  });
  return mayChangePads && ensureProbe();
}

export async function drivePad(pad: string, drive: 'high' | 'low' | 'input'): Promise<void> {
  if (await mayChange()) await call('verify.drive', { pad, drive });
}

/** Without a pad, all that differ. */
export async function applyPads(pad?: string): Promise<void> {
  if (!(await mayChange())) return;
  const pads = await call('verify.apply', { pad });
  const message =
    pads.length > 0 ? `Set ${pads.join(', ')} on the running chip, until it is reset.` : 'No pad needs a change.';
  notify({ tone: 'success', message });
}
