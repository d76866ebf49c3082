import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { Problem } from '../../core/api/common.ts';
import type { CallName, Input, Output } from '../../core/api/contract.ts';
import type { DebugState, Frame, Stop } from '../../core/api/debug.ts';
import { useBench } from '../bench/store.ts';
import { call, onEvent } from '../connection/api.ts';
import { onReconnect } from '../connection/status.ts';
import { reveal } from '../editor/actions.ts';
import { showView, useInspectorAside } from '../shell/layout.ts';
import { notify, problemOf, reportIfConnected } from '../state/notifications.ts';
import { useSelection } from '../state/selection.ts';

const KEPT_CONSOLE = 200_000;
/** In a narrower window the source, the variables and the CPU view leave no room for the inspector. */
const ROOM_FOR_ALL = 1700;

export interface DebugStore extends DebugState {
  /** The level of the frame whose variables show. */
  frame: number;
  console: string;
  /** Grows when the user changes something that no stop announces. */
  edits: number;
}

export const useDebug = create<DebugStore>(() => ({
  status: 'off',
  stop: null,
  breakpoints: [],
  statuses: {},
  warning: null,
  problem: null,
  frame: 0,
  console: '',
  edits: 0,
}));

export function printToConsole(text: string): void {
  useDebug.setState(({ console }) => ({ console: (console + text).slice(-KEPT_CONSOLE) }));
}

export function noteEdit(): void {
  useDebug.setState(({ edits }) => ({ edits: edits + 1 }));
}

export function selectFrame({ level, location }: Pick<Frame, 'level' | 'location'>): void {
  useDebug.setState({ frame: level });
  if (location) void reveal(location, { focus: false });
}

export function followDebugging(): void {
  const catchUp = (): Promise<void> => call('debug.state', {}).then(take, reportIfConnected);
  onEvent('debug.changed', take);
  onEvent('debug.output', ({ text }) => printToConsole(text));
  useSelection.subscribe(
    (now, before) => now.selection !== before.selection && useInspectorAside.setState(false, true),
  );
  onReconnect(catchUp);
  void catchUp();
}

function take(state: DebugState): void {
  const before = useDebug.getState();
  const { stop, problem } = state;
  const isSameStop = stop !== null && stop.serial === before.stop?.serial;
  useDebug.setState({ ...state, stop: isSameStop ? before.stop : stop });
  const isOn = state.status !== 'off';
  if (isOn !== (before.status !== 'off')) useInspectorAside.setState(isOn && innerWidth < ROOM_FOR_ALL, true);
  if (problem && before.status !== 'off') notify({ tone: 'warning', ...problem });
  if (!stop || (before.stop && placeOf(before.stop) === placeOf(stop))) return;
  selectFrame({ level: stop.focus.frame, location: stop.focus.location });
  if (stop.fault) showView('debug');
}

function placeOf({ frames, thread }: Stop): string {
  return `${thread?.address} ${frames[0]?.address}`;
}

/** Changes whenever the core has stopped anew, with or without GDB. Null while it runs. */
export function useHalt(): string | null {
  const { status, stop, edits } = useDebug();
  const isHalted = useBench(({ run, busy }) => run === 'halted' && !busy);
  if (status === 'off') return isHalted ? `halted ${edits}` : null;
  return stop && `${stop.serial} ${edits}`;
}

export interface Reading<Value> {
  /** Kept while the core runs and while the next is on its way, so that stepping does not flicker. */
  data?: Value;
  /** What was read at the stop before, to mark what has changed. */
  earlier?: Value;
  problem?: Problem;
}

/** Makes a call, and again whenever its input or `moment` changes. With either null it asks nothing. */
export function useReading<Name extends CallName>(
  name: Name,
  input: Input<Name> | null,
  moment: string | null,
): Reading<Output<Name>> {
  const [reading, setReading] = useState<Reading<Output<Name>> & { moment?: string }>({});
  const key = input === null ? null : JSON.stringify(input);
  useEffect(() => {
    if (key === null || moment === null) return undefined;
    let isWanted = true;
    call(name, JSON.parse(key)).then(
      (data) =>
        isWanted && setReading((old) => ({ data, moment, earlier: old.moment === moment ? old.earlier : old.data })),
      (error) => isWanted && setReading({ problem: problemOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [name, key, moment]);
  return reading;
}
