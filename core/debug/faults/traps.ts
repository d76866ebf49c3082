import { hex } from '../../hex.ts';
import { readValue, unlessRefused } from '../../target/target.ts';
import type { Debuggee } from '../debuggee.ts';
import { unlessGdbRefuses } from '../gdb.ts';
import { numberAt, textAt, tupleAt, tuplesAt } from '../mi.ts';
import { symbolNamed } from '../symbols.ts';
import { catchFaults, FAULT_NAMES, handlerOf } from './vectors.ts';

const FATAL_ERROR = 'z_fatal_error';
const FP_CTRL = 0xe0002000;
/** The one for Zephyr's fatal errors, and the one that a step needs. */
const BREAKPOINTS_TO_SPARE = 2;

/** Stops a Cortex-M where its firmware fails: at a fault, or at a panic or failed assertion of Zephyr's. */
export class FaultTraps {
  private readonly debuggee: Debuggee;
  private breaksAtHandlers = false;
  /** GDB's number for the breakpoint at fatal errors. */
  private fatal: number | undefined;
  private comparators: number | undefined;

  constructor(debuggee: Debuggee) {
    this.debuggee = debuggee;
  }

  /** Again after each reset. An emulator may have no vector catch, and has no end of breakpoints. */
  async watchFaults(): Promise<void> {
    const { gdb, memory } = this.debuggee;
    if (this.breaksAtHandlers || (await catchFaults(memory, true))) return;
    this.breaksAtHandlers = true;
    const handlers = new Set<number | undefined>();
    for (const exception of Object.keys(FAULT_NAMES)) handlers.add(await handlerOf(memory, Number(exception)));
    for (const handler of handlers) if (handler) await gdb.ask(`-break-insert *${hex(handler)}`);
  }

  /** Before each run. This costs a breakpoint, so it gives way to the user's own. */
  async watchFatalErrors(isWanted: boolean): Promise<void> {
    const { gdb, symbols } = this.debuggee;
    if (!symbolNamed(symbols, FATAL_ERROR)) return;
    const all = tuplesAt(tupleAt(await gdb.ask('-break-list'), 'BreakpointTable'), 'body');
    const others = all.filter((one) => numberAt(one, 'number') !== this.fatal);
    const used = others
      .filter((one) => one.enabled === 'y' && !textAt(one, 'type')?.includes('watch'))
      .reduce((sum, one) => sum + Math.max(1, tuplesAt(one, 'locations').length), 0);
    const isToBeSet = isWanted && used + BREAKPOINTS_TO_SPARE <= (await this.hardwareBreakpoints());
    const isSet = others.length < all.length;
    if (isToBeSet === isSet) return;
    const command = isToBeSet ? `-break-insert --function ${FATAL_ERROR}` : `-break-delete ${this.fatal}`;
    this.fatal = numberAt(tupleAt((await gdb.ask(command).catch(unlessGdbRefuses)) ?? {}, 'bkpt'), 'number');
  }

  async release(): Promise<void> {
    await catchFaults(this.debuggee.memory, false);
  }

  /** An emulator tells of none. */
  private async hardwareBreakpoints(): Promise<number> {
    if (this.comparators === undefined) {
      const control = (await readValue(this.debuggee.memory, FP_CTRL).catch(unlessRefused)) ?? 0;
      this.comparators = ((control >> 8) & 0x70) | ((control >> 4) & 0xf);
    }
    return this.comparators || Number.POSITIVE_INFINITY;
  }
}
