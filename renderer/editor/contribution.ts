import type { Contribution } from '../shell/contribution-types.ts';
import { reportError } from '../state/notifications.ts';
import { editorCommands } from './commands.ts';
import { followDisk } from './disk.ts';
import { keepDrafts } from './drafts.ts';
import { loadMonaco } from './load-monaco.ts';
import { followSessions } from './session.ts';
import { EditorSettings } from './settings.tsx';
import { EditorStatus } from './status.tsx';

export default {
  commands: editorCommands,
  status: [{ id: 'editor', side: 'right', order: 900, component: EditorStatus }],
  settings: [{ id: 'editor', title: 'Editor', order: 20, component: EditorSettings }],
  start(): void {
    followDisk();
    keepDrafts();
    followSessions();
    // Monaco loads while the board is being read, rather than after it.
    loadMonaco().catch(reportError);
  },
} satisfies Contribution;
