import { basename } from 'pathe';
import type { ReactNode } from 'react';
import { Button, Notice } from '../components/index.ts';
import { useProject } from '../state/project.ts';
import { openFile } from './actions.ts';
import { compareWithDisk, comparisonId, revert, settle } from './disk.ts';
import { useDocuments } from './documents.ts';
import { languageOf } from './languages.ts';

/** What the user should know of the file in a tab, or of the one that the tab compares with the disk. */
export function FileNotice({ tabId }: { tabId: string }): ReactNode {
  const document = useDocuments(
    (all) => all[tabId] ?? Object.values(all).find(({ path }) => comparisonId(path) === tabId),
  );
  const overlay = useProject(({ project }) => project?.configuration?.editOverlay);
  if (!document) return null;
  const { path, conflict, readOnly, saved } = document;

  if (conflict !== null) {
    const thenShow = (decide: () => void) => (): void => {
      decide();
      void openFile(path);
    };
    const actions = (
      <>
        {tabId === path && <Button onPress={() => compareWithDisk(path)}>Compare</Button>}
        <Button onPress={thenShow(() => settle(path, conflict))}>Keep mine</Button>
        <Button onPress={thenShow(() => revert(path))}>Load from disk</Button>
      </>
    );
    return (
      <Notice tone="warning" actions={actions}>
        {basename(path)} changed on disk while you had edits.
      </Notice>
    );
  }
  if (tabId !== path) return null;
  if (readOnly) {
    const toOverlay = overlay && languageOf(path) === 'devicetree' && (
      <Button variant="link" onPress={() => openFile(overlay)}>
        Open {basename(overlay)}
      </Button>
    );
    return (
      <Notice tone="info" actions={toOverlay}>
        Read-only: outside your app.
      </Notice>
    );
  }
  const advice = path === overlay ? ' Type here, or change a pad, node or partition in the other views.' : '';
  return saved === null && <Notice tone="info">This file is not on disk. Saving creates it.{advice}</Notice>;
}
