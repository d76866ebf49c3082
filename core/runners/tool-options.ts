// What a board's runner arguments ask of each tool, beyond the name of its chip.
import { join } from 'pathe';
import { CannotStartError } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { readYamlFile, textOf } from '../zephyr/yaml-file.ts';
import { optionValue, optionValues, type Runners } from './runners.ts';

const USUAL_OPENOCD_LOAD = 'flash write_image erase';
const USUAL_GDB_PORT = '3333';
/** They only tune the link, or the reset. Others can run a script, erase the chip or open a port. */
const PYOCD_OPTION =
  /^(?:reset_type|frequency|dap_\w+|(?:reset|cmsis_dap|adi|jlink|stlink|pack\.debug_sequences)\..+)$/;

export interface JLinkOptions {
  args: string[];
  /** J-Link runs it, so it needs trust. */
  script: string | undefined;
}

/** `--tool-opt`, for the GDB server. Throws for an option that is not known to be harmless. */
export function jlinkOptions(board: readonly string[]): JLinkOptions {
  const options: JLinkOptions = { args: [], script: undefined };
  // West splits at every space, which a path would not survive.
  for (const option of optionValues(board, '--tool-opt').flatMap((text) => text.trim().split(/\s+(?=-[a-z])/i))) {
    const [, name = '', value = ''] = /^(\S*)\s*["']?(.*?)["']?$/s.exec(option) ?? [];
    switch (name.toLowerCase()) {
      case '-jlinkscriptfile':
        options.script = value;
        break;
      case '-jtagconf':
        if (!/^-?\d+,-?\d+$/.test(value)) throw unknownOption('J-Link', option);
        options.args.push('-jtagconf', value);
        break;
      case '-ir':
        options.args.push('-ir');
        break;
      // The first is J-Link Commander's own, and Pinwright reads Zephyr's threads by itself.
      case '-autoconnect':
      case '-rtos':
      case '-nogui':
        break;
      default:
        throw unknownOption('J-Link', option);
    }
  }
  return options;
}

export interface PyOcdOptions {
  /** Each as `NAME=VALUE`. */
  options: string[];
  packs: string[];
  /** The board has pyOCD reset the chip to reach it, which Pinwright never does unasked. */
  connectsUnderReset: boolean;
}

/** From `support/pyocd.yaml`, `--tool-opt` and `--flash-opt`. Throws for one that is not known to be harmless. */
export function pyOcdOptions(files: FileSystem, runners: Runners | undefined): PyOcdOptions {
  const board = runners?.args.get('pyocd') ?? [];
  const config = runners && join(runners.boardFolder, 'support/pyocd.yaml');
  const written = config && files.kind(config) === 'file' ? Object.entries(readYamlFile(files, config)) : [];
  const given = [
    ...written.map(([name, value]) => `-O${name}=${textOf(value) ?? ''}`),
    ...['--tool-opt', '--flash-opt'].flatMap((name) => optionValues(board, name)),
  ];
  const found: PyOcdOptions = { options: [], packs: [], connectsUnderReset: false };
  for (const option of given) {
    const [, name = '', value = ''] = /^-O\s*([\w.]+)=(.*)/.exec(option) ?? [];
    if (option.startsWith('--pack=')) found.packs.push(option.slice('--pack='.length));
    else if (name === 'connect_mode') found.connectsUnderReset = value.includes('reset');
    else if (PYOCD_OPTION.test(name)) found.options.push(`${name}=${value}`);
    // Pinwright's plan decides what is erased.
    else if (!/^(?:-e|--erase)\b/.test(option)) throw unknownOption('pyOCD', option);
  }
  return found;
}

/** Throws where OpenOCD's first GDB port does not lead to the board's core. */
export function refuseOtherCore(board: readonly string[]): void {
  const port = optionValue(board, '--gdb-client-port');
  if (!port || port === (optionValue(board, '--gdb-port') ?? USUAL_GDB_PORT)) return;
  throw new CannotStartError(
    `This board's core is not OpenOCD's first: it is reached on GDB port ${port}.`,
    `Run \`west debugserver\`, and choose the GDB server at localhost:${port}.`,
  );
}

/** Throws where the board is not flashed by plain writes to the image's own addresses. */
export function refuseOwnFlashing(board: readonly string[]): void {
  const load = optionValue(board, '--cmd-load');
  const own =
    load && load !== USUAL_OPENOCD_LOAD
      ? `--cmd-load=${load}`
      : board.find((argument) => /^--(?:flash-sram|flash-script|file)(?:=|$)/.test(argument));
  if (!own) return;
  throw new CannotStartError(
    `This board is flashed in a way of its own (${own}), which Pinwright cannot plan or verify.`,
    'Flash it with `west flash`. Attaching and reading registers still work.',
  );
}

/** A file that the board names. Without a build, a path that rests on Kconfig or on a module is not known. */
export function requireBoardFile(files: FileSystem, path: string, what: string): string {
  if (path && files.kind(path)) return path;
  throw new CannotStartError(
    `The board needs ${what}, ${path ? `and ${path} does not exist` : 'and only a build can tell which'}.`,
    'Build the app first, and check that the modules of its chip are installed.',
  );
}

/** The probe that the project names for this tool. One on the network is left to a server that the user starts. */
export function boardSerial(board: readonly string[]): string | undefined {
  const serial = ['--dev-id', '--id', '--serial'].map((name) => optionValue(board, name)).find(Boolean);
  if (serial === undefined || /^\w[\w-]*$/.test(serial)) return serial;
  throw new CannotStartError(
    `The board names the probe "${serial}", which is not a serial number.`,
    'Choose a probe by its serial number, or run `west debugserver` and choose that GDB server.',
  );
}

function unknownOption(tool: string, option: string): CannotStartError {
  return new CannotStartError(
    `The board starts ${tool} with "${option}", which Pinwright does not pass on.`,
    'Run `west debugserver`, and choose that GDB server as the probe.',
  );
}
