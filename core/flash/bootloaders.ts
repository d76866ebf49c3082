import { MemoryAccessError } from '../target/target.ts';
import type { Kconfig } from '../zephyr/kconfig.ts';
import type { FlashDevice, Protection } from './device.ts';
import type { FlashPartition } from './layout.ts';
import { overlapOf, type Range, touches } from './ranges.ts';

const BOOTLOADER_NAME = /^(?:boot(?:_partition)?|.*(?:boot.?loader|mcuboot|second.stage).*|uf2|sam.?ba|mbr|bossa)$/i;
/** Zephyr's boards set this aside whether or not an app uses it, and choose the first slot as their code partition. */
const OPTIONAL_NAME = /mcuboot/i;
/** Every image brings this one with it. */
const LINKED_IN_NAME = /second.stage/i;
const OPTIONS = ['CONFIG_BOOTLOADER_MCUBOOT', 'CONFIG_BOOTLOADER_BOSSA', 'CONFIG_USE_DT_CODE_PARTITION'];

/**
 * Bytes that a bootloader's code holds. MCUboot's are the numbers by which it knows an image and a slot's trailer; the
 * trailer's differs where a flash writes more than 8 bytes at once. The texts are INFO_UF2.TXT's, and a reply to bossac.
 */
const SIGNATURES = [
  { name: 'MCUboot', bytes: Uint8Array.of(0x3d, 0xb8, 0xf3, 0x96) },
  { name: 'MCUboot', bytes: Uint8Array.of(0x77, 0xc2, 0x95, 0xf3, 0x60, 0xd2, 0xef, 0x7f) },
  { name: 'MCUboot', bytes: Uint8Array.of(0x2d, 0xe1, 0x5d, 0x29, 0x41, 0x0b, 0x8d, 0x77) },
  { name: 'a UF2 bootloader', bytes: new TextEncoder().encode('UF2 Bootloader') },
  { name: "Arduino's SAM-BA bootloader", bytes: new TextEncoder().encode('[Arduino:XYZ') },
];
const MOST_BYTES_SEARCHED = 128 << 10;
/** Some boot ROMs look for their header 1 kB into the flash. */
const BYTES_TO_TELL_BLANK = 2 << 10;

export function namesBootloader(names: readonly string[]): boolean {
  return names.some((name) => BOOTLOADER_NAME.test(name));
}

/** Whether the app is linked at the start of flash. Undefined where only a build would tell. */
export function isLinkedAtStart({ source, values }: Kconfig): boolean | undefined {
  const offset = Number(values.get('CONFIG_FLASH_LOAD_OFFSET')?.value ?? 0);
  if (offset !== 0 || OPTIONS.some((option) => values.get(option)?.value === 'y')) return false;
  return source === 'build' ? true : undefined;
}

/** Whether the project counts on no separate bootloader in the boot partition of this name. */
export function isVacant(name: string, kconfig: Kconfig, hasCodePartition: boolean): boolean {
  return LINKED_IN_NAME.test(name) || (isLinkedAtStart(kconfig) ?? (OPTIONAL_NAME.test(name) || !hasCodePartition));
}

/** The boot partitions that an erase reaches, where the project or the chip's flash shows a bootloader to be there. */
export async function bootloadersIn(
  device: FlashDevice,
  partitions: readonly FlashPartition[],
  erase: readonly Range[],
): Promise<Protection[]> {
  const found: Protection[] = [];
  for (const partition of partitions.filter((one) => one.isBootloader && touches(erase, one))) {
    const { name, start, size, vacant } = partition;
    const held = vacant ? await bootloaderHeld(device, partition) : undefined;
    const what = held ? `${held}, which the chip holds in partition "${name}"` : `the bootloader's partition "${name}"`;
    if (held || !vacant) found.push({ kind: 'bootloader', start, size, what });
  }
  return found;
}

/** The boot partition that the image counts on to be started, where the chip has nothing in it. */
export async function blankBootPartition(
  device: FlashDevice,
  partitions: readonly FlashPartition[],
  erase: readonly Range[],
): Promise<FlashPartition | undefined> {
  // A device that places images itself is a bootloader, or knows its boot ROM better.
  if (device.chip.locked || device.defaultAddress !== undefined) return undefined;
  const isFirst = ({ start }: Range): boolean => start === device.regions[0]?.start;
  const boot = partitions.find((one) => one.isBootloader && !one.vacant && isFirst(one) && !touches(erase, one));
  if (!boot) return undefined;
  try {
    const bytes = await device.read(boot.start, Math.min(boot.size, BYTES_TO_TELL_BLANK));
    return bytes.every((byte) => byte === 0xff) ? boot : undefined;
  } catch (error) {
    // Flash with error correction can refuse to be read until it is written.
    if (error instanceof MemoryAccessError) return undefined;
    throw error;
  }
}

async function bootloaderHeld(device: FlashDevice, { start, size }: Range): Promise<string | undefined> {
  const searched = { start, size: Math.min(size, MOST_BYTES_SEARCHED) };
  for (const range of device.chip.locked ? [] : device.regions.flatMap((region) => overlapOf(region, searched) ?? [])) {
    const code = await device.read(range.start, range.size);
    const match = SIGNATURES.find(({ bytes }) => code.some((_, at) => bytes.every((byte, i) => code[at + i] === byte)));
    if (match) return match.name;
  }
  return undefined;
}
