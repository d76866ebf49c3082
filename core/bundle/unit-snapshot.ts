import { z } from 'zod';
import type { Chip } from '../chips/chip.ts';
import type { Peripheral } from '../chips/registers.ts';
import { chipSchema, peripheralsSchema } from '../chips/schema.ts';
import { type Snapshot, snapshotJson, snapshotSchema } from '../registers/snapshot.ts';
import type { Digest } from './archive.ts';
import { type ContainerFormat, readContainer, writeContainer } from './container.ts';
import { type BundleInfo, bundleInfoSchema, formatVersionFor } from './manifest.ts';
import { type PadSheet, padSheetSchema } from './pads.ts';
import { type Unit, type UnitVerification, unitSchema, verificationSchema } from './unit.ts';

const FORMAT: ContainerFormat = { format: 'pinwright-unit', formatVersion: 2, title: 'unit snapshot' };

/** One unit as the field saw it. It needs neither the bundle nor the chip's data to be opened. */
export interface UnitSnapshot {
  bundle: BundleInfo;
  unit: Unit;
  /** Null where it did not get that far. */
  verification: UnitVerification | null;
  values: Snapshot | null;
  console: string;
  pads: PadSheet;
  chip: Chip | null;
  peripherals: readonly Peripheral[] | null;
}

const manifestSchema = z.object({ bundle: bundleInfoSchema, unit: unitSchema });

export function writeUnitSnapshot(snapshot: UnitSnapshot, digest: Digest): Uint8Array {
  const files = {
    'verification.json': snapshot.verification,
    'values.json': snapshot.values && snapshotJson(snapshot.values),
    'console.txt': snapshot.console,
    'pads.json': snapshot.pads,
    'chip.json': snapshot.chip,
    'registers.json': snapshot.peripherals,
  };
  const format = { ...FORMAT, formatVersion: formatVersionFor(snapshot.bundle) };
  return writeContainer(format, { bundle: snapshot.bundle, unit: snapshot.unit }, files, digest);
}

export function readUnitSnapshot(file: { path: string; bytes: Uint8Array }, digest: Digest): UnitSnapshot {
  return readContainer(FORMAT, file, digest, (container) => ({
    ...container.manifest(manifestSchema),
    verification: container.optional('verification.json', verificationSchema),
    values: container.optional('values.json', snapshotSchema),
    console: container.text('console.txt'),
    pads: container.json('pads.json', padSheetSchema),
    chip: container.optional('chip.json', chipSchema),
    peripherals: container.optional('registers.json', peripheralsSchema),
  }));
}
