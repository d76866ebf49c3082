import { readFileSync, statSync } from 'node:fs';
import { UserError } from '../../core/errors.ts';
import { checkSize } from '../../core/files/size.ts';
import { fileError } from './file-error.ts';

/** Reads a file that must exist, and refuses one of more than `limit` bytes before reading any of it. */
export function readFileWithin(path: string, limit: number): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new UserError(`Cannot read ${path}: it is not a file.`, 'Name a file instead.');
    checkSize(path, stats.size, limit);
    return readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}
