import { basename } from 'pathe';
import { ask, choosePath } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { dismiss, type Notification, notify, problemOf } from '../state/notifications.ts';
import { compareWithDisk, comparisonId, readAgain, settle } from './disk.ts';
import { dirtyDocuments, documentAt, dropDocument, textOf, updateDocument } from './documents.ts';
import { discardDraft } from './drafts.ts';
import { inTurn } from './in-turn.ts';
import { removeTab, useTabs } from './tabs.ts';

/** The notice of each file's last failed save, to be taken down when one succeeds. */
const failures = new Map<string, Notification>();

/** Whether the text is now on disk. Never rejects: a failure becomes a notification, and the text stays. */
export async function save(path: string, { asUtf8 = false } = {}): Promise<boolean> {
  const earlier = failures.get(path);
  if (earlier) dismiss(earlier);
  try {
    await inTurn(() => readAgain(path));
    if (typeof documentAt(path)?.conflict === 'string' && !(await mayOverwrite(path))) return false;
    await inTurn(() => write(path, asUtf8));
    return true;
  } catch (error) {
    reportFailure(path, error);
    return false;
  }
}

/** Whether every file was saved. */
export async function saveAll(): Promise<boolean> {
  let isAllSaved = true;
  for (const { path } of dirtyDocuments()) isAllSaved = (await save(path)) && isAllSaved;
  return isAllSaved;
}

async function write(path: string, asUtf8: boolean): Promise<void> {
  const document = documentAt(path);
  if (!document || document.readOnly) return;
  const text = textOf(document);
  if (!asUtf8 && text === (document.conflict ?? document.saved)) return;
  await call('files.write', { path, text, asUtf8 });
  if (asUtf8) updateDocument(path, { format: { encoding: 'utf-8', byteOrderMark: false } });
  settle(path, text);
}

async function mayOverwrite(path: string): Promise<boolean> {
  const answer = await ask({
    title: `${basename(path)} has changed on disk`,
    message: 'Saving would replace what another program wrote to it.',
    answers: [
      { id: 'overwrite', title: 'Overwrite', variant: 'danger' },
      { id: 'compare', title: 'Compare', variant: 'primary' },
    ],
  });
  if (answer === 'compare') compareWithDisk(path);
  return answer === 'overwrite';
}

function reportFailure(path: string, error: unknown): void {
  const { message, remedy } = problemOf(error);
  const failure: Notification = {
    tone: 'error',
    message: `${basename(path)} was not saved. ${message}`,
    remedy: `${remedy} Your text is still in the editor.`,
    actions: [
      { title: 'Try again', run: () => save(path) },
      { title: 'Save a copy…', run: () => saveCopy(path) },
      ...(documentAt(path)?.format.encoding === 'windows-1252'
        ? [{ title: 'Save as UTF-8', run: () => save(path, { asUtf8: true }) }]
        : []),
    ],
  };
  failures.set(path, failure);
  notify(failure);
}

export async function saveCopy(path: string): Promise<void> {
  const copy = await choosePath({ purpose: 'save', title: `Save a copy of ${basename(path)}`, suggestedPath: path });
  const document = documentAt(path);
  if (!copy || !document) return;
  await call('files.write', { path: copy, text: textOf(document) });
  notify({ tone: 'success', message: `Saved a copy as ${copy}.` });
}

/** Asks first where there are edits. Whether the tab was closed. */
export async function closeTab(id: string): Promise<boolean> {
  if (documentAt(id)?.isDirty) {
    const answer = await ask({
      title: `Save ${basename(id)}?`,
      message: 'Its edits will be lost if you do not save them.',
      answers: [
        { id: 'discard', title: 'Don’t save' },
        { id: 'save', title: 'Save', variant: 'primary' },
      ],
    });
    if (!answer || (answer === 'save' && !(await save(id)))) return false;
  }
  removeTab(comparisonId(id));
  removeTab(id);
  dropDocument(id);
  discardDraft(id);
  return true;
}

export async function closeAllTabs(except?: string): Promise<void> {
  for (const { id } of useTabs.getState().tabs) if (id !== except && !(await closeTab(id))) return;
}
