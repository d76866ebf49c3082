import { isAbsolute, join, relative } from 'pathe';
import { CannotStartError, messageOf } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Choices } from './configuration.ts';

export interface AppSettings extends Choices {
  /** Codes, or whole families such as `style/*`. */
  silenced?: string[];
}

/** Null removes a key. */
export type SettingChanges = { [Key in keyof AppSettings]?: AppSettings[Key] | null };

const FORMAT_VERSION = 1;
const LONGEST_TEXT = 1_000_000;

// Checked by hand: loading a schema library would slow every run of the command line.
const KEYS: Record<keyof AppSettings, { list: boolean; path: boolean }> = {
  zephyr: { list: false, path: true },
  board: { list: false, path: false },
  shields: { list: true, path: false },
  snippets: { list: true, path: false },
  overlays: { list: true, path: true },
  part: { list: false, path: false },
  image: { list: false, path: false },
  buildFolder: { list: false, path: true },
  fileSuffix: { list: false, path: false },
  silenced: { list: true, path: false },
  cmakeArguments: { list: true, path: false },
};

export function settingsFileOf(appFolder: string): string {
  return join(appFolder, '.pinwright.json');
}

/** The app's `.pinwright.json`, with its paths made absolute. */
export function readAppSettings(files: FileSystem, appFolder: string): AppSettings {
  const stored = readDocument(files, appFolder);
  const settings: Record<string, unknown> = {};
  for (const [key, { list, path }] of Object.entries(KEYS)) {
    const value = stored[key];
    if (value === undefined || value === null) continue;
    if (Array.isArray(value) !== list || ![value].flat(1).every((item) => typeof item === 'string' && item !== '')) {
      throw damaged(appFolder, `"${key}" must be ${list ? 'a list of strings' : 'a string'}`);
    }
    settings[key] = path ? mapPaths(value, (item) => resolve(appFolder, item)) : value;
  }
  return settings;
}

/** The text of the app's `.pinwright.json` after some changes. Keys that this release does not know are kept. */
export function changedAppSettings(files: FileSystem, appFolder: string, changes: SettingChanges): string {
  const stored: Record<string, unknown> = { formatVersion: FORMAT_VERSION, ...readDocument(files, appFolder) };
  for (const [key, { path }] of Object.entries(KEYS)) {
    const value = changes[key as keyof AppSettings];
    if (value === null) delete stored[key];
    else if (value !== undefined) stored[key] = path ? mapPaths(value, (item) => portable(appFolder, item)) : value;
  }
  return `${JSON.stringify(stored, null, 2)}\n`;
}

function portable(appFolder: string, path: string): string {
  return isAbsolute(path) ? relative(appFolder, path) || '.' : path;
}

function mapPaths(value: unknown, convert: (path: string) => string): string | string[] {
  return Array.isArray(value) ? value.map(convert) : convert(String(value));
}

function readDocument(files: FileSystem, appFolder: string): Record<string, unknown> {
  const text = files.readText(settingsFileOf(appFolder), LONGEST_TEXT) ?? '';
  if (text.trim() === '') return {};
  if (text.length > LONGEST_TEXT) throw damaged(appFolder, 'it is over 1 MB');
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (error) {
    throw damaged(appFolder, messageOf(error));
  }
  if (typeof stored !== 'object' || stored === null || Array.isArray(stored)) {
    throw damaged(appFolder, 'it must hold one JSON object');
  }
  if ('formatVersion' in stored && stored.formatVersion !== FORMAT_VERSION) {
    if (!Number.isInteger(stored.formatVersion)) throw damaged(appFolder, '"formatVersion" must be a whole number');
    throw new CannotStartError(
      `${settingsFileOf(appFolder)} has format version ${JSON.stringify(stored.formatVersion)}, and this Pinwright reads version ${FORMAT_VERSION}.`,
      'Update Pinwright.',
    );
  }
  return { ...stored };
}

function damaged(appFolder: string, cause: string): CannotStartError {
  return new CannotStartError(
    `Cannot read ${settingsFileOf(appFolder)}: ${cause}.`,
    'Correct the file, or delete it and choose the board again.',
  );
}
