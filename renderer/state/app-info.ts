import { create } from 'zustand';
import type { AppInfo } from '../../core/api/app.ts';
import { call, onEvent } from '../connection/api.ts';
import { attempt, notify } from './notifications.ts';

/** Loaded before the window first draws. */
export const useAppInfo = create<AppInfo>(() => ({ version: '', host: 'web' }));

export async function loadAppInfo(): Promise<void> {
  useAppInfo.setState(await call('app.info', {}));
}

/** Shows what went wrong outside any call, such as a settings file that is found damaged. */
export function followWarnings(): void {
  const show = (): Promise<void> =>
    attempt(async () => {
      for (const problem of await call('app.takeWarnings', {})) notify({ tone: 'warning', ...problem });
    });
  onEvent('app.warned', show);
  void show();
}
