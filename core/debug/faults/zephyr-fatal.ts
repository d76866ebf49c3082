import type { FaultReport, Frame } from '../../api/debug.ts';
import { evaluateNumber, type Gdb, type Scope } from '../gdb.ts';
import { CLEARED, CRAMPED, causesFromStatus } from './status.ts';

/** Each of these is given the reason, and some the stacked frame. The compiler keeps them in only a few. */
const FATAL_PATH = /^(?:arch_system_halt|k_sys_fatal_error_handler|z_fatal_error|z_arm_fatal_error)$/;
/** What a failed assertion calls, in Zephyr and in its C libraries. */
const ASSERTING = /^(?:assert_post_action|__assert\w*)$/;

/** By `enum k_fatal_error_reason`. */
const REASONS: Record<number, string> = {
  1: 'An interrupt came that has no handler.',
  2: "A thread's stack has overflowed.",
  3: 'The code called k_oops, or a system call was given bad arguments.',
  4: 'The code called k_panic.',
};
const STACK_OVERFLOW = 2;
const FIRST_OF_THE_CORE = 16;
/** By `enum k_fatal_error_reason_arch`, the bit of CFSR that the kernel found. A negative one stands for none. */
const CFSR_BITS = [-1, 4, 3, 1, 0, 5, -1, 12, 11, 9, 10, 8, 13, -1, 25, 24, 20, 19, 18, 17, 16];

export interface FatalError {
  reason: number | undefined;
  /** The stacked PC that the kernel was given. */
  address: number | undefined;
}

/** The frames which show that Zephyr is giving up. */
export function fatalFrames(frames: readonly Frame[]): Frame[] {
  return frames.filter((frame) => FATAL_PATH.test(frame.function ?? ''));
}

export async function readFatalError(
  gdb: Gdb,
  path: readonly Frame[],
  scopeOf: (frame: number) => Scope,
): Promise<FatalError | undefined> {
  const first = async (expression: string): Promise<number | undefined> => {
    for (const { level } of path) {
      const value = await evaluateNumber(gdb, expression, scopeOf(level));
      if (value !== undefined) return value;
    }
    return undefined;
  };
  if (path.length === 0) return undefined;
  return { reason: await first('reason'), address: (await first('esf ? esf->basic.pc : 0')) || undefined };
}

/** Zephyr's handler clears the fault registers, but hands on what they said. */
export function withFatalError(fault: FaultReport, fatal: FatalError | undefined): FaultReport {
  if (!fatal) return fault;
  const { reason = 0, address } = fatal;
  const bit = CFSR_BITS[reason - FIRST_OF_THE_CORE] ?? -1;
  const told = bit < 0 ? [REASONS[reason] ?? []].flat() : causesFromStatus(new Map([['cfsr', 2 ** bit]]), undefined);
  const causes = fault.causes[0] === CLEARED && told.length > 0 ? told : fault.causes;
  if (reason === STACK_OVERFLOW) return { ...fault, causes, caveat: fault.place ? CRAMPED : fault.caveat };
  if (fault.place || address === undefined) return { ...fault, causes };
  return { ...fault, causes, place: { address, function: null, location: null }, caveat: null };
}

/** For one that is no fault of the core. `callers` are the frames that asked for it, where they are known. */
export function reportFatalError(fatal: FatalError | undefined, callers: readonly Frame[]): FaultReport {
  const { reason = 0, address } = fatal ?? {};
  const asserting = callers.findLastIndex((frame) => ASSERTING.test(frame.function ?? ''));
  const unknown = 'The kernel has met an error that it cannot go on from. Its console says which.';
  return {
    name: 'Fatal error',
    causes: [asserting < 0 ? (REASONS[reason] ?? unknown) : 'An assertion failed.'],
    caveat: null,
    place: callers[asserting + 1] ?? (address === undefined ? null : { address, function: null, location: null }),
    source: null,
    thread: null,
    registers: [],
  };
}
