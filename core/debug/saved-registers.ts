import { viewOf } from '../bytes.ts';
import { UserError } from '../errors.ts';
import type { ElfSymbol } from '../images/elf.ts';
import { type TargetMemory, unlessRefused } from '../target/target.ts';
import { type Registers, readFrame, THUMB_BIT } from './faults/stacked-frame.ts';
import { evaluateNumber, type Gdb } from './gdb.ts';
import { symbolNamed } from './symbols.ts';

/** A return to a thread on the process stack. The kernel keeps the low byte where a frame can be of another kind. */
const PLAIN_RETURN = 0xffff_fffd;
const BASIC_FRAME = 0x10;
const BASIC_FRAME_BYTES = 32;
const FLOATS_IN_EACH_PLACE = 16;

/**
 * The registers of a Zephyr thread that is not running. On a Cortex-M the switch leaves r4 to r11 and the stack
 * pointer in the thread's structure, and the core has stacked the others.
 */
export async function savedRegisters(
  gdb: Gdb,
  memory: TargetMemory,
  symbols: readonly ElfSymbol[],
  thread: number,
): Promise<Registers> {
  const member = (path: string): Promise<number | undefined> =>
    evaluateNumber(gdb, `((struct k_thread *)${thread})->${path}`);
  const psp = symbolNamed(symbols, 'CONFIG_USE_SWITCH') ? undefined : await member('callee_saved.psp');
  if (psp === undefined || !symbolNamed(symbols, 'z_arm_pendsv')) {
    throw new UserError(
      "Pinwright does not know where this kernel keeps a waiting thread's registers.",
      'Set a breakpoint in the thread, and look when it runs.',
    );
  }
  const lowByte = await member('arch.mode_exc_return');
  const excReturn = lowByte ? (PLAIN_RETURN & ~BASIC_FRAME) | (lowByte & BASIC_FRAME) : PLAIN_RETURN;
  const frame = await readFrame(memory, { excReturn, sp: psp }, new Map([['psp', psp]]));
  if (!frame || ((frame.stacked.get('xpsr') ?? 0) & THUMB_BIT) === 0) {
    throw new UserError("This thread's saved registers are damaged.", 'Look whether a stack has overflowed.');
  }
  const registers = new Map([...frame.stacked, ['sp', frame.sp]]);
  const take = async (prefix: string, first: number, count: number, address: number | undefined): Promise<void> => {
    const bytes = address === undefined ? undefined : await memory.readMemory(address, count * 4).catch(unlessRefused);
    for (let index = 0; bytes && index < count; index++)
      registers.set(`${prefix}${first + index}`, viewOf(bytes).getUint32(index * 4, true));
  };
  const addressOf = (path: string): Promise<number | undefined> =>
    evaluateNumber(gdb, `&((struct k_thread *)${thread})->${path}`);
  await take('r', 4, 8, await addressOf('callee_saved.v1'));
  if ((excReturn & BASIC_FRAME) === 0) {
    await take('s', 0, FLOATS_IN_EACH_PLACE, psp + BASIC_FRAME_BYTES);
    await take('s', FLOATS_IN_EACH_PLACE, FLOATS_IN_EACH_PLACE, await addressOf('arch.preempt_float'));
  }
  return registers;
}
