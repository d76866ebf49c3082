import { z } from 'zod';
import { takes } from './call.ts';
import { noInput, pathSchema } from './common.ts';

export interface PartInfo {
  part: string;
  vendor: string;
  family: string;
  packages: string[];
  /** The names of the vendor's files. Empty for a part that is only built in. */
  importedFrom: string[];
}

export interface ImportReport {
  parts: string[];
  /** What was left out, and why. */
  skipped: string[];
  /** Built-in parts that now show the file's descriptions. */
  lentTo: string[];
}

export interface ImportOutcome extends ImportReport {
  /** The open project's chip, where no imported part has a name that fits it. */
  notFor: string | null;
}

const part = z.string().min(1).max(200);

export const chipCalls = {
  'chips.parts': takes(noInput).gives<PartInfo[]>(),
  /** Remembers a vendor's file or pack. With `forPart`, a single file is remembered under that name too. */
  'chips.import': takes(z.object({ path: pathSchema, forPart: part.optional() })).gives<ImportOutcome>(),
  /** Gives all the parts that went with it. */
  'chips.forget': takes(z.object({ part })).gives<string[]>(),
};

export interface ChipEvents {
  /** A chip was imported or forgotten. */
  'chips.changed': null;
}
