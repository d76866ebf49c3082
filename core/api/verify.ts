import { z } from 'zod';
import type { Expectation } from '../verify/expectation.ts';
import { chipReadingSchema } from '../verify/reading.ts';
import type { LivePad, Report } from '../verify/report.ts';
import { takes } from './call.ts';
import { noInput } from './common.ts';

export { describeHz } from '../clocks/frequency.ts';
export type { ChipReading } from '../verify/reading.ts';
export type { Difference, Item, LiveClock, LivePad, Report } from '../verify/report.ts';
export { summaryOf } from '../verify/summary.ts';

/** One look at the pads. Only `live` has any. */
export interface PadSample {
  status: 'live' | 'no-target' | 'needs-halt' | 'wrong-chip' | 'unsupported';
  /** For the last two, why, as a sentence. */
  reason: string | null;
  simulated: boolean;
  /** Whether `verify.drive` and `verify.apply` work on this chip. */
  canChange: boolean;
  pads: LivePad[];
}

const pad = z.string().min(1).max(100);

export const verifyQueryCalls = {
  'verify.expectation': takes(noInput).gives<Expectation>(),
};

export const verifyCalls = {
  /** Connects, reads the chip and compares. Null where the server reads only a halted core, and `halt` is not given. */
  'verify.run': takes(z.object({ halt: z.boolean().default(false) })).gives<Report | null>(),
  /** Holds a saved register snapshot, or a reading, against the open project. It needs no chip. */
  'verify.saved': takes(
    z.union([z.object({ snapshot: z.string().max(100) }), z.object({ reading: chipReadingSchema })]),
  ).gives<Report>(),
  /** It disturbs nothing, never halts and never connects. Ask again only after the answer. */
  'verify.pads': takes(noInput).gives<PadSample>(),
  'verify.drive': takes(z.object({ pad, drive: z.enum(['high', 'low', 'input']) })).gives<null>(),
  /** Sets one pad, or else all that differ, as the configuration has them. Gives their names. */
  'verify.apply': takes(z.object({ pad: pad.optional() })).gives<string[]>(),
};
