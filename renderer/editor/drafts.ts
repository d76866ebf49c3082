import { basename } from 'pathe';
import { call } from '../connection/api.ts';
import { onReconnect, useConnected } from '../connection/status.ts';
import { attempt, notify, reportIfConnected } from '../state/notifications.ts';
import {
  dirtyDocuments,
  documentAt,
  loadDocument,
  onDocumentChange,
  replaceText,
  textOf,
  updateDocument,
  useDocuments,
} from './documents.ts';

/** The most typing that a kill can lose. */
const DELAY_MILLISECONDS = 200;

/** What each file's draft should become and has not yet: a text, or null for none. */
const due = new Map<string, string | null>();
/** The files that have a draft from this window. */
const drafted = new Set<string>();
/** The last attempt to store them failed, as on a full disk. */
let areFailing = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function schedule(path: string, text: string | null): void {
  if (text === null && !drafted.delete(path)) return;
  if (text !== null) drafted.add(path);
  due.set(path, text);
  timer ??= setTimeout(() => flushDrafts().catch(reportIfConnected), DELAY_MILLISECONDS);
}

export function discardDraft(path: string): void {
  schedule(path, null);
}

/** Resolves once all unsaved text is safe from a crash. */
export async function flushDrafts(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  try {
    await Promise.all(
      [...due].map(async ([path, text]) => {
        await call('files.keepDraft', { path, text });
        if (due.get(path) === text) due.delete(path);
      }),
    );
    areFailing = false;
  } catch (error) {
    areFailing = true;
    throw error;
  }
}

/** Opens the project's unsaved text from an earlier window. Undo leads back to the file as it is saved. */
export async function restoreDrafts(): Promise<void> {
  const restored: string[] = [];
  for (const { path, text, fileChanged } of await call('files.drafts', {})) {
    await attempt(async () => {
      const document = await loadDocument(path);
      if (document.isDirty) return;
      replaceText(document, text);
      if (fileChanged) updateDocument(path, { conflict: document.saved });
      restored.push(basename(path));
    });
  }
  if (restored.length > 0) notify({ tone: 'info', message: `Restored your unsaved edits to ${restored.join(', ')}.` });
}

/** Tells the analysis and the drafts of every document again, after they may have missed or dropped some. */
export function shareAgain(): void {
  for (const path of Object.keys(useDocuments.getState())) updateDocument(path);
}

export function keepDrafts(): void {
  onDocumentChange((path) => {
    const document = documentAt(path);
    if (document) schedule(path, document.isDirty ? textOf(document) : null);
  });
  onReconnect(() => {
    shareAgain();
    flushDrafts().catch(reportIfConnected);
  });
  window.addEventListener('beforeunload', (event) => {
    flushDrafts().catch(reportIfConnected);
    if ((areFailing || !useConnected.getState()) && dirtyDocuments().length > 0) event.preventDefault();
  });
}
