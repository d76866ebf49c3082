import { join } from 'pathe';
import { CannotStartError } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';

const DEFINITION = /^-D([\w.+-]+)(?::[A-Z]+)?=(.*)$/s;
/** Those that leave the folders, the generator and CMake's mode to Pinwright. */
const OTHER_OPTION = /^(?:-[UWC]\S|--(?:log-|debug-|trace|warn-|no-warn-|toolchain=))/;
const CHOSEN_ELSEWHERE = new Set(['BOARD', 'SHIELD', 'SNIPPET']);
const FORMAT_VERSION = 1;

/** `-D NAME=VALUE` and a bare `NAME=VALUE` are taken too. */
function respelt(argument: string): string {
  return argument.trim().replace(/^(?:-D\s+|(?=\w[\w:]*=))/, '-D');
}

/** The variables that `-D` arguments set. */
export function definitionsIn(args: readonly string[]): Map<string, string> {
  const matches = args.map((argument) => DEFINITION.exec(respelt(argument)) ?? []);
  return new Map(
    matches.flatMap(([, name, value = '']) => (name && !CHOSEN_ELSEWHERE.has(name) ? [[name, value] as const] : [])),
  );
}

/** Arguments as the user gave them, in CMake's own spelling. Throws for one that a build cannot take. */
export function checkedArguments(given: readonly string[]): string[] {
  return given.map((text) => {
    const argument = respelt(text);
    const [, name, value = ''] = DEFINITION.exec(argument) ?? [];
    if (name && CHOSEN_ELSEWHERE.has(name)) {
      throw new CannotStartError(
        `${name} cannot be set among the CMake arguments.`,
        `Choose the ${name.toLowerCase()} in the title bar.`,
      );
    }
    if (name && !name.endsWith('FLAGS') && /\s-D\s*\w+=/.test(value))
      throw new CannotStartError(`"${argument}" is several CMake arguments.`, 'Give each one a line of its own.');
    if (name || OTHER_OPTION.test(argument)) return argument;
    throw new CannotStartError(
      `"${argument}" is not an argument that a build can pass to CMake.`,
      'Give -DNAME=VALUE, or one of -U, -C, -W, --log-level, --trace and --toolchain=.',
    );
  });
}

/** CMake's cache cannot tell that an argument has been taken away, so a build folder keeps a list of its own. */
export function recordFileOf(buildFolder: string): string {
  return join(buildFolder, 'pinwright-arguments.json');
}

export function recordOf(args: readonly string[]): string {
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, cmakeArguments: args }, null, 2)}\n`;
}

/** None where the list is missing or damaged, which at worst costs a fresh build. */
export function recordedArguments(files: FileSystem, buildFolder: string): string[] {
  try {
    const { formatVersion, cmakeArguments } = JSON.parse(files.readText(recordFileOf(buildFolder)) ?? '');
    return formatVersion === FORMAT_VERSION ? cmakeArguments.map(String) : [];
  } catch {
    return [];
  }
}

export function areSame(one: readonly string[], other: readonly string[]): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
