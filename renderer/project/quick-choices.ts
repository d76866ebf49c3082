import { basename, dirname } from 'pathe';
import { call } from '../connection/api.ts';
import { runCommand } from '../shell/commands.ts';
import { quickPick } from '../shell/palette.tsx';
import { useProject } from '../state/project.ts';
import { choose, openExample, openProject } from './actions.ts';
import { boardOptions, partOptions } from './options.ts';

export async function pickBoard(): Promise<void> {
  const current = useProject.getState().project?.configuration?.target.target;
  const board = await quickPick({
    label: 'Boards',
    placeholder: 'Search by board, SoC or vendor',
    options: Promise.all([call('project.targets', {}), call('project.unreadableBoards', {})]).then(
      ([targets, reasons]) => [
        ...boardOptions(targets),
        ...reasons.map((detail) => ({
          id: detail,
          title: 'Unreadable boards',
          detail,
          icon: 'warning',
          isDisabled: true,
        })),
      ],
    ),
    chosen: current ? [current] : [],
  });
  if (board) await choose({ board });
}

export async function pickRecentProject(): Promise<void> {
  const folders = await call('app.recentProjects', {});
  const folder = await quickPick({
    label: 'Recent projects',
    placeholder: 'Search recent projects',
    emptyText: 'No project has been opened yet.',
    options: folders.map((id) => ({ id, title: basename(id), detail: dirname(id), icon: 'folder' })),
  });
  if (folder) await openProject(folder);
}

export async function pickExample(): Promise<void> {
  const examples = await call('app.examples', {});
  const id = await quickPick({
    label: 'Examples',
    placeholder: 'Search examples',
    options: examples.map(({ id, title, description }) => ({ id, title, detail: description })),
  });
  if (id) await openExample(id);
}

/** No part number holds a space. */
const FROM_BOARD = 'from board';
const IMPORT = 'import data';

export async function pickPart(): Promise<void> {
  const chosenPart = useProject.getState().project?.configuration?.chosenPart;
  const actions = [
    { id: FROM_BOARD, title: 'The part that the board names', icon: 'circuit-board' },
    { id: IMPORT, title: 'Import a vendor’s chip data…', icon: 'desktop-download' },
  ];
  const part = await quickPick({
    label: 'Parts',
    placeholder: 'Search by part number, package or vendor',
    options: call('chips.parts', {}).then((parts) => [...actions, ...partOptions(parts)]),
    chosen: [chosenPart ?? FROM_BOARD],
  });
  if (part === IMPORT) await runCommand('chips.import');
  else if (part) await choose({ part: part === FROM_BOARD ? null : part });
}
