import { CannotStartError, UserError } from '../errors.ts';
import { hex } from '../hex.ts';
import type { Image, ImageFormat, Segment } from '../images/image.ts';
import { FORMAT_TITLES, placeImage } from '../images/read-image.ts';
import { blankBootPartition, bootloadersIn } from './bootloaders.ts';
import type { ChipReport, FlashDevice, FlashRegion, ImageSetting, Placement } from './device.ts';
import { isCutShort, type Journal } from './journal.ts';
import type { BoardLayout, FlashPartition } from './layout.ts';
import {
  clipSegments,
  describeRanges,
  mergeRanges,
  overlapOf,
  type Range,
  rangeEnd,
  rangeOf,
  subtractRanges,
  totalSize,
  touches,
} from './ranges.ts';
import { holds, type Refusal, refusalsOf, vectorsOf } from './refusals.ts';

/** What a flash would do, as plain JSON. Every range is absolute. */
export interface FlashPlan {
  format: ImageFormat;
  chip: Pick<ChipReport, 'facts' | 'locked'> & { name: string | null; serial: string | null };
  flash: FlashRegion[];
  erase: Range[];
  write: Range[];
  /** Bytes that share an erase block with the image: read first, and written back. */
  keep: Range[];
  partitions: (FlashPartition & { written: number })[];
  refusals: Refusal[];
  notes: string[];
}

export interface FlashRequest {
  image: Image;
  /** For a BIN file. */
  address?: number;
  layout: BoardLayout;
  /** The project's part, if the chip is known not to be it. */
  otherThan?: string;
  journal: Journal;
  /** Names the chip in the journal where it has no serial number. */
  connection: string;
}

export interface PreparedFlash {
  plan: FlashPlan;
  /** What the image gives, within the flash. */
  segments: Segment[];
  /** Neighbours that an earlier flash erased and did not live to write back. */
  rescued: Segment[];
  journalKey: string;
}

/** Works out a flash. It changes nothing in the chip. */
export async function planFlash(device: FlashDevice, request: FlashRequest): Promise<PreparedFlash> {
  const { chip, regions } = device;
  const { partitions } = request.layout;
  const image = placed(device, request);
  refuseOtp(image, chip);
  const placement: Placement = (await device.layOut?.(image, settingOf(request))) ?? { segments: image.segments };
  const wanted = placement.segments;
  const segments = clipSegments(wanted, regions);
  const write = mergeRanges(segments.map(rangeOf));
  const journalKey = chip.serial ?? `${chip.name ?? 'chip'} ${request.connection}`;
  const lost = chip.locked ? [] : await lostNeighbours(device, request.journal.load(journalKey));
  const rescued = clipSegments(lost, subtractRanges(lost.map(rangeOf), write));
  const erase = eraseBlocksOf([...write, ...rescued.map(rangeOf)], regions);
  const bootloaders = await bootloadersIn(device, partitions, erase);
  const blank = await blankBootPartition(device, partitions, erase);
  const situation = { image, placement, chip, otherThan: request.otherThan, regions, partitions, bootloaders, erase };
  const plan: FlashPlan = {
    format: image.format,
    chip: { name: chip.name ?? null, serial: chip.serial ?? null, locked: chip.locked, facts: chip.facts },
    flash: regions,
    erase,
    write,
    keep: chip.locked ? [] : subtractRanges(erase, write),
    partitions: partitions.map((p) => ({ ...p, written: totalSize(write.flatMap((r) => overlapOf(r, p) ?? [])) })),
    refusals: refusalsOf({ ...situation, wanted: mergeRanges(wanted.map(rangeOf)) }),
    notes: [...notesOf(device, image, rescued, blank), ...lockNotes(device, erase), ...(placement.notes ?? [])],
  };
  return { plan, segments, rescued, journalKey };
}

/** The whole erase blocks that the ranges lie in. */
export function eraseBlocksOf(ranges: readonly Range[], regions: readonly FlashRegion[]): Range[] {
  return mergeRanges(
    regions.flatMap((region) =>
      ranges.flatMap((range) => {
        const part = overlapOf(range, region);
        if (!part) return [];
        const first = Math.floor((part.start - region.start) / region.eraseSize);
        const end = Math.ceil((rangeEnd(part) - region.start) / region.eraseSize);
        return { start: region.start + first * region.eraseSize, size: (end - first) * region.eraseSize };
      }),
    ),
  );
}

function placed(device: FlashDevice, { image, address, layout }: FlashRequest): Image {
  if (image.format === 'bin') {
    const fallback = layout.codeAddress ?? device.defaultAddress ?? layout.flash?.start ?? device.regions[0]?.start;
    return placeImage(image, address ?? fallback ?? 0);
  }
  if (address === undefined || address === image.segments[0]?.address) return image;
  throw new CannotStartError(
    `This ${FORMAT_TITLES[image.format]} file says where it goes, and that is not ${hex(address, 8)}.`,
    'Leave the address out: it is for BIN files.',
  );
}

function settingOf({ image, address, layout }: FlashRequest): ImageSetting {
  return {
    placedByDefault: image.format === 'bin' && address === undefined,
    bootloaders: layout.partitions.filter(({ isBootloader }) => isBootloader),
  };
}

/** This is no refusal that can be allowed: what is burnt there is burnt for good. */
function refuseOtp(image: Image, { part }: ChipReport): void {
  const otp = part?.memory.filter(({ kind }) => kind === 'otp') ?? [];
  const reaching = image.segments.map(rangeOf).filter((range) => touches(otp, range));
  if (reaching.length === 0) return;
  throw new UserError(
    `The image reaches into one-time programmable memory (${describeRanges(reaching)}), which Pinwright never writes.`,
    "Leave that part out of the image. To program OTP, use the chip maker's own tool.",
  );
}

async function lostNeighbours(device: FlashDevice, saved: Segment[]): Promise<Segment[]> {
  const lost: Segment[] = [];
  for (const segment of clipSegments(saved, device.regions)) {
    if (isCutShort(segment.data, await device.read(segment.address, segment.data.length))) lost.push(segment);
  }
  return lost;
}

function notesOf(device: FlashDevice, image: Image, rescued: Segment[], blank: FlashPartition | undefined): string[] {
  const notes: string[] = [];
  if (device.chip.name === undefined)
    notes.push('The chip was not identified, so it was not checked against the image.');
  const reset = vectorsOf(image)?.reset;
  if (image.format === 'bin' && !device.layOut && reset !== undefined && !holds(image, reset)) {
    notes.push(
      `The image starts at ${hex(reset, 8)}, which is outside it: it was probably linked for another address.`,
    );
  }
  if (blank) {
    notes.push(
      `Partition "${blank.name}" is blank, so nothing will start this image until a bootloader is flashed there.`,
    );
  }
  if (rescued.length > 0) {
    notes.push(`An interrupted flash erased ${describeRanges(rescued.map(rangeOf))}. Those bytes are put back.`);
  }
  return notes;
}

/** A chip that Pinwright identifies has its protections read, and refused. */
function lockNotes({ chip, reportedLocks = [] }: FlashDevice, erase: readonly Range[]): string[] {
  const locked = chip.part ? [] : mergeRanges(reportedLocks.filter((range) => touches(erase, range)));
  if (locked.length === 0) return [];
  return [
    `The probe's tool finds ${describeRanges(locked)} write-protected. Unless a reset lifts that, the flash stops there: lift it first with the chip maker's tool.`,
  ];
}
