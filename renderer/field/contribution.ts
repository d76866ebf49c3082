import './field.css';
import { lazy } from 'react';
import { call, onEvent } from '../connection/api.ts';
import { onReconnect } from '../connection/status.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { attempt } from '../state/notifications.ts';
import { hasBoard } from '../state/project.ts';
import { chooseBundle, chooseUnitSnapshot, openBundle, openUnitSnapshot, showField } from './actions.ts';
import { updateField } from './store.ts';

const FieldScreen = lazy(async () => ({ default: (await import('./field-screen.tsx')).FieldScreen }));
const UnitScreen = lazy(async () => ({ default: (await import('./unit-screen.tsx')).UnitScreen }));

export default {
  screens: [
    { id: 'field', title: 'Field bundle', order: 10, component: FieldScreen },
    { id: 'unit', title: 'Unit snapshot', order: 20, component: UnitScreen },
  ],
  welcome: [
    { command: 'field.open', icon: 'package', description: 'Flash and check units, with no Zephyr.' },
    { command: 'field.openSnapshot', icon: 'inbox', description: 'See the pins and registers of a unit in the field.' },
  ],
  openers: [
    { extension: '.pwbundle', open: openBundle },
    { extension: '.pwsnapshot', open: openUnitSnapshot },
  ],
  commands: [
    { id: 'field.open', title: 'Open Field Bundle…', menu: 'File', order: 30, run: chooseBundle },
    { id: 'field.openSnapshot', title: 'Open Unit Snapshot…', menu: 'File', order: 31, run: chooseUnitSnapshot },
    {
      id: 'bundle.export',
      title: 'Export Field Bundle…',
      menu: 'Project',
      order: 45,
      isEnabled: hasBoard,
      run: async () => (await import('./export-dialog.tsx')).exportBundle(),
    },
  ],
  start(): void {
    onEvent('field.unit', (unit) => updateField({ unit }));
    onEvent('field.logged', (log) => updateField({ log }));
    onEvent('field.console', (console) => updateField({ console }));
    // A page that is loaded again finds the unit as it left it.
    const catchUp = (): void => void attempt(async () => showField(await call('field.state', {})));
    onReconnect(catchUp);
    catchUp();
  },
} satisfies Contribution;
