import { z } from 'zod';
import { takes } from './call.ts';
import { noInput, type Problem } from './common.ts';

export interface AppInfo {
  version: string;
  /** The web host has no native dialogs or menus. */
  host: 'electron' | 'web';
}

export interface Example {
  id: string;
  title: string;
  description: string;
}

const preferencesSchema = z.record(z.string(), z.json());

/** What the window remembers about itself: theme, panel sizes, open tabs. */
export type Preferences = z.output<typeof preferencesSchema>;

const menuItemSchema = z.object({
  command: z.string(),
  title: z.string(),
  /** An Electron accelerator, such as `CmdOrCtrl+S`. It is shown only: the window handles keys. */
  shortcut: z.string().optional(),
});

/** A line is drawn between groups. */
const menuSchema = z.object({ title: z.string(), groups: z.array(z.array(menuItemSchema)) });

export type Menu = z.output<typeof menuSchema>;

export const appCalls = {
  'app.info': takes(noInput).gives<AppInfo>(),
  'app.preferences': takes(noInput).gives<Preferences>(),
  /** Sets the given keys and keeps the others. */
  'app.setPreferences': takes(preferencesSchema).gives<null>(),
  'app.setMenus': takes(z.array(menuSchema)).gives<null>(),
  /** Greys the menu items of these commands, and no others. */
  'app.disableCommands': takes(z.array(z.string())).gives<null>(),
  /** App folders, newest first. */
  'app.recentProjects': takes(noInput).gives<string[]>(),
  'app.examples': takes(noInput).gives<Example[]>(),
  /** Copies an example somewhere writable, unless it is there already, and gives its app folder. */
  'app.prepareExample': takes(z.object({ id: z.string() })).gives<string>(),
  /** The file that Pinwright was started on, once. Ask at start-up, and on `app.fileRequested`. */
  'app.takeRequestedFile': takes(noInput).gives<string | null>(),
  /** What went wrong outside any call, once. Ask at start-up, and on `app.warned`. */
  'app.takeWarnings': takes(noInput).gives<Problem[]>(),
};

export interface AppEvents {
  /** The user chose a native menu item. */
  'app.command': { command: string };
  'app.fileRequested': null;
  'app.warned': null;
}
