import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { basename, dirname, join } from 'pathe';
import { userFolder } from '../locations.ts';
import { runBundle } from './run-bundle.ts';

/** By then a launch has run all that it needs, and the user is no longer waiting for it. */
const KEEP_AFTER_MS = 3000;
const CHECKSUM_BYTES = 4;

/** Runs a CommonJS bundle with the bytecode that an earlier launch kept in the user's folder, or keeps it for the next. */
export function runWithCodeCache(path: string): void {
  const source = readFileSync(path);
  const cache = join(userFolder(), 'code-cache', `${basename(path)}.${process.arch}`);
  const bytecode = keptBytecode(cache, source);
  const script = runBundle(path, source.toString(), bytecode);
  if (!bytecode || script.cachedDataRejected) setTimeout(() => keep(cache, source, script), KEEP_AFTER_MS).unref();
}

/** V8 would take the bytecode of any source of the same length, and crash on damaged bytecode. */
function checksum(source: Buffer, bytecode: Buffer): number {
  return crc32(bytecode, crc32(source));
}

function keptBytecode(cache: string, source: Buffer): Buffer | undefined {
  try {
    const kept = readFileSync(cache);
    const bytecode = kept.subarray(0, -CHECKSUM_BYTES);
    return kept.readUInt32LE(bytecode.length) === checksum(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function keep(cache: string, source: Buffer, script: Script): void {
  const bytecode = script.createCachedData();
  const trailer = Buffer.alloc(CHECKSUM_BYTES);
  trailer.writeUInt32LE(checksum(source, bytecode));
  try {
    mkdirSync(dirname(cache), { recursive: true });
    writeFileSync(cache, Buffer.concat([bytecode, trailer]));
  } catch {
    // The next launch is only slower.
  }
}
