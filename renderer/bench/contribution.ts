import { lazy } from 'react';
import { call } from '../connection/api.ts';
import type { Command, Contribution } from '../shell/contribution-types.ts';
import { editChipSettings, eraseChip, flash, flashFile, IMAGE_EXTENSIONS, offerToFlash, readBack } from './actions.tsx';
import { connect, control, pickProbe } from './connecting.ts';
import { followBench, useBench } from './store.ts';
import { BenchStatus, FlashButton, ProbeControls } from './toolbar.tsx';
import './bench.css';

const isFree = (): boolean => useBench.getState().busy === null;
const isConnected = (): boolean => isFree() && useBench.getState().connection === 'connected';
const isRunning = (): boolean => useBench.getState().run === 'running';

const connecting: Command[] = [
  { id: 'bench.chooseProbe', title: 'Choose Probe…', run: pickProbe },
  { id: 'bench.connect', title: 'Connect', isEnabled: () => isFree() && !isConnected(), run: connect },
  { id: 'bench.disconnect', title: 'Disconnect', isEnabled: isConnected, run: () => call('bench.disconnect', {}) },
  { id: 'bench.halt', title: 'Halt', isEnabled: () => isConnected() && isRunning(), run: () => control('halt') },
  { id: 'bench.resume', title: 'Resume', isEnabled: () => isConnected() && !isRunning(), run: () => control('resume') },
  { id: 'bench.reset', title: 'Reset', run: () => control('reset') },
];

const flashing: Command[] = [
  { id: 'bench.flash', title: 'Flash', shortcut: 'CmdOrCtrl+Shift+U', run: flash },
  { id: 'bench.flashFile', title: 'Flash a File…', run: flashFile },
  { id: 'bench.readBack', title: 'Save Flash to a File…', run: readBack },
  { id: 'bench.chipSettings', title: 'User Row…', run: editChipSettings },
  { id: 'bench.eraseChip', title: 'Erase Chip…', run: eraseChip },
];

export default {
  toolbar: [
    { id: 'flash', side: 'left', order: 20, component: FlashButton },
    { id: 'probe', side: 'right', order: 10, component: ProbeControls },
  ],
  status: [{ id: 'bench', side: 'left', order: 50, component: BenchStatus }],
  settings: [
    { id: 'tools', title: 'Tools and probes', order: 40, component: lazy(() => import('./tools-settings.tsx')) },
  ],
  commands: [connecting, flashing].flatMap((group, index) =>
    group.map((command): Command => ({ menu: 'Target', order: 20 + 10 * index, isEnabled: isFree, ...command })),
  ),
  openers: IMAGE_EXTENSIONS.map((ending) => ({ extension: `.${ending}`, open: offerToFlash })),
  start: followBench,
} satisfies Contribution;
