import { BrowserWindow, dialog, type MessageBoxSyncOptions, nativeTheme, screen } from 'electron';
import { join } from 'pathe';
import { z } from 'zod';
import { packageFolder } from '../locations.ts';
import type { Setting, Settings } from '../settings/settings.ts';
import { PAGE_ADDRESS } from './page.ts';

const sizeSchema = z.object({ width: z.int(), height: z.int(), maximized: z.boolean() });

const WINDOW_SIZE: Setting<z.output<typeof sizeSchema>> = {
  key: 'windowSize',
  schema: sizeSchema,
  fallback: { width: 1440, height: 900, maximized: false },
};

const themeSchema = z.object({ theme: z.enum(['system', 'light', 'dark']) });

/** One of the page's preferences, which is needed before the page is there. */
const THEME: Setting<z.output<typeof themeSchema>> = {
  key: 'window',
  schema: themeSchema,
  fallback: { theme: 'system' },
};

/** For the window's first colour, and for its frame where the system allows: on Linux the menus stay GTK's. */
export function applyTheme(settings: Settings): void {
  const { theme } = settings.get(THEME);
  if (nativeTheme.themeSource !== theme) nativeTheme.themeSource = theme;
}

const UNSAVED_TEXT: MessageBoxSyncOptions = {
  type: 'warning',
  message: 'Your unsaved edits could not be stored, and will be lost.',
  detail: 'Go back to save them, or to save a copy on another disk.',
  buttons: ['Go back', 'Discard the edits'],
  cancelId: 0,
};

export function openWindow(settings: Settings): BrowserWindow {
  applyTheme(settings);
  const size = settings.get(WINDOW_SIZE);
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Pinwright',
    width: Math.min(size.width, room.width),
    height: Math.min(size.height, room.height),
    show: false,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1a1d23' : '#ffffff',
    webPreferences: {
      preload: join(packageFolder, 'dist/preload/index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    settings.set(WINDOW_SIZE, { width, height, maximized: window.isMaximized() }).catch(console.error);
  });
  // The page objects only where its unsaved text could not be stored as drafts.
  window.webContents.on('will-prevent-unload', (event) => {
    if (dialog.showMessageBoxSync(window, UNSAVED_TEXT) === 1) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') window.reload();
  });
  void window.loadURL(PAGE_ADDRESS);
  // Only now, so that the page's process starts while the system puts the window up.
  if (size.maximized) window.maximize();
  window.show();
  return window;
}
