const REFLECTED = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** CRC-32 as in zlib, without the final inversion, so that it can be continued. */
export function reflectedCrc32(bytes: Uint8Array, seed: number): number {
  let crc = seed;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ (REFLECTED[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  return crc >>> 0;
}

/** What GDB's `qCRC` expects. */
export function gdbCrc32(bytes: Uint8Array): number {
  return highBitFirst(bytes, 0x04c11db7, -1);
}

/** XMODEM's has the seed 0. */
export function ccittCrc16(bytes: Uint8Array, seed: number): number {
  return highBitFirst(bytes, 0x1021 << 16, seed << 16) >>> 16;
}

function highBitFirst(bytes: Uint8Array, polynomial: number, seed: number): number {
  let crc = seed;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? polynomial : 0);
  }
  return crc >>> 0;
}
