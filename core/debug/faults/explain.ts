import type { FaultReport } from '../../api/debug.ts';
import { hex } from '../../hex.ts';
import type { ElfSymbol } from '../../images/elf.ts';
import { CPUID } from '../../target/cortex-m.ts';
import { type AccessWidth, readValue, type TargetMemory, unlessRefused } from '../../target/target.ts';
import { isDeviceAddress } from '../memory.ts';
import { symbolAt } from '../symbols.ts';
import { accessOf, causeFromInstruction } from './instruction.ts';
import {
  activeException,
  type HandlerEntry,
  type Registers,
  readFrame,
  registersBefore,
  type StackedFrame,
  searchEntry,
  THUMB_BIT,
  usesProcessStack,
} from './stacked-frame.ts';
import {
  CLEARED,
  CRAMPED,
  causesFromStatus,
  FAULT_REGISTERS,
  failedToFetch,
  failedToStack,
  isImprecise,
  LEFT_THUMB,
  metStackLimit,
  SECURE_FAULT_REGISTERS,
} from './status.ts';
import { FAULT_NAMES, handlerOf } from './vectors.ts';

const LOCKUP_ADDRESSES = [0xffff_fffe, 0xefff_fffe];
const MAINLINE = 0xf;
const SECURE_FAULT = 7;

/** The number of the fault whose handler the core is in. */
export function activeFault(now: Registers): number | undefined {
  const exception = activeException(now);
  return exception in FAULT_NAMES ? exception : undefined;
}

export interface ExaminedFault {
  report: FaultReport;
  entry?: HandlerEntry;
  /** The registers of the code that faulted, where they were stacked. */
  interrupted?: Registers;
}

/** Says why a halted Cortex-M is in a fault handler. Undefined where it is not. `unwound` is what a debugger found. */
export async function examineFault(
  memory: TargetMemory,
  now: Registers,
  symbols: readonly ElfSymbol[],
  unwound?: HandlerEntry,
): Promise<ExaminedFault | undefined> {
  const exception = activeFault(now);
  if (LOCKUP_ADDRESSES.includes(now.get('pc') ?? 0)) return { report: lockup() };
  if (exception === undefined) return undefined;
  const read = (address: number, width: AccessWidth = 4): Promise<number | undefined> =>
    readValue(memory, address, width).catch(unlessRefused);

  const hasStatus = (((await read(CPUID)) ?? 0) >>> 16) % 16 === MAINLINE;
  const status = hasStatus
    ? await readStatus(memory, exception === SECURE_FAULT || now.has('msp_s'))
    : new Map<string, number>();

  const isAtEntry = now.get('pc') === (await handlerOf(memory, exception));
  const entry: HandlerEntry | undefined = isAtEntry
    ? { excReturn: now.get('lr') ?? 0, sp: now.get('sp') ?? 0, registers: now }
    : (unwound ?? (await searchEntry(memory, now)));
  const stacked = entry && !failedToStack(status) ? await readFrame(memory, entry, now) : undefined;
  const frame = stacked && (!metStackLimit(status) || looksWritten(stacked, symbols)) ? stacked : undefined;
  const then = frame ? registersBefore(entry, frame) : new Map<string, number>();
  const pc = frame?.stacked.get('pc');
  const isCode = pc !== undefined && !isDeviceAddress(pc) && !failedToFetch(status);
  // OpenOCD can give GDB zeros for what it cannot read. As an instruction they cannot fault.
  const instruction = (isCode && (await read(pc, 2))) || undefined;
  const leftThumb = frame !== undefined && ((then.get('xpsr') ?? 0) & THUMB_BIT) === 0;
  const isAstray = leftThumb || (frame !== undefined && instruction === undefined);

  const causes = causesFromStatus(status, instruction === undefined ? undefined : accessOf(instruction, then));
  if (causes.length === 0 && pc !== undefined) {
    if (leftThumb) causes.push(LEFT_THUMB);
    else if (instruction === undefined) causes.push(`The code jumped to ${hex(pc, 8)}, where no code can run.`);
    else if (!hasStatus) causes.push(...[causeFromInstruction(instruction, then) ?? []].flat());
    // SVC has been carried out by the time that it faults.
    if (causes.length === 0 && pc >= 2 && ((await read(pc - 2, 2)) ?? 0) >> 8 === 0xdf)
      causes.push('The code made a supervisor call (SVC) while interrupts were locked, or from a handler.');
  }
  if (causes.length === 0) causes.push(hasStatus ? CLEARED : UNRECORDED);

  // After a wild jump the stacked PC says nothing, and LR leads back to the last call.
  const lastCall = ((then.get('lr') ?? 0) - 3) >>> 0;
  const address = !isAstray ? pc : isDeviceAddress(lastCall) ? undefined : lastCall;
  const report = {
    name: FAULT_NAMES[exception] ?? '',
    causes,
    caveat: caveatOf({
      hidesStack: !now.has('psp') && usesProcessStack(entry?.excReturn ?? 0),
      hasFrame: frame !== undefined,
      isLost: address === undefined,
      isAstray,
      isCramped: metStackLimit(status),
      isSearched: entry?.isDoubtful ?? false,
      isLate: isImprecise(status),
    }),
    place:
      address === undefined ? null : { address, function: symbolAt(symbols, address)?.name ?? null, location: null },
    source: null,
    thread: null,
    registers: [...status, ...(frame?.stacked ?? [])].map(([name, value]) => ({ name, value })),
  };
  return { report, entry, interrupted: frame && then };
}

const UNRECORDED =
  'This core records no cause, and the instruction shows none. It may be one that the core lacks, or a write shortly before it.';

function caveatOf(
  doubts: Record<'hidesStack' | 'hasFrame' | 'isLost' | 'isCramped' | 'isAstray' | 'isSearched' | 'isLate', boolean>,
): string | null {
  if (!doubts.hasFrame && doubts.hidesStack)
    return "The server does not show the thread's stack pointer, so the place is unknown.";
  if (!doubts.hasFrame) return 'The stacked frame cannot be read, so the place is unknown.';
  if (doubts.isLost) return 'The return address is damaged too, so the place is unknown.';
  if (doubts.isCramped) return CRAMPED;
  if (doubts.isAstray) return 'The place is the last call before the jump.';
  if (doubts.isLate) return 'The write came a few instructions before this place.';
  return doubts.isSearched ? 'The place was found by searching the stack.' : null;
}

async function readStatus(memory: TargetMemory, hasTrustZone: boolean): Promise<Map<string, number>> {
  const status = new Map<string, number>();
  for (const [name, address] of Object.entries({ ...FAULT_REGISTERS, ...(hasTrustZone && SECURE_FAULT_REGISTERS) })) {
    const value = await readValue(memory, address).catch(unlessRefused);
    if (value !== undefined) status.set(name, value);
  }
  return status;
}

function looksWritten({ stacked }: StackedFrame, symbols: readonly ElfSymbol[]): boolean {
  const [pc = 1, xpsr = 0] = [stacked.get('pc'), stacked.get('xpsr')];
  return pc % 2 === 0 && (xpsr & THUMB_BIT) !== 0 && symbolAt(symbols, pc)?.kind === 'function';
}

function lockup(): FaultReport {
  const cause =
    'The core met a fault that it could not handle: in a fault handler, with a bad stack pointer, or in blank flash.';
  return {
    name: 'Lockup',
    causes: [cause],
    caveat: 'Only a reset ends it.',
    place: null,
    source: null,
    thread: null,
    registers: [],
  };
}
