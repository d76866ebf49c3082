import { fromHexDigits, fromLittleEndian, toHexDigits, toLittleEndian, viewOf } from '../../bytes.ts';
import type { ElfSegment } from '../../images/elf.ts';
import type { Gdb } from '../gdb.ts';
import type { Registers } from './stacked-frame.ts';

/** `mrs rN, psp`, as a little-endian word. */
const READ_PSP = { mask: 0xf0ff_ffff, bits: 0x8009_f3ef };
const IT_STATE = 0x0600_fc00;
const PC = 'f';

/**
 * QEMU before 8.1 does not tell PSP, where a thread's fault is stacked. So its core is stepped, behind GDB's back, over
 * one of the firmware's own instructions that read it, and is then put back. A real core is never treated so.
 */
export async function processStackInQemu(
  gdb: Gdb,
  segments: readonly ElfSegment[],
  now: Registers,
): Promise<number | undefined> {
  const send = async (packet: string): Promise<string> =>
    /received: "(.*)"/.exec(await gdb.printed(`maintenance packet ${packet}`))?.[1] ?? '';
  const wordOf = (value: number): string => toHexDigits(toLittleEndian(value, 4));
  const reader = findReader(segments);
  const [pc, xpsr = 0, old] = [now.get('pc'), now.get('xpsr'), now.get(`r${reader?.register}`)];
  if (!reader || pc === undefined || old === undefined || xpsr & IT_STATE) return undefined;
  if (!(await send('qqemu.sstepbits')).includes('ENABLE')) return undefined;
  // The chip may hold another image.
  if ((await send(`m${reader.address.toString(16)},4`)) !== wordOf(reader.word)) return undefined;

  const register = reader.register.toString(16);
  await send(`P${PC}=${wordOf(reader.address)}`);
  await send('s');
  const [value, after] = [fromHexDigits(await send(`p${register}`)), await send(`p${PC}`)];
  await send(`P${register}=${wordOf(old)}`);
  await send(`P${PC}=${wordOf(pc)}`);
  return value && after === wordOf(reader.address + 4) ? fromLittleEndian(value) : undefined;
}

function findReader(segments: readonly ElfSegment[]): { address: number; word: number; register: number } | undefined {
  for (const { runAddress, data } of segments) {
    const view = viewOf(data);
    for (let at = 0; at + 4 <= data.length; at += 2) {
      const word = view.getUint32(at, true);
      if ((word & READ_PSP.mask) >>> 0 === READ_PSP.bits)
        return { address: runAddress + at, word, register: (word >> 24) & 0xf };
    }
  }
  return undefined;
}
