import { create } from 'zustand';
import type { RegisterDifference, SnapshotInfo } from '../../core/api/registers.ts';
import { choosePath, confirm, type MenuAction } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { closeScreen, showView, useScreen } from '../shell/layout.ts';
import { quickPick } from '../shell/palette.tsx';
import { notify } from '../state/notifications.ts';
import { hasProject } from '../state/project.ts';
import { indexed, useSnapshot } from './chip.ts';

export interface Comparison {
  before: SnapshotInfo;
  after: SnapshotInfo;
  differences: RegisterDifference[];
}

export const useSnapshots = create<{ comparison: Comparison | null }>(() => ({ comparison: null }));

export function describeSnapshot({ part, takenAt, simulated }: SnapshotInfo): string {
  return `${simulated ? 'Simulated ' : ''}${part}, ${new Date(takenAt).toLocaleString()}`;
}

function showRegisters(): void {
  showView(hasProject() ? 'registers' : 'snapshot');
}

export async function showSnapshot({ id }: SnapshotInfo): Promise<void> {
  const snapshot = await call('snapshots.get', { id });
  useSnapshot.setState({ ...snapshot, chip: indexed(snapshot.chip) }, true);
  closeComparison();
  showRegisters();
}

export function closeSnapshot(): void {
  useSnapshot.setState(null, true);
  leaveEmptyScreen();
}

export function closeComparison(): void {
  useSnapshots.setState({ comparison: null });
  leaveEmptyScreen();
}

function leaveEmptyScreen(): void {
  if (useScreen.getState() === 'snapshot' && !useSnapshot.getState()) closeScreen();
}

export async function takeSnapshot(): Promise<void> {
  const taken = await call('snapshots.take', {});
  const earlier = (await call('snapshots.list', {})).find(({ id, part }) => id !== taken.id && part === taken.part);
  const actions = [
    { title: 'Show', run: () => showSnapshot(taken) },
    ...(earlier ? [{ title: `Compare with ${earlier.name}`, run: () => compare(earlier, taken) }] : []),
  ];
  notify({ tone: 'success', message: 'The snapshot is saved.', remedy: `It is called ${taken.name}.`, actions });
}

export async function pickSnapshot(label: string, except?: SnapshotInfo): Promise<SnapshotInfo | undefined> {
  const all = (await call('snapshots.list', {})).filter(({ id }) => id !== except?.id);
  const options = all.map((one) => ({ id: one.id, title: one.name, detail: describeSnapshot(one) }));
  const emptyText =
    all.length > 0 ? undefined : `There is no ${except ? 'other ' : ''}snapshot. Take one in the Registers view.`;
  const picked = await quickPick({ label, placeholder: label, options, emptyText });
  return all.find(({ id }) => id === picked);
}

async function compare(one: SnapshotInfo, other: SnapshotInfo): Promise<void> {
  const [before, after] = one.takenAt <= other.takenAt ? [one, other] : [other, one];
  const differences = await call('snapshots.compare', { before: before.id, after: after.id });
  useSnapshots.setState({ comparison: { before, after, differences } });
  showRegisters();
}

/** The open snapshot, if any, is one of the two. */
export async function compareSnapshots(): Promise<void> {
  const one = useSnapshot.getState()?.info ?? (await pickSnapshot('The first snapshot to compare'));
  const other = one && (await pickSnapshot(`Compare ${one.name} with`, one));
  if (one && other) await compare(one, other);
}

export async function openSnapshotFile(): Promise<void> {
  const path = await choosePath({ purpose: 'open', title: 'Open Register Snapshot', extensions: ['json'] });
  if (path) await showSnapshot(await call('snapshots.open', { path }));
}

export async function exportSnapshot({ id, name }: SnapshotInfo): Promise<void> {
  const path = await choosePath({ purpose: 'save', title: `Export ${name}`, extensions: ['json', 'csv'] });
  if (!path) return;
  await call('snapshots.export', { id, path });
  notify({ tone: 'success', message: `Saved ${name} to ${path}.` });
}

export async function deleteSnapshot({ id, name }: SnapshotInfo): Promise<void> {
  if (!(await confirm({ title: `Delete ${name}?`, message: 'Exported copies stay.', action: 'Delete', danger: true })))
    return;
  await call('snapshots.delete', { id });
  closeSnapshot();
}

export function snapshotMenu(): MenuAction[][] {
  const open = useSnapshot.getState()?.info;
  const show = (): Promise<void> => pickSnapshot('Snapshot to show').then((picked) => picked && showSnapshot(picked));
  return [
    [
      { title: 'Show a snapshot…', icon: 'history', run: show },
      { title: 'Compare snapshots…', icon: 'diff', run: compareSnapshots },
      { title: 'Open a snapshot file…', icon: 'folder-opened', run: openSnapshotFile },
    ],
    open
      ? [
          { title: 'Export as JSON or CSV…', icon: 'save', run: () => exportSnapshot(open) },
          { title: `Delete ${open.name}…`, icon: 'trash', run: () => deleteSnapshot(open) },
        ]
      : [],
  ];
}
