import type { ReactNode } from 'react';
import { Button, Notice } from '../components/index.ts';
import { useScreen } from '../shell/layout.ts';
import { useProject } from '../state/project.ts';
import { useSnapshot } from './chip.ts';
import { closeSnapshot, describeSnapshot } from './snapshots.ts';

export function SnapshotNotice(): ReactNode {
  const info = useSnapshot((snapshot) => snapshot?.info);
  const hasProject = useProject(({ project }) => project !== null);
  // Any other screen that shows registers has its own way out.
  const canClose = [null, 'snapshot'].includes(useScreen());
  if (!info) return null;
  return (
    <Notice
      tone="warning"
      actions={canClose && <Button onPress={closeSnapshot}>{hasProject ? 'Back to live' : 'Close'}</Button>}
    >
      {info.name}: {describeSnapshot(info)}
    </Notice>
  );
}
