import { readFile, stat } from 'node:fs/promises';
import { CannotStartError } from '../../core/errors.ts';
import { builtElfPath } from '../../core/images/built-elf.ts';
import { type Image, ImageError, MAX_IMAGE_FILE_BYTES } from '../../core/images/image.ts';
import { readImage } from '../../core/images/read-image.ts';
import { readRunners } from '../../core/runners/runners.ts';
import type { Configuration } from '../../core/zephyr/configuration.ts';
import { disk } from '../files/disk.ts';
import { fileError } from '../files/file-error.ts';

export async function loadImage(path: string): Promise<Image> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new ImageError('It is not a file.', 'Name an ELF, HEX, BIN or UF2 file.');
    if (stats.size > MAX_IMAGE_FILE_BYTES) throw new ImageError(`It is larger than ${MAX_IMAGE_FILE_BYTES >> 20} MB.`);
    return readImage(path, await readFile(path));
  } catch (error) {
    if (error instanceof ImageError) throw new ImageError(`${path} cannot be flashed. ${error.message}`, error.remedy);
    const { message, remedy } = fileError('read', path, error);
    throw new CannotStartError(message, remedy);
  }
}

/** The file to flash, of those that a project's build made. */
export function builtImagePath(configuration: Configuration): string | undefined {
  const signed = configuration.buildFolder && signedHex(configuration);
  return signed && disk.kind(signed) === 'file' ? signed : builtElfPath(disk, configuration);
}

/** A bootloader would refuse the ELF file's unsigned bytes. */
function signedHex(configuration: Configuration): string | undefined {
  try {
    const path = readRunners(disk, configuration)?.hexFile;
    return path?.endsWith('/zephyr.hex') ? undefined : path;
  } catch {
    // Connecting reports a damaged runners.yaml.
    return undefined;
  }
}
