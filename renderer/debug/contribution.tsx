import './debug.css';
import { lazy, type ReactNode } from 'react';
import { useBench } from '../bench/store.ts';
import { Button } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { runCommand } from '../shell/commands.ts';
import type { Command, Contribution } from '../shell/contribution-types.ts';
import { hasProject } from '../state/project.ts';
import { control, startDebugging } from './actions.ts';
import {
  addFunctionBreakpoint,
  addWatchpoint,
  atCursor,
  changeBreakpoints,
  editConditionAt,
  toggleBreakpoint,
} from './breakpoints.ts';
import { decorateSources } from './gutter.ts';
import { followDebugging, useDebug } from './store.ts';

const is =
  (...statuses: string[]) =>
  (): boolean =>
    statuses.includes(useDebug.getState().status);
const canStart = (): boolean => hasProject() && is('off')() && useBench.getState().busy === null;

const inMenu: Command[] = [
  { id: 'debug.launch', title: 'Debug', shortcut: 'F5', isEnabled: canStart, run: () => startDebugging('launch') },
  { id: 'debug.attach', title: 'Attach the Debugger', isEnabled: canStart, run: () => startDebugging('attach') },
  { id: 'debug.over', title: 'Step Over', shortcut: 'F10', isEnabled: is('stopped'), run: () => control('over') },
  { id: 'debug.into', title: 'Step Into', shortcut: 'F11', isEnabled: is('stopped'), run: () => control('into') },
  { id: 'debug.out', title: 'Step Out', shortcut: 'Shift+F11', isEnabled: is('stopped'), run: () => control('out') },
  {
    id: 'debug.reset',
    title: 'Restart',
    shortcut: 'CmdOrCtrl+Shift+F5',
    isEnabled: is('running', 'stopped'),
    run: () => control('reset'),
  },
  {
    id: 'debug.stop',
    title: 'Stop Debugging',
    shortcut: 'Shift+F5',
    isEnabled: is('starting', 'running', 'stopped'),
    run: () => call('debug.stop', {}),
  },
  { id: 'debug.toggle', title: 'Toggle Breakpoint', shortcut: 'F9', run: atCursor(toggleBreakpoint) },
];

const inPalette: Command[] = [
  { id: 'debug.continue', title: 'Continue', shortcut: 'F5', isEnabled: is('stopped'), run: () => control('continue') },
  { id: 'debug.halt', title: 'Pause', shortcut: 'F6', isEnabled: is('running'), run: () => control('halt') },
  {
    id: 'debug.instruction',
    title: 'Step One Instruction',
    shortcut: 'Alt+F11',
    isEnabled: is('stopped'),
    run: () => control('instruction'),
  },
  { id: 'debug.condition', title: 'Conditional Breakpoint…', shortcut: 'Shift+F9', run: atCursor(editConditionAt) },
  { id: 'debug.function', title: 'Breakpoint at a Function…', isEnabled: hasProject, run: addFunctionBreakpoint },
  { id: 'debug.watchpoint', title: 'Add a Watchpoint…', isEnabled: hasProject, run: () => addWatchpoint('write') },
  { id: 'debug.clear', title: 'Remove All Breakpoints', isEnabled: hasProject, run: () => changeBreakpoints(() => []) },
];

function DebugButton(): ReactNode {
  const isOff = useDebug(({ status }) => status === 'off');
  const isBusy = useBench(({ busy }) => busy !== null);
  return (
    <Button
      variant="quiet"
      icon={isOff ? 'debug-alt' : 'debug-stop'}
      tooltip={isOff ? 'Flash if need be, reset, and run to main' : 'Stop debugging. The firmware runs on.'}
      isDisabled={isOff && isBusy}
      onPress={() => runCommand(isOff ? 'debug.launch' : 'debug.stop')}
    >
      {isOff ? 'Debug' : 'Stop'}
    </Button>
  );
}

export default {
  toolbar: [{ id: 'debug', side: 'left', order: 21, component: DebugButton }],
  sidebar: [
    {
      id: 'debug',
      title: 'Debug',
      icon: 'debug-alt',
      order: 50,
      isWide: true,
      shortcut: 'CmdOrCtrl+Shift+D',
      component: lazy(() => import('./debug-view.tsx')),
    },
  ],
  pictures: [{ id: 'cpu', title: 'CPU', icon: 'chip', order: 50, component: lazy(() => import('./cpu-view.tsx')) }],
  panels: [
    {
      id: 'debug-console',
      title: 'Debug console',
      icon: 'debug-console',
      order: 35,
      component: lazy(() => import('./console.tsx')),
    },
  ],
  commands: [...inMenu.map((command) => ({ ...command, menu: 'Debug' as const, order: 50 })), ...inPalette],
  start: followDebugging,
  onMonaco: decorateSources,
} satisfies Contribution;
