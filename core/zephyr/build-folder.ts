import { basename, join } from 'pathe';
import { UserError } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { subfoldersOf } from './folders.ts';
import { namesOf, readYamlFile, textOf } from './yaml-file.ts';

/** What a build folder remembers of how it was configured. */
export interface Build {
  folder: string;
  appFolder: string;
  /** The entries of CMakeCache.txt that have a value. */
  cache: ReadonlyMap<string, string>;
  /** Where the build is one image of a sysbuild: the sysbuild's folder, and the names of all its images. */
  sysbuild?: { folder: string; images: string[] };
}

/** Reads a build folder. For a sysbuild, that is the folder of its main image. */
export function readBuild(files: FileSystem, folder: string): Build | undefined {
  if (files.kind(join(folder, 'domains.yaml')) !== 'file') return readImageBuild(files, folder);
  const domains = readYamlFile(files, join(folder, 'domains.yaml'));
  const main = readImageBuild(files, join(folder, textOf(domains.default) ?? ''));
  return main && { ...main, sysbuild: { folder, images: namesOf(domains.domains) } };
}

export function readImageBuild(files: FileSystem, folder: string): Build | undefined {
  const text = files.readText(join(folder, 'CMakeCache.txt')) ?? '';
  const cache = new Map<string, string>();
  for (const [, name = '', value = ''] of text.matchAll(/^([\w-]+):[A-Z]+=(.+)/gm)) cache.set(name, value.trim());
  const appFolder = cache.get('APPLICATION_SOURCE_DIR');
  return appFolder && cache.has('ZEPHYR_BASE') ? { folder, appFolder: resolve(folder, appFolder), cache } : undefined;
}

/** The builds of an app, in `build*` or one level below that, in the app's folder or at the top of its workspace. */
export function findBuilds(files: FileSystem, appFolder: string, workspaceTop: string | undefined): Build[] {
  const places = workspaceTop && workspaceTop !== appFolder ? [appFolder, workspaceTop] : [appFolder];
  const buildsIn = (folder: string): Build[] => unlessUnreadable(() => [readBuild(files, folder) ?? []].flat());
  const below = (folder: string): string[] => unlessUnreadable(() => subfoldersOf(files, folder));
  return places
    .flatMap((place) => below(place).filter((folder) => /build/i.test(basename(folder))))
    .flatMap((folder) => {
      const own = buildsIn(folder);
      return own.length > 0 ? own : below(folder).flatMap(buildsIn);
    })
    .filter((build) => build.appFolder === appFolder || isUnderAnotherName(files, build, appFolder));
}

/** The search passes folders that have nothing to do with the app, and may be someone else's. */
function unlessUnreadable<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** The app was opened through a link, or was copied with its build to where the old folder does not exist. */
function isUnderAnotherName(files: FileSystem, build: Build, appFolder: string): boolean {
  if (!build.folder.startsWith(`${appFolder}/`)) return false;
  return basename(build.appFolder) === basename(appFolder) || files.kind(build.appFolder) === undefined;
}

export function boardOfBuild(build: Build): string | undefined {
  return build.cache.get('CACHED_BOARD') ?? build.cache.get('BOARD');
}

/** The module folders that the build used. */
export function modulesOfBuild(files: FileSystem, build: Build): string[] {
  const text = files.readText(join(build.folder, 'zephyr_modules.txt')) ?? '';
  return [...text.matchAll(/^"[^"\n]*":"([^"\n]+)"/gm)].map(([, folder = '']) => resolve(build.folder, folder));
}
