import { fromLittleEndian, toLittleEndian } from '../bytes.ts';
import { UserError } from '../errors.ts';
import { hex } from '../hex.ts';

/** The size of each bus access, in bytes. */
export type AccessWidth = 1 | 2 | 4;

export type RunState = 'running' | 'halted' | 'unknown';

export interface CoreRegister {
  /** In lower case: `r0`, `sp`, `lr`, `pc`, `xpsr`, `msp`… */
  name: string;
  value: number;
}

/** The memory of a chip. Values are little-endian. */
export interface TargetMemory {
  /**
   * With a width, the address and the length are multiples of it, and every bus access has that size: use one for
   * peripheral registers. Without, the probe chooses, which suits RAM and flash.
   */
  readMemory(address: number, length: number, width?: AccessWidth): Promise<Uint8Array>;
  writeMemory(address: number, bytes: Uint8Array, width?: AccessWidth): Promise<void>;
}

/**
 * A chip behind a probe. Calls may overlap: they are carried out in order. Only `halt` and `reset` stop the core.
 * Calls reject with {@link MemoryAccessError}, {@link TargetRunningError} or {@link ConnectionLostError}.
 */
export interface Target extends TargetMemory {
  readonly simulated: boolean;
  /** Where this is false, memory calls reject with {@link TargetRunningError} while the core runs. */
  readonly readsWhileRunning: boolean;
  state(): Promise<RunState>;
  halt(): Promise<void>;
  resume(): Promise<void>;
  reset(then: 'run' | 'halt'): Promise<void>;
  /**
   * Only on a target that a debugger drives. Halts for a moment with no stop shown, and gives the function that ends
   * the moment. Unlike `resume`, that leaves the core halted if it has met a breakpoint meanwhile.
   */
  pause?(): Promise<() => Promise<void>>;
  /** These two need a halted core. The FPU's registers are `s0` to `s31`, by their bits. */
  readCoreRegisters(): Promise<CoreRegister[]>;
  writeCoreRegister(name: string, value: number): Promise<void>;
  /** Called once if the connection ends other than by `close`. Returns the function that stops listening. */
  onLost(listener: (error: ConnectionLostError) => void): () => void;
  close(): Promise<void>;
}

/** The probe or its server is gone. Every later call on the same target fails likewise. */
export class ConnectionLostError extends UserError {
  constructor(message: string) {
    super(message, "Check the cable, the board's power and the debug server, then connect again.");
  }
}

/** The server closed the connection, as when it crashes. */
export class HungUpError extends ConnectionLostError {}

/** The chip refused one access. The connection is still good. */
export class MemoryAccessError extends UserError {
  readonly address: number;

  constructor(action: 'read' | 'write', address: number, cause: string) {
    super(
      `The target refused to ${action} ${hex(address, 8)} (${cause}).`,
      'Check that the address exists on this chip, that its block is powered, and that the chip is not locked.',
    );
    this.address = address;
  }
}

export class TargetRunningError extends UserError {
  constructor(what: string) {
    super(`${what} only while the core is halted.`, 'Halt the target first.');
  }
}

/** For `.catch`: a refused access gives undefined, and a lost connection still rejects. */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof MemoryAccessError) return undefined;
  throw error;
}

/** Reads one value with one access. */
export async function readValue(memory: TargetMemory, address: number, width: AccessWidth = 4): Promise<number> {
  return fromLittleEndian(await memory.readMemory(address, width, width));
}

/** Writes one value with one access. */
export function writeValue(
  memory: TargetMemory,
  address: number,
  value: number,
  width: AccessWidth = 4,
): Promise<void> {
  return memory.writeMemory(address, toLittleEndian(value >>> 0, width), width);
}
