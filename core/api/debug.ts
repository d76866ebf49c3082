import { z } from 'zod';
import type { CoreRegister } from '../target/target.ts';
import { takes } from './call.ts';
import { type Location, noInput, type Problem, pathSchema } from './common.ts';

export { hex } from '../hex.ts';
export { bitsOfFloat, describeFloat, SINGLE } from '../target/float-registers.ts';
export type { CoreRegister };

/** One line: GDB would take a second one for a command. */
const line = z
  .string()
  .max(2000)
  .regex(/^[^\r\n\0]*$/, 'It must be one line.');
const expression = line.min(1);
const address = z.int().min(0).max(0xffff_ffff);
const frame = z.int().min(0).default(0);
const common = { id: z.string().min(1).max(100), enabled: z.boolean().default(true), condition: line.default('') };

export const breakpointSchema = z.discriminatedUnion('kind', [
  z.object({
    ...common,
    kind: z.literal('line'),
    file: pathSchema.pipe(z.string().regex(/^[^\r\n]+$/)),
    line: z.int().min(1),
  }),
  z.object({ ...common, kind: z.literal('function'), name: expression }),
  z.object({ ...common, kind: z.literal('watch'), expression, on: z.enum(['write', 'read', 'access']) }),
]);

export type Breakpoint = z.output<typeof breakpointSchema>;

/** Begins the id of one that was set in the console. It lasts for the session, and is not remembered. */
export const CONSOLE_BREAKPOINT = 'console ';

/** What GDB made of a breakpoint. */
export interface BreakpointStatus {
  /** Why it is not in force. */
  problem: string | null;
  /** Where it landed: the next line that has code. */
  line: number | null;
  hits: number;
  /** What the console has done to it. */
  note: string | null;
}

export interface CodePlace {
  address: number;
  function: string | null;
  /** Null where there is no debug information, or the file is not in the project or its workspace. */
  location: Location | null;
}

export interface Frame extends CodePlace {
  level: number;
  /** The core stacked its registers here: the frames above are a handler's. */
  isException: boolean;
}

export interface FaultReport {
  /** `HardFault`. */
  name: string;
  /** What happened, a sentence each. */
  causes: string[];
  /** How far `place` can be believed, where there is doubt. */
  caveat: string | null;
  place: CodePlace | null;
  /** The line of source at `place`. */
  source: string | null;
  /** The name of the Zephyr thread that failed. */
  thread: string | null;
  /** The fault registers, then the stacked ones. */
  registers: CoreRegister[];
}

/** A thread that is not running, whose call stack the user has asked for. */
export interface ChosenThread {
  address: number;
  name: string;
}

export interface Stop {
  /** Grows with every stop, and whenever the debugger changes a value. */
  serial: number;
  reason: string;
  /** Those of `thread` where there is one. A call's `frame` counts in these. */
  frames: Frame[];
  /** What to show first: where the core stands, where a fault was caused, or a waiting thread's own code. */
  focus: { frame: number; location: Location | null };
  thread: ChosenThread | null;
  fault: FaultReport | null;
}

export interface DebugState {
  status: 'off' | 'starting' | 'running' | 'stopped';
  stop: Stop | null;
  breakpoints: Breakpoint[];
  /** By breakpoint, during a session. */
  statuses: Record<string, BreakpointStatus>;
  /** Why names and lines may mislead. */
  warning: string | null;
  /** Why the last session ended, unless the user ended it. */
  problem: Problem | null;
}

export interface Variable {
  /** The same from one stop to the next. */
  id: string;
  name: string;
  type: string;
  value: string;
  /** `value` is GDB's complaint. */
  failed: boolean;
  /** What names it in C, to assign or watch it. */
  expression: string | null;
  /** Empty until its id is among the expanded ones. */
  children?: Variable[];
}

export interface Instruction extends CodePlace {
  text: string;
  /** The line of source, on the first of its instructions. */
  source: string | null;
}

export interface ZephyrThread {
  address: number;
  name: string;
  state: string;
  priority: number;
  /** In bytes. `peak` needs CONFIG_INIT_STACKS. */
  stack: { start: number; size: number; now: number | null; peak: number | null } | null;
}

export interface ThreadList {
  threads: ZephyrThread[];
  /** What the firmware's configuration keeps from being shown. */
  lack: string | null;
}

export interface MemoryBlock {
  address: number;
  /** The address that was asked for, which lies in the first row. */
  wanted: number;
  /** Null where the target refused. */
  bytes: (number | null)[];
  /** It holds peripherals, where a read can have an effect: it is not read again unasked. */
  isDevice: boolean;
}

export const RUN_ACTIONS = ['continue', 'halt', 'over', 'into', 'out', 'instruction', 'reset'] as const;
export type RunAction = (typeof RUN_ACTIONS)[number];

export const debugCalls = {
  'debug.state': takes(noInput).gives<DebugState>(),
  /** Why GDB cannot be used, or null. */
  'debug.lack': takes(noInput).gives<Problem | null>(),
  /** Connects, and reads whether the chip holds the image. */
  'debug.holdsImage': takes(noInput).gives<boolean>(),
  /** `launch` resets the chip and runs to main. `attach` halts it where it is. Neither flashes. */
  'debug.start': takes(z.object({ mode: z.enum(['launch', 'attach']) })).gives<null>(),
  /** The firmware runs on. */
  'debug.stop': takes(noInput).gives<null>(),
  'debug.control': takes(z.object({ action: z.enum(RUN_ACTIONS), frame })).gives<null>(),
  /** All of the project's, which are remembered in the user's own settings. */
  'debug.setBreakpoints': takes(z.object({ frame, breakpoints: z.array(breakpointSchema).max(500) })).gives<null>(),
  'debug.variables': takes(
    z.object({ frame, watches: z.array(expression).max(100), expanded: z.array(z.string().max(4000)).max(1000) }),
  ).gives<{ locals: Variable[]; watches: Variable[] }>(),
  /** Null where the text is not a plain name or member, or means nothing in that frame. */
  'debug.hover': takes(z.object({ frame, expression })).gives<string | null>(),
  'debug.assign': takes(z.object({ frame, expression, value: expression })).gives<null>(),
  'debug.disassemble': takes(z.object({ address })).gives<Instruction[]>(),
  'debug.threads': takes(noInput).gives<ThreadList>(),
  /** Until the core runs again. Null is the running one. The core's registers are not touched. */
  'debug.chooseThread': takes(z.object({ address: address.nullable() })).gives<null>(),
  /** What it prints comes as `debug.output`. */
  'debug.console': takes(z.object({ frame, command: expression })).gives<null>(),
  'debug.complete': takes(z.object({ command: line })).gives<string[]>(),
  /** These need no GDB. */
  'debug.core': takes(noInput).gives<{ registers: CoreRegister[]; fault: FaultReport | null }>(),
  'debug.writeRegister': takes(z.object({ name: z.string().regex(/^\w+$/), value: address })).gives<null>(),
  /** `at` is a number or a symbol, or in a session any expression. */
  'debug.memory': takes(z.object({ frame, at: expression, length: z.int().min(1).max(4096) })).gives<MemoryBlock>(),
  /** Refuses flash and OTP, and registers whose write cannot be undone. */
  'debug.writeMemory': takes(
    z.object({ address, bytes: z.array(z.int().min(0).max(255)).min(1).max(256) }),
  ).gives<null>(),
};

export interface DebugEvents {
  'debug.changed': DebugState;
  'debug.output': { text: string };
}
