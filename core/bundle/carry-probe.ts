import { dirname, join } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { optionValue, optionValues, type Runners } from '../runners/runners.ts';
import { parseProbeSpec } from '../target/probe-spec.ts';
import { NotCarriedError, readOpenOcdSetup } from './openocd-script.ts';
import { type CarriedProbe, isCarriedProbe } from './probe.ts';
import { isProbeSetting, type ProbeSetting, RUNNER_SETTINGS } from './probe-settings.ts';

/** `reason` is a clause, and says why the probe that was asked for is not the one that travels. */
export type Carried = CarriedProbe & { reason?: string };

const NO_PROBE: CarriedProbe = { probe: null, probeSettings: [] };
const TOOLS = ['openocd', 'jlink', 'pyocd', 'bossac', 'ezflashcli'];
const USUAL_LOAD = 'flash write_image erase';

/** The developer's probe as it can travel: with what the board says of it, and without scripts or a serial port. */
export function carryProbe(files: FileSystem, text: string, runners: Runners | undefined): Carried {
  try {
    return carry(files, text, runners);
  } catch (error) {
    if (error instanceof NotCarriedError) return { ...NO_PROBE, reason: error.message };
    throw error;
  }
}

/** The first of the board's tools that can travel. */
export function carryBoardProbe(files: FileSystem, runners: Runners | undefined): Carried {
  const tools = [...(runners?.args.keys() ?? [])].filter((name) => TOOLS.includes(name));
  const all = tools.map((tool) => carryProbe(files, tool, runners));
  const reason = all[0]?.reason;
  return {
    ...(all.find(({ probe }) => probe) ?? NO_PROBE),
    reason: reason && `${tools[0]} does not travel: ${reason}`,
  };
}

function carry(files: FileSystem, text: string, runners: Runners | undefined): CarriedProbe {
  const { kind } = parseProbeSpec(text);
  const board = runners?.args.get(kind) ?? [];
  let detail: string | undefined = text.slice(kind.length + 1);
  if (kind === 'openocd' && !detail) return { probe: kind, probeSettings: boardSettings(files, runners) };
  if (kind === 'openocd' && !isCarriedProbe(`${kind}:${detail}`)) {
    const script = resolve(detail);
    const setup = { scripts: [script], commands: [], search: [dirname(script)] };
    return { probe: kind, probeSettings: readOpenOcdSetup(files, setup) };
  }
  const extra =
    kind === 'openocd' ? undefined : board.find((argument) => /^--(?:tool-opt|loader|flash-sram)/.test(argument));
  if (extra) throw new NotCarriedError(`the board starts it with an option of its own (${extra})`);
  if (kind === 'jlink') detail ||= optionValue(board, '--device');
  if (kind === 'pyocd') detail ||= optionValue(board, '--target');
  if (kind === 'bossac') detail = undefined;
  const probe = detail ? `${kind}:${detail}` : kind;
  if (!isCarriedProbe(probe)) throw new NotCarriedError(`"${detail}" is not a plain name`);
  const probeSettings = Object.entries(RUNNER_SETTINGS[kind] ?? {}).flatMap(([name, { command }]) => {
    const value = optionValue(board, command);
    if (!value || isProbeSetting(kind, { name, value })) return value ? { name, value } : [];
    throw new NotCarriedError(`the board's ${command} is "${value}"`);
  });
  return { probe, probeSettings };
}

function boardSettings(files: FileSystem, runners: Runners | undefined): ProbeSetting[] {
  const board = runners?.args.get('openocd') ?? [];
  const steps = ['--cmd-pre-load', '--cmd-post-verify', '--cmd-load', '--cmd-reset-halt'].flatMap((name) =>
    optionValues(board, name),
  );
  const ownStep = steps.find((step) => step !== USUAL_LOAD);
  if (ownStep) throw new NotCarriedError(`the board flashes with a command of its own (${ownStep})`);
  const support = join(runners?.boardFolder ?? '', 'support');
  const named = optionValues(board, '--config');
  const usual = runners && files.kind(join(support, 'openocd.cfg')) ? [join(support, 'openocd.cfg')] : [];
  const scripts = named.length > 0 ? named : usual;
  const commands = optionValues(board, '--cmd-pre-init');
  if (scripts.length + commands.length === 0) throw new NotCarriedError('the board has no script for it');
  const search = [support, ...scripts.map(dirname), ...optionValues(board, '--openocd-search')];
  return readOpenOcdSetup(files, { scripts, commands, search });
}
