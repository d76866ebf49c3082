import { fromHexDigits, fromLittleEndian, toHexDigits, viewOf } from '../../bytes.ts';
import { UserError } from '../../errors.ts';
import { readRunState, resetAndHalt, setHalted } from '../cortex-m.ts';
import { DOUBLE, doubleWith, SINGLE, singlesOf } from '../float-registers.ts';
import { SLOW_REPLY_MILLISECONDS, Turns } from '../link.ts';
import {
  type AccessWidth,
  type ConnectionLostError,
  type CoreRegister,
  type RunState,
  type Target,
  type TargetMemory,
  TargetRunningError,
} from '../target.ts';
import type { GdbClient } from './client.ts';
import type { Dialect } from './dialects.ts';
import { type RegisterSlot, readRegisterSlots } from './documents.ts';
import { causeOf, gdbMemory } from './memory.ts';

const DETACH_MILLISECONDS = 2000;

/** A chip behind a GDB server, with no GDB between. */
export class GdbTarget implements Target {
  readonly simulated: boolean;
  readonly readsWhileRunning: boolean;
  readonly dialect: Dialect;
  private readonly client: GdbClient;
  private readonly memory: TargetMemory;
  private readonly turns = new Turns();
  private slots: RegisterSlot[] | undefined;
  private haltWasAsked = false;

  constructor(client: GdbClient, dialect: Dialect) {
    this.client = client;
    this.dialect = dialect;
    this.memory = gdbMemory(client);
    this.simulated = dialect.simulated ?? false;
    this.readsWhileRunning = dialect.background !== undefined;
  }

  readMemory(address: number, length: number, width?: AccessWidth): Promise<Uint8Array> {
    return this.turns.take(() => this.memory.readMemory(address, length, width));
  }

  writeMemory(address: number, bytes: Uint8Array, width?: AccessWidth): Promise<void> {
    return this.turns.take(() => this.memory.writeMemory(address, bytes, width));
  }

  state(): Promise<RunState> {
    return this.turns.take(async () => {
      this.client.exchange.assertOpen();
      if (!this.dialect.background) return this.client.continuing ? 'running' : 'halted';
      return readRunState(this.memory);
    });
  }

  halt(): Promise<void> {
    return this.turns.take(() => this.setHalted(true));
  }

  resume(): Promise<void> {
    return this.turns.take(() => this.setHalted(false));
  }

  reset(then: 'run' | 'halt'): Promise<void> {
    return this.turns.take(async () => {
      const wasContinuing = this.client.continuing;
      if (wasContinuing) await this.client.interrupt();
      try {
        await this.resetAndHalt();
      } catch (error) {
        if (wasContinuing) this.client.continue();
        throw error;
      }
      this.haltWasAsked = true;
      if (then === 'run') await this.setHalted(false);
    });
  }

  /** One of the server's own commands, which may program flash and so take long. */
  monitor(text: string): Promise<void> {
    return this.turns.take(() => this.command(text, SLOW_REPLY_MILLISECONDS));
  }

  async readCoreRegisters(): Promise<CoreRegister[]> {
    const slots = await this.haltedSlots();
    return this.turns.take(async () => {
      const registers: CoreRegister[] = [];
      for (const { name, number } of slots) {
        const reply = await this.client.request(`p${number.toString(16)}`);
        if (reply === '') return this.readAllAtOnce(slots);
        const bytes = fromHexDigits(reply);
        if (bytes?.length === 8 && DOUBLE.test(name))
          registers.push(...singlesOf(name, viewOf(bytes).getBigUint64(0, true)));
        else if (bytes) registers.push({ name, value: fromLittleEndian(bytes.subarray(0, 4)) });
      }
      return registers;
    });
  }

  async writeCoreRegister(name: string, value: number): Promise<void> {
    const slots = await this.haltedSlots();
    const isHalf = SINGLE.test(name) && !slots.some((candidate) => candidate.name === name);
    const [whole, bits] = isHalf
      ? doubleWith(await this.readCoreRegisters(), name, value)
      : [name, BigInt(value >>> 0)];
    const slot = slots.find((candidate) => candidate.name === whole);
    if (!slot) throw new UserError(`This core has no register named ${name}.`, 'Choose one of its core registers.');
    const bytes = new Uint8Array(8);
    viewOf(bytes).setBigUint64(0, bits, true);
    const digits = toHexDigits(bytes.subarray(0, Math.ceil(slot.bits / 8)));
    const reply = await this.turns.take(() => this.client.request(`P${slot.number.toString(16)}=${digits}`));
    if (reply !== 'OK') throw new UserError(`${name} was not written (${causeOf(reply)}).`, 'Halt the core again.');
  }

  onLost(listener: (error: ConnectionLostError) => void): () => void {
    return this.client.exchange.onLost(listener);
  }

  /** A core that the server halted on its own is let go. One that the user halted stays so. */
  async close(): Promise<void> {
    if (!this.dialect.background && !this.client.continuing && !this.haltWasAsked) {
      await this.client.request('D', DETACH_MILLISECONDS).catch(() => undefined);
    }
    this.client.exchange.close();
  }

  private async setHalted(halted: boolean): Promise<void> {
    const { background } = this.dialect;
    this.haltWasAsked = halted;
    if (background === 'debug-registers') await setHalted(this.memory, halted);
    else if (background) await this.command(halted ? background.halt : background.resume);
    else if (halted) await this.client.interrupt();
    else if (!this.client.continuing) this.client.continue();
  }

  private async resetAndHalt(): Promise<void> {
    try {
      for (const command of this.dialect.resetAndHalt) await this.command(command);
    } catch (error) {
      if ((await readRunState(this.memory)) === 'unknown') throw error;
      await resetAndHalt(this.memory);
    }
  }

  private async command(text: string, milliseconds?: number): Promise<void> {
    const printed = await this.client.monitor(text, milliseconds);
    // pyOCD reports a failure only in its words.
    if (printed !== undefined && !/^(?:Error|Transfer failed|Unexpected error):/m.test(printed)) return;
    throw new UserError(`The GDB server refused "monitor ${text}".`, "Use the board's reset button, or another probe.");
  }

  private async haltedSlots(): Promise<RegisterSlot[]> {
    if ((await this.state()) === 'running') throw new TargetRunningError('Core registers can be reached');
    this.slots ??= await this.turns.take(() => readRegisterSlots(this.client));
    const hasSingles = this.slots.some(({ name }) => SINGLE.test(name));
    return this.slots.filter(({ name, bits }) => bits <= 32 || (bits === 64 && DOUBLE.test(name) && !hasSingles));
  }

  /** For a server without `p`. Only the leading run of word registers has a place that is certain. */
  private async readAllAtOnce(slots: RegisterSlot[]): Promise<CoreRegister[]> {
    const reply = await this.client.request('g');
    return slots.flatMap(({ name, number, bits }, index) => {
      const bytes =
        number === index && bits === 32 && slots.slice(0, index).every((slot) => slot.bits === 32)
          ? fromHexDigits(reply.slice(index * 8, index * 8 + 8))
          : undefined;
      return bytes?.length === 4 ? { name, value: fromLittleEndian(bytes) } : [];
    });
  }
}
