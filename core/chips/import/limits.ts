import { MEGABYTE } from '../../files/size.ts';

/** Each is several times what the largest vendor's file needs. docs/chips.md states them. */
export const LIMITS = {
  fileBytes: 64 * MEGABYTE,
  archiveBytes: 1024 * MEGABYTE,
  /** Of the files that are read from one archive, together. */
  unpackedBytes: 1024 * MEGABYTE,
  /** Descriptions in one archive. */
  archiveFiles: 5000,
  xmlDepth: 64,
  xmlElements: 2_000_000,
  clusterDepth: 16,
  arrayLength: 16_384,
  /** Of one part, with arrays written out. */
  registers: 250_000,
  /** Of one part, with arrays of fields written out and each named value counted. */
  fields: 2_000_000,
} as const;
