import { viewOf } from '../bytes.ts';
import { hex } from '../hex.ts';
import { MACHINE_ARM } from '../images/elf.ts';
import { endOf, type Image } from '../images/image.ts';
import type { ChipReport, FlashRegion, Placement, Protection } from './device.ts';
import type { FlashPartition } from './layout.ts';
import {
  describeRange,
  describeRanges,
  describeSize,
  overlapOf,
  type Range,
  rangeEnd,
  subtractRanges,
  totalSize,
  touches,
} from './ranges.ts';

export const OVERRIDES = ['wrong-chip', 'does-not-fit', 'bootloader', 'locked-regions', 'erase-chip'] as const;

export type Override = (typeof OVERRIDES)[number];

/** A reason not to flash, which holds until the user allows it by name. */
export interface Refusal {
  name: Override;
  message: string;
  remedy: string;
  /** What allowing it does. */
  ifAllowed: string;
}

export interface Situation {
  image: Image;
  placement: Placement;
  chip: ChipReport;
  /** The project's part, if the chip is known not to be it. */
  otherThan: string | undefined;
  regions: FlashRegion[];
  partitions: FlashPartition[];
  /** The partitions that are taken to hold one. */
  bootloaders: Protection[];
  /** All that the image holds. */
  wanted: Range[];
  erase: Range[];
}

/** Where Cortex-M chips have their RAM. */
const RAM_SPACE: Range = { start: 0x2000_0000, size: 0x0100_0000 };

export function refusalsOf(situation: Situation): Refusal[] {
  return [locked, wrongChip, outsideFlash, pastPartition, overBootloader, inLockedRegions].flatMap(
    (check) => check(situation) ?? [],
  );
}

/** The first two words of an image, where they look like a Cortex-M's stack pointer and reset handler. */
export function vectorsOf({ segments: [first] }: Image): { stack: number; reset: number } | undefined {
  if (!first || first.data.length < 8) return undefined;
  const [stack, reset] = [viewOf(first.data).getUint32(0, true), viewOf(first.data).getUint32(4, true)];
  const plausible = stack % 4 === 0 && reset % 2 === 1 && touches([RAM_SPACE], { start: stack, size: 1 });
  return plausible ? { stack, reset: reset - 1 } : undefined;
}

export function holds(image: Image, address: number): boolean {
  return image.segments.some((segment) => address >= segment.address && address < endOf(segment));
}

function locked({ chip }: Situation): Refusal | undefined {
  if (!chip.locked) return undefined;
  return {
    name: 'erase-chip',
    message: 'The chip is locked: its security bit is set, so no debugger can read or write its flash.',
    remedy: 'Only erasing the whole chip unlocks it.',
    ifAllowed: 'Erase the whole chip. Its firmware, bootloader and stored data are lost, and cannot be saved first.',
  };
}

function wrongChip(situation: Situation): Refusal | undefined {
  const message = mismatchOf(situation) ?? situation.placement.mismatch;
  const remedy = 'Check the probe, the board and the image.';
  return message ? { name: 'wrong-chip', message, remedy, ifAllowed: 'Flash this chip all the same.' } : undefined;
}

function mismatchOf({ image, chip, otherThan }: Situation): string | undefined {
  if (otherThan) return `The chip should be ${otherThan}, but is ${chip.name ?? 'of another kind'}.`;
  if (image.uf2Family !== undefined && chip.uf2Family !== undefined && image.uf2Family !== chip.uf2Family) {
    return `The UF2 file is for chip family ${hex(image.uf2Family, 8)}, and ${chip.name} is ${hex(chip.uf2Family, 8)}.`;
  }
  if (!chip.part?.core?.startsWith('Cortex-M')) return undefined;
  if (image.elf && image.elf.machine !== MACHINE_ARM) return `The image is not Arm code, and the chip is ${chip.name}.`;
  const vectors = vectorsOf(image);
  const ram = chip.part.memory.filter(({ kind }) => kind === 'ram');
  if (
    vectors &&
    holds(image, vectors.reset) &&
    ram.length > 0 &&
    !touches(ram, { start: vectors.stack - 1, size: 1 })
  ) {
    return `The image puts its stack at ${hex(vectors.stack, 8)}, where ${chip.name} has no RAM.`;
  }
  return undefined;
}

function outsideFlash({ wanted, regions }: Situation): Refusal | undefined {
  const outside = subtractRanges(wanted, regions);
  if (outside.length === 0) return undefined;
  return {
    name: 'does-not-fit',
    message: `The image does not fit: ${describeRanges(outside)} (${describeSize(totalSize(outside))}) is outside the flash, ${describeRanges(regions)}.`,
    remedy: 'Check the address, and that the image was built for this chip.',
    ifAllowed: 'Write only what lies in the flash.',
  };
}

function pastPartition({ wanted, partitions }: Situation): Refusal | undefined {
  for (const range of wanted) {
    const [home] = partitions.filter((p) => touches([p], { ...range, size: 1 })).sort((a, b) => b.size - a.size);
    if (!home || home.isBootloader || rangeEnd(range) <= rangeEnd(home)) continue;
    const next = partitions.find((other) => other.start >= rangeEnd(home) && overlapOf(other, range));
    return {
      name: 'does-not-fit',
      message: `The image does not fit partition "${home.name}": it runs ${describeSize(rangeEnd(range) - rangeEnd(home))} past its end${next ? `, into "${next.name}"` : ''}.`,
      remedy: 'Make the image smaller or the partition larger.',
      ifAllowed: 'Write past the end of the partition.',
    };
  }
  return undefined;
}

function overBootloader({ chip, placement, bootloaders, erase }: Situation): Refusal | undefined {
  const guarded = [...chip.protections, ...(placement.protections ?? []), ...bootloaders];
  const bootloader = guarded.find((range) => range.kind === 'bootloader' && touches(erase, range));
  if (!bootloader) return undefined;
  return {
    name: 'bootloader',
    message: `The image would overwrite ${bootloader.what}, ${describeRange(bootloader)}.`,
    remedy: `Link or place the image clear of it: the first address after it is ${hex(rangeEnd(bootloader), 8)}.`,
    ifAllowed: 'Overwrite the bootloader. Only a debug probe can put it back.',
    ...bootloader.refusal,
  };
}

function inLockedRegions({ chip, erase }: Situation): Refusal | undefined {
  const hit = chip.protections.filter((range) => range.kind === 'locked-regions' && touches(erase, range));
  if (hit.length === 0) return undefined;
  return {
    name: 'locked-regions',
    message: `The image reaches into flash that is locked: ${describeRanges(hit)}.`,
    remedy: 'Place the image elsewhere, or clear the locks.',
    ifAllowed: 'Unlock these regions for this flash.',
  };
}
