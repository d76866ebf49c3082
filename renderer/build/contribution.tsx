import type { ReactNode } from 'react';
import { Button, Icon, StatusItem } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { runCommand } from '../shell/commands.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { showView } from '../shell/layout.ts';
import { hasBoard, useProject } from '../state/project.ts';
import { build, followBuild, useBuild } from './actions.ts';
import { BuildSettings } from './build-settings.tsx';

const isBuilding = (): boolean => useBuild.getState().isBuilding;
const canBuild = (): boolean => hasBoard() && !isBuilding();

function BuildButton(): ReactNode {
  const building = useBuild((state) => state.isBuilding);
  const isReady = useProject(hasBoard);
  return (
    <Button
      variant="quiet"
      icon={building ? 'stop-circle' : 'tools'}
      aria-label={building ? 'Cancel the build' : undefined}
      tooltip={building ? 'Cancel the build' : 'Save all files, and build the app'}
      isDisabled={!isReady && !building}
      onPress={() => runCommand(building ? 'build.cancel' : 'build.run')}
    >
      {building ? 'Cancel' : 'Build'}
    </Button>
  );
}

function BuildStatus(): ReactNode {
  const { isBuilding: building, fraction } = useBuild();
  if (!building) return null;
  return (
    <StatusItem tooltip="Show the output" onPress={() => showView('output')}>
      <Icon name="loading" spin /> Building {fraction !== null && `${Math.floor(fraction * 100)}%`}
    </StatusItem>
  );
}

export default {
  toolbar: [{ id: 'build', side: 'left', order: 10, component: BuildButton }],
  status: [{ id: 'build', side: 'left', order: 45, component: BuildStatus }],
  settings: [{ id: 'build', title: 'Build', order: 35, component: BuildSettings }],
  commands: [
    { id: 'build.run', title: 'Build', shortcut: 'CmdOrCtrl+Shift+B', isEnabled: canBuild, run: () => build() },
    { id: 'build.pristine', title: 'Build from Scratch', isEnabled: canBuild, run: () => build(true) },
    { id: 'build.cancel', title: 'Cancel the Build', isEnabled: isBuilding, run: () => call('build.cancel', {}) },
  ].map((command) => ({ ...command, menu: 'Project' as const, order: 5 })),
  start: followBuild,
} satisfies Contribution;
