import './registers.css';
import { lazy } from 'react';
import { call } from '../connection/api.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { hasBoard, useProject } from '../state/project.ts';
import type { Lit } from '../state/selection.ts';
import { followChip } from './chip.ts';
import { forgetChip, importChip } from './import-chip.ts';
import { NodeRegisters, PeripheralInspector, PeripheralNodes } from './links.tsx';
import { forgetValues } from './live.ts';
import { closeComparison, closeSnapshot, compareSnapshots, openSnapshotFile, takeSnapshot } from './snapshots.ts';

const RegistersView = lazy(async () => ({ default: (await import('./registers-view.tsx')).RegistersView }));
const RegisterInspector = lazy(async () => ({ default: (await import('./register-inspector.tsx')).RegisterInspector }));
const WatchView = lazy(async () => ({ default: (await import('./watch-view.tsx')).WatchView }));
const SnapshotScreen = lazy(async () => ({ default: (await import('./snapshot-screen.tsx')).SnapshotScreen }));

export default {
  pictures: [{ id: 'registers', title: 'Registers', icon: 'symbol-field', order: 40, component: RegistersView }],
  panels: [
    { id: 'watch', title: 'Watch', icon: 'eye', order: 40, needsBoard: true, keepRunning: true, component: WatchView },
  ],
  screens: [{ id: 'snapshot', title: 'Register Snapshot', order: 40, component: SnapshotScreen }],
  inspector: [
    { id: 'register', order: 10, kinds: ['register'], component: RegisterInspector },
    { id: 'peripheral', order: 10, kinds: ['peripheral'], component: PeripheralInspector },
    { id: 'peripheral-nodes', order: 20, kinds: ['peripheral', 'register'], component: PeripheralNodes },
    { id: 'node-registers', order: 27, kinds: ['node'], component: NodeRegisters },
  ],
  welcome: [{ command: 'snapshots.open', icon: 'history', description: 'Look at saved registers, with no hardware.' }],
  commands: [
    { id: 'chips.import', title: 'Import Chip Data…', menu: 'Project', order: 13, run: importChip },
    { id: 'chips.forget', title: 'Forget an Imported Chip…', run: forgetChip },
    {
      id: 'snapshots.take',
      title: 'Take Register Snapshot',
      menu: 'Target',
      order: 80,
      isEnabled: hasBoard,
      run: takeSnapshot,
    },
    { id: 'snapshots.compare', title: 'Compare Register Snapshots…', menu: 'Target', order: 81, run: compareSnapshots },
    { id: 'snapshots.open', title: 'Open Register Snapshot…', menu: 'Target', order: 82, run: openSnapshotFile },
  ],
  async relate({ kind, id }): Promise<Partial<Lit>> {
    if ((kind !== 'node' && kind !== 'peripheral' && kind !== 'register') || !hasBoard()) return {};
    const links = await call('registers.links', {});
    if (kind === 'node') return { peripherals: links.filter(({ path }) => path === id).map((link) => link.peripheral) };
    return { nodes: links.filter(({ peripheral }) => peripheral === id.split('.', 1)[0]).map(({ path }) => path) };
  },
  start(): void {
    followChip(forgetValues);
    useProject.subscribe((now, before) => {
      if (now.project?.folder === before.project?.folder) return;
      closeSnapshot();
      closeComparison();
    });
  },
} satisfies Contribution;
