import { CannotStartError, UserError } from '../../core/errors.ts';
import { optionValue } from '../../core/runners/runners.ts';
import { pyOcdOptions, requireBoardFile } from '../../core/runners/tool-options.ts';
import { DIALECTS } from '../../core/target/gdb/dialects.ts';
import { disk } from '../files/disk.ts';
import { requireTool } from '../tools/find.ts';
import { startGdbServer } from './gdb-server.ts';
import type { DebugProbe, ProbeContext } from './probe.ts';
import { freePorts } from './socket.ts';

/** Left to itself, pyOCD erases a locked chip without asking, and answers reads from a cache. */
const SAFE_OPTIONS = ['auto_unlock=false', 'cache.enable_memory=false', 'cache.enable_register=false'];

export async function openPyOcd(chosen: string | undefined, context: ProbeContext): Promise<DebugProbe> {
  const program = requireTool('pyocd', context.settings);
  const board = context.carried ?? context.runners?.args.get('pyocd') ?? [];
  const target = chosen ?? optionValue(board, '--target') ?? context.part?.toLowerCase();
  if (!target) {
    throw new CannotStartError(
      'pyOCD needs to be told the target.',
      'Name one of `pyocd list --targets`, as in pyocd:nrf52840.',
    );
  }
  const frequency = optionValue(board, '--frequency');
  const { options, packs, connectsUnderReset } = pyOcdOptions(disk, context.runners);
  const [port = 0, telnet] = await freePorts(2);
  const args = [
    'gdbserver',
    `--target=${target}`,
    ...(context.serial ? [`--uid=${context.serial}`] : []),
    ...(frequency ? [`--frequency=${frequency}`] : []),
    `--port=${port}`,
    `--telnet-port=${telnet}`,
    '--core=0',
    '--connect=attach',
    '--erase=sector',
    '--persist',
    '--no-wait',
    '--no-config',
    ...packs.map((pack) => `--pack=${requireBoardFile(disk, pack, 'a CMSIS pack')}`),
    ...[...options, ...SAFE_OPTIONS].map((option) => `-O${option}`),
  ];
  const ready = /GDB server (?:started|listening) on port/;
  const server = { kind: 'pyocd', label: 'pyOCD', dialect: DIALECTS.pyocd, port, program, args, ready } as const;
  return startGdbServer(server, context).catch((error) => {
    throw error instanceof UserError ? explained(error, target, connectsUnderReset) : error;
  });
}

function explained(error: UserError, target: string, connectsUnderReset: boolean): UserError {
  if (/Target type \S+ not recognized/.test(error.message)) {
    return new UserError(
      `pyOCD does not know the target ${target}.`,
      `Run \`pyocd pack install ${target}\`, or name one of \`pyocd list --targets\`.`,
    );
  }
  if (!connectsUnderReset) return error;
  return new UserError(
    error.message,
    `${error.remedy} This board is usually reached under reset, which Pinwright does not do: if its firmware sleeps, use \`west flash\`.`,
  );
}
