import { lazy } from 'react';
import { describeSize } from '../../core/api/bench.ts';
import { build } from '../build/actions.ts';
import { ask, choosePath, confirm } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { openFile } from '../editor/actions.ts';
import { showDialog } from '../state/dialogs.ts';
import { notify } from '../state/notifications.ts';
import { hasBoard } from '../state/project.ts';
import { ensureProbe } from './connecting.ts';
import { fileName, refreshBench } from './store.ts';

const FlashDialog = lazy(() => import('./flash-dialog.tsx'));
const SettingsDialog = lazy(() => import('./chip-settings-dialog.tsx'));

export const IMAGE_EXTENSIONS = ['elf', 'hex', 'bin', 'uf2'];

/** False where the user cancels. */
export async function chooseImage(): Promise<boolean> {
  const path = await choosePath({
    purpose: 'open',
    title: 'Firmware to flash',
    extensions: IMAGE_EXTENSIONS,
  });
  if (path) await call('bench.chooseImage', { path });
  await refreshBench();
  return path !== null;
}

/** Even a plan ends a debug session, and the place where the core stands would be lost. False where the user backs out. */
async function ensureFlashProbe(): Promise<boolean> {
  const message = 'The flash can be reached only without the debugger. The firmware will run on from where it stands.';
  const isAtStop = (await call('debug.state', {})).status === 'stopped';
  if (isAtStop && !(await confirm({ title: 'Stop debugging?', message, action: 'Stop debugging' }))) return false;
  return ensureProbe();
}

/** Has the app built, or a file chosen, where there is no firmware yet. False where the user backs out. */
async function ensureImage(): Promise<boolean> {
  if ((await refreshBench()).image) return true;
  if (!hasBoard()) return chooseImage();
  const answer = await ask({
    title: 'Nothing is built yet',
    message: 'Build the app, or choose an ELF, HEX, BIN or UF2 file.',
    answers: [
      { id: 'choose', title: 'Choose a file…' },
      { id: 'build', title: 'Build', variant: 'primary' },
    ],
  });
  if (answer === 'build') return (await build()) && (await refreshBench()).image !== null;
  return answer === 'choose' && chooseImage();
}

/** Shows the plan, and flashes when the user agrees. True once the image is written and verified. */
export async function flash(): Promise<boolean> {
  if (!(await ensureFlashProbe())) return false;
  if (!(await ensureImage())) return false;
  return (await showDialog<boolean>((close) => <FlashDialog onClose={close} onChooseImage={chooseImage} />)) ?? false;
}

export async function flashFile(): Promise<void> {
  if (await chooseImage()) await flash();
}

export async function readBack(): Promise<void> {
  if (!(await ensureFlashProbe())) return;
  const path = await choosePath({ purpose: 'save', title: 'Save the flash as', extensions: ['bin', 'hex'] });
  if (!path) return;
  const size = await call('flash.readBack', { path });
  notify({ tone: 'success', message: `Saved ${describeSize(size)} of flash to ${fileName(path)}.` });
}

export async function eraseChip(): Promise<void> {
  if (!(await ensureFlashProbe())) return;
  const message = 'Its firmware, bootloader and stored data are lost for good. A locked chip is unlocked.';
  if (!(await confirm({ title: 'Erase the whole chip?', message, action: 'Erase', danger: true }))) return;
  await call('flash.eraseChip', { confirmed: true });
  notify({ tone: 'success', message: 'The chip is erased and unlocked.' });
}

export async function editChipSettings(): Promise<void> {
  if (!(await ensureFlashProbe())) return;
  const settings = await call('flash.settings', {});
  await showDialog((close) => <SettingsDialog settings={settings} onClose={close} />);
}

/** For an image that is opened as if it were text. */
export async function offerToFlash(path: string): Promise<void> {
  const answer = await ask({
    title: `Flash ${fileName(path)}?`,
    message: 'This is a firmware image. You will see the plan before anything is written.',
    answers: [
      ...(/\.hex$/i.test(path) ? [{ id: 'text', title: 'Open as text' } as const] : []),
      { id: 'flash', title: 'Show the plan', variant: 'primary' },
    ],
  });
  if (answer === 'text') await openFile(path);
  if (answer !== 'flash') return;
  await call('bench.chooseImage', { path });
  await flash();
}
