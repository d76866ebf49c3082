import type { FileSystem, FolderEntry } from '../files/file-system.ts';
import { MEGABYTE } from '../files/size.ts';
import { isWithin } from '../zephyr/folders.ts';

/** Of the files that configure an app, a build's `.config` is the largest, at some hundreds of kilobytes. */
const LARGEST_TEXT = 16 * MEGABYTE;

/** Remembers every answer, and so also knows what a computation rests on. */
export class RememberedFiles implements FileSystem {
  private readonly source: FileSystem;
  private readonly texts = new Map<string, string | undefined>();
  private readonly lists = new Map<string, readonly FolderEntry[]>();
  private readonly kinds = new Map<string, FolderEntry['kind'] | undefined>();

  constructor(source: FileSystem) {
    this.source = source;
  }

  readText(path: string, limit: number = LARGEST_TEXT): string | undefined {
    if (!this.texts.has(path)) this.texts.set(path, this.source.readText(path, limit));
    return this.texts.get(path);
  }

  readBytes(path: string, limit?: number): Uint8Array | undefined {
    return this.source.readBytes(path, limit);
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.lists.get(folder) ?? this.source.list(folder);
    this.lists.set(folder, entries);
    return entries;
  }

  kind(path: string): FolderEntry['kind'] | undefined {
    if (!this.kinds.has(path)) this.kinds.set(path, this.source.kind(path));
    return this.kinds.get(path);
  }

  changedAt(path: string): number | undefined {
    return this.source.changedAt?.(path);
  }

  hasRead(path: string): boolean {
    return this.texts.has(path);
  }

  /** The files that were read, or looked for in order to be read. */
  filesRead(): string[] {
    return [...this.texts.keys()];
  }

  foldersListed(): string[] {
    return [...this.lists.keys()];
  }

  /** Drops what is known of the path, of all below it, and of the folders that hold it. */
  forget(path: string): void {
    for (const answers of [this.texts, this.lists, this.kinds]) {
      for (const known of answers.keys()) if (isWithin(known, path) || isWithin(path, known)) answers.delete(known);
    }
  }
}
