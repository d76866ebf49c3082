import type { ChosenThread, Frame, Stop } from '../../core/api/debug.ts';
import { listFrames } from '../../core/debug/code.ts';
import type { Debuggee } from '../../core/debug/debuggee.ts';
import { failureAtStop } from '../../core/debug/faults/at-stop.ts';
import type { Registers } from '../../core/debug/faults/stacked-frame.ts';
import { type Gdb, type Scope, unlessGdbRefuses } from '../../core/debug/gdb.ts';
import { savedRegisters } from '../../core/debug/saved-registers.ts';
import { listThreads } from '../../core/debug/threads.ts';
import { UserError } from '../../core/errors.ts';
import { isWithin } from '../../core/zephyr/folders.ts';
import type { Symbols } from './gdb-process.ts';
import { ThreadViewer } from './thread-viewer.ts';

const EXCEPTION_ENTRY = { address: 0, function: null, location: null, isException: true };
/** Zephyr writes its system calls' wrappers there, in a build folder that often lies in the app. */
const GENERATED = '/include/generated/';

/**
 * The frames that the user sees while the core is halted. Those of a waiting thread, and those of code that a handler
 * hides from GDB, come from a second GDB.
 */
export class CallStack {
  private readonly debuggee: Debuggee;
  private readonly program: string;
  private readonly symbols: Symbols;
  private viewer: ThreadViewer | undefined;
  /** Undefined for the one that runs. */
  private chosen: { thread: ChosenThread; registers: Registers } | undefined;
  /** The level of the second GDB's first frame. */
  private firstViewed: number | undefined;

  constructor(debuggee: Debuggee, program: string, symbols: Symbols) {
    this.debuggee = debuggee;
    this.program = program;
    this.symbols = symbols;
  }

  /** Whether the core's own GDB knows nothing of a frame. */
  isViewed(frame: number): boolean {
    return this.firstViewed !== undefined && frame >= this.firstViewed - 1;
  }

  /** The GDB that knows a frame, and its name for that frame. */
  at(frame: number): [Gdb, Scope] {
    const { viewer, debuggee, firstViewed = 0 } = this;
    if (viewer && this.isViewed(frame)) return [viewer.gdb, viewer.scopeOf(Math.max(0, frame - firstViewed))];
    return [debuggee.gdb, debuggee.scopeOf(this.ownFrame(frame))];
  }

  /** For what only the core itself can do: a step, a watchpoint, most commands in the console. */
  ownFrame(frame: number): number {
    return this.isViewed(frame) ? 0 : frame;
  }

  /** Back to the running thread. */
  forget(): void {
    this.chosen = this.firstViewed = undefined;
  }

  async choose(address: number): Promise<void> {
    const { gdb, memory, symbols } = this.debuggee;
    const thread = (await listThreads(gdb, memory, symbols, false)).threads.find((one) => one.address === address);
    if (!thread) throw new UserError('The kernel has no such thread.', 'Choose one on the Threads page.');
    if (thread.state === 'running') return this.forget();
    const registers = await savedRegisters(gdb, memory, symbols, address);
    await this.view(registers);
    this.chosen = { thread: { address, name: thread.name }, registers };
  }

  /** `isStepping` keeps the eye on the core, also in a fault's handler. */
  async describe(isCortexM: boolean, isStepping: boolean): Promise<Omit<Stop, 'serial' | 'reason'>> {
    const own = await listFrames(this.debuggee.gdb, this.debuggee.sources);
    const failure = isCortexM ? await failureAtStop(this.debuggee, own).catch(unlessGdbRefuses) : undefined;
    const frames = await this.withInterrupted(own, failure?.interrupted);
    const { fault = null, frame } = (await failure?.report(frames)) ?? {};
    if (this.chosen)
      return { ...(await this.describeChosen(this.chosen.registers)), thread: this.chosen.thread, fault };
    // After a fault, the handler is of no interest: the code that caused it is.
    const place = isStepping ? undefined : fault?.place;
    const focus = { frame: (place && frame?.level) ?? 0, location: place?.location ?? frames[0]?.location ?? null };
    return { frames, focus, thread: null, fault };
  }

  async close(): Promise<void> {
    await this.viewer?.gdb.stop();
  }

  private async withInterrupted(own: Frame[], registers: Registers | undefined): Promise<Frame[]> {
    this.firstViewed = undefined;
    const interrupted = registers && (await this.view(registers).catch(unlessUserError));
    if (!interrupted) return own;
    const boundary = own.findIndex(({ isException }) => isException);
    const handler = own.slice(0, boundary < 0 ? own.findLastIndex((frame) => frame.function) + 1 || 1 : boundary);
    this.firstViewed = handler.length + 1;
    return [...handler, EXCEPTION_ENTRY, ...interrupted].map((frame, level) => ({ ...frame, level }));
  }

  private async describeChosen(registers: Registers): Promise<Pick<Stop, 'frames' | 'focus'>> {
    const frames = await this.view(registers);
    this.firstViewed = 0;
    // Every waiting thread stands in the kernel. Where the app called it says more.
    const { sourceFolder } = this.symbols;
    const isOwn = (file: string): boolean =>
      !!sourceFolder && isWithin(file, sourceFolder) && !file.includes(GENERATED);
    const frame = frames.find(({ location }) => location && isOwn(location.file)) ?? frames[0];
    return { frames, focus: { frame: frame?.level ?? 0, location: frame?.location ?? null } };
  }

  private async view(registers: Registers): Promise<Frame[]> {
    const viewer = this.viewer ?? this.startViewer();
    await viewer.show(registers).catch(async (error) => {
      await viewer.gdb.stop();
      throw error;
    });
    return listFrames(viewer.gdb, this.debuggee.sources);
  }

  private startViewer(): ThreadViewer {
    const viewer = new ThreadViewer(this.program, this.symbols, this.debuggee.memory);
    this.viewer = viewer;
    void viewer.gdb.ended.then(() => {
      if (this.viewer === viewer) this.viewer = undefined;
    });
    return viewer;
  }
}

/** The fault can be told without the second GDB. */
function unlessUserError(error: unknown): undefined {
  if (error instanceof UserError) return undefined;
  throw error;
}
