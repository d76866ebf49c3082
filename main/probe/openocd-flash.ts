import { writeFile } from 'node:fs/promises';
import { join } from 'pathe';
import { type FlashRegion, type FlashWriter, isSoundRegion } from '../../core/flash/device.ts';
import { type Range, rangeEnd, touches } from '../../core/flash/ranges.ts';
import { hex } from '../../core/hex.ts';
import { optionValue, optionValues } from '../../core/runners/runners.ts';
import { refuseOwnFlashing } from '../../core/runners/tool-options.ts';
import { SLOW_REPLY_MILLISECONDS } from '../../core/target/link.ts';
import type { OpenOcdTarget } from '../../core/target/openocd/openocd-target.ts';
import { TclError, tclWord } from '../../core/target/openocd/tcl.ts';

const CHUNK_BYTES = 8192;

/** Flashes with OpenOCD's own driver for the chip. Undefined where its scripts declare no flash that answers. */
export async function openOcdWriter(
  target: OpenOcdTarget,
  folder: string,
  board: string[],
): Promise<FlashWriter | undefined> {
  refuseOwnFlashing(board);
  const banks = await describeBanks(target);
  const regions = regionsOf(banks);
  if (regions.length === 0) return undefined;
  const file = join(folder, 'blocks.bin');
  const run = (script: string): Promise<string> => target.command(script, SLOW_REPLY_MILLISECONDS);
  return {
    regions,
    reportedLocks: banks.flatMap((bank) => sectorsOf(bank).filter(({ isProtected }) => isProtected)),
    chunkSize: CHUNK_BYTES,
    read: (address, length) => target.readMemory(address, length),
    async prepare(): Promise<void> {
      const reset = optionValue(board, '--cmd-reset-halt') ?? 'reset init';
      for (const script of [...optionValues(board, '--cmd-pre-load'), reset]) await run(script);
    },
    async program({ address, data }): Promise<void> {
      await writeFile(file, data);
      await run(`flash write_image erase ${tclWord(file)} ${hex(address)} bin`);
    },
    async flush(): Promise<void> {
      for (const script of optionValues(board, '--cmd-post-verify')) await run(script);
    },
  };
}

async function describeBanks(target: OpenOcdTarget): Promise<string[]> {
  const descriptions: string[] = [];
  const banks = Number(await target.command('llength [flash list]'));
  for (let bank = 0; bank < banks; bank++) descriptions.push(await describeBank(target, bank));
  return descriptions;
}

function regionsOf(banks: readonly string[]): FlashRegion[] {
  const regions: FlashRegion[] = [];
  for (const bank of banks) regions.push(...regionsOfBank(bank).filter((region) => !touches(regions, region)));
  return regions.sort((a, b) => a.start - b.start);
}

/** Some drivers can only size their flash while the core is halted. */
async function describeBank(target: OpenOcdTarget, bank: number): Promise<string> {
  const ask = (): Promise<string> =>
    target
      .command(`flash info ${bank} sectors`)
      .catch((error) => (error instanceof TclError ? '' : Promise.reject(error)));
  const description = await ask();
  if (description || (await target.state()) !== 'running') return description;
  await target.halt();
  return ask().finally(() => target.resume());
}

/** From `flash info`. One-time programmable banks are left out. */
function sectorsOf(description: string): (Range & { isProtected: boolean })[] {
  const base = /^#\d+ : \S+ at (0x[0-9a-f]+)/im.exec(description)?.[1];
  if (!base || /\botp\b/i.test(description)) return [];
  const rows = description.matchAll(/^\s*#\s*\d+: (0x[0-9a-f]+) \((0x[0-9a-f]+)(.*\) protected)?/gim);
  return [...rows].map(([, offset, size, mark]) => ({
    start: Number(base) + Number(offset),
    size: Number(size),
    isProtected: mark !== undefined,
  }));
}

export function regionsOfBank(description: string): FlashRegion[] {
  const regions: FlashRegion[] = [];
  for (const { start, size } of sectorsOf(description)) {
    const last = regions.at(-1);
    if (last?.eraseSize === size && rangeEnd(last) === start) last.size += size;
    else regions.push({ start, size, eraseSize: size });
  }
  return regions.filter(isSoundRegion);
}
