import type { ReactNode } from 'react';
import { withoutCommandLine } from '../../core/api/problem.ts';
import { Button, EmptyState, Loading, ProblemState } from '../components/index.ts';
import { useTabs } from '../editor/tabs.ts';
import { runCommand } from '../shell/commands.ts';
import type { View } from '../shell/contribution-types.ts';
import { useProject } from '../state/project.ts';
import { chooseZephyr, openFolder, openProject } from './actions.ts';

/** Stands in for a view until a board is loaded. It is brief while the empty editor beside it says why. */
export function AwaitingBoard({ view }: { view: View }): ReactNode {
  const { project, isBusy } = useProject();
  const hasTab = useTabs(({ tabs }) => tabs.length > 0);
  if (hasTab || isBusy || !project) return <NoBoard />;
  return (
    <EmptyState icon={view.icon} title="This view needs a board">
      {project.workspace ? <ChooseBoardButton /> : <Button onPress={chooseZephyr}>Choose Zephyr…</Button>}
    </EmptyState>
  );
}

export function ChooseBoardButton({ variant }: { variant?: 'primary' }): ReactNode {
  return (
    <Button variant={variant} onPress={() => runCommand('project.chooseBoard')}>
      Choose board…
    </Button>
  );
}

/** What is missing before a board can be loaded, and the button for it. */
export function NoBoard(): ReactNode {
  const { project, isBusy } = useProject();
  if (isBusy) return <Loading label="Reading the board…" />;
  if (!project) {
    return (
      <EmptyState icon="folder-opened" title="No app is open">
        <Button variant="primary" onPress={openFolder}>
          Open folder…
        </Button>
      </EmptyState>
    );
  }
  const { status, problem, workspace, folder } = project;
  if (status === 'needs-workspace') {
    return (
      <EmptyState
        icon="library"
        title={problem?.message ?? 'Zephyr was not found.'}
        description="Choose the folder of Zephyr, or of the west workspace that holds it."
      >
        <Button variant="primary" onPress={chooseZephyr}>
          Choose Zephyr…
        </Button>
      </EmptyState>
    );
  }
  const chooseBoard = <ChooseBoardButton variant="primary" />;
  if (status === 'failed' && problem) {
    return (
      <ProblemState problem={problem}>
        {workspace && chooseBoard}
        <Button onPress={chooseZephyr}>Choose Zephyr…</Button>
        <Button onPress={() => openProject(folder)}>Try again</Button>
      </ProblemState>
    );
  }
  return (
    <EmptyState
      icon="circuit-board"
      title={problem?.message ?? 'No board is chosen.'}
      description={`${withoutCommandLine(problem?.remedy ?? '')} The board decides which files apply, and which chip is shown.`}
    >
      {chooseBoard}
    </EmptyState>
  );
}
