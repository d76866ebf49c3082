import { concatBytes, firstDifference } from '../bytes.ts';
import { CancelledError, problemOf, UserError } from '../errors.ts';
import { hex } from '../hex.ts';
import type { Segment } from '../images/image.ts';
import type { FlashDevice, FlashWriter } from './device.ts';
import type { Journal } from './journal.ts';
import type { PreparedFlash } from './plan.ts';
import {
  clipSegments,
  describeRange,
  describeRanges,
  mergeRanges,
  overlapOf,
  type Range,
  rangeEnd,
  rangeOf,
  totalSize,
  touches,
} from './ranges.ts';

export type FlashStep = 'prepare' | 'keep' | 'write' | 'verify' | 'start' | 'read';

export interface FlashProgress {
  step: FlashStep;
  /** In bytes. Both are 0 for a step that has no size. */
  done: number;
  total: number;
}

export interface Watcher {
  signal?: AbortSignal;
  onProgress?(progress: FlashProgress): void;
}

export const STEP_TITLES: Record<FlashStep, string> = {
  prepare: 'Stopping the firmware',
  keep: 'Saving neighbouring bytes',
  write: 'Writing',
  verify: 'Verifying',
  start: 'Starting the firmware',
  read: 'Reading',
};

/** How far a flash got. */
export type ChipCondition = 'unchanged' | 'partly-written' | 'unverified' | 'differs' | 'written';

/** Its message says what state the chip was left in. */
export class FlashError extends UserError {
  readonly condition: ChipCondition;

  constructor(cause: unknown, condition: ChipCondition, state: string) {
    const { message, remedy } = problemOf(cause);
    super(`${message} ${state}`, remedy, { cause });
    this.condition = condition;
  }
}

export const UNCHANGED = 'Nothing in the flash was changed.';

/** Carries out a plan whose refusals the user has allowed. Rejects with a {@link FlashError}. */
export async function runFlash(
  device: FlashDevice,
  { plan, segments, rescued, journalKey }: PreparedFlash,
  journal: Journal,
  watcher: Watcher,
): Promise<void> {
  const lift = device.chip.protections.filter((protection) => touches(plan.erase, protection));
  const liftsBoot = lift.some(({ kind }) => kind === 'bootloader');
  let condition: ChipCondition = 'unchanged';
  let state = UNCHANGED;
  try {
    advance(watcher, 'prepare');
    state = `${UNCHANGED} The core may be halted.`;
    await device.begin(lift, plan.erase);

    const kept = overlay(await readRanges(device, plan.keep, 'keep', watcher), rescued);
    const precious = kept.filter(({ data }) => data.some((byte) => byte !== 0xff));
    await journal.save(journalKey, precious);
    const blank = chunksOf(device, plan.erase).map(({ start, size }) => ({
      address: start,
      data: new Uint8Array(size).fill(0xff),
    }));
    const chunks = overlay(blank, [...kept, ...segments]);

    const written: Range[] = [];
    for (const chunk of chunks) {
      advance(watcher, 'write', totalSize(written), totalSize(plan.erase));
      condition = 'partly-written';
      state = describePartial(written, rangeOf(chunk), precious);
      await device.program(chunk);
      written.push(rangeOf(chunk));
      state = describePartial(written, undefined, precious);
    }
    condition = 'unverified';
    state = 'The whole image was written, but it is not verified and was not started.';
    await device.flush?.();

    const difference = firstMismatch(chunks, await readRanges(device, plan.erase, 'verify', watcher));
    if (difference) {
      condition = 'differs';
      state = 'The flash does not hold the image, which was not started.';
      throw new UserError(difference, "Flash again. If it fails again, check the board's power and the probe's speed.");
    }
    condition = 'written';
    state = 'The image is written and verified, but may not be running: reset the board.';
    await journal.save(journalKey, []);
    watcher.onProgress?.({ step: 'start', done: 0, total: 0 });
    await device.finish();
  } catch (error) {
    throw new FlashError(
      error,
      condition,
      liftsBoot ? `${state} The bootloader's protection may be off until a flash succeeds.` : state,
    );
  }
}

/** One segment for each range. */
export async function readRanges(
  writer: FlashWriter,
  ranges: readonly Range[],
  step: FlashStep,
  watcher: Watcher,
): Promise<Segment[]> {
  const segments: Segment[] = [];
  const total = totalSize(ranges);
  const readSize = writer.readSize ?? writer.chunkSize;
  let done = 0;
  for (const range of ranges) {
    const parts: Uint8Array[] = [];
    for (let start = range.start; start < rangeEnd(range); start += readSize) {
      advance(watcher, step, done, total);
      const size = Math.min(readSize, rangeEnd(range) - start);
      parts.push(await writer.read(start, size));
      done += size;
    }
    segments.push({ address: range.start, data: concatBytes(parts) });
  }
  return segments;
}

function advance({ signal, onProgress }: Watcher, step: FlashStep, done = 0, total = 0): void {
  onProgress?.({ step, done, total });
  if (signal?.aborted) throw new CancelledError();
}

/** Cuts whole erase blocks into runs that each lie in one region. */
function chunksOf({ regions, chunkSize }: FlashWriter, erase: readonly Range[]): Range[] {
  return erase.flatMap((range) =>
    regions.flatMap((region) => {
      const part = overlapOf(range, region);
      if (!part) return [];
      const step = Math.ceil(chunkSize / region.eraseSize) * region.eraseSize;
      return Array.from({ length: Math.ceil(part.size / step) }, (_, index) => ({
        start: part.start + index * step,
        size: Math.min(step, part.size - index * step),
      }));
    }),
  );
}

/** Copies of `under`, with the bytes of `over` where they meet. */
function overlay(under: readonly Segment[], over: readonly Segment[]): Segment[] {
  return under.map((segment) => {
    const data = Uint8Array.from(segment.data);
    for (const piece of clipSegments(over, [rangeOf(segment)])) data.set(piece.data, piece.address - segment.address);
    return { address: segment.address, data };
  });
}

function firstMismatch(expected: readonly Segment[], actual: readonly Segment[]): string | undefined {
  for (const chunk of expected) {
    const read = concatBytes(clipSegments(actual, [rangeOf(chunk)]).map(({ data }) => data));
    const index = firstDifference(chunk.data, read);
    if (index < 0) continue;
    const [wanted, found] = [chunk.data[index], read[index]].map((byte) =>
      byte === undefined ? 'nothing' : hex(byte, 2),
    );
    return `Verification failed at ${hex(chunk.address + index, 8)}: wrote ${wanted}, read ${found}.`;
  }
  return undefined;
}

function describePartial(written: Range[], uncertain: Range | undefined, precious: readonly Segment[]): string {
  const parts = [
    ...(written.length > 0 ? [`${describeRanges(mergeRanges(written))} is written`] : []),
    ...(uncertain ? [`${describeRange(uncertain)} may be erased or half written`] : []),
    'the rest is as it was',
  ];
  const atRisk = uncertain && touches(precious.map(rangeOf), uncertain);
  const rescue = atRisk ? ' Its neighbouring bytes are saved on this computer, and the next flash puts them back.' : '';
  return `The firmware is incomplete until you flash again: ${parts.join(', ')}.${rescue}`;
}
