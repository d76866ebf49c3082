import type { Part } from '../chips/chip.ts';
import type { Image, Segment } from '../images/image.ts';
import type { Range } from './ranges.ts';

/** Flash whose erase blocks all have one size, counted from its start. */
export interface FlashRegion extends Range {
  eraseSize: number;
}

/** For a region that a tool or a server describes: an erase is planned from these numbers. */
export function isSoundRegion({ start, size, eraseSize }: FlashRegion): boolean {
  const isWhole = [start, size, eraseSize].every(Number.isInteger);
  return isWhole && start >= 0 && eraseSize > 0 && eraseSize <= size && start + size <= 2 ** 32;
}

/** Flash that the chip or its bootloader guards. */
export interface Protection extends Range {
  kind: 'bootloader' | 'locked-regions';
  /** How it is known, for a sentence: `the bootloader that BOOTPROT protects`. */
  what: string;
  /** For one that does not refuse because the image lies in it. */
  refusal?: { message: string; remedy: string; ifAllowed: string };
}

export interface ImageSetting {
  /** The address is the default for a BIN file: neither the file nor the user chose it. */
  placedByDefault: boolean;
  /** The project's partitions that hold a bootloader. */
  bootloaders: Range[];
}

/** An image as it is to lie in the flash. */
export interface Placement {
  segments: Segment[];
  /** What was found in the flash that these segments would change. */
  protections?: Protection[];
  /** Why the image does not suit the chip, as a sentence. */
  mismatch?: string;
  notes?: string[];
}

/** What was read from a chip before anything is changed. */
export interface ChipReport {
  /** The part's name, or what the tool calls it. Undefined where the chip was not recognised. */
  name: string | undefined;
  part: Part | undefined;
  /** Tells this chip from others of its kind. */
  serial: string | undefined;
  /** Secured against debuggers: nothing can be read or written until the whole chip is erased. */
  locked: boolean;
  protections: Protection[];
  /** For people: the device id, the boot protection. */
  facts: { name: string; value: string }[];
  /** The id that UF2 files for this chip carry. */
  uf2Family?: number;
}

export const UNKNOWN_CHIP: ChipReport = {
  name: undefined,
  part: undefined,
  serial: undefined,
  locked: false,
  protections: [],
  facts: [],
};

/** Erases, writes and reads a chip's flash: by the chip's registers, or by a tool's own driver. */
export interface FlashWriter {
  regions: FlashRegion[];
  /** What the tool's driver finds write-protected. A reset lifts some kinds, so this is no ground for a refusal. */
  reportedLocks?: Range[];
  /** How much to pass to one call. Between calls progress is shown, and a cancel takes effect. */
  chunkSize: number;
  /** The same for reading, where that is much faster. */
  readSize?: number;
  /** Where a BIN file goes when neither the user nor the project says. Default: the start of flash. */
  defaultAddress?: number;
  /** What to write for an image, where that is not just its segments: headers, or another view of the same flash. */
  layOut?(image: Image, setting: ImageSetting): Promise<Placement>;
  read(address: number, length: number): Promise<Uint8Array>;
  /** Called with the core halted, before any protection is lifted: it may reset the chip. */
  prepare?(): Promise<void>;
  /** Erases whole blocks of one region and writes them. */
  program(blocks: Segment): Promise<void>;
  /** Called after the last `program`, so that what is read next comes from the flash and not from a cache. */
  flush?(): Promise<void>;
  /** Called after verifying, before the reset that starts the firmware. */
  beforeStart?(): Promise<void>;
}

/** One chip's flash, reached through one probe. */
export interface FlashDevice extends FlashWriter {
  chip: ChipReport;
  /** Stops the firmware and lifts these protections, or refuses ranges that it cannot write. */
  begin(lift: Protection[], erase: Range[]): Promise<void>;
  /** Puts the protections back, and starts the firmware. */
  finish(): Promise<void>;
}
