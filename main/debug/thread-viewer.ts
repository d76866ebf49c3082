import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { Registers } from '../../core/debug/faults/stacked-frame.ts';
import type { Scope } from '../../core/debug/gdb.ts';
import { answerAsThread } from '../../core/debug/thread-server.ts';
import { ACK, encodePacket, PacketDecoder } from '../../core/target/gdb/packets.ts';
import type { TargetMemory } from '../../core/target/target.ts';
import { LOOPBACK } from '../simulator/listen.ts';
import { GdbProcess, type Symbols } from './gdb-process.ts';

/**
 * A second GDB, which unwinds a thread that is not running. The first could do so only with the thread's registers
 * written into the core, where a crash or a pulled cable would leave them.
 */
export class ThreadViewer {
  readonly gdb: GdbProcess;
  private readonly symbols: Symbols;
  private readonly memory: TargetMemory;
  private registers: Registers = new Map();
  private connected: Promise<void> | undefined;

  constructor(program: string, symbols: Symbols, memory: TargetMemory) {
    this.gdb = new GdbProcess(program, { onEvent: () => {}, onText: () => {} });
    this.symbols = symbols;
    this.memory = memory;
  }

  scopeOf = (frame: number): Scope => `--thread 1 --frame ${frame}`;

  async show(registers: Registers): Promise<void> {
    this.registers = registers;
    this.connected ??= this.connect();
    await this.connected;
    await this.gdb.forgetRegisters();
  }

  /** The port is open only until GDB has taken it. */
  private async connect(): Promise<void> {
    await this.gdb.prepare(this.symbols);
    for (const setting of ['may-call-functions off', 'trust-readonly-sections on'])
      await this.gdb.ask(`-gdb-set ${setting}`);
    const server = createServer({ noDelay: true }, (socket) => this.serve(socket));
    server.maxConnections = 1;
    try {
      await once(server.listen(0, LOOPBACK), 'listening');
      await this.gdb.ask(`-target-select remote tcp:${LOOPBACK}:${(server.address() as AddressInfo).port}`);
    } finally {
      server.close();
    }
  }

  private serve(socket: Socket): void {
    const decoder = new PacketDecoder();
    const answer = async (bytes: Uint8Array): Promise<void> => {
      for (const message of decoder.push(bytes)) {
        if (message.kind !== 'packet') continue;
        socket.write(ACK);
        socket.write(encodePacket(await answerAsThread(message.payload, this.registers, this.memory)));
      }
    };
    socket.on('data', (bytes) => answer(bytes).catch(() => socket.destroy()));
    // GDB's end is noticed by its process.
    socket.on('error', () => {});
  }
}
