export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder';
}

/**
 * Read-only files, as `core/` sees them. Paths are absolute and use forward slashes on every system
 * (`C:/work/app`); join them with `pathe`. It is synchronous because analysis runs in a worker.
 */
export interface FileSystem {
  /**
   * The decoded text, line endings as stored, or undefined where there is no such file. A file on disk of more than
   * `limit` bytes is not read, and throws a `TooLargeError`.
   */
  readText(path: string, limit?: number): string | undefined;
  /** The text of no more than the first `length` bytes. It is quicker, and is for a file that is known to be one. */
  readStart?(path: string, length: number): string | undefined;
  readBytes(path: string, limit?: number): Uint8Array | undefined;
  /** Sorted by name, links followed; empty where there is no such folder. */
  list(folder: string): readonly FolderEntry[];
  kind(path: string): FolderEntry['kind'] | undefined;
  /** When it was last written, in milliseconds, where that is known. */
  changedAt?(path: string): number | undefined;
}

/** By code unit, so that the order does not depend on the user's locale. */
export function byName(a: FolderEntry, b: FolderEntry): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
