import type { Input } from '../../core/api/contract.ts';
import type { MoveTarget, PadDetail, PadSummary } from '../../core/api/pins.ts';
import { choosePath } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { applyChange } from '../editor/actions.ts';
import { focusView } from '../shell/focus.ts';
import { quickPick } from '../shell/palette.tsx';
import { attempt, notify } from '../state/notifications.ts';
import { useProject } from '../state/project.ts';
import { select } from '../state/selection.ts';
import { currentPicture } from './state.ts';

type EditCall = 'pins.assign' | 'pins.move' | 'pins.release' | 'pins.configure';

const underWay = new Set<string>();

/** Asks for the edit and makes it, once however often it is asked for meanwhile. Never rejects. */
export async function edit<Name extends EditCall>(name: Name, input: Input<Name>): Promise<void> {
  const key = JSON.stringify([name, input]);
  if (underWay.has(key)) return;
  underWay.add(key);
  await attempt(async () => applyChange(await call(name, input)));
  underWay.delete(key);
}

export function selectPad(id: string): void {
  select({ kind: 'pad', id }, 'pins');
}

export async function moveSignal(claim: string, to: string): Promise<void> {
  await edit('pins.move', { claim, to });
  selectPad(to);
}

export async function pickMove(claim: string, moves: MoveTarget[]): Promise<void> {
  const ordered = moves.toSorted((a, b) => Number(a.takenBy !== '') - Number(b.takenBy !== ''));
  const options = ordered.map(({ pad, takenBy, remark }) => ({
    id: pad,
    title: pad,
    detail: [remark, takenBy && `used by ${takenBy}`].filter(Boolean).join(', ') || undefined,
  }));
  const to = await quickPick({ label: 'Move to pad', placeholder: 'Choose the pad to move it to', options });
  if (to) await moveSignal(claim, to);
}

/** Of two owners, the later is more often the newcomer. Undefined, and said so, where nothing on the pad can move. */
export async function movableOwner(pad: string): Promise<PadDetail['owners'][number] | undefined> {
  const owners = (await call('pins.pad', { pad }))?.owners ?? [];
  const owner = owners.findLast(({ moves }) => moves.length > 0);
  if (!owner && owners.length > 0) notify({ tone: 'info', message: `No other pad can carry what is on ${pad}.` });
  return owner;
}

export async function pickMoveFrom(pad: string): Promise<void> {
  const owner = await movableOwner(pad);
  if (owner) await pickMove(owner.id, owner.moves);
}

export async function pickFunction(pad: string): Promise<void> {
  const choices = (await call('pins.pad', { pad }))?.choices ?? [];
  const options = choices.map(({ id, title, effect, select: hint, state }) => ({
    id,
    title,
    detail: effect,
    hint: hint ?? undefined,
    isDisabled: state !== 'available',
  }));
  const choice = await quickPick({ label: `Function of ${pad}`, placeholder: `Choose a function for ${pad}`, options });
  if (choice) await edit('pins.assign', { pad, choice });
}

export async function pickPad(): Promise<void> {
  const { pads } = await call('pins.overview', { package: currentPicture().package });
  const options = pads.map((pad) => ({
    id: pad.name,
    title: pad.name,
    detail: ownersOf(pad),
    hint: pad.position ?? undefined,
  }));
  const id = await quickPick({ label: 'Go to pad', placeholder: 'A pad, an owner or a pin number', options });
  if (!id) return;
  focusView('pins');
  select({ kind: 'pad', id });
}

export function ownersOf({ owners, fixed }: PadSummary): string {
  return [...owners.map(({ name, purpose }) => `${name} ${purpose}`.trim()), ...fixed].join(', ');
}

export async function exportPins(format: 'csv' | 'svg'): Promise<void> {
  const text = await call('pins.export', { ...currentPicture(), format });
  const path = await choosePath({
    purpose: 'save',
    title: `Export pins as ${format.toUpperCase()}`,
    extensions: [format],
    suggestedPath: `${useProject.getState().project?.folder}/pins.${format}`,
  });
  if (!path) return;
  await call('files.write', { path, text });
  notify({ tone: 'success', message: `Saved ${path}.` });
}
