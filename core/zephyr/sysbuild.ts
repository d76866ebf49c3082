import type { FileSystem } from '../files/file-system.ts';
import { type Build, boardOfBuild, readImageBuild } from './build-folder.ts';
import type { Target } from './configuration.ts';
import { readKconfigFiles } from './kconfig.ts';
import type { Surroundings } from './surroundings.ts';
import { DeclaredImages, type ImageInfo } from './sysbuild/declared-images.ts';
import { sysbuildOptions } from './sysbuild/options.ts';

export type { ImageInfo };

export interface Sysbuild {
  /** The main image first. A build knows them all; without one they are those that the files declare. */
  images: ImageInfo[];
  declared: DeclaredImages;
}

const SYSBUILD_FILES = ['sysbuild.conf', 'sysbuild.cmake', 'Kconfig.sysbuild', 'sysbuild'];
/** What a sysbuild's cache holds of its `-D` options: those that no script has given a type, and these. */
const GIVEN_ENTRY = /^(?:([\w-]+):UNINITIALIZED|(SHIELD|SNIPPET|\w+_ROOT|APPLICATION_CONFIG_DIR):\w+)=(.+)/gm;

/** Whether the app is built with sysbuild: as its build was, or else as its files suggest. */
export function isSysbuild(files: FileSystem, appFolder: string, build: Build | undefined): boolean {
  return build ? build.sysbuild !== undefined : SYSBUILD_FILES.some((name) => files.kind(`${appFolder}/${name}`));
}

/** `chosen` stands for `-D` options, ahead of those that the build remembers. */
export function sysbuildOf(
  surroundings: Surroundings,
  target: Target | undefined,
  build: Build | undefined,
  chosen: Record<string, string | undefined>,
): Sysbuild | undefined {
  const { files, appFolder } = surroundings;
  if (!isSysbuild(files, appFolder, build)) return undefined;
  const folder = build?.sysbuild?.folder;
  const remembered = ((folder && files.readText(`${folder}/CMakeCache.txt`)) ?? '').matchAll(GIVEN_ENTRY);
  const given = new Map([...remembered].map(([, plain, typed = '', value = '']) => [plain ?? typed, value.trim()]));
  for (const [name, value] of Object.entries(chosen)) if (value !== undefined) given.set(name, value);
  given.delete('BOARD');
  const built = readKconfigFiles(files, folder ? [`${folder}/zephyr/.config`] : []);
  const options =
    built.size > 0
      ? [...built].flatMap(([name, { value }]): [string, string][] => (value === 'n' ? [] : [[name, value]]))
      : sysbuildOptions(surroundings, target, given);
  const variables = [...given].filter(([name]) => !name.startsWith('SB_CONFIG_'));
  const declared = new DeclaredImages(surroundings, target, [...variables, ...options]);
  const withBoards = declared.images.map((image) => ({
    ...image,
    board: given.get(`${image.name}_BOARD`) ?? image.board,
  }));
  return { declared, images: build ? [...declared.images.slice(0, 1), ...builtImages(files, build)] : withBoards };
}

function builtImages(files: FileSystem, main: Build): ImageInfo[] {
  return (main.sysbuild?.images ?? []).flatMap((name) => {
    const build = readImageBuild(files, `${main.sysbuild?.folder}/${name}`);
    if (!build || build.folder === main.folder) return [];
    const board = boardOfBuild(build) ?? null;
    return { name, folder: build.appFolder, board: board === boardOfBuild(main) ? null : board, main: false };
  });
}
