import { messageOf } from '../../errors.ts';
import type { FileSystem } from '../../files/file-system.ts';
import { checkSize, TooLargeError } from '../../files/size.ts';
import { isWithin } from '../../zephyr/folders.ts';
import { LIMITS, LimitExceeded } from '../limits.ts';
import { SourceFile } from './source-file.ts';

/** Characters kept. It is room for several boards, so that only a sweep over many ever fills it. */
const CAPACITY = 16 * 2 ** 20;

/** The files that the preprocessor has read or has looked for, kept until they are said to have changed. */
export class SourceFiles {
  readonly system: FileSystem;
  private readonly known = new Map<string, SourceFile | undefined>();
  private size = 0;

  constructor(system: FileSystem) {
    this.system = system;
  }

  /** A string says why a file that exists cannot be read. */
  get(path: string): SourceFile | string | undefined {
    if (this.known.has(path)) return this.known.get(path);
    let text: string | undefined;
    try {
      text = this.system.readText(path, LIMITS.fileSize);
    } catch (error) {
      if (error instanceof TooLargeError) throw new LimitExceeded(error.message);
      return messageOf(error);
    }
    if (text && text.length > LIMITS.fileSize) {
      throw new LimitExceeded(`${path} is larger than ${LIMITS.fileSize / 2 ** 20} MB.`);
    }
    if (this.size > CAPACITY) {
      this.known.clear();
      this.size = 0;
    }
    const file = text === undefined ? undefined : new SourceFile(path, text);
    this.known.set(path, file);
    this.size += text?.length ?? path.length;
    return file;
  }

  binary(path: string): Uint8Array | undefined {
    try {
      const bytes = this.system.readBytes(path, LIMITS.fileSize);
      checkSize(path, bytes?.length ?? 0, LIMITS.fileSize);
      return bytes;
    } catch (error) {
      throw error instanceof TooLargeError ? new LimitExceeded(error.message) : error;
    }
  }

  invalidate(changed: string): void {
    for (const [path, file] of this.known) {
      if (!isWithin(path, changed)) continue;
      this.known.delete(path);
      this.size -= file?.original.length ?? path.length;
    }
  }
}
