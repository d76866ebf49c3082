import { z } from 'zod';
import type { Chip } from '../chips/chip.ts';
import type { Peripheral } from '../chips/registers.ts';
import { chipSchema, peripheralsSchema } from '../chips/schema.ts';
import type { BoardLayout } from '../flash/layout.ts';
import { type Image, ImageError } from '../images/image.ts';
import { readImage } from '../images/read-image.ts';
import { type Expectation, expectationSchema } from '../verify/expectation.ts';
import { DamageError, type Digest } from './archive.ts';
import { type ContainerFormat, readContainer, writeContainer } from './container.ts';
import { formatVersionFor, type Manifest, manifestSchema } from './manifest.ts';
import { type PadSheet, padSheetSchema } from './pads.ts';

const FORMAT: ContainerFormat = { format: 'pinwright-bundle', formatVersion: 2, title: 'field bundle' };

/** What the developer's analysis gives to a bundle. */
export interface ResolvedConfiguration {
  layout: BoardLayout;
  expectation: Expectation;
  pads: PadSheet;
  /** The merged tree, for people to read. */
  devicetree: string;
  chip: Chip | null;
}

export interface BundleContents extends ResolvedConfiguration {
  manifest: Manifest;
  firmware: Uint8Array;
  peripherals: readonly Peripheral[] | null;
}

export interface FieldBundle extends BundleContents {
  /** A checksum of everything in it. */
  id: string;
  firmwareSha256: string;
  image: Image;
}

const address = z
  .int()
  .min(0)
  .max(2 ** 48);
const range = z.object({ start: address, size: address });

const layoutSchema: z.ZodType<BoardLayout> = z.object({
  flash: range.nullable(),
  ram: range.nullable(),
  partitions: z
    .array(range.extend({ name: z.string(), isBootloader: z.boolean(), vacant: z.boolean().optional() }))
    .max(1000),
  codeAddress: address.nullable(),
  consoleBaud: z.int().min(0).nullable(),
});

export function writeBundle(contents: BundleContents, digest: Digest): Uint8Array {
  const files = {
    [`firmware.${contents.manifest.firmware.format}`]: contents.firmware,
    'devicetree.dts': contents.devicetree,
    'layout.json': contents.layout,
    'expected.json': contents.expectation,
    'pads.json': contents.pads,
    'chip.json': contents.chip,
    'registers.json': contents.peripherals,
  };
  return writeContainer(
    { ...FORMAT, formatVersion: formatVersionFor(contents.manifest) },
    contents.manifest,
    files,
    digest,
  );
}

/** Checks every part, the firmware included, so that no damage is first met with a chip half erased. */
export function readBundle(file: { path: string; bytes: Uint8Array }, digest: Digest): FieldBundle {
  return readContainer(FORMAT, file, digest, (container) => {
    const manifest = container.manifest(manifestSchema);
    const name = `firmware.${manifest.firmware.format}`;
    const firmware = container.bytes(name);
    return {
      id: container.id,
      manifest,
      firmware,
      firmwareSha256: digest(firmware),
      image: imageOf(name, firmware),
      devicetree: container.text('devicetree.dts'),
      layout: container.json('layout.json', layoutSchema),
      expectation: container.json('expected.json', expectationSchema),
      pads: container.json('pads.json', padSheetSchema),
      chip: container.optional('chip.json', chipSchema),
      peripherals: container.optional('registers.json', peripheralsSchema),
    };
  });
}

function imageOf(name: string, bytes: Uint8Array): Image {
  try {
    return readImage(name, bytes);
  } catch (error) {
    throw error instanceof ImageError ? new DamageError(`${name} is not firmware (${error.message})`) : error;
  }
}
