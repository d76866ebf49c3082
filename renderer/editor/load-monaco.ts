import type * as MonacoApi from 'monaco-editor/editor';
import { contributions } from '../shell/registry.ts';
import { attempt } from '../state/notifications.ts';

export type Monaco = typeof MonacoApi;

let loading: Promise<Monaco> | undefined;

/** Monaco is most of the window's code, so the window's frame does not wait for it. */
export function loadMonaco(): Promise<Monaco> {
  loading ??= import('./monaco.ts').then(async ({ monaco }) => {
    await Promise.all(contributions.map(({ onMonaco }) => attempt(() => onMonaco?.(monaco))));
    // These tell React's `use` that it need not suspend, after which it would hold the editor back for 300 ms.
    Object.assign(loading ?? {}, { status: 'fulfilled', value: monaco });
    return monaco;
  });
  return loading;
}
