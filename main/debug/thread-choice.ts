import type { ChosenThread, Frame } from '../../core/api/debug.ts';
import { listFrames } from '../../core/debug/code.ts';
import type { Gdb, Scope } from '../../core/debug/gdb.ts';
import { savedRegisters } from '../../core/debug/saved-registers.ts';
import type { Debuggee } from '../../core/debug/stop.ts';
import { listThreads } from '../../core/debug/threads.ts';
import { UserError } from '../../core/errors.ts';
import { isWithin } from '../../core/zephyr/folders.ts';
import type { Symbols } from './gdb-process.ts';
import { ThreadViewer } from './thread-viewer.ts';

/** Which of Zephyr's threads the call stack and the variables are of, while the core is halted. */
export class ThreadChoice {
  private readonly debuggee: Debuggee;
  private readonly program: string;
  private readonly symbols: Symbols;
  private viewer: ThreadViewer | undefined;
  /** Undefined for the one that runs. */
  private chosen: Omit<ChosenThread, 'frame'> | undefined;

  constructor(debuggee: Debuggee, program: string, symbols: Symbols) {
    this.debuggee = debuggee;
    this.program = program;
    this.symbols = symbols;
  }

  /** The GDB that knows a frame of the chosen thread, and its name for that frame. */
  at(frame: number): [Gdb, Scope] {
    const { gdb, scopeOf } = (this.chosen && this.viewer) || this.debuggee;
    return [gdb, scopeOf(frame)];
  }

  /** For what only the core itself can do: a step, a watchpoint, a command in the console. */
  ownFrame(frame: number): number {
    return this.chosen ? 0 : frame;
  }

  forget(): void {
    this.chosen = undefined;
  }

  async choose(address: number): Promise<void> {
    const { gdb, memory, symbols } = this.debuggee;
    const thread = (await listThreads(gdb, memory, symbols, false)).threads.find((one) => one.address === address);
    if (!thread) throw new UserError('The kernel has no such thread.', 'Choose one on the Threads page.');
    if (thread.state === 'running') return this.forget();
    const registers = await savedRegisters(gdb, memory, symbols, address);
    const viewer = this.viewer ?? this.startViewer();
    await viewer.show(registers).catch(async (error) => {
      await viewer.gdb.stop();
      throw error;
    });
    this.chosen = { address, name: thread.name };
  }

  /** Undefined while the running thread is chosen. */
  async describe(): Promise<{ thread: ChosenThread; frames: Frame[] } | undefined> {
    const { chosen, viewer } = this;
    if (!chosen || !viewer) return undefined;
    await viewer.gdb.forgetRegisters();
    const frames = await listFrames(viewer.gdb, this.debuggee.sources);
    // Every waiting thread stands in the kernel. Where the app called it says more.
    const { sourceFolder = '' } = this.symbols;
    const own = frames.find(({ location }) => location && sourceFolder && isWithin(location.file, sourceFolder));
    return { thread: { ...chosen, frame: own?.level ?? 0 }, frames };
  }

  async close(): Promise<void> {
    await this.viewer?.gdb.stop();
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
