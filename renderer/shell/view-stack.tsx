import { Activity, type ReactNode, useState } from 'react';
import { AwaitingBoard } from '../project/no-board.tsx';
import { useProject } from '../state/project.ts';
import type { View } from './contribution-types.ts';
import { Guard } from './guard.tsx';

/** Shows one of the views. The others are mounted only once they have been shown, and then keep their state. */
export function ViewStack({ views, shownId }: { views: View[]; shownId: string | null | undefined }): ReactNode {
  return views.map((view) => <HeldView key={view.id} view={view} isShown={view.id === shownId} />);
}

function HeldView({ view, isShown }: { view: View; isShown: boolean }): ReactNode {
  const isReady = useProject(({ project }) => project?.status === 'ready');
  const [wasShown, setWasShown] = useState(isShown);
  if (isShown && !wasShown) setWasShown(true);
  if (!wasShown) return null;
  return (
    <div className="fill view" role="tabpanel" aria-label={view.title} hidden={!isShown}>
      <Activity mode={isShown || view.keepRunning ? 'visible' : 'hidden'}>
        <Guard>{view.needsBoard && !isReady ? <AwaitingBoard view={view} /> : <view.component />}</Guard>
      </Activity>
    </div>
  );
}
