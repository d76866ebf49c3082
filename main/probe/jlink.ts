import { CannotStartError } from '../../core/errors.ts';
import type { FlashWriter } from '../../core/flash/device.ts';
import { plainWriter } from '../../core/flash/gdb-flash.ts';
import { optionValue } from '../../core/runners/runners.ts';
import { jlinkOptions, refuseOwnFlashing, requireBoardFile } from '../../core/runners/tool-options.ts';
import { DIALECTS } from '../../core/target/gdb/dialects.ts';
import { GdbTarget } from '../../core/target/gdb/gdb-target.ts';
import type { Target } from '../../core/target/target.ts';
import { disk } from '../files/disk.ts';
import { requireTool } from '../tools/find.ts';
import { startGdbServer } from './gdb-server.ts';
import type { DebugProbe, ProbeContext } from './probe.ts';
import { freePorts } from './socket.ts';

/** J-Link answers reads of flash from a cache, which neither the firmware's own writes nor a failed one reach. */
const FORGET_FLASH = 'exec InvalidateCache';
/** Left to itself, J-Link keeps the rest of a sector only for a write of less than 1 kB. */
const KEEP_NEIGHBOURS = 'exec SetFlashDLNoRMWThreshold = 0x7FFFFFFF';

/** Options and `monitor` commands are those of SEGGER's UM08001, chapter 3.3, and of J-Link's release notes. */
export async function openJLink(chosen: string | undefined, context: ProbeContext): Promise<DebugProbe> {
  const program = requireTool('jlink', context.settings);
  const board = context.carried ?? context.runners?.args.get('jlink') ?? [];
  const own = boardOptions(board, context);
  const [port = 0, swo, telnet, rtt] = await freePorts(4);
  const args = [
    // USB pads a serial number with zeros, and J-Link's own tools do not.
    ['-select', context.serial ? `usb=${context.serial.replace(/^0+(?=\d)/, '')}` : 'usb'],
    ['-device', deviceOf(chosen, board, context.part)],
    ['-endian', 'little'],
    ['-if', optionValue(board, '--iface') ?? 'swd'],
    ['-speed', optionValue(board, '--speed') ?? 'auto'],
    ['-port', port, '-swoport', swo, '-telnetport', telnet, '-rtttelnetport', rtt],
    // Without -strict, an unknown device is taken for one that has no flash.
    ['-strict', '-nogui', '-nohalt', ...(own.includes('-ir') ? [] : ['-noir'])],
    own,
    // Last: releases before 6.34a can misread what follows it.
    ['-localhostonly', 1],
  ].flatMap((group) => group.map(String));
  const ready = /Waiting for GDB connection/;
  const server = { kind: 'jlink', label: 'J-Link', dialect: DIALECTS.jlink, port } as const;
  const probe = await startGdbServer({ ...server, program, args, ready }, context);
  probe.toolFlash = (flash) => ({
    async driver(): Promise<FlashWriter> {
      refuseOwnFlashing(board);
      const { target } = probe;
      await monitor(target, FORGET_FLASH);
      return {
        ...plainWriter(target, flash),
        prepare: () => monitor(target, FORGET_FLASH, KEEP_NEIGHBOURS),
        flush: () => programHeldWrites(target),
      };
    },
  });
  return probe;
}

function deviceOf(chosen: string | undefined, board: string[], part: string | undefined): string {
  const boards = optionValue(board, '--device');
  const device = chosen ?? boards ?? part;
  if (!device) throw new CannotStartError('J-Link needs to be told the device.', 'Name it, as in jlink:ATSAMD21J18.');
  const loader = device === boards ? optionValue(board, '--loader') : undefined;
  return loader ? `${device}?${loader}` : device;
}

function boardOptions(board: string[], { requireTrust }: ProbeContext): string[] {
  const { args, script } = jlinkOptions(board);
  if (script === undefined) return args;
  requireTrust("The board's J-Link script");
  return [...args, '-jlinkscriptfile', requireBoardFile(disk, script, 'a J-Link script')];
}

/**
 * J-Link gathers writes to flash, and promises to program them only before the core next runs. One step is such a run,
 * and does not start the firmware.
 */
async function programHeldWrites(target: Target): Promise<void> {
  await monitor(target, 'reset', 'step');
  await target.reset('halt');
  await monitor(target, FORGET_FLASH);
}

async function monitor(target: Target, ...commands: string[]): Promise<void> {
  if (target instanceof GdbTarget) for (const command of commands) await target.monitor(command);
}
