import { cp, mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'pathe';
import type { Handlers } from '../../core/api/call.ts';
import type { fileCalls } from '../../core/api/files.ts';
import { UserError } from '../../core/errors.ts';
import { userFolder } from '../locations.ts';
import type { Host } from '../service.ts';
import type { FileAccess } from './access.ts';
import { fileError } from './file-error.ts';

export function fileTreeHandlers(
  access: FileAccess,
  host: Host,
): Pick<Handlers<typeof fileCalls>, 'files.createFolder' | 'files.rename' | 'files.remove'> {
  return {
    'files.createFolder': async ({ path }) => {
      await makeFolder(access.writable(path));
      return null;
    },
    'files.rename': async ({ from, to }) => {
      await move(access.writable(from), access.writable(to));
      return null;
    },
    'files.remove': async (request) => {
      const path = access.writable(request.path);
      // Its folder must be the app's too, which keeps the app itself from being removed.
      access.writable(dirname(path));
      const isTrashed = await host.trash?.(path).then(
        () => true,
        () => false,
      );
      return { keptAt: isTrashed ? null : await setAside(path) };
    },
  };
}

async function setAside(path: string): Promise<string> {
  const deleted = join(userFolder(), 'deleted');
  await makeFolder(deleted);
  try {
    const kept = join(await mkdtemp(join(deleted, `${new Date().toISOString().slice(0, 10)}-`)), basename(path));
    await rename(path, kept).catch(async (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EXDEV') throw error;
      await cp(path, kept, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
      await rm(path, { recursive: true });
    });
    return kept;
  } catch (error) {
    throw fileError('write', path, error);
  }
}

async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
}

async function move(from: string, to: string): Promise<void> {
  if (to.startsWith(`${from}/`)) throw new UserError(`${from} cannot be moved into itself.`, 'Choose another name.');
  if (await isTaken(to, from))
    throw new UserError(`${to} exists already.`, 'Choose another name, or move that one first.');
  await makeFolder(dirname(to));
  await rename(from, to).catch((error: unknown) => {
    throw fileError('write', from, error);
  });
}

/** Where names ignore case, a file seems to stand in the way of a change to its own name's case. */
async function isTaken(to: string, from: string): Promise<boolean> {
  const names = await readdir(dirname(to)).catch((): string[] => []);
  if (names.includes(basename(to))) return true;
  return to.toLowerCase() !== from.toLowerCase() && (await stat(to).catch(() => null)) !== null;
}
