import type { MemoryBlock } from '../api/debug.ts';
import { firstDifference } from '../bytes.ts';
import { UserError } from '../errors.ts';
import { hex } from '../hex.ts';
import { ADDRESS_SPACE, type Segment } from '../images/image.ts';
import { type TargetMemory, unlessRefused } from '../target/target.ts';

const ROW_BYTES = 16;
const COMPARED_BYTES = 4096;

/** By the Cortex-M memory map. */
export function isDeviceAddress(address: number): boolean {
  return (address >= 0x4000_0000 && address < 0x6000_0000) || address >= 0xa000_0000;
}

/** Begins at the row that holds the address. What the target refuses is left out, row by row. */
export async function readBlock(memory: TargetMemory, wanted: number, length: number): Promise<MemoryBlock> {
  const isDevice = isDeviceAddress(wanted);
  // Before a peripheral's register lie others, which the user did not ask for.
  const address = wanted - (wanted % (isDevice ? 4 : ROW_BYTES));
  const size = Math.min(Math.ceil(length / ROW_BYTES) * ROW_BYTES, ADDRESS_SPACE - address);
  const read = (at: number, count: number): Promise<Uint8Array | undefined> =>
    memory.readMemory(at, count, 4).catch(unlessRefused);
  const whole = isDevice ? undefined : await read(address, size);
  const bytes: (number | null)[] = [...(whole ?? [])];
  while (bytes.length < size) {
    const count = Math.min(ROW_BYTES, size - bytes.length);
    bytes.push(...((await read(address + bytes.length, count)) ?? Array<null>(count).fill(null)));
  }
  return { address, wanted, bytes, isDevice: isDevice || isDeviceAddress(address + size - 1) };
}

/** A peripheral is written with the widest accesses that fit, and not read back: it need not keep what it is given. */
export async function writeBlock(memory: TargetMemory, address: number, bytes: Uint8Array): Promise<void> {
  if (address + bytes.length > ADDRESS_SPACE)
    throw new UserError('Those bytes run past the last address.', 'Write fewer.');
  const width = ([4, 2, 1] as const).find((size) => address % size === 0 && bytes.length % size === 0);
  await memory.writeMemory(address, bytes, width);
  if (isDeviceAddress(address)) return;
  const wrong = firstDifference(bytes, await memory.readMemory(address, bytes.length, width));
  if (wrong < 0) return;
  throw new UserError(
    `${hex(address + wrong, 8)} does not hold what was written.`,
    'It may be flash, ROM or a register, or the firmware may have changed it again.',
  );
}

export async function holds(memory: TargetMemory, segments: readonly Segment[]): Promise<boolean> {
  for (const { address, data } of segments) {
    for (let done = 0; done < data.length; done += COMPARED_BYTES) {
      const expected = data.subarray(done, done + COMPARED_BYTES);
      const actual = await memory.readMemory(address + done, expected.length).catch(unlessRefused);
      if (!actual || firstDifference(expected, actual) >= 0) return false;
    }
  }
  return true;
}
