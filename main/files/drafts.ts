import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { basename, join } from 'pathe';
import { z } from 'zod';
import type { Draft } from '../../core/api/files.ts';
import { problemOf, UserError } from '../../core/errors.ts';
import { userFolder } from '../locations.ts';
import { disk } from './disk.ts';
import { saveFile } from './save.ts';

const storedSchema = z.object({
  formatVersion: z.literal(1),
  path: z.string(),
  text: z.string(),
  /** Of the file's text when the draft was begun; null where there was no file. */
  baseDigest: z.string().nullable(),
});

type StoredDraft = z.output<typeof storedSchema>;

/** Unsaved text, one file each in the user's folder, so that a crash or a kill loses none of it. */
export class Drafts {
  private readonly folder: string;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(folder: string = join(userFolder(), 'drafts')) {
    this.folder = folder;
  }

  keep(path: string, text: string): Promise<void> {
    return this.inTurn(() => {
      const earlier = readDraft(this.fileOf(path));
      const baseDigest = earlier ? earlier.baseDigest : digestOfFile(path);
      const draft: StoredDraft = { formatVersion: 1, path, text, baseDigest };
      return saveFile(this.fileOf(path), JSON.stringify(draft)).catch((error: unknown) => {
        const { message, remedy } = problemOf(error);
        throw new UserError(`Your unsaved edits to ${basename(path)} would not survive a crash. ${message}`, remedy);
      });
    });
  }

  discard(path: string): Promise<void> {
    return this.inTurn(() => rm(this.fileOf(path), { force: true }));
  }

  /** Text that was typed while the save was under way stays, as a draft of the newly saved file. */
  noteSaved(path: string, savedText: string): Promise<void> {
    return this.inTurn(() => {
      const draft = readDraft(this.fileOf(path));
      if (!draft || draft.text === savedText) return rm(this.fileOf(path), { force: true });
      return saveFile(this.fileOf(path), JSON.stringify({ ...draft, baseDigest: digestOf(savedText) }));
    });
  }

  async list(belongs: (path: string) => boolean): Promise<Draft[]> {
    await this.settled();
    return disk
      .list(this.folder)
      .filter((entry) => entry.name.endsWith('.json'))
      .flatMap((entry) => readDraft(join(this.folder, entry.name)) ?? [])
      .filter(({ path, text }) => belongs(path) && disk.readText(path) !== text)
      .map(({ path, text, baseDigest }) => ({ path, text, fileChanged: digestOfFile(path) !== baseDigest }));
  }

  async settled(): Promise<void> {
    await this.writing;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.writing.then(work);
    this.writing = done.catch(() => undefined);
    return done;
  }

  private fileOf(path: string): string {
    return join(this.folder, `${digestOf(path).slice(0, 32)}.json`);
  }
}

function readDraft(file: string): StoredDraft | undefined {
  try {
    return storedSchema.parse(JSON.parse(disk.readText(file) ?? ''));
  } catch {
    return undefined;
  }
}

function digestOfFile(path: string): string | null {
  const text = disk.readText(path);
  return text === undefined ? null : digestOf(text);
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
