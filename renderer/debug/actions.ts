import type { RunAction } from '../../core/api/debug.ts';
import { flash } from '../bench/actions.tsx';
import { ensureProbe } from '../bench/connecting.ts';
import { refreshBench } from '../bench/store.ts';
import { build } from '../build/actions.ts';
import { CallError, call } from '../connection/api.ts';
import { showView } from '../shell/layout.ts';
import { attempt } from '../state/notifications.ts';
import { useProject } from '../state/project.ts';
import { useDebug } from './store.ts';

let isPreparing = false;

/** A launch builds where there is no image, and flashes, with its plan shown, where the chip holds another. */
export async function startDebugging(mode: 'launch' | 'attach'): Promise<void> {
  if (isPreparing) return;
  isPreparing = true;
  try {
    showView('debug');
    showView('cpu');
    const lack = await call('debug.lack', {});
    if (lack) throw new CallError(lack);
    if (!(await ensureProbe())) return;
    if (mode === 'launch') {
      const canBuild = !!useProject.getState().project?.configuration;
      if (canBuild && !(await refreshBench()).image && !(await build())) return;
      if (!(await call('debug.holdsImage', {})) && !(await flash())) return;
    }
    await call('debug.start', { mode });
  } finally {
    isPreparing = false;
  }
}

/** Shows the call stack and the variables of one of Zephyr's threads. Null is the running one. */
export function chooseThread(address: number | null): Promise<void> {
  showView('debug');
  return attempt(() => call('debug.chooseThread', { address }));
}

export function control(action: RunAction): Promise<null> {
  return call('debug.control', { action, frame: useDebug.getState().frame });
}
