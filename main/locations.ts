import { homedir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { join } from 'pathe';
import { resolve } from '../core/files/paths.ts';

// Main runs either from its sources (tests, scripts) or from the bundles in dist/main/.
const bundled = !import.meta.url.endsWith('.ts');

export const packageFolder: string = resolve(fileURLToPath(import.meta.url), bundled ? '../../..' : '../..');
export const resourcesFolder: string = join(packageFolder, 'resources');
export const rendererFolder: string = join(packageFolder, 'dist/renderer');

/** The script of the worker thread whose source is `main/<service>/worker.ts`. */
export function workerScript(service: string): string {
  return join(packageFolder, bundled ? `dist/main/${service}-worker.cjs` : `main/${service}/worker.ts`);
}

/** Where settings, imported chips and copies of the examples live. `PINWRIGHT_HOME` moves it. */
export function userFolder(): string {
  const { PINWRIGHT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (PINWRIGHT_HOME) return resolve(PINWRIGHT_HOME);
  if (process.platform === 'win32') return join(APPDATA ?? join(homedir(), 'AppData/Roaming'), 'pinwright');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/pinwright');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'pinwright');
}
