import { dirname, extname, join } from 'pathe';
import { BUNDLE_ENDING, SNAPSHOT_ENDING } from '../../core/bundle/file-endings.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { disk } from '../files/disk.ts';
import type { Foundation } from '../foundation.ts';
import type { Settings } from '../settings/settings.ts';
import { prepareExample } from './examples.ts';
import { recentProjects } from './recent-projects.ts';

/** What the user named when they started the window. */
export interface Launch {
  /** An app's folder, one of its files, or a field bundle. */
  path?: string;
  example?: string;
  choices?: Choices;
}

/** They open with no project. */
const FIELD_FILES = [BUNDLE_ENDING, SNAPSHOT_ENDING];
const APP_MARKS = ['.pinwright.json', 'prj.conf', 'CMakeLists.txt'];

/** Opens the project that is meant. Gives the file that was named, if one was, for the window to show. */
export async function openAtLaunch(launch: Launch, { context, project }: Foundation): Promise<string | undefined> {
  const path = launch.path === undefined ? undefined : resolve(launch.path);
  const file = path && disk.kind(path) === 'file' ? path : undefined;
  if (file && FIELD_FILES.includes(extname(file).toLowerCase())) return file;
  const folder = file ? appHolding(file) : await folderOf(launch, context.settings);
  if (folder !== undefined) await project.open(folder, launch.choices);
  return file;
}

/** Undefined leaves the welcome screen up. */
async function folderOf({ path, example, choices = {} }: Launch, settings: Settings): Promise<string | undefined> {
  if (example !== undefined) return prepareExample(example);
  // Choices on the command line are about the current folder, as they are for every other command.
  if (path !== undefined || Object.values(choices).some(Boolean)) return resolve(path ?? '.');
  return recentProjects(settings)[0];
}

function appHolding(file: string): string {
  const near = [dirname(file), dirname(dirname(file))];
  return near.find((folder) => APP_MARKS.some((name) => disk.kind(join(folder, name)))) ?? dirname(file);
}
