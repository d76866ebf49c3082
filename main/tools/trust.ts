import { realpathSync } from 'node:fs';
import { z } from 'zod';
import { CannotStartError, withCommandLine } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Setting, Settings } from '../settings/settings.ts';

/** Kept in the user's settings, never in a project: a project must not be able to vouch for itself. */
const TRUSTED_FOLDERS: Setting<string[]> = { key: 'trustedFolders', schema: z.array(z.string()), fallback: [] };

export function isTrusted(settings: Settings, folder: string): boolean {
  return settings.get(TRUSTED_FOLDERS).includes(realFolder(folder));
}

export function setTrusted(settings: Settings, folder: string, trusted: boolean): Promise<void> {
  const real = realFolder(folder);
  const others = settings.get(TRUSTED_FOLDERS).filter((other) => other !== real);
  return settings.set(TRUSTED_FOLDERS, trusted ? [...others, real] : others);
}

/** Call before running anything that a project names. `what` completes "… can run any command". */
export function requireTrust(settings: Settings, folder: string, what: string): void {
  if (isTrusted(settings, folder)) return;
  throw new CannotStartError(
    `${what} can run any command on this computer, and ${folder} is not trusted yet.`,
    withCommandLine('If you know where the project comes from, trust it in Settings.', 'run `pinwright trust`.'),
  );
}

function realFolder(folder: string): string {
  try {
    return resolve(realpathSync.native(folder));
  } catch {
    return resolve(folder);
  }
}
