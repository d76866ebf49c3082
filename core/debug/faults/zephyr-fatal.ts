import type { FaultReport, Frame } from '../../api/debug.ts';
import { evaluateNumber, type Gdb, type Scope } from '../gdb.ts';

/** Each of these is given the reason, and some the stacked frame. The compiler keeps them in only a few. */
const FATAL_PATH = /^(?:arch_system_halt|k_sys_fatal_error_handler|z_fatal_error|z_arm_fatal_error)$/;

/** By `enum k_fatal_error_reason`. The others are the core's own faults. */
const REASONS: Record<number, string> = {
  1: 'An interrupt came that has no handler.',
  2: "A thread's stack has overflowed.",
  3: 'The code called k_oops, or a system call was given bad arguments.',
  4: 'The code called k_panic, or an assertion failed.',
};

export interface FatalError {
  /** Undefined for a fault of the core. */
  cause: string | undefined;
  /** The stacked PC that the kernel was given. */
  address: number | undefined;
}

/** What Zephyr is giving up for, where the call stack shows that it is. */
export async function zephyrFatalError(
  gdb: Gdb,
  frames: readonly Frame[],
  scopeOf: (frame: number) => Scope,
): Promise<FatalError | undefined> {
  const path = frames.filter((frame) => FATAL_PATH.test(frame.function ?? ''));
  const first = async (expression: string): Promise<number | undefined> => {
    for (const { level } of path) {
      const value = await evaluateNumber(gdb, expression, scopeOf(level));
      if (value !== undefined) return value;
    }
    return undefined;
  };
  if (path.length === 0) return undefined;
  return {
    cause: REASONS[(await first('reason')) ?? 0],
    address: (await first('esf ? esf->basic.pc : 0')) || undefined,
  };
}

/** Adds what the kernel knows to what the core shows, which may be nothing: a panic is no fault of the core. */
export function withFatalError(fault: FaultReport | null, { cause, address }: FatalError): FaultReport {
  const place = address === undefined ? null : { address, function: null, location: null };
  if (fault) return fault.place || !place ? fault : { ...fault, place, caveat: null };
  const causes = [cause ?? 'The kernel has met an error that it cannot go on from. Its console says which.'];
  return { name: 'Fatal error', causes, caveat: null, place, source: null, registers: [] };
}
