import { memoryMapWriter, plainWriter } from '../../core/flash/gdb-flash.ts';
import { attach } from '../../core/target/gdb/attach.ts';
import { DIALECTS, type Dialect } from '../../core/target/gdb/dialects.ts';
import { GdbTarget } from '../../core/target/gdb/gdb-target.ts';
import { OpenOcdTarget } from '../../core/target/openocd/openocd-target.ts';
import type { ProbeKind } from '../../core/target/probe-spec.ts';
import type { Target } from '../../core/target/target.ts';
import { startProcess } from '../tools/process.ts';
import { scratchFolder } from '../tools/scratch.ts';
import type { DebugProbe, ProbeContext } from './probe.ts';
import { connectLink, LOOPBACK } from './socket.ts';

export interface GdbServer {
  kind: ProbeKind;
  label: string;
  host: string;
  port: number;
  dialect?: Dialect;
  /** Ends whatever was started for it. */
  stop?(): Promise<void>;
}

export interface ServerCommand extends Omit<GdbServer, 'host' | 'stop'> {
  program: string;
  args: string[];
  /** What it prints once it listens. */
  ready: RegExp;
}

export async function openGdbServer({ kind, label, host, port, dialect, stop }: GdbServer): Promise<DebugProbe> {
  const connect = async (): ReturnType<typeof attach> =>
    attach(await connectLink(host, port, kind === 'gdb' ? `${host}:${port}` : label), dialect);
  let attached = await connect().catch(async (error) => {
    await stop?.();
    throw error;
  });
  const { simulated } = attached.target;
  const { resetAndHalt } = attached.target instanceof GdbTarget ? attached.target.dialect : DIALECTS.unknown;
  return {
    kind,
    label: simulated && kind === 'gdb' ? `Simulator at ${host}:${port}` : label,
    gdb: {
      host,
      port,
      exclusive: !simulated,
      reset: resetAndHalt,
      patchesCode: attached.target instanceof OpenOcdTarget,
    },
    get target(): Target {
      return attached.target;
    },
    get haltedByServer(): boolean {
      return attached.haltedByServer;
    },
    toolFlash: (flash) => ({
      // The simulator is flashed through its registers, so that it takes the path that silicon takes.
      driver: async () => (simulated ? undefined : memoryMapWriter(attached.client, attached.target)),
      fallback: simulated ? undefined : () => plainWriter(attached.target, flash),
    }),
    async lendGdb(): Promise<() => Promise<void>> {
      await attached.target.close();
      return async () => {
        attached = await connect();
      };
    },
    async close(): Promise<void> {
      await attached.target.close();
      await stop?.();
    },
  };
}

/** Starts a tool's GDB server on loopback, and attaches to it. */
export async function startGdbServer(command: ServerCommand, { onOutput }: ProbeContext): Promise<DebugProbe> {
  const scratch = scratchFolder();
  const server = startProcess(command.program, command.args, { cwd: scratch.path, onOutput });
  const stop = (): Promise<void> => server.stop().finally(scratch.remove);
  await server.waitFor(command.ready).catch(async (error) => {
    await stop();
    throw error;
  });
  return openGdbServer({ ...command, host: LOOPBACK, stop });
}
