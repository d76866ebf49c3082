import { setImmediate as nextTurn } from 'node:timers/promises';
import { dirname, join } from 'pathe';
import { CannotStartError, problemOf } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import { optionValue, optionValues } from '../../core/runners/runners.ts';
import { refuseOtherCore } from '../../core/runners/tool-options.ts';
import { OpenOcdTarget } from '../../core/target/openocd/openocd-target.ts';
import { tclOverPort, tclWord, withoutReplies } from '../../core/target/openocd/tcl.ts';
import { disk } from '../files/disk.ts';
import { requireTool, runnable, TOOL_PATHS } from '../tools/find.ts';
import { startProcess, toolFailure } from '../tools/process.ts';
import { scratchFolder } from '../tools/scratch.ts';
import { openOcdWriter } from './openocd-flash.ts';
import type { DebugProbe, ProbeContext } from './probe.ts';
import { connectLink, LOOPBACK } from './socket.ts';

interface Setup {
  program: string;
  search: string[];
  /** Tcl that declares the adapter and the chip. */
  commands: string[];
  /** The board's runner arguments, where they apply. */
  board: string[];
}

/** Port 0 has the system choose, and OpenOCD prints its choice. */
const LISTENING = [`bindto ${LOOPBACK}`, 'gdb_port 0', 'tcl_port 0', 'telnet_port disabled'];

const KEEP_STATE_ON_ATTACH = '[target current] configure -event gdb-attach {halt 1000}';

export async function openOpenOcd(config: string | undefined, context: ProbeContext): Promise<DebugProbe> {
  const setup = config ? namedSetup(config, context) : boardSetup(context);
  const scratch = scratchFolder();
  let errors: string[] = [];
  const ownLines = withoutReplies();
  const server = startProcess(setup.program, openOcdArguments(setup, context.serial), {
    cwd: scratch.path,
    onOutput(printed) {
      const text = ownLines(printed);
      errors = [...errors, ...[...text.matchAll(/^Error: (.+?)\.?\r?$/gm)].flatMap((match) => match[1] ?? [])].slice(
        -2,
      );
      if (text) context.onOutput?.(text);
    },
  });
  const lastErrors = async (): Promise<string> => {
    // The log comes by another pipe than the reply.
    await nextTurn();
    return [...new Set(errors.splice(0))].join('; ');
  };
  const stop = (): Promise<void> => server.stop().finally(scratch.remove);

  try {
    const [, tclPort] = await server.waitFor(/Listening on port (\d+) for tcl/);
    const link = await connectLink(LOOPBACK, Number(tclPort), 'OpenOCD');
    const target = await OpenOcdTarget.open(tclOverPort(link, lastErrors)).catch((error) => {
      link.close();
      throw error instanceof CannotStartError ? error : toolFailure('OpenOCD cannot reach the chip', server.output());
    });
    const gdbPort = gdbPortOf(await target.command('target current'), server.output());
    return {
      kind: 'openocd',
      label: 'OpenOCD',
      target,
      gdb: gdbPort
        ? { host: LOOPBACK, port: Number(gdbPort), exclusive: false, reset: ['reset halt'], patchesCode: true }
        : undefined,
      toolFlash: () => ({ driver: () => openOcdWriter(target, scratch.path, setup.board) }),
      close: () => target.close().finally(stop),
    };
  } catch (error) {
    await stop();
    const isPartial = !config && context.runners?.needBuild?.includes('openocd');
    throw missingScript(server.output()) ?? (isPartial ? buildFirst(error) : error);
  }
}

function buildFirst(error: unknown): CannotStartError {
  const { message, remedy } = problemOf(error);
  const advice = "Build the app first: part of this board's setup for OpenOCD depends on its Kconfig.";
  return new CannotStartError(message, `${advice} ${remedy}`, { cause: error });
}

function missingScript(output: string): CannotStartError | undefined {
  const name = /Can't find (\S+)/.exec(output)?.[1];
  if (!name || !isStockScript(name)) return undefined;
  return new CannotStartError(
    `This OpenOCD has no ${name}.`,
    "Use a newer one, the Zephyr SDK's or the chip maker's: put it on PATH, or choose it in Settings.",
  );
}

/** Each core has a GDB port of its own. */
function gdbPortOf(core: string, output: string): string | undefined {
  const own = output.slice(Math.max(0, output.indexOf(`starting gdb server for ${core} on`)));
  return /Listening on port (\d+) for gdb/.exec(own)?.[1];
}

/** West reads the handle as a variable's name and what follows it: `_CHIPNAME.cpu1`. Some boards give a plain name. */
function selectCore(handle: string | undefined): string[] {
  if (!handle || !/^[\w.]+$/.test(handle)) return [];
  return [`if {[catch {targets $${handle}}]} {catch {targets ${handle}}}; list`];
}

function openOcdArguments({ search, commands, board }: Setup, serial: string | undefined): string[] {
  const script = [
    ...LISTENING,
    // Zephyr's board scripts look for this variable.
    ...(serial ? [`set _ZEPHYR_BOARD_SERIAL ${tclWord(serial)}; list`, `adapter serial ${tclWord(serial)}`] : []),
    ...commands,
    ...selectCore(optionValue(board, '--target-handle')),
    // Again, over whatever the scripts chose. After a script's own `init`, these are refused.
    ...[...LISTENING, 'gdb_report_data_abort enable'].map((command) => `catch {${command}}; list`),
    // Zephyr's board scripts reset the chip when GDB connects, which would lose what the user attached to see.
    `catch {if {[[target current] cget -type] in {cortex_m hla_target}} {${KEEP_STATE_ON_ATTACH}}}; list`,
    'init',
  ];
  return [...search.flatMap((folder) => ['-s', folder]), ...script.flatMap((command) => ['-c', command])];
}

/** `-f` puts its path between braces, which breaks on a path that has one. */
function source(script: string): string {
  return `source [find ${tclWord(script)}]`;
}

/** One of OpenOCD's own, such as `board/atmel_samd21_xplained_pro.cfg`. */
export function isStockScript(config: string): boolean {
  return /^(?:board|interface|target)\//.test(config) && !config.includes('..');
}

function namedSetup(config: string, { settings, stockScriptOnly }: ProbeContext): Setup {
  const program = requireTool('openocd', settings);
  const path = resolve(config);
  if (!stockScriptOnly && disk.kind(path) === 'file')
    return { program, search: [dirname(path)], commands: [source(path)], board: [] };
  if (isStockScript(config)) return { program, search: [], commands: [source(config)], board: [] };
  throw new CannotStartError(`There is no OpenOCD script ${path}.`, 'Check the path after openocd:.');
}

function boardSetup({ runners, settings, requireTrust, carried }: ProbeContext): Setup {
  if (carried) return { program: requireTool('openocd', settings), search: [], commands: carried, board: [] };
  const board = runners?.args.get('openocd') ?? [];
  const support = runners && join(runners.boardFolder, 'support');
  const named = optionValues(board, '--config');
  const usual = support && disk.kind(join(support, 'openocd.cfg')) ? [join(support, 'openocd.cfg')] : [];
  const scripts = named.length > 0 ? named : usual;
  const commands = [...scripts.map(source), ...optionValues(board, '--cmd-pre-init')];
  if (!runners || !support || commands.length === 0) {
    throw new CannotStartError(
      'OpenOCD needs a script for the probe and the chip, and no board names one.',
      'Choose a board that has one, or name a script, as in openocd:board/atmel_samd21_xplained_pro.cfg.',
    );
  }
  refuseOtherCore(board);
  requireTrust("The board's OpenOCD script");
  const built = runners.openocd && !settings.get(TOOL_PATHS).openocd ? runnable(runners.openocd) : undefined;
  const search = [
    support,
    ...scripts.map(dirname),
    ...optionValues(board, '--openocd-search'),
    ...runners.openocdSearch,
  ];
  return { program: built ?? requireTool('openocd', settings), search: [...new Set(search)], commands, board };
}
