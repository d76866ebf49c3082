import type { ProbeChoice, ProbeOption } from '../../core/api/bench.ts';
import { choosePath, confirm, type Option, prompt } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { quickPick } from '../shell/palette.tsx';
import { useProject } from '../state/project.ts';
import { refreshBench } from './store.ts';

const GDB_SERVER = 'gdb-server';
const OPENOCD_SCRIPT = 'openocd-script';
const BY_NAME = 'by-name';

/** Asks once for each project, before its build or a probe script first runs. False where the user declines. */
export async function ensureTrust(): Promise<boolean> {
  const folder = useProject.getState().project?.folder;
  if (!folder || (await refreshBench()).trusted) return true;
  const trusted = await confirm({
    title: 'Trust this project?',
    message: `Its build and probe scripts can run any command on this computer. Trust ${folder} only if you know where it comes from.`,
    action: 'Trust',
    danger: true,
  });
  if (trusted) await call('bench.trust', { trusted });
  return trusted;
}

/** Asks for whatever connecting still lacks: a probe, or trust. False where the user backs out. */
export async function ensureProbe(): Promise<boolean> {
  if (!(await refreshBench()).probe) await pickProbe();
  const { probe, needsTrust } = await refreshBench();
  return probe !== null && (!needsTrust || ensureTrust());
}

export async function connect(): Promise<void> {
  if (await ensureProbe()) await call('bench.connect', {});
}

export async function control(action: 'halt' | 'resume' | 'reset'): Promise<void> {
  if (await ensureProbe()) await call('bench.control', { action });
}

export function idOf({ spec, serial }: ProbeChoice): string {
  return JSON.stringify({ spec, serial });
}

export async function loadProbeOptions(): Promise<Option[]> {
  const iconOf = ({ spec }: ProbeOption): string => (spec.startsWith('sim:') ? 'vm' : 'plug');
  return [
    ...(await call('bench.probes', {})).map((p) => ({
      id: idOf(p),
      title: p.title,
      detail: p.detail,
      icon: iconOf(p),
    })),
    { id: OPENOCD_SCRIPT, title: 'OpenOCD with a script…', icon: 'file-code' },
    { id: GDB_SERVER, title: 'GDB server…', detail: 'one that is already running', icon: 'server' },
    { id: BY_NAME, title: 'Another device, target or port…', detail: 'for J-Link, pyOCD or bossac', icon: 'edit' },
  ];
}

export async function pickProbe(): Promise<void> {
  const id = await quickPick({ label: 'Probe', placeholder: 'Choose a probe', options: loadProbeOptions() });
  if (id) await chooseProbe(id);
}

export async function chooseProbe(id: string): Promise<void> {
  if (id === GDB_SERVER) {
    await prompt({
      title: 'GDB server',
      label: 'Host and port',
      description: 'Such as localhost:3333.',
      action: 'Choose',
      accept: (address) => call('bench.chooseProbe', { spec: `gdb:${address}` }),
    });
  } else if (id === BY_NAME) {
    const { probe } = await refreshBench();
    await prompt({
      title: 'Name a probe',
      label: 'Probe',
      description: 'Such as jlink:ATSAMD21J18, pyocd:nrf52840 or bossac:COM5.',
      action: 'Choose',
      // The probe that was chosen by its serial number stays chosen for its own tool.
      accept: (spec) =>
        call('bench.chooseProbe', {
          spec,
          serial: spec.split(':')[0] === probe?.spec.split(':')[0] ? probe?.serial : null,
        }),
    });
  } else if (id === OPENOCD_SCRIPT) {
    const path = await choosePath({ purpose: 'open', title: 'OpenOCD script', extensions: ['cfg'] });
    if (path) await call('bench.chooseProbe', { spec: `openocd:${path}` });
  } else await call('bench.chooseProbe', JSON.parse(id));
}
