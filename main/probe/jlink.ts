import { CannotStartError } from '../../core/errors.ts';
import { plainWriter } from '../../core/flash/gdb-flash.ts';
import { optionValue } from '../../core/runners/runners.ts';
import { DIALECTS } from '../../core/target/gdb/dialects.ts';
import { requireTool } from '../tools/find.ts';
import { startGdbServer } from './gdb-server.ts';
import type { DebugProbe, ProbeContext } from './probe.ts';
import { freePorts } from './socket.ts';

export async function openJLink(chosen: string | undefined, context: ProbeContext): Promise<DebugProbe> {
  const program = requireTool('jlink', context.settings);
  const board = context.carried ?? context.runners?.args.get('jlink') ?? [];
  const device = chosen ?? optionValue(board, '--device') ?? context.part;
  if (!device) throw new CannotStartError('J-Link needs to be told the device.', 'Name it, as in jlink:ATSAMD21J18.');
  const [port = 0, swo, telnet, rtt] = await freePorts(4);
  const args = [
    ['-select', context.serial ? `USB=${context.serial}` : 'USB'],
    ['-device', device],
    ['-if', optionValue(board, '--iface') ?? 'swd'],
    ['-speed', optionValue(board, '--speed') ?? 'auto'],
    ['-port', port, '-swoport', swo, '-telnetport', telnet, '-rtttelnetport', rtt],
    ['-localhostonly', 1, '-nogui', '-nohalt', '-noir'],
  ].flatMap((group) => group.map(String));
  const ready = /Waiting for GDB connection/;
  const server = { kind: 'jlink', label: 'J-Link', dialect: DIALECTS.jlink, port } as const;
  const probe = await startGdbServer({ ...server, program, args, ready }, context);
  // J-Link gathers writes to flash, and programs them at the next reset. Until then it answers reads from that store.
  probe.toolFlash = (flash) => ({
    driver: async () => ({ ...plainWriter(probe.target, flash), flush: () => probe.target.reset('halt') }),
  });
  return probe;
}
