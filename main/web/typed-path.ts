import { homedir } from 'node:os';
import { isAbsolute } from 'pathe';
import type { PathRequest } from '../../core/api/files.ts';
import { UserError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import { disk } from '../files/disk.ts';

/** A browser's own dialogs show the wrong machine's files, so the user types the path. */
export function checkTypedPath({ purpose, typedPath }: PathRequest): string | null {
  if (typedPath === undefined) return null;
  const expanded = typedPath.trim().replace(/^~(?=$|[/\\])/, () => homedir());
  if (!isAbsolute(expanded)) {
    throw new UserError(`"${typedPath}" is not a full path.`, 'Begin it at the root of the disk, or with ~.');
  }
  const path = resolve(expanded);
  const kind = disk.kind(path);
  if (purpose === 'save' && kind === 'folder') throw new UserError(`${path} is a folder.`, 'Add a file name.');
  const wanted = purpose === 'folder' ? 'folder' : 'file';
  if (purpose !== 'save' && kind !== wanted) {
    throw new UserError(`There is no ${wanted} ${path}.`, 'Give its path on the machine where Pinwright runs.');
  }
  return path;
}
