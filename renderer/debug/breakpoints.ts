import type { Breakpoint } from '../../core/api/debug.ts';
import { prompt } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { useCursor } from '../editor/cursor.ts';
import { attempt } from '../state/notifications.ts';
import { useDebug } from './store.ts';

export type LineBreakpoint = Extract<Breakpoint, { kind: 'line' }>;
export type WatchedAccess = Extract<Breakpoint, { kind: 'watch' }>['on'];

const fresh = (): Pick<Breakpoint, 'id' | 'enabled' | 'condition'> => ({
  id: Math.random().toString(36).slice(2),
  enabled: true,
  condition: '',
});

export function changeBreakpoints(change: (all: Breakpoint[]) => Breakpoint[]): Promise<void> {
  const { frame, breakpoints: old } = useDebug.getState();
  const breakpoints = change(old);
  useDebug.setState({ breakpoints });
  return attempt(() => call('debug.setBreakpoints', { breakpoints, frame }));
}

/** Adds it, or replaces the one with its id. */
export function putBreakpoint(one: Breakpoint): Promise<void> {
  return changeBreakpoints((all) =>
    all.some(({ id }) => id === one.id) ? all.map((old) => (old.id === one.id ? one : old)) : [...all, one],
  );
}

export function removeBreakpoint({ id }: Breakpoint): Promise<void> {
  return changeBreakpoints((all) => all.filter((other) => other.id !== id));
}

export function breakpointsIn(file: string): LineBreakpoint[] {
  return useDebug
    .getState()
    .breakpoints.filter((one): one is LineBreakpoint => one.kind === 'line' && one.file === file);
}

export function toggleBreakpoint(file: string, line: number): Promise<void> {
  const there = breakpointsIn(file).find((one) => one.line === line);
  return there ? removeBreakpoint(there) : putBreakpoint({ ...fresh(), kind: 'line', file, line });
}

export async function editCondition(breakpoint: Breakpoint): Promise<void> {
  const condition = await prompt({
    title: 'Breakpoint condition',
    label: 'Stop only if',
    description: 'A C expression, such as count > 10. Leave it empty to stop every time.',
    initial: breakpoint.condition,
    mayBeEmpty: true,
    action: 'Set',
    accept: (text) => text,
  });
  if (condition !== undefined) await putBreakpoint({ ...breakpoint, condition });
}

export function editConditionAt(file: string, line: number): Promise<void> {
  return editCondition(
    breakpointsIn(file).find((one) => one.line === line) ?? { ...fresh(), kind: 'line', file, line },
  );
}

export function atCursor(action: (file: string, line: number) => unknown): () => unknown {
  return () => {
    const cursor = useCursor.getState();
    return cursor && action(cursor.file, cursor.line);
  };
}

export function watchData(expression: string, on: WatchedAccess): Promise<void> {
  return putBreakpoint({ ...fresh(), kind: 'watch', expression, on });
}

export async function addWatchpoint(on: WatchedAccess): Promise<void> {
  const description = 'A variable, or an address such as *(int *)0x20000010.';
  const text = await prompt({ title: 'Watchpoint', label: 'Expression', description, action: 'Add', accept: String });
  if (text) await watchData(text, on);
}

export async function addFunctionBreakpoint(): Promise<void> {
  const description = 'Its name, or an address such as *0x1f4.';
  const name = await prompt({ title: 'Breakpoint', label: 'Function', description, action: 'Add', accept: String });
  if (name) await putBreakpoint({ ...fresh(), kind: 'function', name });
}
