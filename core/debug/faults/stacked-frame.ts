import { viewOf } from '../../bytes.ts';
import { type TargetMemory, unlessRefused } from '../../target/target.ts';
import { isDeviceAddress } from '../memory.ts';

export type Registers = ReadonlyMap<string, number>;

/** The core as it was at the handler's first instruction. */
export interface HandlerEntry {
  excReturn: number;
  sp: number;
  /** Holds r4 to r11, which the core does not stack. */
  registers: Registers;
  /** It may be one that an earlier exception left on the main stack. */
  isDoubtful?: boolean;
}

export interface StackedFrame {
  /** r0 to r3, r12, lr, pc and xpsr. */
  stacked: Map<string, number>;
  /** The stack pointer of the code that faulted. */
  sp: number;
}

export const THUMB_BIT = 1 << 24;

const STACKED = ['r0', 'r1', 'r2', 'r3', 'r12', 'lr', 'pc', 'xpsr'];
const EXC_RETURN = { secureHandler: 1, processStack: 4, basicFrame: 0x10, noAddedState: 0x20, secureStack: 0x40 };
const ADDED_STATE_BYTES = 40;
const FLOATING_POINT_BYTES = 72;
const REALIGNED = 1 << 9;
const SEARCHED_WORDS = 128;

export function isExcReturn(value: number): boolean {
  // Erased flash, and -1, have the reserved bit 1 set.
  return value >= 0xffff_ff80 && (value & 2) === 0;
}

/** Its number. Zero outside any handler. */
export function activeException(now: Registers): number {
  return (now.get('xpsr') ?? 0) & 0x1ff;
}

export function usesProcessStack(excReturn: number): boolean {
  return (excReturn & EXC_RETURN.processStack) !== 0;
}

/** Those of the code that the exception interrupted. */
export function registersBefore(entry: HandlerEntry | undefined, { stacked, sp }: StackedFrame): Map<string, number> {
  return new Map([...(entry?.registers ?? []), ...stacked, ['sp', sp]]);
}

export async function readFrame(
  memory: TargetMemory,
  { excReturn, sp }: Omit<HandlerEntry, 'registers'>,
  now: Registers,
): Promise<StackedFrame | undefined> {
  const has = (bit: number): boolean => (excReturn & bit) !== 0;
  const name = has(EXC_RETURN.processStack) ? 'psp' : 'msp';
  const isOtherWorld = has(EXC_RETURN.secureStack) !== has(EXC_RETURN.secureHandler);
  const top = isOtherWorld
    ? now.get(`${name}_${has(EXC_RETURN.secureStack) ? 's' : 'ns'}`)
    : name === 'psp'
      ? now.get(name)
      : sp;
  if (top === undefined) return undefined;
  const address = top + (has(EXC_RETURN.noAddedState) ? 0 : ADDED_STATE_BYTES);
  const words = await readWords(memory, address, STACKED.length);
  if (words.length < STACKED.length) return undefined;
  const size = 32 + (has(EXC_RETURN.basicFrame) ? 0 : FLOATING_POINT_BYTES) + ((words[7] ?? 0) & REALIGNED ? 4 : 0);
  return { stacked: new Map(STACKED.map((register, index) => [register, words[index] ?? 0])), sp: address + size };
}

/**
 * For a handler that has run on, with no debug information to unwind it. Its first push ends with EXC_RETURN, just
 * below the frame; a handler that calls nothing still has that in LR.
 */
export async function searchEntry(memory: TargetMemory, now: Registers): Promise<HandlerEntry | undefined> {
  const [sp = 0, lr = 0] = [now.get('sp'), now.get('lr')];
  const words = await readWords(memory, sp, SEARCHED_WORDS);
  const entries = words.flatMap((word, index) => {
    if (isExcReturn(lr)) return { excReturn: lr, sp: sp + index * 4 };
    return isExcReturn(word) ? { excReturn: word, sp: sp + index * 4 + 4 } : [];
  });
  for (const entry of entries) {
    const frame = await readFrame(memory, entry, now);
    const [pc = 1, xpsr = 0] = [frame?.stacked.get('pc'), frame?.stacked.get('xpsr')];
    const fromThread = (entry.excReturn & 8) !== 0;
    // A frame on the process stack is where PSP says, whichever word led there.
    const isDoubtful = !usesProcessStack(entry.excReturn);
    if (pc % 2 === 0 && (xpsr & THUMB_BIT || !isDoubtful) && fromThread === ((xpsr & 0x1ff) === 0))
      return { ...entry, registers: new Map(), isDoubtful };
  }
  return undefined;
}

/** As many as can be read: a stack ends at the end of RAM. */
async function readWords(memory: TargetMemory, address: number, count: number): Promise<number[]> {
  if (address % 4 !== 0 || isDeviceAddress(address)) return [];
  const words: number[] = [];
  for (let step = 8; words.length < count && step >= 1; ) {
    const bytes = await memory.readMemory(address + words.length * 4, step * 4).catch(unlessRefused);
    if (bytes) words.push(...Array.from({ length: step }, (_, index) => viewOf(bytes).getUint32(index * 4, true)));
    else step >>= 1;
  }
  return words.slice(0, count);
}
