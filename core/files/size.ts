import { CannotStartError } from '../errors.ts';

export const MEGABYTE = 2 ** 20;

/** The file was refused by its size alone, before any of it was read. */
export class TooLargeError extends CannotStartError {}

export function checkSize(path: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new TooLargeError(
    `${path} is ${megabytes(size)}, and the limit for this kind of file is ${megabytes(limit)}.`,
    'Check that it is the file you meant.',
  );
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}
