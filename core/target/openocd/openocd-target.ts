import { concatBytes, fromLittleEndian, toLittleEndian } from '../../bytes.ts';
import { CannotStartError } from '../../errors.ts';
import { hex } from '../../hex.ts';
import { CPUID } from '../cortex-m.ts';
import { DOUBLE, doubleWith, SINGLE, singlesOf } from '../float-registers.ts';
import { Turns } from '../link.ts';
import {
  type AccessWidth,
  type ConnectionLostError,
  type CoreRegister,
  MemoryAccessError,
  type RunState,
  type Target,
  TargetRunningError,
} from '../target.ts';
import { type Tcl, TclError, tclWord } from './tcl.ts';

/** Small enough for a `monitor` packet, and for a slow probe to answer in time. */
const UNITS_PER_COMMAND = 512;
const CORE = '[target current]';
const DAP = `[${CORE} cget -dap]`;
const ACCESS_PORT = { control: 0x0, address: 0x4, data: 0xc, identity: 0xfc, privilegedAccess: 0xa2000000 };
const RUN_STATES: Record<string, RunState> = { running: 'running', 'debug-running': 'running', halted: 'halted' };

/** A chip behind OpenOCD, driven by its Tcl commands. Unlike a GDB connection, these do not halt the core. */
export class OpenOcdTarget implements Target {
  readonly simulated = false;
  readonly readsWhileRunning: boolean;
  readonly tcl: Tcl;
  private readonly turns = new Turns();
  /** False where OpenOCD cannot reach the core, as on a locked chip. Memory is then reached by the access port. */
  private examined = false;

  private constructor(tcl: Tcl, coreType: string) {
    this.tcl = tcl;
    this.readsWhileRunning = coreType === 'cortex_m' || coreType === 'hla_target';
  }

  static async open(tcl: Tcl): Promise<OpenOcdTarget> {
    if ((await tcl.run('info commands read_memory')) === '') {
      throw new CannotStartError('This OpenOCD is too old: it has no read_memory.', 'Install OpenOCD 0.12 or later.');
    }
    const target = new OpenOcdTarget(tcl, await tcl.run(`${CORE} cget -type`));
    await target.examine();
    await target.assertAlive();
    return target;
  }

  readMemory(address: number, length: number, width: AccessWidth = widthFor(address, length)): Promise<Uint8Array> {
    return this.access('read', address, async () => {
      const values: number[] = [];
      const count = length / width;
      while (values.length < count) {
        const units = await this.readUnits(address + values.length * width, width, count - values.length);
        values.push(...units);
      }
      return concatBytes(values.map((value) => toLittleEndian(value, width)));
    });
  }

  writeMemory(address: number, bytes: Uint8Array, width: AccessWidth = widthFor(address, bytes.length)): Promise<void> {
    return this.access('write', address, async () => {
      const step = this.examined ? UNITS_PER_COMMAND * width : width;
      for (let done = 0; done < bytes.length; done += step) {
        const values = Array.from({ length: Math.min(step, bytes.length - done) / width }, (_, index) =>
          fromLittleEndian(bytes.subarray(done + index * width, done + (index + 1) * width)),
        );
        const at = address + done;
        await this.tcl.run(
          this.examined
            ? `write_memory ${hex(at)} ${width * 8} {${values.map((value) => hex(value)).join(' ')}}`
            : `${throughAccessPort(at, width)} ${hex(((values[0] ?? 0) << ((at % 4) * 8)) >>> 0)}`,
        );
      }
    });
  }

  async state(): Promise<RunState> {
    const state = await this.command(`catch {${CORE} arp_poll}; ${CORE} curstate`);
    await this.turns.take(() => this.assertAlive());
    return RUN_STATES[state] ?? 'unknown';
  }

  async halt(): Promise<void> {
    await this.command('halt');
  }

  async resume(): Promise<void> {
    await this.command(`if {[${CORE} curstate] eq "halted"} resume`);
  }

  async reset(then: 'run' | 'halt'): Promise<void> {
    await this.command(`reset ${then}`);
    await this.turns.take(() => this.examine());
  }

  async readCoreRegisters(): Promise<CoreRegister[]> {
    await this.assertHalted();
    const listed = [...(await this.command('reg')).matchAll(/^\(\d+\) (\w+) \(\/(\d+)\)/gm)];
    const names = listed.flatMap(([, name = '', bits]) =>
      (Number(bits) <= 32 || DOUBLE.test(name)) && !name.startsWith('dwt') ? name : [],
    );
    const values = await this.command(`get_reg {${names.join(' ')}}`);
    const byName = new Map(
      [...values.matchAll(/(\w+) (0x[0-9a-f]{1,16})\b/gi)].map(([, name, value]) => [name, value]),
    );
    return names.flatMap((name) => {
      const value = byName.get(name);
      if (value && DOUBLE.test(name)) return singlesOf(name, BigInt(value));
      return Number(value) < 2 ** 32 ? { name: name.toLowerCase(), value: Number(value) } : [];
    });
  }

  async writeCoreRegister(name: string, value: number): Promise<void> {
    await this.assertHalted();
    if (SINGLE.test(name)) {
      const [double, bits] = doubleWith(await this.readCoreRegisters(), name, value);
      await this.command(`reg ${double} 0x${bits.toString(16)}`);
      return;
    }
    const write = (spelling: string): string => `reg ${tclWord(spelling)} ${hex(value >>> 0)}`;
    // OpenOCD 0.12 spells this one register in mixed case.
    await this.command(name === 'xpsr' ? `if {[catch {${write('xPSR')}}]} {${write(name)}}` : write(name));
  }

  onLost(listener: (error: ConnectionLostError) => void): () => void {
    return this.tcl.exchange.onLost(listener);
  }

  async close(): Promise<void> {
    this.tcl.exchange.close();
  }

  /** Runs Tcl in turn with the other calls, and tells a pulled cable from a refusal. */
  command(script: string, milliseconds?: number): Promise<string> {
    return this.turns.take(() => this.watched(() => this.tcl.run(script, milliseconds)));
  }

  private async readUnits(address: number, width: AccessWidth, wanted: number): Promise<number[]> {
    if (!this.examined) {
      const [word = 0] = numbersIn(await this.tcl.run(throughAccessPort(address, width)), 1);
      return [(word >>> ((address % 4) * 8)) % 2 ** (width * 8)];
    }
    const count = Math.min(wanted, UNITS_PER_COMMAND);
    return numbersIn(await this.tcl.run(`read_memory ${hex(address)} ${width * 8} ${count}`), count);
  }

  private async access<Result>(
    action: 'read' | 'write',
    address: number,
    work: () => Promise<Result>,
  ): Promise<Result> {
    if (!this.readsWhileRunning && (await this.state()) === 'running') {
      throw new TargetRunningError('OpenOCD reaches the memory of this kind of core');
    }
    return this.turns.take(async () => {
      try {
        return await this.watched(work);
      } catch (error) {
        throw error instanceof TclError ? new MemoryAccessError(action, address, error.detail) : error;
      }
    });
  }

  private async watched<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof TclError) await this.assertAlive();
      throw error;
    }
  }

  private async examine(): Promise<void> {
    const script = `if {![${CORE} was_examined]} {catch {${CORE} arp_examine}}; ${CORE} was_examined`;
    this.examined = (await this.tcl.run(script)) === '1';
  }

  /** OpenOCD outlives its probe's cable, and then fails every command. */
  private async assertAlive(): Promise<void> {
    if (!this.readsWhileRunning) return;
    const answers = (script: string): Promise<boolean> =>
      this.tcl.run(script).then(
        (value) => Number(value) !== 0,
        (error) => (error instanceof TclError ? false : Promise.reject(error)),
      );
    if (this.examined && (await answers(`read_memory ${hex(CPUID)} 32 1`))) return;
    if (!(await answers(`${DAP} apreg 0 ${ACCESS_PORT.identity}`))) {
      throw this.tcl.exchange.lose('OpenOCD cannot reach the chip.');
    }
    this.examined = false;
  }

  private async assertHalted(): Promise<void> {
    if ((await this.state()) !== 'halted') throw new TargetRunningError('Core registers can be reached');
  }
}

/** An empty answer must not pass for a zero. */
function numbersIn(answer: string, count: number): number[] {
  const words = answer.split(' ');
  if (words.length === count && words.every((word) => /^0x[\da-f]{1,8}$/i.test(word))) return words.map(Number);
  throw new TclError('its answer is not the numbers that were asked for');
}

function widthFor(address: number, length: number): AccessWidth {
  return address % 4 === 0 && length % 4 === 0 ? 4 : 1;
}

/** A script that reads one value, or writes it if the value is appended. */
function throughAccessPort(address: number, width: AccessWidth): string {
  const register = (offset: number): string => `${DAP} apreg 0 ${offset}`;
  return [
    `${register(ACCESS_PORT.control)} ${hex(ACCESS_PORT.privilegedAccess + Math.log2(width))}`,
    `${register(ACCESS_PORT.address)} ${hex(address)}`,
    register(ACCESS_PORT.data),
  ].join('; ');
}
