import './project.css';
import { basename } from 'pathe';
import { openFile } from '../editor/actions.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { hasBoard, hasProject, useProject } from '../state/project.ts';
import { chooseZephyr, openFolder } from './actions.ts';
import { pickBoard, pickExample, pickPart, pickRecentProject } from './quick-choices.ts';
import { ProjectSettings } from './settings.tsx';
import { StackBadge, StackView } from './stack-view.tsx';
import { PartStatus, WorkspaceStatus } from './status.tsx';

export default {
  sidebar: [
    {
      id: 'stack',
      title: 'Overlays',
      icon: 'layers',
      order: 30,
      needsBoard: true,
      component: StackView,
      badge: StackBadge,
    },
  ],
  status: [
    { id: 'workspace', side: 'left', order: 0, component: WorkspaceStatus },
    { id: 'part', side: 'left', order: 10, component: PartStatus },
  ],
  settings: [{ id: 'project', title: 'Project', order: 30, component: ProjectSettings }],
  welcome: [{ command: 'project.open', icon: 'folder-opened', description: 'A Zephyr app. It needs no build.' }],
  commands: [
    { id: 'project.open', title: 'Open Folder…', menu: 'File', order: 20, shortcut: 'CmdOrCtrl+O', run: openFolder },
    { id: 'project.openRecent', title: 'Open Recent…', menu: 'File', order: 21, run: pickRecentProject },
    { id: 'project.openExample', title: 'Open Example…', menu: 'File', order: 22, run: pickExample },
    {
      id: 'project.chooseBoard',
      title: 'Choose Board…',
      menu: 'Project',
      order: 10,
      isEnabled: () => !!useProject.getState().project?.workspace,
      run: pickBoard,
    },
    { id: 'project.choosePart', title: 'Choose Part…', menu: 'Project', order: 11, isEnabled: hasBoard, run: pickPart },
    {
      id: 'project.chooseZephyr',
      title: 'Choose Zephyr…',
      menu: 'Project',
      order: 12,
      isEnabled: hasProject,
      run: chooseZephyr,
    },
    {
      id: 'project.openOverlay',
      title: 'Go to Overlay',
      menu: 'Go',
      order: 11,
      isEnabled: hasBoard,
      run: () => openFile(useProject.getState().project?.configuration?.editOverlay ?? ''),
    },
  ],
  start(): void {
    useProject.subscribe(({ project }) => {
      const parts = [project && basename(project.folder), project?.configuration?.target.name, 'Pinwright'];
      document.title = parts.filter(Boolean).join(' · ');
    });
  },
} satisfies Contribution;
