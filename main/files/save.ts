import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { basename, dirname, join } from 'pathe';
import { UserError } from '../../core/errors.ts';
import { decodeText, encodeText, PLAIN_UTF8 } from '../../core/files/encoding.ts';
import { disk } from './disk.ts';
import { errorCodeOf, fileError } from './file-error.ts';

const RENAME_TRIES = 20;
const RENAME_PAUSE_MS = 50;

/**
 * Replaces the file in one step, so that a crash or a full disk leaves the old one whole. The write-file-atomic
 * package will not do: it takes a short write, which is how a disk fills up, for a complete one.
 */
export async function saveFile(path: string, content: Uint8Array | string): Promise<void> {
  const file = await realpath(path).catch(() => path);
  const old = await stat(file).catch(() => undefined);
  // A rename needs only the folder's permission, and would replace a file that its owner has protected.
  if (old && (await isProtected(file, old))) {
    throw new UserError(`${path} is read-only, and was not changed.`, 'Make it writable, then save again.');
  }
  if (old && !old.isFile()) throw new UserError(`Cannot write ${path}: it is not a file.`, 'Name a file instead.');
  const partial = join(dirname(file), `.${basename(file).slice(0, 64)}.${randomBytes(6).toString('hex')}`);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeLike(partial, content, old);
    await replace(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}

/** Saves text in the encoding that the file already has. */
export async function saveText(path: string, text: string): Promise<void> {
  const old = disk.readBytes(path);
  await saveFile(path, encodeText(text, old ? decodeText(old) : PLAIN_UTF8));
}

/** Root may write anything, so the mode counts too. */
async function isProtected(file: string, { mode }: Stats): Promise<boolean> {
  const refusal = await access(file, constants.W_OK).catch(errorCodeOf);
  return (mode & 0o222) === 0 || refusal === 'EACCES';
}

/** On Windows a virus scanner or an indexer holds a new file for a moment, and no rename succeeds meanwhile. */
async function replace(partial: string, file: string, tries = RENAME_TRIES): Promise<void> {
  try {
    await rename(partial, file);
  } catch (error) {
    const isHeld = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(errorCodeOf(error) ?? '');
    if (!isHeld || tries <= 1) throw error;
    await pause(RENAME_PAUSE_MS);
    await replace(partial, file, tries - 1);
  }
}

async function writeLike(path: string, content: Uint8Array | string, model: Stats | undefined): Promise<void> {
  const handle = await open(path, 'wx', model?.mode);
  try {
    await handle.writeFile(content);
    // Some file systems have no owners or modes, and only root may give a file away.
    if (model) await Promise.allSettled([handle.chown(model.uid, model.gid), handle.chmod(model.mode)]);
    await handle.sync();
  } finally {
    await handle.close();
  }
}
