import { z } from 'zod';
import type { TextFormat } from '../files/encoding.ts';
import { takes } from './call.ts';
import { noInput, pathSchema } from './common.ts';

export interface FileEntry {
  name: string;
  path: string;
  kind: 'file' | 'folder';
}

export interface FileText extends TextFormat {
  path: string;
  text: string;
  /** Zephyr's and the modules' files can be read but not written. */
  readOnly: boolean;
}

/** Unsaved text that outlived its window. */
export interface Draft {
  path: string;
  text: string;
  /** The file was changed on disk after the draft was begun. */
  fileChanged: boolean;
}

export const pathRequestSchema = z.object({
  purpose: z.enum(['folder', 'open', 'save']),
  title: z.string(),
  /** Without dots; empty for any file. */
  extensions: z.array(z.string()).default([]),
  suggestedPath: z.string().optional(),
  /** What the user typed, on a host that has no dialogs of its own. Other hosts ignore it. */
  typedPath: pathSchema.optional(),
});

export type PathRequest = z.output<typeof pathRequestSchema>;

const atPath = z.object({ path: pathSchema });

export const fileCalls = {
  'files.list': takes(atPath).gives<FileEntry[]>(),
  /** Null where there is no such file. */
  'files.read': takes(atPath).gives<FileText | null>(),
  /** Atomic, in the encoding that the file already has. Creates the file and its folders if need be. */
  'files.write': takes(z.object({ path: pathSchema, text: z.string(), asUtf8: z.boolean().optional() })).gives<null>(),
  'files.createFolder': takes(atPath).gives<null>(),
  /** Moves a file or a folder, making any folders that are missing. It never replaces another. */
  'files.rename': takes(z.object({ from: pathSchema, to: pathSchema })).gives<null>(),
  /** To the system's trash, or where there is none into Pinwright's own folder, at `keptAt`. Nothing is erased. */
  'files.remove': takes(atPath).gives<{ keptAt: string | null }>(),
  /** Keeps unsaved text safe from a crash; null discards it. Saving the same text discards it too. */
  'files.keepDraft': takes(z.object({ path: pathSchema, text: z.string().nullable() })).gives<null>(),
  /** The drafts of the open project's files. */
  'files.drafts': takes(noInput).gives<Draft[]>(),
  /** Asks the user for a path, and lets later calls reach it. Null where they cancel. */
  'files.choose': takes(pathRequestSchema).gives<string | null>(),
};

export interface FileEvents {
  /** A file that was read, or an entry of a folder that was listed, changed on disk. */
  'files.changed': { path: string; change: 'added' | 'changed' | 'removed' };
}
