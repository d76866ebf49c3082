import { z } from 'zod';
import type { ChipSettings } from '../flash/algorithm.ts';
import type { BoardLayout } from '../flash/layout.ts';
import type { FlashPlan } from '../flash/plan.ts';
import { OVERRIDES } from '../flash/refusals.ts';
import type { RunState } from '../target/target.ts';
import { takes } from './call.ts';
import { noInput, type Problem, pathSchema } from './common.ts';
import { type TerminalEvents, terminalCalls } from './terminal.ts';

export type { ChipSettings, SettingField } from '../flash/algorithm.ts';
export type { FlashPlan } from '../flash/plan.ts';
export { describeRange, describeSize, type Range, totalSize } from '../flash/ranges.ts';
export type { Override } from '../flash/refusals.ts';
export { hex } from '../hex.ts';

export interface ProbeChoice {
  /** As `--probe` takes it. */
  spec: string;
  /** Chooses among several attached probes. */
  serial: string | null;
}

export interface ProbeOption extends ProbeChoice {
  title: string;
  /** Why it is offered, or what it lacks. */
  detail: string;
}

export interface BenchState {
  probe: (ProbeChoice & { title: string }) | null;
  connection: 'disconnected' | 'connecting' | 'connected';
  run: RunState;
  simulated: boolean;
  readsWhileRunning: boolean;
  /** What has the probe to itself: `Flashing`. */
  busy: string | null;
  /** Whether the user lets this project's build and probe scripts run. */
  trusted: boolean;
  /** The chosen probe would run such scripts, and the project is not trusted yet. */
  needsTrust: boolean;
  /** The file that Flash would write. */
  image: string | null;
  /** The user chose it, in place of the project's. */
  isImageChosen: boolean;
  /** Why the connection last ended or failed. */
  problem: Problem | null;
}

export interface BenchProgress {
  label: string;
  /** From 0 to 1, where the end is known. */
  fraction: number | null;
}

export interface ToolStatus {
  id: string;
  title: string;
  purpose: string;
  path: string | null;
  /** Whether the user set the path. */
  chosen: boolean;
  version: string | null;
  /** How to get it, where it is missing. */
  remedy: string | null;
}

export interface DoctorReport {
  tools: ToolStatus[];
  probes: { name: string; serial: string | null; accessible: boolean | null }[];
  ports: { path: string; name: string | null; accessible: boolean | null }[];
  advice: string[];
}

const address = z.int().min(0).max(0xffff_ffff);
const text = z.string().min(1).max(4096);

export const benchQueryCalls = {
  'bench.layout': takes(noInput).gives<BoardLayout>(),
};

export const connectionCalls = {
  'bench.state': takes(noInput).gives<BenchState>(),
  /** The simulator, the board's runners, and what is attached. Starts nothing. */
  'bench.probes': takes(noInput).gives<ProbeOption[]>(),
  /** Remembered for the project, in the user's own settings. A script's path comes from `files.choose`. */
  'bench.chooseProbe': takes(z.object({ spec: text, serial: text.nullable().default(null) })).gives<null>(),
  'bench.connect': takes(noInput).gives<null>(),
  'bench.disconnect': takes(noInput).gives<null>(),
  'bench.control': takes(z.object({ action: z.enum(['halt', 'resume', 'reset']) })).gives<null>(),
  /** Records the user's answer for the open project. */
  'bench.trust': takes(z.object({ trusted: z.boolean() })).gives<null>(),
  /** A file from `files.choose`. Null goes back to the project's own build. */
  'bench.chooseImage': takes(z.object({ path: pathSchema.nullable() })).gives<null>(),
};

export const flashCalls = {
  /** Connects, and reads the chip. `address` is for a BIN file. */
  'flash.plan': takes(z.object({ address: address.optional() })).gives<FlashPlan>(),
  /** Plans afresh, and flashes unless a refusal is left that `allow` does not name. */
  'flash.run': takes(
    z.object({ address: address.optional(), allow: z.array(z.enum(OVERRIDES)).default([]) }),
  ).gives<FlashPlan>(),
  'flash.cancel': takes(noInput).gives<null>(),
  /** Saves the flash as BIN, or as Intel HEX for a name that ends in `.hex`. Gives the count of bytes. */
  'flash.readBack': takes(z.object({ path: pathSchema })).gives<number>(),
  'flash.eraseChip': takes(z.object({ confirmed: z.literal(true) })).gives<null>(),
  'flash.settings': takes(noInput).gives<ChipSettings>(),
  'flash.writeSettings': takes(z.object({ values: z.record(text, z.int()) })).gives<ChipSettings>(),
};

export const toolCalls = {
  'tools.doctor': takes(noInput).gives<DoctorReport>(),
  /** A program from `files.choose`. Null looks for it again. */
  'tools.choose': takes(z.object({ id: text, path: pathSchema.nullable() })).gives<null>(),
};

export const benchCalls = { ...connectionCalls, ...flashCalls, ...toolCalls, ...terminalCalls };

export interface BenchEvents extends TerminalEvents {
  'bench.changed': BenchState;
  /** The probe's tool ended by itself. Unless there is a problem, it has been started again. */
  'bench.restarted': { problem: Problem | null };
  /** What the probe's tool prints. */
  'bench.output': { text: string };
  /** Null when the work has ended. */
  'bench.progress': BenchProgress | null;
}
