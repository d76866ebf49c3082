import { decodeText } from '../files/encoding.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { Span } from '../source/location.ts';
import { isWithin } from '../zephyr/folders.ts';
import { LIMITS } from './limits.ts';
import { COMMENT, QUOTED } from './preprocessor/tokens.ts';
import type { Report } from './report.ts';

/** GCC drops comments and a byte-order mark before Python sees them. Python reads the other two kinds itself. */
export type Reader = 'preprocessor' | 'dts-include' | 'binding';

type Objection = { message: string; span: Span } | undefined;

/** Warns of files that we can read and Zephyr's build cannot. */
export class EncodingCheck {
  private readonly system: FileSystem;
  private readonly known = new Map<string, Objection>();

  constructor(system: FileSystem) {
    this.system = system;
  }

  check(file: string, reader: Reader, report: Report): void {
    if (!this.known.has(file)) this.known.set(file, objectionTo(file, this.bytesOf(file), reader));
    const objection = this.known.get(file);
    if (objection) report.add('dts/encoding', objection.message, objection.span);
  }

  invalidate(path: string): void {
    for (const file of this.known.keys()) if (isWithin(file, path)) this.known.delete(file);
  }

  private bytesOf(file: string): Uint8Array | undefined {
    try {
      return this.system.readBytes(file, LIMITS.fileSize);
    } catch {
      // Whatever needs the file's text reports that it cannot be read, or is past the limit.
      return undefined;
    }
  }
}

function objectionTo(file: string, bytes: Uint8Array | undefined, reader: Reader): Objection {
  if (!bytes) return undefined;
  const { text, encoding, byteOrderMark } = decodeText(bytes);
  const at = (start: number, message: string): Objection => ({
    message,
    span: { file, start, end: Math.min(start + 1, text.length) },
  });
  if (encoding.startsWith('utf-16'))
    return at(0, "This file is UTF-16, which Zephyr's build cannot read. Save it as UTF-8.");
  if (byteOrderMark && reader === 'dts-include') {
    return at(0, "Zephyr's /include/ cannot read a file with a byte-order mark. Save it without one, or use #include.");
  }
  if (encoding === 'utf-8') return undefined;
  const seen = reader === 'preprocessor' ? withoutComments(text) : text;
  const start = seen.search(/[\u0080-\uffff]/);
  if (start < 0) return undefined;
  return at(start, `This file is Windows-1252, and Zephyr's build stops at its "${text[start]}". Save it as UTF-8.`);
}

function withoutComments(text: string): string {
  return text.replace(new RegExp(`${QUOTED}|${COMMENT}`, 'g'), (found) =>
    found.startsWith('/') ? ' '.repeat(found.length) : found,
  );
}
