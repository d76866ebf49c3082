import type { Part } from '../chips/chip.ts';
import type { Target } from '../target/target.ts';
import type { ChipReport, FlashWriter, Protection } from './device.ts';
import type { Journal } from './journal.ts';
import type { Range } from './ranges.ts';

/** How one family of chips is flashed through nothing but memory accesses. Listed in `algorithms/index.ts`. */
export interface FlashAlgorithm {
  /** The name of the chip pack whose parts it serves. */
  family: string;
  /**
   * Undefined unless the chip is one of these parts. It only reads, and works on a running core. Where the chip cannot
   * tell parts apart, it takes the first that fits: the project's own comes first.
   */
  inspect(target: Target, parts: readonly Part[]): Promise<ChipReport | undefined>;
  writer(target: Target, part: Part): Promise<FlashWriter>;
  /** Use `writer` even where the probe's tool has a flash driver of its own. */
  insistsOnWriter?: boolean;
  /** Called before every flash, with the core halted. Gives the function that puts the protections back. */
  lift?(target: Target, protections: Protection[], journal: Journal): Promise<() => Promise<void>>;
  eraseChip?(target: Target): Promise<void>;
  settings?: ChipSettingsAccess;
  /** Every address at which a write can program one-time memory: its cells and its controller, in all their views. */
  otpAccess?: Range[];
}

/** A field of a chip's non-volatile settings, such as the SAM D21's user row. */
export interface SettingField {
  name: string;
  description: string;
  value: number;
  bits: number;
  /** Set in the factory: shown, and never changed. */
  factory: boolean;
  /** What each value means, by index, where values have names. */
  meanings: string[] | null;
}

export interface ChipSettings {
  title: string;
  fields: SettingField[];
  /** A write was cut short. The fields are those saved before it, and writing puts them back. */
  interrupted: boolean;
}

export interface ChipSettingsAccess {
  read(target: Target, journal: Journal): Promise<ChipSettings>;
  /** Changes the named fields and no other bit, checks them by reading, and leaves the chip reset and halted. */
  write(target: Target, values: Record<string, number>, journal: Journal): Promise<void>;
}
