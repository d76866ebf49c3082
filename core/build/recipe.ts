import { join } from 'pathe';
import { CannotStartError } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { Configuration } from '../zephyr/configuration.ts';
import { areSame, checkedArguments, recordedArguments } from './cmake-arguments.ts';
import { zephyrRecipe } from './zephyr-recipe.ts';

export interface BuildStep {
  tool: 'west' | 'cmake';
  args: string[];
}

/** What one build runs. */
export interface Recipe {
  folder: string;
  cwd: string;
  steps: BuildStep[];
  /** Those of the project's settings, for the folder to remember. */
  cmakeArguments: string[];
  /** Files to remove first. */
  discard: string[];
  /** Why the folder starts afresh although the user did not ask, as a sentence. */
  remark?: string;
  /** The `.config` files that would then be lost, and with them what was changed in menuconfig. */
  backUp?: string[];
}

export interface BuildRequest {
  pristine: boolean;
  /** For CMake, each as `NAME=VALUE`. */
  definitions: string[];
}

/** What this computer has. The functions throw where it lacks the program. */
export interface BuildTools {
  hasWest: boolean;
  ninja(): string;
  armGcc(): string;
}

export function isZephyrApp({ workspace }: Configuration): boolean {
  return workspace.version !== null;
}

/** `configuration` is the main app's, where there is a sysbuild. */
export function recipeFor(
  files: FileSystem,
  configuration: Configuration,
  request: BuildRequest,
  tools: BuildTools,
): Recipe {
  const app = configuration.projectFolder;
  const script = files.readText(join(app, 'CMakeLists.txt'));
  if (script === undefined) {
    throw new CannotStartError(`${app} has no CMakeLists.txt, so there is nothing to build.`, "Open the app's folder.");
  }
  const cmakeArguments = checkedArguments(configuration.cmakeArguments);
  if (isZephyrApp(configuration)) return zephyrRecipe(files, { ...configuration, cmakeArguments }, request, tools);

  const folder = join(app, 'build');
  const isAfresh = request.pristine || !areSame(recordedArguments(files, folder), cmakeArguments);
  const isNew = isAfresh || !files.kind(join(folder, 'CMakeCache.txt'));
  const compiler = isNew && script.includes('arm-none-eabi') ? [`-DCMAKE_C_COMPILER=${tools.armGcc()}`] : [];
  const generator = isNew ? ['-GNinja', `-DCMAKE_MAKE_PROGRAM=${tools.ninja()}`] : [];
  const options = [...compiler, ...cmakeArguments, ...request.definitions.map((definition) => `-D${definition}`)];
  return {
    folder,
    cwd: app,
    cmakeArguments,
    discard: isAfresh ? [join(folder, 'CMakeCache.txt'), join(folder, 'CMakeFiles')] : [],
    steps: [
      { tool: 'cmake', args: ['-S', app, '-B', folder, ...generator, ...options] },
      { tool: 'cmake', args: ['--build', folder] },
    ],
  };
}
