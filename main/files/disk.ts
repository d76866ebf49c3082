import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { decodeText } from '../../core/files/encoding.ts';
import { byName, type FileSystem, type FolderEntry } from '../../core/files/file-system.ts';
import { checkSize, MEGABYTE } from '../../core/files/size.ts';
import { errorCodeOf, fileError } from './file-error.ts';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE']);
/** For readers that have no lower limit of their own. */
const LARGEST_TEXT = 128 * MEGABYTE;
const LARGEST_FILE = 1024 * MEGABYTE;

/** The real file system, with no cache. */
export const disk = { readText, readStart, readBytes, list, kind, changedAt } satisfies FileSystem;

let scratch = Buffer.alloc(0);

function readText(path: string, limit: number = LARGEST_TEXT): string | undefined {
  if (!isFileWithin(path, limit)) return undefined;
  // Nearly every file is plain UTF-8, which Node reads in half the time.
  const text = unlessAbsent(path, () => readFileSync(path, 'utf8'));
  if (text === undefined || isPlain(text)) return text;
  const bytes = readBytes(path, limit);
  return bytes && decodeText(bytes).text;
}

/** Opening a board reads thousands of bindings, so this neither asks for a size nor takes new memory. */
function readStart(path: string, length: number): string | undefined {
  if (scratch.length < length) scratch = Buffer.allocUnsafeSlow(length);
  return unlessAbsent(path, () => {
    const file = openSync(path, 'r');
    try {
      const count = readSync(file, scratch, 0, length, 0);
      const text = scratch.toString('utf8', 0, count);
      return isPlain(text) ? text : decodeText(scratch.subarray(0, count)).text;
    } finally {
      closeSync(file);
    }
  });
}

function isPlain(text: string): boolean {
  return !(text.startsWith('\ufeff') || text.includes('\ufffd') || text.includes('\0'));
}

function readBytes(path: string, limit: number = LARGEST_FILE): Uint8Array | undefined {
  return isFileWithin(path, limit) ? unlessAbsent(path, () => readFileSync(path)) : undefined;
}

/** Asking first is cheaper than an exception, and keeps a device or a pipe from being read for ever. */
function isFileWithin(path: string, limit: number): boolean {
  const stats = statsOf(path);
  if (!stats?.isFile()) return false;
  checkSize(path, stats.size, limit);
  return true;
}

function list(folder: string): FolderEntry[] {
  const entries: FolderEntry[] = [];
  for (const entry of unlessAbsent(folder, () => readdirSync(folder, { withFileTypes: true })) ?? []) {
    const entryKind = entry.isSymbolicLink() ? kind(`${folder}/${entry.name}`) : kindOf(entry);
    if (entryKind) entries.push({ name: entry.name, kind: entryKind });
  }
  return entries.sort(byName);
}

function kind(path: string): FolderEntry['kind'] | undefined {
  const stats = statsOf(path);
  return stats && kindOf(stats);
}

function changedAt(path: string): number | undefined {
  return statsOf(path)?.mtimeMs;
}

function statsOf(path: string): Stats | undefined {
  return unlessAbsent(path, () => statSync(path, { throwIfNoEntry: false }));
}

function kindOf(entry: Pick<Dirent, 'isFile' | 'isDirectory'>): FolderEntry['kind'] | undefined {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : undefined;
}

function unlessAbsent<Value>(path: string, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has(errorCodeOf(error) ?? '')) return undefined;
    throw fileError('read', path, error);
  }
}
