import './files.css';
import { documentAt } from '../editor/documents.ts';
import { useTabs } from '../editor/tabs.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { focusView } from '../shell/focus.ts';
import { hasProject } from '../state/project.ts';
import { askToRename, newFile } from './actions.ts';
import { FileTree } from './file-tree.tsx';
import { followListings } from './listings.ts';
import { openRequestedFiles } from './opening.ts';
import { quickOpen } from './quick-open.ts';

export default {
  sidebar: [{ id: 'files', title: 'Files', icon: 'files', order: 10, component: FileTree }],
  commands: [
    {
      id: 'file.new',
      title: 'New File…',
      menu: 'File',
      order: 10,
      shortcut: 'CmdOrCtrl+N',
      isEnabled: hasProject,
      run: newFile,
    },
    {
      id: 'file.rename',
      title: 'Rename File…',
      menu: 'File',
      order: 110,
      isEnabled: () => documentAt(useTabs.getState().activeId)?.readOnly === false,
      run: () => askToRename(useTabs.getState().activeId ?? ''),
    },
    {
      id: 'file.quickOpen',
      title: 'Go to File…',
      menu: 'Go',
      order: 10,
      shortcut: 'CmdOrCtrl+P',
      isEnabled: hasProject,
      run: quickOpen,
    },
    {
      id: 'show.files',
      title: 'Show Files',
      menu: 'View',
      order: 100,
      shortcut: 'CmdOrCtrl+Shift+E',
      isEnabled: hasProject,
      run: () => focusView('files'),
    },
  ],
  start(): void {
    followListings();
    openRequestedFiles();
  },
} satisfies Contribution;
