import { setTimeout as delay } from 'node:timers/promises';
import type { Breakpoint, RunAction, Stop } from '../../core/api/debug.ts';
import { Breakpoints } from '../../core/debug/breakpoints.ts';
import { reasonOf } from '../../core/debug/code.ts';
import { consoleLine, looksAtFrame } from '../../core/debug/console.ts';
import type { Debuggee } from '../../core/debug/debuggee.ts';
import { FaultTraps } from '../../core/debug/faults/traps.ts';
import { consoleCommand, GdbError, type Scope, unlessGdbRefuses } from '../../core/debug/gdb.ts';
import { memoryThrough } from '../../core/debug/gdb-access.ts';
import {
  checkMonitorCommand,
  codeGuards,
  type Guard,
  guardsOf,
  makeReadOnly,
  refusalBehind,
  type Surroundings,
} from '../../core/debug/guards.ts';
import { type MiTuple, numberAt, textAt, tupleAt, tuplesAt } from '../../core/debug/mi.ts';
import type { Sources } from '../../core/debug/sources.ts';
import { UserError } from '../../core/errors.ts';
import { type ElfFile, MACHINE_ARM } from '../../core/images/elf.ts';
import { Turns } from '../../core/target/link.ts';
import { type TargetMemory, TargetRunningError } from '../../core/target/target.ts';
import type { GdbEndpoint } from '../probe/probe.ts';
import { CallStack } from './call-stack.ts';
import { GdbProcess } from './gdb-process.ts';
import { Halting } from './halting.ts';

export interface SessionOptions {
  program: string;
  endpoint: GdbEndpoint;
  elf: ElfFile & { path: string };
  sources: Sources;
  /** What the ELF file's relative paths start from. */
  sourceFolder: string | undefined;
  surroundings: Surroundings;
  onChange(): void;
  onOutput(text: string): void;
}

const STEPS = { continue: 'continue', over: 'next', into: 'step', out: 'finish', instruction: 'step-instruction' };
const STEPS_ENDED = ['end-stepping-range', 'function-finished', 'location-reached'];
const STEP_MILLISECONDS = 1000;
const FAREWELL_MILLISECONDS = 10_000;
const LOST_REMEDY = "Check the cable, the board's power and the debug server, then attach again.";

/** One GDB on one target. What the user asks for is carried out in order, but for Halt, which must get past a wait. */
export class Session implements Debuggee {
  readonly gdb: GdbProcess;
  readonly memory: TargetMemory;
  readonly sources: Sources;
  readonly symbols: ElfFile['symbols'];
  readonly segments: ElfFile['segments'];
  readonly breakpoints: Breakpoints;
  readonly stack: CallStack;
  /** Resolves with the reason once GDB, or its connection, is gone. */
  readonly ended: Promise<UserError>;
  /** Between the start and the close. */
  isStarted = false;
  isRunning = false;
  /** Null while running, and until a stop has been looked into. */
  stop: Stop | null = null;
  private readonly options: SessionOptions;
  /** Undefined on a core that is no Cortex-M. */
  private readonly traps: FaultTraps | undefined;
  private readonly turns = new Turns();
  private readonly halting: Halting;
  private readonly lateRefusals: GdbError[] = [];
  private stopped: MiTuple = {};
  private guards: Guard[] = [];
  /** The core is halted for a moment's reading, and the user is to see it as running. */
  private isPaused = false;
  private serial = 0;
  private thread = 1;
  private toMain: number | undefined;
  private isInConsole = false;
  /** Undefined after a command in the console that cannot be taken up again. */
  private lastRun: keyof typeof STEPS | undefined;
  private lose: (error: UserError) => void = () => {};

  constructor(options: SessionOptions) {
    this.options = options;
    this.sources = options.sources;
    this.symbols = options.elf.symbols;
    this.segments = options.elf.segments;
    this.gdb = new GdbProcess(options.program, {
      onEvent: (name, values) => this.take(name, values),
      // OpenOCD copies the answers to the register view's questions to GDB.
      onText: (stream, text) => (stream !== 'target' || this.isInConsole) && options.onOutput(text),
    });
    this.memory = memoryThrough(this.gdb);
    this.breakpoints = new Breakpoints(this.gdb, this.sources);
    this.stack = new CallStack(this, options.program, {
      elfPath: options.elf.path,
      sourceFolder: options.sourceFolder,
    });
    this.traps = options.elf.machine === MACHINE_ARM ? new FaultTraps(this) : undefined;
    this.ended = Promise.race([this.gdb.ended, new Promise<UserError>((resolve) => (this.lose = resolve))]);
    this.halting = new Halting({
      isRunning: () => this.isRunning,
      interrupt: (isRetry) => this.interrupt(isRetry),
      ended: this.ended,
    });
  }

  scopeOf = (frame: number): Scope => `--thread ${this.thread} --frame ${frame}`;

  start(mode: 'launch' | 'attach', breakpoints: readonly Breakpoint[]): Promise<void> {
    const { endpoint, elf, sourceFolder } = this.options;
    return this.turns.take(async () => {
      await this.gdb.ask('-gdb-set mi-async on');
      await this.gdb.prepare({ elfPath: elf.path, sourceFolder });
      const host = endpoint.host.includes(':') ? `[${endpoint.host}]` : endpoint.host;
      await this.gdb.ask(`-target-select extended-remote tcp:${host}:${endpoint.port}`);
      await this.resynchronise();
      this.guards = await guardsOf(this.memory, this.options.surroundings);
      if (endpoint.patchesCode) this.guards.push(...codeGuards(elf.sections, this.guards));
      await makeReadOnly(this.gdb, this.guards);
      await this.breakpoints.set(breakpoints, this.scopeOf(0));
      this.isStarted = true;
      if (mode === 'launch') return this.resetToMain();
      await this.traps?.watchFaults();
      // Connecting has told of a stop, which this describes.
      this.stopped = {};
      await this.describe('Attached');
    });
  }

  /** Runs work that needs the core to stay halted. */
  whileStopped<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.turns.take(() => {
      if (this.isRunning) throw new TargetRunningError('GDB can look at the target');
      return work();
    });
  }

  /** The same, for work after which the views must read again. */
  changing(work: () => Promise<unknown>): Promise<void> {
    return this.whileStopped(async () => {
      try {
        await work();
      } catch (error) {
        throw refusalBehind(this.guards, error) ?? error;
      } finally {
        await this.describe(this.stop?.reason ?? 'Halted');
      }
    });
  }

  /** See `Target.pause`. A step cannot be taken up again, so it is given time to end. */
  async pause(): Promise<() => Promise<void>> {
    if (this.isRunning && this.lastRun !== 'continue')
      await Promise.race([this.halting.nextStop(), delay(STEP_MILLISECONDS)]);
    await this.turns.take(async () => {
      if (!this.isRunning) return;
      if (this.lastRun !== 'continue') throw new TargetRunningError('During a step, GDB can look at the target');
      this.isPaused = !this.halting.isUnderWay;
      await this.halting.halt();
    });
    return () => this.turns.take(async () => void (this.isPaused && (await this.run('continue', 0))));
  }

  async control(action: RunAction, frame = 0): Promise<void> {
    if (action === 'halt' || action === 'reset') await this.haltInView();
    if (action === 'reset') await this.whileStopped(() => this.resetToMain());
    else if (action !== 'halt') await this.turns.take(() => this.run(action, frame));
  }

  /** Resets, and stays halted at the reset vector. */
  async reset(): Promise<void> {
    await this.haltInView();
    await this.whileStopped(() => this.resetChip().then(() => this.describe('Reset')));
  }

  /** A running core is halted for the moment that this takes. */
  setBreakpoints(wanted: readonly Breakpoint[], frame: number): Promise<void> {
    return this.turns.take(async () => {
      if (!this.breakpoints.differ(wanted)) return;
      const wasRunning = this.isRunning;
      await this.halting.halt();
      await this.breakpoints.set(wanted, this.scopeOf(wasRunning ? 0 : this.stack.ownFrame(frame)));
      // It may have met a breakpoint just then. Servers differ in which signal they give for a halt.
      if (wasRunning && this.stopped.reason === 'signal-received') await this.run('continue', 0);
      this.options.onChange();
    });
  }

  async console(typed: string, frame: number): Promise<void> {
    const line = consoleLine(typed);
    checkMonitorCommand(this.guards, line);
    await this.turns.take(async () => {
      this.isInConsole = true;
      if (!this.isRunning) this.lastRun = /^(?:c|cont|continue) *&$/.test(line) ? 'continue' : undefined;
      try {
        await this.watchFatalErrors();
        if (this.stack.isViewed(frame) && looksAtFrame(line)) await this.askViewer(line, frame);
        else await this.gdb.ask(consoleCommand(line, this.isRunning ? '' : this.scopeOf(this.stack.ownFrame(frame))));
      } catch (error) {
        // GDB has printed its complaint.
        unlessGdbRefuses(error);
        const refusal = refusalBehind(this.guards, error);
        if (refusal) this.options.onOutput(`${refusal.message} ${refusal.remedy}\n`);
      } finally {
        this.isInConsole = false;
      }
      if (/^mon/.test(line) && !this.isRunning) await this.gdb.forgetRegisters();
      // `mem auto` and `delete mem` take the regions away.
      await makeReadOnly(this.gdb, this.guards).catch(unlessGdbRefuses);
      await this.resynchronise();
      await this.describe(this.stop?.reason ?? 'Halted');
      if (this.isRunning) this.options.onChange();
    });
  }

  /** Takes out what was put in the chip, as far as GDB still answers, and ends GDB. */
  async close(): Promise<void> {
    const leave = async (): Promise<void> => {
      await this.halting.halt();
      await this.traps?.release();
      await this.gdb.ask('-target-detach');
    };
    this.isStarted = false;
    await Promise.race([leave().catch(() => undefined), delay(FAREWELL_MILLISECONDS, undefined, { ref: false })]);
    await Promise.all([this.gdb.stop(), this.stack.close()]);
  }

  private async askViewer(line: string, frame: number): Promise<void> {
    const [gdb, scope] = this.stack.at(frame);
    this.options.onOutput(
      await gdb.printed(line, scope).catch((error) => unlessGdbRefuses(error) ?? `${error.detail}\n`),
    );
  }

  /** The user's halt, which also turns a moment's pause into a stop. */
  private async haltInView(): Promise<void> {
    const wasHidden = this.isPaused && !this.isRunning;
    this.isPaused = false;
    await (wasHidden ? this.turns.take(() => this.describe('Halted')) : this.halting.halt());
  }

  private interrupt(isRetry: boolean): void {
    if (isRetry && this.isInConsole) this.gdb.interrupt();
    else this.gdb.ask('-exec-interrupt').catch(() => undefined);
  }

  private async run(action: keyof typeof STEPS, frame: number): Promise<void> {
    if (this.isRunning) return;
    this.lateRefusals.length = 0;
    this.lastRun = action;
    await this.watchFatalErrors();
    try {
      await this.gdb.ask(`-exec-${STEPS[action]} ${this.scopeOf(action === 'out' ? this.stack.ownFrame(frame) : 0)}`);
    } finally {
      // GDB says "running" before it knows that the breakpoints went in.
      await this.resynchronise();
    }
    if (this.lateRefusals[0]) throw this.lateRefusals[0];
  }

  /** A fault ends in one too, and has been told already. */
  private async watchFatalErrors(): Promise<void> {
    if (!this.isRunning) await this.traps?.watchFatalErrors(!this.stop?.fault);
  }

  private async resetChip(): Promise<void> {
    // The run that follows must not take the old fault for the core's.
    if (this.stop) this.stop = { ...this.stop, fault: null };
    this.stack.forget();
    for (const command of this.options.endpoint.reset) await this.gdb.ask(consoleCommand(`monitor ${command}`));
    await this.gdb.forgetRegisters();
    await this.traps?.watchFaults();
  }

  private async resetToMain(): Promise<void> {
    await this.resetChip();
    if (this.toMain !== undefined) await this.gdb.printed(`delete ${this.toMain}`).catch(unlessGdbRefuses);
    const made = await this.gdb.ask('-break-insert -t --function main').catch(unlessGdbRefuses);
    this.toMain = made && numberAt(tupleAt(made, 'bkpt'), 'number');
    // With too many breakpoints the session stays, so that the user can disable some.
    const refusal =
      made && (await this.run('continue', 0).catch((error: GdbError) => unlessGdbRefuses(error) ?? error));
    if (!refusal && made) return;
    this.stopped = {};
    await this.describe(refusal ? `${refusal.message} ${refusal.remedy}` : 'Reset');
  }

  private async resynchronise(): Promise<void> {
    const reply = await this.gdb.ask('-thread-info').catch(unlessGdbRefuses);
    if (!reply) return;
    this.thread = numberAt(reply, 'current-thread-id') ?? this.thread;
    const threads = tuplesAt(reply, 'threads');
    if (this.isRunning && threads.every((thread) => thread.state === 'stopped')) this.take('stopped', {});
  }

  private take(event: string, values: MiTuple): void {
    if (event === 'running') {
      this.isRunning = true;
      this.isPaused = false;
      this.stack.forget();
      this.stop = null;
    } else if (event === 'stopped') this.takeStop(values);
    else if (event === 'error') this.lateRefusals.push(new GdbError(textAt(values, 'msg') ?? ''));
    else if (event === 'thread-group-exited') this.lose(new UserError('GDB lost the target.', LOST_REMEDY));
    else if (event.startsWith('breakpoint-')) this.breakpoints.follow(event, values);
    // A condition that is false thousands of times a second must not flood the window.
    if (event === 'running') this.options.onChange();
  }

  private takeStop(values: MiTuple): void {
    const reason = this.toMain === numberAt(values, 'bkptno') && this.toMain ? 'Stopped at main' : reasonOf(values);
    this.isRunning = false;
    this.stopped = values;
    this.thread = numberAt(values, 'thread-id') ?? this.thread;
    this.isPaused &&= values.reason === 'signal-received' && values['signal-name'] !== 'SIGSEGV';
    const again = this.halting.takeStop(values['signal-name'] === 'SIGINT') ? this.lastRun : undefined;
    const goOn = (): Promise<void> => (again ? this.run(again, 0) : this.describe(reason));
    this.turns.take(async () => this.stopped === values && goOn()).catch(this.lose);
  }

  private async describe(reason: string): Promise<void> {
    if (this.isRunning || this.isPaused || !this.isStarted) return;
    const isStepping = STEPS_ENDED.includes(textAt(this.stopped, 'reason') ?? '');
    const found = await this.stack.describe(this.traps !== undefined, isStepping);
    this.stop = { serial: ++this.serial, reason: found.fault?.name ?? reason, ...found };
    this.options.onChange();
  }
}
