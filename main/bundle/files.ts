import { createHash } from 'node:crypto';
import { extname } from 'pathe';
import { ARCHIVE_LIMITS } from '../../core/bundle/archive.ts';
import { type FieldBundle, readBundle } from '../../core/bundle/bundle.ts';
import { SNAPSHOT_ENDING } from '../../core/bundle/file-endings.ts';
import type { BundleInfo } from '../../core/bundle/manifest.ts';
import { reportPage } from '../../core/bundle/report.ts';
import type { Unit } from '../../core/bundle/unit.ts';
import { readUnitSnapshot, type UnitSnapshot, writeUnitSnapshot } from '../../core/bundle/unit-snapshot.ts';
import { CannotStartError, UserError } from '../../core/errors.ts';
import { readFileWithin } from '../files/read.ts';
import { saveFile } from '../files/save.ts';

export function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function loadBundle(path: string): FieldBundle {
  return readBundle({ path, bytes: readInput(path) }, sha256);
}

export function loadUnitSnapshot(path: string): UnitSnapshot {
  return readUnitSnapshot({ path, bytes: readInput(path) }, sha256);
}

export function readInput(path: string): Uint8Array {
  try {
    return readFileWithin(path, ARCHIVE_LIMITS.fileBytes);
  } catch (error) {
    throw error instanceof UserError ? new CannotStartError(error.message, error.remedy) : error;
  }
}

export function infoOf({ manifest, id, firmwareSha256 }: FieldBundle): BundleInfo {
  return { ...manifest, id, firmwareSha256 };
}

/** Refuses a name that would put the page in place of a bundle or a snapshot. */
export function checkReportPath(path: string): void {
  if (/\.html?$/i.test(path)) return;
  throw new CannotStartError(`The report is a web page, and ${path} is not named as one.`, 'End its name in .html.');
}

/** Writes the page, and beside it the unit's snapshot under the same name. Gives their paths. */
export async function saveReport(
  path: string,
  bundle: BundleInfo,
  log: readonly Unit[],
  latest: UnitSnapshot | undefined,
): Promise<string[]> {
  checkReportPath(path);
  await saveFile(path, reportPage(bundle, log, latest));
  if (!latest) return [path];
  const snapshotPath = path.slice(0, -extname(path).length) + SNAPSHOT_ENDING;
  await saveFile(snapshotPath, writeUnitSnapshot(latest, sha256));
  return [path, snapshotPath];
}
