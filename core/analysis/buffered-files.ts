import { dirname } from 'pathe';
import { decodeText, encodeText, PLAIN_UTF8, type TextFormat } from '../files/encoding.ts';
import { byName, type FileSystem, type FolderEntry } from '../files/file-system.ts';

/** Files with an editor's unsaved text laid over them. A buffer for a file that does not exist brings it into being. */
export class BufferedFiles implements FileSystem {
  private readonly stored: FileSystem;
  private readonly buffers: ReadonlyMap<string, string>;
  /** So that a keystroke does not go to the disk. */
  private readonly formats = new Map<string, TextFormat>();

  constructor(stored: FileSystem, buffers: ReadonlyMap<string, string>) {
    this.stored = stored;
    this.buffers = buffers;
  }

  readText(path: string, limit?: number): string | undefined {
    return this.buffers.get(path) ?? this.stored.readText(path, limit);
  }

  readStart(path: string, length: number): string | undefined {
    return this.buffers.get(path) ?? this.stored.readStart?.(path, length) ?? this.stored.readText(path);
  }

  /** A buffer's bytes are those that saving it would store. */
  readBytes(path: string, limit?: number): Uint8Array | undefined {
    const text = this.buffers.get(path);
    if (text === undefined) return this.stored.readBytes(path, limit);
    const format = this.formatOf(path, limit);
    try {
      return encodeText(text, format);
    } catch {
      // The file's encoding lacks a character, which the save will say.
      return encodeText(text, PLAIN_UTF8);
    }
  }

  list(folder: string): readonly FolderEntry[] {
    const stored = this.stored.list(folder);
    const added = new Map<string, FolderEntry>();
    for (const path of this.buffersBelow(folder)) {
      const [name = ''] = path.slice(folder.length + 1).split('/');
      if (!stored.some((entry) => entry.name === name))
        added.set(name, { name, kind: dirname(path) === folder ? 'file' : 'folder' });
    }
    return added.size > 0 ? [...stored, ...added.values()].sort(byName) : stored;
  }

  kind(path: string): FolderEntry['kind'] | undefined {
    if (this.buffers.has(path)) return 'file';
    return this.stored.kind(path) ?? (this.buffersBelow(path).length > 0 ? 'folder' : undefined);
  }

  changedAt(path: string): number | undefined {
    return this.stored.changedAt?.(path);
  }

  /** Call when a stored file may have changed. */
  forgetFormats(): void {
    this.formats.clear();
  }

  private formatOf(path: string, limit: number | undefined): TextFormat {
    const known = this.formats.get(path);
    if (known) return known;
    const stored = this.stored.readBytes(path, limit);
    const format = stored ? decodeText(stored) : PLAIN_UTF8;
    this.formats.set(path, format);
    return format;
  }

  private buffersBelow(folder: string): string[] {
    return [...this.buffers.keys()].filter((path) => path[folder.length] === '/' && path.startsWith(folder));
  }
}
