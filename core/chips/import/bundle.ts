import { join } from 'pathe';
import { messageOf, UserError } from '../../errors.ts';
import type { FileSystem } from '../../files/file-system.ts';
import { checkSize, megabytes } from '../../files/size.ts';
import { LIMITS } from './limits.ts';
import { zipEntries } from './zip.ts';

/** The files of a vendor's pack, packed or not. Nothing of it is ever written to disk. */
export interface Bundle {
  /** Those that may describe a chip, with forward slashes. */
  paths: string[];
  read(path: string): Uint8Array | undefined;
}

const DESCRIPTION = /\.(pdsc|atdf|svd|xml)$/i;
const MAX_FOLDER_DEPTH = 5;

export function isArchive(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

export function archiveBundle(bytes: Uint8Array, file: string): Bundle {
  const unlessDamaged = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw new UserError(`${file} is a damaged archive: ${messageOf(error)}.`, 'Download it again.');
    }
  };
  const descriptions = unlessDamaged(() => zipEntries(bytes)).filter(({ name }) => DESCRIPTION.test(name));
  const entries = new Map(descriptions.map((entry) => [entry.name.replaceAll('\\', '/'), entry]));
  if (entries.size > LIMITS.archiveFiles) {
    throw new UserError(
      `${file} holds more than ${LIMITS.archiveFiles} descriptions.`,
      'Unpack it, and import one file.',
    );
  }
  let unpacked = 0;
  return {
    paths: [...entries.keys()].sort(),
    read(path): Uint8Array | undefined {
      const entry = entries.get(path);
      if (!entry) return undefined;
      // No more is unpacked than the size that the archive states, so these checks come before any memory is spent.
      checkSize(path, entry.size, LIMITS.fileBytes);
      unpacked += entry.size;
      if (unpacked > LIMITS.unpackedBytes) {
        throw new UserError(
          `${file} unpacks to more than ${megabytes(LIMITS.unpackedBytes)}.`,
          'Import one part of it.',
        );
      }
      return unlessDamaged(entry.unpack);
    },
  };
}

export function folderBundle(files: FileSystem, folder: string): Bundle {
  const pathsIn = (inner: string, depth: number): string[] =>
    files.list(join(folder, inner)).flatMap(({ name, kind }) => {
      if (kind === 'file') return DESCRIPTION.test(name) ? [inner + name] : [];
      return depth < MAX_FOLDER_DEPTH ? pathsIn(`${inner}${name}/`, depth + 1) : [];
    });
  return { paths: pathsIn('', 0), read: (path) => files.readBytes(join(folder, path), LIMITS.fileBytes) };
}
