import { hex } from '../../hex.ts';
import { type Access, describeAccess, nullHint } from './instruction.ts';
import type { Registers } from './stacked-frame.ts';

/** The fault registers of ARMv7-M and ARMv8-M Mainline. The last two exist only with TrustZone. */
export const FAULT_REGISTERS = { cfsr: 0xe000ed28, hfsr: 0xe000ed2c, mmfar: 0xe000ed34, bfar: 0xe000ed38 };
export const SECURE_FAULT_REGISTERS = { sfsr: 0xe000ede4, sfar: 0xe000ede8 };

export const LEFT_THUMB =
  'The code jumped to an even address. A function pointer or a return address is null or damaged.';

export const CLEARED = 'The fault registers record no cause. The handler may have cleared them.';

export const CRAMPED = 'The registers may not have fitted on the stack, so the place may be wrong.';

const CFSR = {
  mmfarValid: 1 << 7,
  bfarValid: 1 << 15,
  fetch: 1 | (1 << 8),
  imprecise: 1 << 10,
  stacking: (1 << 4) | (1 << 12),
  limit: 1 << 20,
};
const SFAR_VALID = 1 << 6;

/** One sentence for each cause that the status registers record. `access` is the faulting instruction's, if known. */
export function causesFromStatus(status: Registers, access: Access | undefined): string[] {
  const [cfsr = 0, hfsr = 0, sfsr = 0] = ['cfsr', 'hfsr', 'sfsr'].map((name) => status.get(name));
  const refused = (by: string, register: string, isValid: number): string => {
    const address = isValid ? status.get(register) : undefined;
    const what = access ? `a ${access.verb}` : 'an access';
    return address === undefined
      ? `${by} refused ${what}.`
      : `${by} refused ${what} at ${hex(address, 8)}.${nullHint(address)}`;
  };
  const overflow = 'The stack has overflowed, or its pointer is damaged.';
  const causes: [register: number, bit: number, cause: string][] = [
    [cfsr, 0, 'The code jumped to an address from which it may not run.'],
    [cfsr, 1, refused('The MPU', 'mmfar', cfsr & CFSR.mmfarValid)],
    [cfsr, 3, 'The MPU refused to restore the registers on return from an exception.'],
    [cfsr, 4, `The MPU refused to save the registers for an exception. ${overflow}`],
    [cfsr, 5, 'The MPU refused to save the floating-point registers.'],
    [cfsr, 8, 'The code jumped to an address from which the bus cannot fetch.'],
    [cfsr, 9, refused('The bus', 'bfar', cfsr & CFSR.bfarValid)],
    [cfsr, 10, 'The bus refused a write. The core had gone on meanwhile, so the address is lost.'],
    [cfsr, 11, 'The bus refused to restore the registers on return from an exception.'],
    [cfsr, 12, `The bus refused to save the registers for an exception. ${overflow}`],
    [cfsr, 13, 'The bus refused to save the floating-point registers.'],
    [cfsr, 16, 'The core met an undefined instruction: a trap that the compiler put there, or data taken for code.'],
    [cfsr, 17, LEFT_THUMB],
    [cfsr, 18, 'A handler returned with a damaged EXC_RETURN value or stacked frame.'],
    [cfsr, 19, 'The code used the FPU, or another coprocessor, that is absent or switched off.'],
    [cfsr, 20, 'The stack overflowed: its pointer went below the limit register.'],
    [cfsr, 24, access?.address ? describeAccess(access) : 'The code made a misaligned access.'],
    [cfsr, 25, 'The code divided by zero.'],
    [hfsr, 1, 'The core could not read the vector table. Check VTOR.'],
    [hfsr, 31, 'The code ran a breakpoint instruction (BKPT) with no debugger to take it.'],
    [sfsr, 0, 'Non-secure code called secure code at a place that is no entry point.'],
    [sfsr, 1, "The stacked frame's integrity signature is wrong."],
    [sfsr, 2, 'A non-secure handler returned with a wrong EXC_RETURN value.'],
    [sfsr, 3, refused('The security attribution', 'sfar', sfsr & SFAR_VALID)],
    [sfsr, 4, 'Secure code branched to non-secure code without BXNS or BLXNS.'],
    [sfsr, 5, 'The security attribution refused to save the floating-point registers.'],
    [sfsr, 7, 'Saving the floating-point registers lazily went wrong.'],
  ];
  return causes.flatMap(([register, bit, cause]) => ((register >>> bit) & 1 ? cause : []));
}

export function isImprecise(status: Registers): boolean {
  return ((status.get('cfsr') ?? 0) & CFSR.imprecise) !== 0;
}

export function failedToFetch(status: Registers): boolean {
  return ((status.get('cfsr') ?? 0) & CFSR.fetch) !== 0;
}

/** The frame may then not have been written. */
export function failedToStack(status: Registers): boolean {
  return ((status.get('cfsr') ?? 0) & CFSR.stacking) !== 0;
}

/** The frame is then written only if there was still room for it. */
export function metStackLimit(status: Registers): boolean {
  return ((status.get('cfsr') ?? 0) & CFSR.limit) !== 0;
}
