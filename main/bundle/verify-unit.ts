import { setTimeout as pause } from 'node:timers/promises';
import type { FieldBundle } from '../../core/bundle/bundle.ts';
import type { UnitVerification } from '../../core/bundle/unit.ts';
import { RegisterMap } from '../../core/chips/register-map.ts';
import { CancelledError } from '../../core/errors.ts';
import { whileHalted } from '../../core/registers/halting.ts';
import { type Snapshot, takeSnapshot } from '../../core/registers/snapshot.ts';
import type { Target } from '../../core/target/target.ts';
import { compareChip, type KnownChips, registersFor } from '../../core/verify/compare.ts';
import { ChipReader, readChip, wrongPart } from '../../core/verify/read-chip.ts';
import type { Report } from '../../core/verify/report.ts';
import { summaryOf } from '../../core/verify/summary.ts';
import { openChipLibrary } from '../chips/library.ts';
import type { Probe } from '../probe/probe.ts';

export interface VerifiedUnit {
  verification: UnitVerification;
  summary: string;
  values: Snapshot | null;
}

export interface VerifyOptions {
  /** For the snapshot. */
  name: string;
  /** The firmware was started a moment ago, and may still be setting the chip up. */
  isStarting: boolean;
  signal: AbortSignal;
}

const STARTING_LOOKS = 10;
const LOOK_MILLISECONDS = 500;

/** What is wrong with a chip that the flasher could not name, such as its core, as a sentence. */
export async function otherChip(target: Target, bundle: FieldBundle): Promise<string | undefined> {
  const chips = chipsOf(bundle);
  const reader = new ChipReader(target, registersFor(bundle.expectation, chips));
  return (await looking(target, () => wrongPart(reader, bundle.expectation.part, chips)))?.message;
}

export async function verifyUnit(probe: Probe, bundle: FieldBundle, options: VerifyOptions): Promise<VerifiedUnit> {
  const { target } = probe;
  if (!target) {
    const reason = `${probe.label} cannot read the chip's registers.`;
    const unchecked = [{ subject: 'The pads, clocks and peripherals', reason }];
    const summary = `Only the flash was checked: ${reason}`;
    return { verification: { differences: [], unchecked, pads: [] }, summary, values: null };
  }
  const chips = chipsOf(bundle);
  const report = await settledReport(target, bundle, chips, options);
  const part = bundle.manifest.part;
  const map = part && !report.differences.some(({ kind }) => kind === 'part') ? chips.registers(part) : undefined;
  const values = map && part && (await looking(target, () => takeSnapshot(target, map, { name: options.name, part })));
  return { verification: inWords(report), summary: summaryOf(report), values: values || null };
}

async function settledReport(
  target: Target,
  { expectation }: FieldBundle,
  chips: KnownChips,
  { isStarting, signal }: VerifyOptions,
): Promise<Report> {
  for (let looks = 1; ; looks++) {
    if (isStarting) await pause(LOOK_MILLISECONDS);
    if (signal.aborted) throw new CancelledError();
    // A halt is harmless to a unit that was just flashed, and unasked for on one that is only looked at.
    const reading = await looking(target, () => readChip(target, expectation, chips, { halt: isStarting }));
    const report = compareChip(expectation, reading, chips);
    if (!isStarting || looks === STARTING_LOOKS || report.differences.every(({ explanation }) => explanation))
      return report;
  }
}

/** A built-in pack comes before the bundle's copy of it: a later release may know more reads that do harm. */
function chipsOf({ peripherals, manifest }: FieldBundle): KnownChips {
  const library = openChipLibrary();
  const isBuiltIn = manifest.part !== null && library.find(manifest.part)?.origin === 'built-in';
  const carried = peripherals && !isBuiltIn ? new RegisterMap(peripherals) : undefined;
  return { entries: () => library.entries(), registers: (name) => carried ?? library.registers(name) };
}

function looking<Result>(target: Target, work: () => Promise<Result>): Promise<Result> {
  return target.readsWhileRunning ? work() : whileHalted(target, work);
}

function inWords({ differences, unchecked, pads }: Report): UnitVerification {
  return {
    differences: differences.map(({ kind, subject, message, explanation }) => ({
      kind,
      subject,
      message: explanation && !message.includes(explanation) ? `${message} ${explanation}` : message,
      explained: explanation !== null,
    })),
    unchecked: unchecked.map(({ subject, reason }) => ({ subject, reason })),
    pads: pads.map((pad) => ({
      pad: pad.pad,
      actual: pad.function,
      level: pad.level,
      differs: pad.verdict === 'differs',
    })),
  };
}
