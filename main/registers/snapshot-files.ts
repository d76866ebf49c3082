import type { RegisterMap } from '../../core/chips/register-map.ts';
import { CannotStartError } from '../../core/errors.ts';
import { MAX_SNAPSHOT_BYTES, parseSnapshot, type Snapshot, snapshotJson } from '../../core/registers/snapshot.ts';
import { snapshotCsv } from '../../core/registers/snapshot-csv.ts';
import { disk } from '../files/disk.ts';
import { saveFile } from '../files/save.ts';

export function readSnapshotFile(path: string): Snapshot {
  if (disk.kind(path) !== 'file') throw new CannotStartError(`There is no snapshot file ${path}.`, 'Check the path.');
  return parseSnapshot(disk.readText(path, MAX_SNAPSHOT_BYTES) ?? '', path);
}

/** As CSV where the path ends so, and else as JSON. */
export function writeSnapshotFile(path: string, snapshot: Snapshot, map?: RegisterMap): Promise<void> {
  return saveFile(path, /\.csv$/i.test(path) ? snapshotCsv(snapshot, map) : snapshotJson(snapshot));
}
