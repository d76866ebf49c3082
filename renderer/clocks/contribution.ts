import './clocks.css';
import { lazy } from 'react';
import { call } from '../connection/api.ts';
import type { Contribution } from '../shell/contribution-types.ts';
import { focusView } from '../shell/focus.ts';
import { quickPick } from '../shell/palette.tsx';
import { hasBoard } from '../state/project.ts';
import { type Lit, select } from '../state/selection.ts';

const ClocksView = lazy(async () => ({ default: (await import('./clocks-view.tsx')).ClocksView }));
const ClockInspector = lazy(async () => ({ default: (await import('./clock-inspector.tsx')).ClockInspector }));

async function pickClock(): Promise<void> {
  const { clocks } = await call('clocks.overview', {});
  const options = clocks.map(({ name, title, frequency }) => ({
    id: name,
    title: name,
    detail: title,
    hint: frequency,
  }));
  const id = await quickPick({ label: 'Go to clock', placeholder: 'A clock or a peripheral', options });
  if (!id) return;
  focusView('clocks');
  select({ kind: 'clock', id });
}

export default {
  pictures: [{ id: 'clocks', title: 'Clocks', icon: 'pulse', order: 20, needsBoard: true, component: ClocksView }],
  inspector: [{ id: 'clock', order: 10, kinds: ['clock'], component: ClockInspector }],
  commands: [
    { id: 'clocks.goToClock', title: 'Go to Clock…', menu: 'Go', order: 42, isEnabled: hasBoard, run: pickClock },
  ],
  relate(selection): Promise<Partial<Lit>> | Partial<Lit> {
    const node =
      selection.kind === 'finding' ? selection.finding.node : selection.kind === 'node' ? selection.id : null;
    if (selection.kind === 'clock') return call('clocks.related', { clock: selection.id });
    return node ? call('clocks.related', { node }) : {};
  },
} satisfies Contribution;
