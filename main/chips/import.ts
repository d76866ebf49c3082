import type { ImportReport } from '../../core/api/chips.ts';
import { type Importable, importablesFor, openVendorData, type VendorData } from '../../core/chips/import/import.ts';
import { CannotStartError, UserError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import type { OnProgress } from '../../core/progress.ts';
import { disk } from '../files/disk.ts';
import { openChipLibrary } from './library.ts';
import { rememberPack } from './store.ts';

export interface ImportOptions {
  /** Takes only this part from a pack, and remembers a single file under this name too. */
  forPart?: string;
  /** What was read before a cancel is kept. */
  onProgress?: OnProgress;
}

/** With a part, gives only what describes that part. */
export function openVendorFile(path: string, part?: string): VendorData {
  const data = openVendorData(disk, resolve(path));
  if (!part) return data;
  const importables = importablesFor(part, data.importables);
  if (importables.length > 0) return { importables, skipped: [] };
  const names = data.importables.flatMap(({ partNames }) => partNames);
  throw new CannotStartError(`${path} does not describe ${part}.`, `It has ${names.join(', ')}.`);
}

/** Reads a vendor's file or pack, and remembers it by part. A damaged file in a pack does not stop the others. */
export async function importVendorFile(
  path: string,
  { forPart, onProgress }: ImportOptions = {},
): Promise<ImportReport> {
  const { importables, skipped } = openVendorFile(path, forPart);
  const builtIn = new Set(
    openChipLibrary()
      .entries()
      .flatMap(({ part, origin }) => (origin === 'built-in' ? [part.name] : [])),
  );
  const report: ImportReport = { parts: [], skipped, lentTo: [] };
  const isAlone = importables.length === 1;
  const take = async ({ file, read }: Importable): Promise<void> => {
    const { pack, skipped } = read();
    await rememberPack(pack, file, isAlone ? forPart : undefined);
    const names = pack.parts.parts.map(({ name }) => name);
    report.parts.push(...names);
    report.skipped = report.skipped.concat(isAlone ? skipped : skipped.map((line) => `${file}: ${line}`));
    if (pack.registers) report.lentTo.push(...names.filter((name) => builtIn.has(name)));
  };
  for (const [index, importable] of importables.entries()) {
    onProgress?.(index / importables.length);
    await take(importable).catch((error: unknown) => {
      if (isAlone || !(error instanceof UserError)) throw error;
      report.skipped.push(error.message);
    });
  }
  if (report.parts.length === 0)
    throw new UserError(`Nothing of ${path} could be imported. ${report.skipped[0]}`, 'Download it again.');
  return report;
}
