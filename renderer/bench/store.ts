import { create } from 'zustand';
import type { BenchProgress, BenchState } from '../../core/api/bench.ts';
import { call, onEvent } from '../connection/api.ts';
import { notify, reportError } from '../state/notifications.ts';
import { appendOutput } from '../state/output.ts';

export const useBench = create<BenchState>(() => ({
  probe: null,
  connection: 'disconnected',
  run: 'unknown',
  simulated: false,
  readsWhileRunning: false,
  busy: null,
  trusted: false,
  needsTrust: false,
  image: null,
  isImageChosen: false,
  problem: null,
}));

export const useBenchProgress = create<BenchProgress | null>(() => null);

/** Also finds an image that was built, or a probe that was plugged in, since the last look. */
export async function refreshBench(): Promise<BenchState> {
  useBench.setState(await call('bench.state', {}));
  return useBench.getState();
}

const CONNECT_AGAIN = { title: 'Connect again', run: () => call('bench.connect', {}) };

export function followBench(): void {
  onEvent('bench.changed', (state) => {
    const before = useBench.getState();
    // A job or a first attempt that fails says so itself.
    if (before.connection === 'connected' && !before.busy && state.problem)
      notify({ tone: 'warning', ...state.problem, actions: [CONNECT_AGAIN] });
    useBench.setState(state);
  });
  onEvent('bench.restarted', ({ problem }) => {
    const ended = `${useBench.getState().probe?.title ?? "The probe's tool"} ended unexpectedly`;
    if (!problem) notify({ tone: 'warning', message: `${ended}, and was started again.` });
    else notify({ tone: 'error', ...problem, message: `${ended}. ${problem.message}`, actions: [CONNECT_AGAIN] });
  });
  onEvent('bench.progress', (progress) => useBenchProgress.setState(progress, true));
  onEvent('bench.output', ({ text }) => appendOutput('Probe', text));
  refreshBench().catch(reportError);
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
