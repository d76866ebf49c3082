import { UserError } from '../errors.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a text file is stored, so that it can be saved back the same way. */
export interface TextFormat {
  encoding: Encoding;
  byteOrderMark: boolean;
}

export interface DecodedText extends TextFormat {
  text: string;
}

export const PLAIN_UTF8: TextFormat = { encoding: 'utf-8', byteOrderMark: false };

// Bytes 0x80 to 0x9f. TextDecoder cannot do this job: some Node releases decode Windows-1252 as Latin-1.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** The one place where bytes become text. Bytes that are not UTF-8 or UTF-16 are taken as Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const utf16 = utf16FormatOf(bytes);
  if (utf16) return { ...utf16, text: new TextDecoder(utf16.encoding).decode(bytes) };
  const byteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return { encoding: 'utf-8', byteOrderMark, text: strictUtf8.decode(bytes) };
  } catch {
    return { encoding: 'windows-1252', byteOrderMark, text: decodeWindows1252(bytes.subarray(byteOrderMark ? 3 : 0)) };
  }
}

export function encodeText(text: string, format: TextFormat): Uint8Array {
  if (format.encoding === 'windows-1252') return encodeWindows1252(format.byteOrderMark ? `ï»¿${text}` : text);
  const marked = format.byteOrderMark ? `\ufeff${text}` : text;
  if (format.encoding === 'utf-8') return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) view.setUint16(i * 2, marked.charCodeAt(i), format.encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

function utf16FormatOf(bytes: Uint8Array): TextFormat | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return { encoding: 'utf-16le', byteOrderMark: true };
  if (a === 0xfe && b === 0xff) return { encoding: 'utf-16be', byteOrderMark: true };
  // Without a mark, ASCII text in UTF-16 shows as a zero in every other byte.
  if (a && b === 0 && c && d === 0) return { encoding: 'utf-16le', byteOrderMark: false };
  if (a === 0 && b && c === 0 && d) return { encoding: 'utf-16be', byteOrderMark: false };
  return undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
}

function encodeWindows1252(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => {
    const high = WINDOWS_1252_HIGH.indexOf(character);
    if (high >= 0) return 0x80 + high;
    const code = character.charCodeAt(0);
    if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
    throw new UserError(
      `This file is stored as Windows-1252, which has no "${character}".`,
      'Remove that character, or save the file as UTF-8.',
    );
  });
}
