import { join } from 'pathe';
import { parse } from 'yaml';
import { z } from 'zod';
import { CannotStartError, messageOf } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Configuration } from '../zephyr/configuration.ts';
import { readBoardCmake } from './board-cmake.ts';

/** How Zephyr's `west flash` would reach a board. */
export interface Runners {
  /** The file that says so. */
  source: string;
  boardFolder: string;
  /** Each runner's command-line arguments, the default runner first. */
  args: Map<string, string[]>;
  /** The OpenOCD that the build found, and its script folders. */
  openocd?: string;
  openocdSearch: string[];
  /** The build's HEX file, which is the signed one where the build signs. */
  hexFile?: string;
  /** The runners that lack what one branch of a choice in `board.cmake` gives, since only a build can tell which. */
  needBuild?: string[];
}

const runnersSchema = z.object({
  runners: z.array(z.string()).nullish(),
  'flash-runner': z.string().nullish(),
  config: z
    .object({
      hex_file: z.string().nullish(),
      openocd: z.string().nullish(),
      openocd_search: z.array(z.string()).nullish(),
    })
    .nullish(),
  args: z.record(z.string(), z.array(z.string()).nullable().catch(null)).nullish(),
});

/** From the build's `runners.yaml`, or else from the board's `board.cmake`. Nothing is run. */
export function readRunners(files: FileSystem, configuration: Configuration): Runners | undefined {
  const { buildFolder, target, workspace } = configuration;
  const built = buildFolder ? readRunnersYaml(files, join(buildFolder, 'zephyr'), target.folder) : undefined;
  return built ?? readBoardCmake(files, target, workspace.zephyr);
}

export function readRunnersYaml(files: FileSystem, folder: string, boardFolder: string): Runners | undefined {
  const source = join(folder, 'runners.yaml');
  const text = files.readText(source);
  if (text === undefined) return undefined;
  try {
    // Every value is text: as a number, a serial such as 000683 would lose its zeros.
    const file = runnersSchema.parse(withoutBlanks(parse(text, { schema: 'failsafe', logLevel: 'error' })));
    const names = [...(file['flash-runner'] ? [file['flash-runner']] : []), ...(file.runners ?? [])];
    const { openocd, openocd_search, hex_file } = file.config ?? {};
    return {
      source,
      boardFolder,
      args: new Map(names.map((name) => [name, file.args?.[name] ?? []])),
      openocd: openocd && !openocd.endsWith('NOTFOUND') ? openocd : undefined,
      openocdSearch: openocd_search ?? [],
      hexFile: hex_file ? resolve(folder, hex_file) : undefined,
    };
  } catch (error) {
    const cause =
      error instanceof z.ZodError ? 'it is not laid out as Zephyr writes it' : messageOf(error).split('\n')[0];
    throw new CannotStartError(`${source} cannot be read: ${cause}.`, 'Build the app again, or delete that file.');
  }
}

/** Every value that a runner's arguments give an option, as `--name=value` or `--name value`. */
export function optionValues(args: readonly string[], name: string): string[] {
  return args.flatMap((arg, index) => {
    if (arg === name) return args[index + 1] ?? [];
    return arg.startsWith(`${name}=`) ? arg.slice(name.length + 1) : [];
  });
}

/** The last one wins, as it does for west. */
export function optionValue(args: readonly string[], name: string): string | undefined {
  return optionValues(args, name).at(-1) || undefined;
}

function withoutBlanks(document: unknown): unknown {
  return JSON.parse(JSON.stringify(document), (_key, value) => (value === '' ? null : value));
}
