import { type ChipReport, type FlashRegion, isSoundRegion, type Protection, UNKNOWN_CHIP } from './device.ts';

export interface BossacInfo {
  chip: ChipReport;
  region: FlashRegion;
  /** The first address after a bootloader that lives in the flash. */
  appStart: number;
}

/** What differs by family. The usual bootloader's size has to be assumed: SAM-BA does not tell it. */
const FAMILIES = [
  { name: /^ATSAM(?:D21|R21|L21|C21|DA1)/, pagesPerBlock: 4, bootloader: 0x2000 },
  { name: /^ATSAM[DE]5/, pagesPerBlock: 16, bootloader: 0x4000 },
];

/** Reads what `bossac --info` prints. Undefined where it reached no device, or its figures make no sense. */
export function readBossacInfo(output: string): BossacInfo | undefined {
  const field = (label: string): string | undefined => new RegExp(`^${label} *: *(.*)`, 'm').exec(output)?.[1]?.trim();
  const name = field('Device');
  const pageSize = Number.parseInt(field('Page Size') ?? '', 10);
  const size = Number(field('Pages')) * pageSize;
  const address = Number(field('Address'));
  if (!name || !(size > 0) || !(address >= 0)) return undefined;

  const family = FAMILIES.find((candidate) => candidate.name.test(name));
  // Releases before 1.9 give the application's address, and some of them count only its pages.
  const start = family ? 0 : address;
  const total = family && Math.log2(size) % 1 !== 0 ? size + address : size;
  const appStart = family ? address || family.bootloader : start;
  const region = { start, size: total, eraseSize: pageSize * (family?.pagesPerBlock ?? 1) };
  const regionSize = total / Number(field('Lock Regions'));
  const locked = field('Locked')?.match(/\d+/g) ?? [];
  const protections = locked.map(
    (n): Protection => ({
      kind: 'locked-regions',
      start: start + Number(n) * regionSize,
      size: regionSize,
      what: `locked region ${n}`,
    }),
  );
  if (family)
    protections.push({ kind: 'bootloader', start, size: appStart, what: 'the bootloader that bossac is talking to' });
  if (![region, ...protections].every((range) => isSoundRegion({ eraseSize: 1, ...range }))) return undefined;
  const facts = [
    { name: 'Bootloader', value: field('Version') ?? 'unknown' },
    { name: 'Security bit', value: field('Security') === 'true' ? 'set' : 'clear' },
    { name: 'Locked regions', value: locked.join(', ') || 'none' },
  ];
  return {
    chip: { ...UNKNOWN_CHIP, name, protections, facts },
    region,
    appStart,
  };
}
