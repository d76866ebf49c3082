import { CannotStartError, UserError } from '../../core/errors.ts';
import { type BoardLayout, NO_LAYOUT } from '../../core/flash/layout.ts';
import { readRunners } from '../../core/runners/runners.ts';
import { boardSerial } from '../../core/runners/tool-options.ts';
import { type ProbeSpec, parseProbeSpec } from '../../core/target/probe-spec.ts';
import type { Configuration } from '../../core/zephyr/configuration.ts';
import { disk } from '../files/disk.ts';
import { Settings } from '../settings/settings.ts';
import { startSimulator } from '../simulator/simulator.ts';
import { requireTrust } from '../tools/trust.ts';
import { openBossac } from './bossac.ts';
import { findProbes, refuseAmbiguity } from './discover.ts';
import { openEzFlashCli } from './ezflashcli.ts';
import { openGdbServer } from './gdb-server.ts';
import { openJLink } from './jlink.ts';
import { openOpenOcd } from './openocd.ts';
import type { DebugProbe, Probe, ProbeContext } from './probe.ts';
import { openPyOcd } from './pyocd.ts';
import { LOOPBACK } from './socket.ts';

const SIMULATED_BOOTLOADER_BYTES = 8 << 10;

export interface ProbeOptions {
  /** Chooses among several attached probes. */
  serial?: string;
  /** The project, whose board's runner settings fill in what the spec leaves out. */
  configuration?: Configuration;
  /** The folder whose trust counts. Default: the configuration's app. */
  projectFolder?: string;
  part?: string;
  /** The simulator starts with a bootloader where this counts on one. */
  layout?: BoardLayout;
  /** For a probe that a field bundle names: see {@link ProbeContext.stockScriptOnly}. */
  stockScriptOnly?: boolean;
  /** See {@link ProbeContext.carried}. */
  carried?: string[];
  settings?: Settings;
  onOutput?(text: string): void;
}

/** Opens what `--probe` names. The caller closes it. */
export async function openProbe(text: string, options: ProbeOptions = {}): Promise<Probe> {
  try {
    return await open(parseProbeSpec(text), options);
  } catch (error) {
    // Whatever kept a probe from opening, the work never began.
    throw error instanceof UserError ? new CannotStartError(error.message, error.remedy, { cause: error }) : error;
  }
}

async function open(spec: ProbeSpec, options: ProbeOptions): Promise<Probe> {
  if (spec.kind === 'sim') return openSimulator(spec.part, options.layout);
  if (spec.kind === 'gdb') return openGdbServer({ ...spec, label: `GDB server at ${spec.host}:${spec.port}` });
  const { configuration, part, onOutput, stockScriptOnly, settings = new Settings() } = options;
  const runners = configuration && readRunners(disk, configuration);
  const serial = options.serial ?? boardSerial(runners?.args.get(spec.kind) ?? []);
  // A script that the user named may choose its own probe.
  if (!serial && !(spec.kind === 'openocd' && spec.config)) refuseAmbiguity(spec.kind, await findProbes());
  return openTool(spec, {
    settings,
    serial,
    part,
    onOutput,
    stockScriptOnly,
    carried: options.carried,
    runners,
    requireTrust: (what) => requireTrust(settings, options.projectFolder ?? configuration?.appFolder ?? '.', what),
  });
}

/** Opens what `--probe` names, for a command that needs memory access. The caller closes it. */
export async function openDebugProbe(spec: string, options: ProbeOptions = {}): Promise<DebugProbe> {
  const { kind } = parseProbeSpec(spec);
  const probe = kind === 'bossac' || kind === 'ezflashcli' ? undefined : await openProbe(spec, options);
  if (probe && hasTarget(probe)) return probe;
  throw cannotDebug(kind);
}

export function hasTarget(probe: Probe): probe is DebugProbe {
  return probe.target !== undefined;
}

export function cannotDebug(label: string): CannotStartError {
  return new CannotStartError(
    `${label} can only flash: it cannot reach the chip's registers or memory.`,
    'Use a debug probe: OpenOCD, J-Link, pyOCD or a GDB server.',
  );
}

function openTool(spec: Exclude<ProbeSpec, { kind: 'sim' | 'gdb' }>, context: ProbeContext): Probe | Promise<Probe> {
  switch (spec.kind) {
    case 'openocd':
      return openOpenOcd(spec.config, context);
    case 'jlink':
      return openJLink(spec.device, context);
    case 'pyocd':
      return openPyOcd(spec.target, context);
    case 'bossac':
      return openBossac(spec.port, context);
    case 'ezflashcli':
      return openEzFlashCli(context);
  }
}

/** Boards such as Arduino's are sold with a bootloader, and their firmware is linked to be started by it. */
function countsOnBootloader({ partitions }: BoardLayout): boolean {
  return partitions.some((p) => p.isBootloader && !p.vacant && p.start === 0 && p.size === SIMULATED_BOOTLOADER_BYTES);
}

async function openSimulator(part: string, layout = NO_LAYOUT): Promise<DebugProbe> {
  const simulator = await startSimulator({ part, bootloaderPort: countsOnBootloader(layout) ? 0 : undefined });
  const label = `Simulated ${simulator.part}`;
  const probe = await openGdbServer({
    kind: 'sim',
    label,
    host: LOOPBACK,
    port: simulator.gdbPort,
    stop: simulator.dispose,
  });
  return Object.assign(probe, { simulator });
}
