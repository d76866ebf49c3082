import { join } from 'pathe';
import type { Analysis } from '../analysis/analysis.ts';
import { UserError } from '../errors.ts';
import { mergeRanges, type Range, rangeOf } from '../flash/ranges.ts';
import { builtElfPath } from '../images/built-elf.ts';
import { readElf } from '../images/elf.ts';
import type { Configuration } from '../zephyr/configuration.ts';

/** Where the last build's image lies. Addresses are the CPU's. */
export interface BuiltImage {
  path: string;
  /** What is programmed, with the padding between sections. */
  stored: Range[];
  /** What the program takes up as it runs, zero-filled data and stacks included. */
  running: Range[];
  /** Why the file could not be read, where that is so. */
  problem?: string;
}

/** Sections that are closer than this are one stretch of the image. */
const MAX_PADDING = 4096;

// A configuration lasts until a file changes on disk, so an ELF file is not read again for each keystroke.
const images = new WeakMap<Configuration, { image: BuiltImage | undefined }>();

export function builtImage(analysis: Analysis): BuiltImage | undefined {
  const entry = images.get(analysis.configuration) ?? { image: readBuiltImage(analysis) };
  images.set(analysis.configuration, entry);
  return entry.image;
}

function readBuiltImage(analysis: Analysis): BuiltImage | undefined {
  const { files, configuration } = analysis;
  const path = builtElfPath(files, configuration);
  const bytes = path && files.readBytes(path);
  if (!path || !bytes) return undefined;
  try {
    const { contents, sections } = readElf(bytes);
    const running = sections
      .filter(({ allocated, size }) => allocated && size > 0)
      .map(({ address, size }) => ({ start: address, size }));
    return { path, stored: withSignature(analysis, withPadding(contents.map(rangeOf))), running: mergeRanges(running) };
  } catch (error) {
    if (error instanceof UserError) return { path, stored: [], running: [], problem: error.message };
    throw error;
  }
}

function withPadding(ranges: readonly Range[]): Range[] {
  const padded = mergeRanges(ranges.map(({ start, size }) => ({ start, size: size + MAX_PADDING })));
  return padded.map(({ start, size }) => ({ start, size: size - MAX_PADDING }));
}

/** What goes in an MCUboot slot is the signed file, which is longer. */
function withSignature(analysis: Analysis, stored: Range[]): Range[] {
  const { buildFolder } = analysis.configuration;
  const [first, ...rest] = stored;
  if (!first || !buildFolder || analysis.kconfig().values.get('CONFIG_BOOTLOADER_MCUBOOT')?.value !== 'y')
    return stored;
  const signed = analysis.files.readBytes(join(buildFolder, 'zephyr/zephyr.signed.bin'))?.length ?? 0;
  return [{ start: first.start, size: Math.max(first.size, signed) }, ...rest];
}
