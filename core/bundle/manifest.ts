import { z } from 'zod';
import { hasSoundSettings, isCarriedProbe } from './probe.ts';
import { probeSettingsSchema } from './probe-settings.ts';

/** The refusals that a developer may allow on behalf of the field. A wrong or locked chip is always refused there. */
export const FIELD_OVERRIDES = ['bootloader', 'locked-regions'] as const;

export const MAX_NAME_LENGTH = 200;
export const MAX_NOTES_LENGTH = 20_000;

const name = z.string().min(1).max(MAX_NAME_LENGTH);

const fields = z.object({
  name,
  notes: z.string().max(MAX_NOTES_LENGTH),
  createdAt: z.iso.datetime(),
  /** Pinwright's version. */
  createdWith: name,
  board: name,
  /** As the chip's data names it, or else as the board does. */
  part: name.nullable(),
  firmware: z.object({
    /** What the developer's file was called. It is shown, and never used as a path. */
    name: z.string().max(255),
    format: z.enum(['elf', 'hex', 'bin', 'uf2']),
    /** Of a BIN file. */
    address: z.int().min(0).max(0xffff_ffff).nullable(),
  }),
  /** Null leaves the choice to the field. */
  probe: z.string().refine(isCarriedProbe).nullable(),
  probeSettings: probeSettingsSchema.default([]),
  allow: z.array(z.enum(FIELD_OVERRIDES)).max(FIELD_OVERRIDES.length),
});

export const manifestSchema = fields.refine(hasSoundSettings, { path: ['probeSettings'] });

export type Manifest = z.output<typeof manifestSchema>;

/** A bundle as the field screen, the report and the snapshot name it. */
export const bundleInfoSchema = fields.extend({ id: name, firmwareSha256: name });

export type BundleInfo = z.output<typeof bundleInfoSchema>;

/** The oldest format that can hold it, since the field's Pinwright may be older than the developer's. */
export function formatVersionFor({ probeSettings }: Manifest): number {
  return probeSettings.length > 0 ? 2 : 1;
}

/** Enough of the id to compare two bundles by eye. */
export function shortId(id: string): string {
  return id.slice(0, 12);
}

export function bundleFacts(bundle: BundleInfo): [title: string, value: string][] {
  return [
    ['Board', bundle.board],
    ['Chip', bundle.part ?? 'not known'],
    ['Firmware', bundle.firmware.name],
    ['Firmware SHA-256', bundle.firmwareSha256],
    ['Exported', `${bundle.createdAt}, by Pinwright ${bundle.createdWith}`],
    ['Bundle id', shortId(bundle.id)],
  ];
}
