import { lazy } from 'react';
import type { Contribution } from '../shell/contribution-types.ts';
import { pickSource } from './opening.ts';
import { TerminalStatus } from './status.tsx';
import { followTerminals } from './store.ts';

const component = lazy(() => import('./terminal-view.tsx'));

export default {
  panels: [
    {
      id: 'terminal',
      title: 'Terminal',
      icon: 'terminal',
      order: 20,
      keepRunning: true,
      shortcut: 'Ctrl+`',
      component,
    },
  ],
  status: [{ id: 'terminal', side: 'left', order: 40, component: TerminalStatus }],
  commands: [{ id: 'terminal.open', title: 'Open Terminal…', menu: 'Target', order: 60, run: pickSource }],
  start: followTerminals,
} satisfies Contribution;
