import { basename, dirname, join } from 'pathe';
import { withCommandLine } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { type Build, modulesOfBuild } from './build-folder.ts';
import { compareVersions } from './cmake/condition.ts';
import type { Environment } from './cmake/script.ts';
import type { WorkspaceInfo } from './configuration.ts';
import { WorkspaceError } from './errors.ts';
import { ancestorsOf } from './folders.ts';
import { scanForModules } from './modules.ts';
import { findWestWorkspace, manifestOf, type WestWorkspace, westProjects } from './west.ts';

/** Everything that can say where Zephyr is. */
export interface WorkspaceClues {
  appFolder: string;
  chosen: string | undefined;
  saved: string | undefined;
  build: Build | undefined;
  environment: Environment;
}

export type FoundZephyr = Omit<WorkspaceInfo, 'modules'>;

const OLDEST_VERSION = '3.7';
const HOW_TO_CHOOSE = withCommandLine('Choose the folder that holds Zephyr.', 'give --zephyr, or set ZEPHYR_BASE.');

export function findZephyr(files: FileSystem, clues: WorkspaceClues): FoundZephyr {
  const [zephyr, foundBy] = locate(files, clues);
  const version = versionOf(files, zephyr);
  // Shortly before 3.7, as in the nRF Connect SDK 2.7, boards were already described as they are now.
  const isEarly37 = version === '3.6.99' && files.kind(join(zephyr, 'cmake/modules/hwm_v2.cmake')) === 'file';
  if (version && compareVersions(version, OLDEST_VERSION) < 0 && !isEarly37) {
    throw new WorkspaceError(
      `${zephyr} is Zephyr ${version}, and Pinwright reads Zephyr ${OLDEST_VERSION} and later: older releases describe boards in another way.`,
      'Choose a newer Zephyr, or update this one.',
    );
  }
  const title = version ? `Zephyr ${version}` : `${basename(zephyr)} (not Zephyr)`;
  return { zephyr, version, title, foundBy, missingManifest: missingManifestOf(files, zephyr) };
}

function missingManifestOf(files: FileSystem, zephyr: string): WorkspaceInfo['missingManifest'] {
  const west = findWestWorkspace(files, zephyr);
  if (!west?.config.has('manifest.path')) return undefined;
  const manifest = manifestOf(west).file;
  return files.kind(manifest) === 'file' ? undefined : { config: join(west.top, '.west/config'), manifest };
}

/** The folders that may be modules: the manifest's projects, or else the build's modules, or else those in `modules/`. */
export function moduleCandidates(files: FileSystem, zephyr: string, build: Build | undefined): string[] {
  const west = findWestWorkspace(files, zephyr);
  const projects = west ? westProjects(files, west).map(({ folder }) => folder) : [];
  if (projects.length > 1) return projects.filter((folder) => folder !== zephyr);
  const built =
    build && builtWith(build) === zephyr ? modulesOfBuild(files, build).filter((folder) => files.kind(folder)) : [];
  if (built.length > 0) return built;
  return ['modules', 'bootloader'].flatMap((name) => scanForModules(files, join(dirname(zephyr), name)));
}

function locate(files: FileSystem, clues: WorkspaceClues): [string, WorkspaceInfo['foundBy']] {
  const { appFolder, chosen, saved, build, environment } = clues;
  if (chosen) return [requireZephyr(files, chosen), 'choice'];
  if (saved) return [requireZephyr(files, saved), 'settings'];
  if (build && isZephyrShaped(files, builtWith(build))) return [builtWith(build), 'build'];

  const west = findWestWorkspace(files, appFolder);
  const base = environment.ZEPHYR_BASE ? resolve(appFolder, environment.ZEPHYR_BASE) : undefined;
  const baseComesFirst = west?.config.get('zephyr.base-prefer') !== 'configfile';
  if (base && baseComesFirst && isZephyrShaped(files, base)) return [base, 'environment'];
  const ofWest = west && zephyrOfWest(files, west);
  if (ofWest) return [ofWest, 'west'];

  const nearby = [...ancestorsOf(appFolder)]
    .flatMap((folder) => [folder, join(folder, 'zephyr')])
    .find((folder) => isZephyr(files, folder));
  if (nearby) return [nearby, 'nearby'];
  if (west)
    throw new WorkspaceError(
      `The west workspace at ${west.top} has no Zephyr in it.`,
      `Run "west update" there. ${HOW_TO_CHOOSE}`,
    );
  const aside = base ? ` ZEPHYR_BASE is ${base}, which does not hold Zephyr.` : '';
  throw new WorkspaceError(`No Zephyr workspace was found for ${appFolder}.${aside}`, HOW_TO_CHOOSE);
}

function builtWith(build: Build): string {
  return resolve(build.folder, build.cache.get('ZEPHYR_BASE') ?? '');
}

/** People name either Zephyr's own folder or the workspace around it. */
function requireZephyr(files: FileSystem, folder: string): string {
  if (isZephyrShaped(files, folder)) return folder;
  if (isZephyrShaped(files, join(folder, 'zephyr'))) return join(folder, 'zephyr');
  const west = findWestWorkspace(files, folder);
  const ofWest = west?.top === folder ? zephyrOfWest(files, west) : undefined;
  if (ofWest) return ofWest;
  const cause = files.kind(folder) ? 'it has no boards/ and dts/ folders' : 'there is no such folder';
  throw new WorkspaceError(`${folder} does not hold Zephyr: ${cause}.`, HOW_TO_CHOOSE);
}

function zephyrOfWest(files: FileSystem, west: WestWorkspace): string | undefined {
  const base = west.config.get('zephyr.base');
  if (base && isZephyrShaped(files, resolve(west.top, base))) return resolve(west.top, base);
  return westProjects(files, west).find(({ folder }) => isZephyr(files, folder))?.folder;
}

function isZephyrShaped(files: FileSystem, folder: string): boolean {
  return files.kind(join(folder, 'boards')) === 'folder' && files.kind(join(folder, 'dts')) === 'folder';
}

/** An app or a module can have `boards/`, `dts/` and `VERSION` too. */
function isZephyr(files: FileSystem, folder: string): boolean {
  return files.kind(join(folder, 'Kconfig.zephyr')) === 'file' && isZephyrShaped(files, folder);
}

function versionOf(files: FileSystem, zephyr: string): string | null {
  const text = files.readText(join(zephyr, 'VERSION')) ?? '';
  const parts = ['VERSION_MAJOR', 'VERSION_MINOR', 'PATCHLEVEL'].map(
    (key) => new RegExp(`^${key}[ \\t]*=[ \\t]*(\\d+)`, 'm').exec(text)?.[1],
  );
  return parts.includes(undefined) ? null : parts.join('.');
}
