import { basename, dirname, join, relative } from 'pathe';
import { confirm, prompt } from '../components/index.ts';
import { CallError, call } from '../connection/api.ts';
import { openFile } from '../editor/actions.ts';
import { dirtyDocuments, useDocuments } from '../editor/documents.ts';
import { closeTab } from '../editor/saving.ts';
import { useAppInfo } from '../state/app-info.ts';
import { notify } from '../state/notifications.ts';
import { useProject } from '../state/project.ts';

const IN_APP = 'From the app’s folder. Folders that are missing are made.';

function appFolder(): string {
  return useProject.getState().project?.folder ?? '';
}

/** What the field starts with, for a new entry of this folder. */
function prefixOf(folder: string): string {
  return folder === appFolder() ? '' : `${relative(appFolder(), folder)}/`;
}

async function freePath(name: string): Promise<string> {
  if (/[\\/]$/.test(name)) throw new CallError({ message: 'That ends in a slash.', remedy: 'Add a name after it.' });
  const path = join(appFolder(), name);
  const neighbours = await call('files.list', { path: dirname(path) });
  if (!neighbours.some((entry) => entry.path === path)) return path;
  throw new CallError({ message: `${name} exists already.`, remedy: 'Choose another name.' });
}

export async function newFile(folder: string = appFolder()): Promise<void> {
  const path = await prompt({
    title: 'New file',
    label: 'Name',
    description: IN_APP,
    action: 'Create',
    initial: prefixOf(folder),
    accept: async (name) => {
      const path = await freePath(name);
      // Where names ignore case, only a read shows that this one is taken.
      if (!(await call('files.read', { path }))) await call('files.write', { path, text: '' });
      return path;
    },
  });
  if (path) await openFile(path);
}

export async function newFolder(folder: string = appFolder()): Promise<void> {
  await prompt({
    title: 'New folder',
    label: 'Name',
    description: IN_APP,
    action: 'Create',
    initial: prefixOf(folder),
    accept: async (name) => call('files.createFolder', { path: await freePath(name) }),
  });
}

/** The open files at or below a path. Refuses where one has edits. */
function savedDocumentsIn(top: string): string[] {
  const isInside = (path: string): boolean => path === top || path.startsWith(`${top}/`);
  const edited = dirtyDocuments().find(({ path }) => isInside(path));
  if (edited) {
    throw new CallError({ message: `${basename(edited.path)} has unsaved edits.`, remedy: 'Save or revert it first.' });
  }
  return Object.keys(useDocuments.getState()).filter(isInside);
}

/** Tabs follow the file, or the files of the folder. */
export async function rename(from: string, to: string): Promise<void> {
  const moved = savedDocumentsIn(from);
  await call('files.rename', { from, to });
  for (const path of moved) {
    await closeTab(path);
    await openFile(to + path.slice(from.length), { focus: false });
  }
}

export async function askToRename(path: string): Promise<void> {
  await prompt({
    title: `Rename ${basename(path)}`,
    label: 'New name',
    description: IN_APP,
    action: 'Rename',
    initial: relative(appFolder(), path),
    accept: (name) => (join(appFolder(), name) === path ? undefined : rename(path, join(appFolder(), name))),
  });
}

export async function askToDelete(path: string): Promise<void> {
  const name = basename(path);
  const open = savedDocumentsIn(path);
  const place = useAppInfo.getState().host === 'electron' ? 'the trash' : 'Pinwright’s “deleted” folder';
  const message = `It is moved to ${place}, and can be taken back from there.`;
  if (!(await confirm({ title: `Delete ${name}?`, message, action: 'Delete' }))) return;
  const { keptAt } = await call('files.remove', { path });
  for (const file of open) await closeTab(file);
  notify({ tone: 'success', message: keptAt ? `${name} was moved to ${keptAt}.` : `${name} is in the trash.` });
}
