import { normalize } from 'node:path';
import { app, type BrowserWindow, dialog, ipcMain, shell } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL } from '../../core/api/channels.ts';
import type { EventMessage } from '../../core/api/contract.ts';
import { problemOf } from '../../core/errors.ts';
import { type Launch, openAtLaunch } from '../app/launch.ts';
import { layFoundation } from '../foundation.ts';
import type { Host } from '../service.ts';
import type { Services } from '../services.ts';
import { choosePath } from './dialogs.ts';
import { disableCommands, setMenus } from './menus.ts';
import { PAGE_ADDRESS, servePage } from './page.ts';
import { applyTheme, openWindow } from './window.ts';

/** The page draws its frame and loads the editor with these, while the board is still being read. */
const NEED_NO_PROJECT: unknown[] = ['app.info', 'app.preferences'];

/**
 * Starts the services, and the window over them. The order keeps two cores busy: the board is read while Chromium
 * starts, and the services load while the page's process does.
 */
export async function startDesktop(launch: Launch): Promise<void> {
  let window: BrowserWindow | undefined;
  const send = (event: EventMessage): void => {
    if (window && !window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const host: Host = {
    kind: 'electron',
    choosePath: async (request) => (window ? choosePath(window, request) : null),
    setMenus: (menus) => setMenus(menus, (command) => send({ name: 'app.command', payload: { command } })),
    disableCommands,
    applyPreferences: () => applyTheme(foundation.context.settings),
    trash: (path) => shell.trashItem(normalize(path)),
  };
  const foundation = layFoundation(send);
  const services = app.whenReady().then(async () => {
    servePage();
    host.setMenus([]);
    window = openWindow(foundation.context.settings);
    return (await import('../services.ts')).startServices(host, foundation);
  });
  const open = async (launch: Launch): Promise<void> => {
    const file = await openAtLaunch(launch, foundation).catch(showFailure);
    (await services).app.requestFile(file);
  };
  // Other calls wait for this, so that the page never takes a project that is being opened for none.
  const opened = open(launch);
  ipcMain.handle(CALL_CHANNEL, async ({ senderFrame }, name: unknown, input: unknown) => {
    if (senderFrame?.url !== PAGE_ADDRESS) throw new Error('Only the window may call.');
    if (!NEED_NO_PROJECT.includes(name)) await opened;
    return (await services).call(name, input);
  });
  app.on('open-file', (_event, path) => void open({ path }));
  disposeBeforeQuit(services);
  await services;
}

async function showFailure(error: unknown): Promise<undefined> {
  const { message, remedy } = problemOf(error);
  await app.whenReady();
  void dialog.showMessageBox({ type: 'error', message, detail: remedy });
}

function disposeBeforeQuit(services: Promise<Services>): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void services.then(({ dispose }) => dispose()).finally(() => app.exit());
  });
  app.on('window-all-closed', () => app.quit());
}
