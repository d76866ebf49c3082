import type { FieldState } from '../../core/api/bundle.ts';
import { choosePath, confirm } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { indexed, useSnapshot } from '../registers/chip.ts';
import { closeComparison } from '../registers/snapshots.ts';
import { closeScreen, showView } from '../shell/layout.ts';
import { useAppInfo } from '../state/app-info.ts';
import { notify, problemOf } from '../state/notifications.ts';
import { select } from '../state/selection.ts';
import { NO_FIELD, useField, useUnitSnapshot } from './store.ts';

export async function chooseBundle(): Promise<void> {
  const path = await choosePath({ purpose: 'open', title: 'Open Field Bundle', extensions: ['pwbundle'] });
  if (path) await openBundle(path);
}

export async function openBundle(path: string): Promise<void> {
  // First, so that a refused file never leaves the bundle before it on show, to be flashed by mistake.
  await call('field.close', {});
  try {
    showField(await call('field.open', { path }));
  } catch (error) {
    useField.setState({ ...NO_FIELD, refusal: problemOf(error) });
    showView('field');
  }
}

export function showField(field: FieldState | null): void {
  if (!field) return;
  useField.setState(useField.getState().field?.bundle.id === field.bundle.id ? { field } : { ...NO_FIELD, field });
  showView('field');
}

export async function closeBundle(): Promise<void> {
  await call('field.close', {});
  useField.setState(NO_FIELD);
  closeScreen();
}

export async function connect(): Promise<void> {
  const { probe, serial, consentedTo } = useField.getState();
  if (!probe) return;
  if (probe.consent && consentedTo !== probe.spec) {
    const message = `The bundle asks Pinwright to ${probe.consent}. Go on only if that is how you reach this unit.`;
    if (!(await confirm({ title: "Use the bundle's probe?", message, action: 'Use it' }))) return;
    useField.setState({ consentedTo: probe.spec });
  }
  await call('field.connect', { spec: probe.spec, probeSerial: probe.serial, consented: !!probe.consent, serial });
}

export async function runUnit(flash: boolean): Promise<void> {
  await call('field.run', { flash, serial: useField.getState().serial });
}

export async function nextUnit(): Promise<void> {
  await call('field.next', {});
  useField.setState({ serial: '' });
}

export async function saveReport(): Promise<void> {
  const path = await choosePath({ purpose: 'save', title: 'Save Report', extensions: ['html'], ...suggest('html') });
  if (!path) return;
  const files = await call('field.saveReport', { path });
  const remedy = files.length > 1 ? 'Send both to the developer.' : undefined;
  notify({ tone: 'success', message: `Saved ${files.join(' and ')}.`, remedy });
}

export async function saveLog(): Promise<void> {
  const path = await choosePath({ purpose: 'save', title: 'Save Log', extensions: ['csv'], ...suggest('csv') });
  if (!path) return;
  await call('field.saveLog', { path });
  notify({ tone: 'success', message: `Saved ${path}.` });
}

/** Named by the unit's number, so that one report does not offer to replace the last. */
function suggest(ending: string): { suggestedPath?: string } {
  const { field } = useField.getState();
  if (!field || useAppInfo.getState().host !== 'electron') return {};
  return { suggestedPath: `${fileStem(field.bundle.name)}-${field.log.at(-1)?.number ?? 0}.${ending}` };
}

export function fileStem(name: string): string {
  return name.replace(/[^\p{L}\p{N}.]+/gu, '-').replace(/^[.-]+|[.-]+$/g, '') || 'field';
}

export async function chooseUnitSnapshot(): Promise<void> {
  const path = await choosePath({ purpose: 'open', title: 'Open Unit Snapshot', extensions: ['pwsnapshot'] });
  if (path) await openUnitSnapshot(path);
}

export async function openUnitSnapshot(path: string): Promise<void> {
  const snapshot = await call('bundle.openSnapshot', { path });
  const { registers } = snapshot;
  select(null);
  closeComparison();
  useSnapshot.setState(registers && { ...registers, chip: indexed(registers.chip) }, true);
  useUnitSnapshot.setState(snapshot, true);
  showView('unit');
}

export function closeUnitSnapshot(): void {
  select(null);
  useSnapshot.setState(null, true);
  useUnitSnapshot.setState(null, true);
  if (useField.getState().field) showView('field');
  else closeScreen();
}
