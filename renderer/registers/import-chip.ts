import type { ImportOutcome } from '../../core/api/chips.ts';
import { choosePath, confirm } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { showView } from '../shell/layout.ts';
import { quickPick } from '../shell/palette.tsx';
import { notify } from '../state/notifications.ts';
import { appendOutput } from '../state/output.ts';

const EXTENSIONS = ['svd', 'xml', 'atdf', 'pack', 'atpack', 'pdsc', 'zip'];

export async function importChip(): Promise<void> {
  const path = await choosePath({
    purpose: 'open',
    title: 'Import SVD, ATDF, ST Pin Data or Pack',
    extensions: EXTENSIONS,
  });
  if (!path) return;
  const outcome = await call('chips.import', { path });
  const { parts, notFor, lentTo } = outcome;
  if (notFor && parts.length === 1 && lentTo.length === 0) {
    const message = `The file describes ${parts[0]}, and this board names its chip ${notFor}. Use it only if they are the same.`;
    if (await confirm({ title: `Use it for ${notFor} too?`, message, action: 'Use it' }))
      await call('chips.import', { path, forPart: notFor });
  }
  report(path, outcome);
}

function report(path: string, { parts, skipped, lentTo }: ImportOutcome): void {
  const lines = [`Imported ${parts.join(', ')} from ${path}`, ...skipped.map((line) => `Skipped ${line}`)];
  appendOutput('Chips', `${lines.join('\n')}\n`);
  const remarks = [
    lentTo.length > 0 && 'Built-in parts keep their own data, and now show its descriptions.',
    skipped.length > 0 && `${skipped.length} of its items could not be used; the rest is loaded.`,
  ];
  notify({
    tone: skipped.length > 0 ? 'warning' : 'success',
    message: `Imported ${parts.length > 3 ? `${parts.length} parts` : parts.join(', ')}.`,
    remedy: remarks.filter(Boolean).join(' ') || undefined,
    actions: skipped.length > 0 ? [{ title: 'Show what was skipped', run: () => showView('output') }] : undefined,
  });
}

export async function forgetChip(): Promise<void> {
  const imported = (await call('chips.parts', {})).filter(({ importedFrom }) => importedFrom.length > 0);
  const options = imported.map(({ part, importedFrom }) => ({
    id: part,
    title: part,
    detail: importedFrom.join(', '),
  }));
  const part = await quickPick({
    label: 'Imported chip to forget',
    placeholder: 'Part',
    options,
    emptyText: 'No imported chip matches.',
  });
  if (part) notify({ tone: 'success', message: `Forgot ${(await call('chips.forget', { part })).join(', ')}.` });
}
