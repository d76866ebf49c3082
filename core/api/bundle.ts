import { z } from 'zod';
import type { ResolvedConfiguration } from '../bundle/bundle.ts';
import { type BundleInfo, FIELD_OVERRIDES, MAX_NAME_LENGTH, MAX_NOTES_LENGTH } from '../bundle/manifest.ts';
import type { PadSheet } from '../bundle/pads.ts';
import { MAX_SERIAL_LENGTH, type Unit, type UnitVerification } from '../bundle/unit.ts';
import type { BenchProgress, ProbeOption } from './bench.ts';
import { takes } from './call.ts';
import { noInput, type Problem, pathSchema } from './common.ts';
import type { Drawing } from './pins.ts';
import type { OpenSnapshot } from './registers.ts';

export { FIELD_OVERRIDES, MAX_NAME_LENGTH, MAX_NOTES_LENGTH, shortId } from '../bundle/manifest.ts';
export { DIFFERENCES, differenceOn, findingLists, MAX_SERIAL_LENGTH, resultTitle } from '../bundle/unit.ts';
export type { BundleInfo, PadSheet, Unit, UnitVerification };

export type StepId = 'connect' | 'check' | 'flash' | 'verify';

export interface Step {
  /** `unknown`: it ran, and could not tell. */
  status: 'waiting' | 'running' | 'done' | 'unknown' | 'skipped' | 'failed';
  detail: string;
}

/** The unit in hand. */
export interface UnitState {
  steps: Record<StepId, Step>;
  isBusy: boolean;
  progress: BenchProgress | null;
  simulated: boolean;
  /** The probe reaches the chip's registers, as a bootloader does not. */
  canVerify: boolean;
  /** What stopped the last step. */
  problem: Problem | null;
  /** Its line in the log, once it has a result. */
  result: Unit | null;
  verification: UnitVerification | null;
}

/** Stands for a serial port, to read the console through the probe. */
export const RTT_CONSOLE = 'rtt';

export interface ConsoleState {
  port: string | null;
  /** The latest output, with no control characters. */
  text: string;
  problem: Problem | null;
}

export interface FieldProbe extends ProbeOption {
  /** What choosing it sets off, where the bundle suggests it and the user must agree: `connect to …`. */
  consent: string | null;
}

export interface FieldState {
  bundle: BundleInfo;
  unit: UnitState;
  log: Unit[];
  console: ConsoleState;
}

export interface OpenUnitSnapshot {
  bundle: BundleInfo;
  unit: Unit;
  verification: UnitVerification | null;
  console: string;
  pads: PadSheet;
  drawing: Drawing;
  isPackage: boolean;
  /** Null where no register was read. */
  registers: OpenSnapshot | null;
}

export interface ExportDefaults {
  name: string;
  firmware: string | null;
  /** The chosen probe, or else the board's; empty where neither can travel. */
  probe: string;
}

/** What of a probe would travel. */
export interface ProbePreview {
  travels: boolean;
  /** A sentence. */
  text: string;
}

const probeSpec = z.string().trim().max(4096);

const exportSchema = z.object({
  name: z.string().trim().min(1).max(MAX_NAME_LENGTH),
  notes: z.string().max(MAX_NOTES_LENGTH),
  firmware: pathSchema,
  /** Of a BIN file. */
  address: z.int().min(0).max(0xffff_ffff).optional(),
  /** Empty leaves the choice to the field. */
  probe: probeSpec,
  allow: z.array(z.enum(FIELD_OVERRIDES)),
});

export type ExportRequest = z.output<typeof exportSchema>;

const atPath = z.object({ path: pathSchema });
const serial = z.string().trim().max(MAX_SERIAL_LENGTH);

export const bundleQueryCalls = {
  'bundle.configuration': takes(noInput).gives<ResolvedConfiguration>(),
};

export const bundleCalls = {
  'bundle.defaults': takes(noInput).gives<ExportDefaults>(),
  'bundle.probe': takes(z.object({ probe: probeSpec })).gives<ProbePreview>(),
  /** Refuses what `bundle.export` would refuse, and writes nothing. */
  'bundle.check': takes(exportSchema).gives<null>(),
  'bundle.export': takes(exportSchema.extend({ path: pathSchema })).gives<BundleInfo>(),
  'bundle.openSnapshot': takes(atPath).gives<OpenUnitSnapshot>(),

  /** Checks the whole bundle, and starts nothing. */
  'field.open': takes(atPath).gives<FieldState>(),
  'field.state': takes(noInput).gives<FieldState | null>(),
  'field.close': takes(noInput).gives<null>(),
  /** The bundle's probe first, then what is attached. */
  'field.probes': takes(noInput).gives<FieldProbe[]>(),
  /** Refuses what is not a probe. */
  'field.namedProbe': takes(z.object({ spec: probeSpec })).gives<FieldProbe>(),
  /** Connects, and checks the chip. What goes wrong with a unit is told in its state, here and below. */
  'field.connect': takes(
    z.object({ spec: z.string().min(1).max(4096), probeSerial: serial.nullable(), consented: z.boolean(), serial }),
  ).gives<null>(),
  /** Flashes unless told not to, verifies, and adds the unit to the log. */
  'field.run': takes(z.object({ flash: z.boolean(), serial })).gives<null>(),
  'field.cancel': takes(noInput).gives<null>(),
  /** Lets go of the unit. */
  'field.next': takes(noInput).gives<null>(),
  'field.watch': takes(z.object({ port: z.string().min(1).max(1024).nullable() })).gives<null>(),
  /** Writes the page, and the latest unit's snapshot beside it. Gives the files' paths. */
  'field.saveReport': takes(atPath).gives<string[]>(),
  'field.saveLog': takes(atPath).gives<null>(),
};

export interface BundleEvents {
  'field.unit': UnitState;
  'field.logged': Unit[];
  'field.console': ConsoleState;
}
