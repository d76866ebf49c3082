import { followWarnings } from '../state/app-info.ts';
import { setPreference } from '../state/preferences.ts';
import { hasProject } from '../state/project.ts';
import type { Command, Contribution } from './contribution-types.ts';
import { focusInspector, focusView, stepFocus } from './focus.ts';
import { type Area, resetLayout, toggleArea, toggleMaximized } from './layout.ts';
import { followSelection } from './lighting.ts';
import { OutputPanel } from './output-panel.tsx';
import { showCommandPalette } from './palette.tsx';
import { contributions } from './registry.ts';
import { AppearanceSettings, SettingsPage, ShortcutsPage, THEMES } from './settings-page.tsx';
import { bindCommands } from './shortcuts.ts';
import { Tasks } from './tasks.tsx';
import { viewCommands } from './view-commands.ts';

function toggleCommand(area: Area, title: string, shortcut: string): Command {
  const run = (): void => toggleArea(area);
  return { id: `toggle.${area}`, title, menu: 'View', order: 200, shortcut, isEnabled: hasProject, run };
}

export default {
  panels: [{ id: 'output', title: 'Output', icon: 'output', order: 30, component: OutputPanel }],
  pages: [
    { id: 'settings', title: 'Settings', icon: 'settings-gear', order: 10, component: SettingsPage },
    { id: 'shortcuts', title: 'Shortcuts', icon: 'record-keys', order: 20, component: ShortcutsPage },
  ],
  settings: [{ id: 'appearance', title: 'Appearance', order: 10, component: AppearanceSettings }],
  status: [{ id: 'tasks', side: 'right', order: 5, component: Tasks }],
  commands: [
    {
      id: 'palette',
      title: 'Command Palette…',
      menu: 'View',
      order: 0,
      shortcut: 'CmdOrCtrl+K',
      otherShortcuts: ['CmdOrCtrl+Shift+P', 'F1'],
      run: showCommandPalette,
    },
    {
      id: 'show.settings',
      title: 'Settings',
      menu: 'File',
      order: 900,
      shortcut: 'CmdOrCtrl+,',
      run: () => focusView('settings'),
    },
    { id: 'show.shortcuts', title: 'Keyboard Shortcuts', menu: 'Help', order: 11, run: () => focusView('shortcuts') },
    toggleCommand('sidebar', 'Toggle Sidebar', 'CmdOrCtrl+B'),
    toggleCommand('panels', 'Toggle Panel', 'CmdOrCtrl+J'),
    toggleCommand('pictures', 'Toggle Chip Views', 'CmdOrCtrl+\\'),
    toggleCommand('inspector', 'Toggle Inspector', 'CmdOrCtrl+Alt+B'),
    {
      id: 'maximize.pictures',
      title: 'Maximize Chip Views',
      isEnabled: hasProject,
      run: () => toggleMaximized('pictures'),
    },
    { id: 'maximize.panels', title: 'Maximize Panel', isEnabled: hasProject, run: () => toggleMaximized('panels') },
    { id: 'layout.reset', title: 'Reset Layout', menu: 'View', order: 210, run: resetLayout },
    {
      id: 'focus.inspector',
      title: 'Focus the Inspector',
      shortcut: 'CmdOrCtrl+I',
      isEnabled: hasProject,
      run: focusInspector,
    },
    { id: 'focus.next', title: 'Focus Next Area', shortcut: 'CmdOrCtrl+F6', run: () => stepFocus(1) },
    { id: 'focus.previous', title: 'Focus Previous Area', shortcut: 'CmdOrCtrl+Shift+F6', run: () => stepFocus(-1) },
    ...THEMES.map(({ id, title }) => ({
      id: `theme.${id}`,
      title: `Use ${title} Theme`,
      run: () => setPreference('theme', id),
    })),
  ],
  start(): void {
    contributions.push({ commands: viewCommands() });
    bindCommands();
    followSelection();
    followWarnings();
  },
} satisfies Contribution;
