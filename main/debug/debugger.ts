import { basename, dirname } from 'pathe';
import { z } from 'zod';
import { type Breakpoint, breakpointSchema, type DebugState } from '../../core/api/debug.ts';
import { isFromConsole } from '../../core/debug/breakpoints.ts';
import { catchFaults } from '../../core/debug/faults/vectors.ts';
import type { Surroundings } from '../../core/debug/guards.ts';
import { holds } from '../../core/debug/memory.ts';
import { Sources } from '../../core/debug/sources.ts';
import { type Problem, problemOf, UserError } from '../../core/errors.ts';
import { whileHalted } from '../../core/registers/halting.ts';
import type { BenchService } from '../bench/service.ts';
import type { ChipService } from '../chips/service.ts';
import { disk } from '../files/disk.ts';
import type { ProjectService } from '../project/service.ts';
import type { ServiceContext } from '../service.ts';
import type { Setting } from '../settings/settings.ts';
import { requireTool } from '../tools/find.ts';
import { type Firmware, isNewerThan, loadFirmware } from './firmware.ts';
import { Session } from './session.ts';
import { sessionTarget } from './session-target.ts';

/** By project folder. They are kept with the user's settings: a condition can run code, so a project must not supply one. */
export const BREAKPOINTS: Setting<Record<string, Breakpoint[]>> = {
  key: 'breakpoints',
  schema: z.record(z.string(), z.array(breakpointSchema)),
  fallback: {},
};

/** The window's one debug session, from borrowing the probe's server to handing it back. */
export class Debugger {
  session: Session | undefined;
  private readonly context: ServiceContext;
  private readonly project: ProjectService;
  private readonly bench: BenchService;
  private readonly chips: ChipService;
  private life: { end(): void; over: Promise<void> } | undefined;
  private isStarting = false;
  private mismatch: string | null = null;
  private elfPath = '';
  private problem: Problem | null = null;

  constructor(context: ServiceContext, project: ProjectService, bench: BenchService, chips: ChipService) {
    this.chips = chips;
    this.context = context;
    this.project = project;
    this.bench = bench;
  }

  state(): DebugState {
    const { session, problem } = this;
    const stop = (!this.isStarting && session?.stop) || null;
    const file = stop?.frames[0]?.location?.file;
    const stale = file && isNewerThan(file, this.elfPath) ? `${basename(file)} has changed since the build.` : null;
    return {
      status: this.isStarting ? 'starting' : !session ? 'off' : stop ? 'stopped' : 'running',
      breakpoints: [...this.breakpoints(), ...(session?.breakpoints.fromConsole.list() ?? [])],
      statuses: session?.breakpoints.statuses() ?? {},
      warning: session ? (this.mismatch ?? stale) : null,
      stop,
      problem,
    };
  }

  announce(): void {
    this.context.emit('debug.changed', this.state());
  }

  async setBreakpoints(breakpoints: Breakpoint[], frame: number): Promise<void> {
    const { settings } = this.context;
    const lasting = breakpoints.filter((breakpoint) => !isFromConsole(breakpoint));
    const saved = settings.set(BREAKPOINTS, { ...settings.get(BREAKPOINTS), [this.folder()]: lasting });
    await Promise.all([saved, this.session?.setBreakpoints(breakpoints, frame)]).finally(() => this.announce());
  }

  async surroundings(): Promise<Surroundings> {
    const library = this.chips.library();
    const { part } = this.chips.registers();
    return {
      part: part ? library.find(part) : undefined,
      known: library.entries().map((entry) => ({ part: entry.part, family: entry.file.family })),
      layout: await this.bench.layout(),
    };
  }

  async holdsImage({ segments }: Firmware): Promise<boolean> {
    const target = await this.bench.connect();
    return target.readsWhileRunning ? holds(target, segments) : whileHalted(target, () => holds(target, segments));
  }

  /** Resolves once the session has begun. */
  start(mode: 'launch' | 'attach'): Promise<void> {
    if (this.life) throw new UserError('A debug session is under way.', 'Stop it first.');
    this.isStarting = true;
    this.problem = null;
    this.announce();
    let end = (): void => {};
    const asked = new Promise<undefined>((resolve) => (end = () => resolve(undefined)));
    return new Promise((resolve, reject) => {
      const over = this.live(mode, asked, resolve)
        .then(
          () => undefined,
          (error: unknown) => error,
        )
        .then((error) => {
          if (error && !this.isStarting) this.problem = problemOf(error);
          this.life = this.session = undefined;
          this.isStarting = false;
          this.announce();
          error ? reject(error) : resolve();
        });
      this.life = { end, over };
    });
  }

  async stop(): Promise<void> {
    this.life?.end();
    await this.life?.over;
  }

  private async live(mode: 'launch' | 'attach', asked: Promise<undefined>, onStarted: () => void): Promise<void> {
    const { bench, context } = this;
    const program = requireTool('gdb', context.settings);
    const firmware = await loadFirmware(bench);
    this.elfPath = firmware.elf.path;
    const differs = `The chip does not hold ${basename(this.elfPath)}, so names and lines may be wrong.`;
    this.mismatch = (await this.holdsImage(firmware)) ? null : differs;
    const own = await bench.connect();
    const configuration = this.project.state()?.configuration;
    const sourceFolder = configuration?.appFolder ?? this.project.state()?.folder;
    const roots = [sourceFolder, configuration && dirname(configuration.workspace.zephyr)].flatMap(
      (root) => root ?? [],
    );
    const sources = new Sources(disk, roots, (path) => context.access.canRead(path));

    const surroundings = await this.surroundings();
    const serve = bench.withGdbServer(async (endpoint, takeOver) => {
      const onChange = (): void => {
        this.announce();
        bench.lookAgain();
      };
      const onOutput = (text: string): void => context.emit('debug.output', { text });
      const session = new Session({
        program,
        endpoint,
        elf: firmware.elf,
        sources,
        sourceFolder,
        surroundings,
        onChange,
        onOutput,
      });
      this.session = session;
      try {
        const begin = (): Promise<boolean | undefined> =>
          Promise.race([session.start(mode, this.breakpoints()).then(() => true), asked]);
        if (!(await (endpoint.exclusive ? begin() : bench.exclusively('Debugging', begin)))) return;
        takeOver({
          target: sessionTarget(session, endpoint.exclusive ? undefined : own, own.simulated),
          stop: () => this.stop(),
        });
        this.isStarting = false;
        this.announce();
        onStarted();
        const loss = await Promise.race([session.ended, asked]);
        if (loss) throw loss;
      } finally {
        await session.close();
      }
    });
    await serve.finally(() => this.letRun());
  }

  /** Servers differ in what a detach does, and a GDB that crashed has tidied nothing. */
  private async letRun(): Promise<void> {
    const target = this.bench.target();
    if (!target || !this.session) return;
    if (target.readsWhileRunning) await catchFaults(target, false).catch(() => undefined);
    await target.resume().catch(() => undefined);
    this.bench.lookAgain();
  }

  private folder(): string {
    return this.project.state()?.folder ?? '';
  }

  private breakpoints(): Breakpoint[] {
    return this.context.settings.get(BREAKPOINTS)[this.folder()] ?? [];
  }
}
