import { Inflate } from 'fflate';
import { fromLittleEndian } from '../../bytes.ts';
import { reflectedCrc32 } from '../../crc.ts';
import { decodeText } from '../../files/encoding.ts';

// fflate inflates, but its own unzip will not do: it works through all of an entry that is larger than stated, which
// can take minutes, and it holds nothing against its checksum.

const SIGNATURE = { end: 0x06054b50, zip64Locator: 0x07064b50, zip64End: 0x06064b50, entry: 0x02014b50 };
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const LONGEST_COMMENT = 0xffff;
const IN_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const METHOD = { stored: 0, deflate: 8 };
const STEP_BYTES = 16 << 10;

export interface ZipEntry {
  name: string;
  /** Unpacked, as the archive states it. No more than this is ever unpacked. */
  size: number;
  unpack(): Uint8Array;
}

/** The archive's directory. What this and `unpack` throw is a clause, to follow "it is damaged:". */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const entries: ZipEntry[] = [];
  let at = directoryOf(bytes);
  while (numberAt(bytes, at, 4) === SIGNATURE.entry) {
    const [name = 0, extra = 0, comment = 0] = [28, 30, 32].map((field) => numberAt(bytes, at + field, 2));
    entries.push(entryOf(bytes, bytes.subarray(at, at + 46 + name + extra), name));
    at += 46 + name + extra + comment;
  }
  if (![SIGNATURE.end, SIGNATURE.zip64End].includes(numberAt(bytes, at, 4))) throw new Error('its directory is broken');
  return entries;
}

function directoryOf(bytes: Uint8Array): number {
  let end = bytes.length - END_BYTES;
  const earliest = Math.max(0, end - LONGEST_COMMENT);
  while (end >= earliest && numberAt(bytes, end, 4) !== SIGNATURE.end) end--;
  if (end < earliest) throw new Error('it is cut short');
  const locator = end - LOCATOR_BYTES;
  if (locator < 0 || numberAt(bytes, locator, 4) !== SIGNATURE.zip64Locator) return numberAt(bytes, end + 16, 4);
  return numberAt(bytes, numberAt(bytes, locator + 8, 8) + 48, 8);
}

function entryOf(bytes: Uint8Array, record: Uint8Array, nameLength: number): ZipEntry {
  const name = decodeText(record.subarray(46, 46 + nameLength)).text;
  const wide = zip64Values(record.subarray(46 + nameLength));
  const [size = 0, packedSize = 0, header = 0] = [24, 20, 42]
    .map((field) => numberAt(record, field, 4))
    .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value));
  const unpack = (): Uint8Array => {
    if (numberAt(record, 8, 2) & 1) throw new Error(`${name} is encrypted`);
    const method = numberAt(record, 10, 2);
    if (!Object.values(METHOD).includes(method)) throw new Error(`${name} is packed by a method other than Deflate`);
    const start = header + 30 + numberAt(bytes, header + 26, 2) + numberAt(bytes, header + 28, 2);
    const packed = bytes.subarray(start, start + packedSize);
    const whole = method === METHOD.deflate ? inflateWithin(packed, size) : packed.subarray(0, size);
    if (~reflectedCrc32(whole, -1) >>> 0 === numberAt(record, 16, 4)) return whole;
    throw new Error(`${name} does not match its checksum`);
  };
  return { name, size, unpack };
}

/** One for each of the entry's size, packed size and place that its own field is too narrow for, in that order. */
function zip64Values(extra: Uint8Array): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + numberAt(extra, at + 2, 2)) {
    if (numberAt(extra, at, 2) === ZIP64_FIELD) return [4, 12, 20].map((field) => numberAt(extra, at + field, 8));
  }
  return [];
}

/** Past the end it is 0. */
function numberAt(bytes: Uint8Array, at: number, size: number): number {
  return fromLittleEndian(bytes.subarray(at, at + size));
}

function inflateWithin(packed: Uint8Array, statedSize: number): Uint8Array {
  const whole = new Uint8Array(statedSize);
  let size = 0;
  const inflater = new Inflate((piece) => {
    if (size + piece.length > statedSize) throw new Error('a file in it is larger than the archive states');
    whole.set(piece, size);
    size += piece.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    inflater.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  return whole.subarray(0, size);
}
