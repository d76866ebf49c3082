import './pins.css';
import { lazy } from 'react';
import { call } from '../connection/api.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { hasBoard, useProject } from '../state/project.ts';
import type { Lit } from '../state/selection.ts';
import { exportPins, pickPad } from './actions.ts';
import { NodePins } from './node-pins.tsx';
import { PinsView } from './pins-view.tsx';
import { showSolver } from './solver-dialog.tsx';
import { setLockedPads } from './state.ts';

const PadInspector = lazy(async () => ({ default: (await import('./pad-inspector.tsx')).PadInspector }));

export default {
  pictures: [{ id: 'pins', title: 'Pins', icon: 'chip', order: 10, needsBoard: true, component: PinsView }],
  inspector: [
    { id: 'pad', order: 10, kinds: ['pad'], component: PadInspector },
    { id: 'node-pins', order: 25, kinds: ['node'], component: NodePins },
  ],
  commands: [
    { id: 'pins.goToPad', title: 'Go to Pad…', menu: 'Go', order: 40, isEnabled: hasBoard, run: pickPad },
    {
      id: 'pins.solve',
      title: 'Find Pads for Peripherals…',
      menu: 'Project',
      order: 30,
      isEnabled: hasBoard,
      run: showSolver,
    },
    {
      id: 'pins.exportCsv',
      title: 'Export Pins as CSV…',
      menu: 'Project',
      order: 41,
      isEnabled: hasBoard,
      run: () => exportPins('csv'),
    },
    {
      id: 'pins.exportSvg',
      title: 'Export Pins as SVG…',
      menu: 'Project',
      order: 42,
      isEnabled: hasBoard,
      run: () => exportPins('svg'),
    },
  ],
  async relate({ kind, id }): Promise<Partial<Lit>> {
    if ((kind !== 'pad' && kind !== 'node') || !hasBoard()) return {};
    const claims = await call('pins.claims', { [kind]: id });
    if (kind === 'node') return { pads: claims.map(({ pad }) => pad) };
    return { nodes: claims.map(({ node }) => node), locations: claims.map(({ location }) => location) };
  },
  start(): void {
    useProject.subscribe(({ project }, before) => {
      if (project?.configuration?.target.target !== before.project?.configuration?.target.target) setLockedPads([]);
    });
  },
} satisfies Contribution;
