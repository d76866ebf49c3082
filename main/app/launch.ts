import { dirname, extname, join } from 'pathe';
import { CannotStartError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { disk } from '../files/disk.ts';
import type { Services } from '../services.ts';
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
const FIELD_FILES = ['.pwbundle', '.pwsnapshot'];
const APP_MARKS = ['.pinwright.json', 'prj.conf', 'CMakeLists.txt'];

/** Refuses a path that is not there, which is often a mistyped command. */
export function checkLaunch({ path }: Launch): void {
  if (path === undefined || disk.kind(resolve(path))) return;
  throw new CannotStartError(
    `There is no command, folder or file "${path}".`,
    'Name a Zephyr app\'s folder, or run "pinwright --help" for the commands.',
  );
}

export async function openAtLaunch(launch: Launch, services: Services): Promise<void> {
  checkLaunch(launch);
  const file = launch.path !== undefined && disk.kind(resolve(launch.path)) === 'file' && resolve(launch.path);
  if (!file || !FIELD_FILES.includes(extname(file).toLowerCase())) {
    const folder = file ? appHolding(file) : await folderOf(launch, services);
    if (folder !== undefined) await services.project.open(folder, launch.choices);
  }
  if (file) services.app.requestFile(file);
}

/** Undefined leaves the welcome screen up. */
async function folderOf({ path, example, choices = {} }: Launch, services: Services): Promise<string | undefined> {
  if (example !== undefined) return prepareExample(example);
  // Choices on the command line are about the current folder, as they are for every other command.
  if (path !== undefined || Object.values(choices).some(Boolean)) return resolve(path ?? '.');
  return recentProjects(services.context.settings)[0];
}

function appHolding(file: string): string {
  const near = [dirname(file), dirname(dirname(file))];
  return near.find((folder) => APP_MARKS.some((name) => disk.kind(join(folder, name)))) ?? dirname(file);
}
