import { type Problem, problemOf, UserError } from '../../core/errors.ts';
import { Turns } from '../../core/target/link.ts';
import type { ProbeKind } from '../../core/target/probe-spec.ts';
import { HungUpError, type RunState, type Target } from '../../core/target/target.ts';
import type { Probe } from '../probe/probe.ts';
import { gatedTarget } from './gated-target.ts';

const POLL_MILLISECONDS = 500;
/** The probes whose server Pinwright starts. */
const OWN_SERVERS: ProbeKind[] = ['openocd', 'jlink', 'pyocd'];
/** A server that keeps ending is left to the user. */
const RESTARTS = { most: 3, withinMilliseconds: 60_000 };

export interface ConnectionOwner {
  open(): Promise<Probe>;
  onOpen(probe: Probe): Promise<unknown>;
  onChange(): void;
  /** The server ended by itself and was started again, unless there is a problem. */
  onRestart(problem: Problem | null): void;
}

/** A debugger that has the core under its control. */
export interface Driver {
  /** Stands in for the probe's own. */
  target: Target;
  /** Resolves once it has let go. */
  stop(): Promise<void>;
}

/** The window's one connection to a probe: opened on demand, watched while open, and lent to one job at a time. */
export class Connection {
  probe: Probe | undefined;
  isConnecting = false;
  run: RunState = 'unknown';
  busy: string | null = null;
  driver: Driver | undefined;
  problem: Problem | null = null;
  private readonly owner: ConnectionOwner;
  private readonly turns = new Turns();
  private readonly listeners = new Set<(target: Target | undefined) => void>();
  private gated: Target | undefined;
  private announced: Target | undefined;
  private poll: NodeJS.Timeout | undefined;
  private restartTimes: number[] = [];

  constructor(owner: ConnectionOwner) {
    this.owner = owner;
  }

  target(): Target | undefined {
    return this.busy ? undefined : this.gated;
  }

  onTarget(listener: (target: Target | undefined) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  connect(): Promise<Probe> {
    return this.turns.take(async () => {
      if (this.probe) return this.probe;
      this.isConnecting = true;
      this.problem = null;
      this.changed();
      try {
        const probe = await this.owner.open();
        this.probe = probe;
        await this.owner.onOpen(probe);
        await this.adopt(probe);
        return probe;
      } catch (error) {
        this.problem = problemOf(error);
        await this.close();
        throw error;
      } finally {
        this.isConnecting = false;
        this.changed();
      }
    });
  }

  async disconnect(): Promise<void> {
    await this.driver?.stop();
    await this.turns.take(() => this.close());
  }

  /** Sends every use of the target through a debugger, until the returned function is called. */
  drive(driver: Driver): () => void {
    const { gated, busy } = this;
    this.driver = driver;
    this.gated = gatedTarget(driver.target, () => this.assertFree());
    this.busy = null;
    this.changed();
    void this.refresh();
    return () => {
      this.driver = undefined;
      this.gated = gated;
      this.busy = busy;
      this.changed();
    };
  }

  assertFree(): void {
    if (this.busy) throw new UserError(`The probe is in use: ${this.busy}.`, 'Wait for that to end, or cancel it.');
  }

  async exclusively<Result>(what: string, work: (probe: Probe) => Promise<Result>): Promise<Result> {
    this.assertFree();
    this.busy = what;
    this.changed();
    try {
      return await work(await this.connect());
    } catch (error) {
      // Some servers outlive their probe's cable and never find it again. The retry then starts a new one.
      const { target, simulator } = this.probe ?? {};
      if (!simulator && !this.driver && (await target?.state().catch(() => undefined)) === 'unknown')
        await this.disconnect();
      throw error;
    } finally {
      this.busy = null;
      // A bootloader's port and a flasher's J-Link are not held between jobs.
      if (!this.probe?.target) await this.disconnect();
      await this.refresh();
      this.changed();
    }
  }

  /** Takes up a probe's target, also after `lendGdb` has made a new one. */
  async adopt(probe: Probe): Promise<void> {
    const { target } = probe;
    if (!target) return;
    target.onLost((error) => {
      if (this.probe !== probe) return;
      if (error instanceof HungUpError && this.mayRestart(probe)) return void this.restart();
      this.problem = problemOf(error);
      void this.disconnect();
    });
    if (probe.haltedByServer) await target.resume();
    this.gated = gatedTarget(target, () => this.assertFree());
    await this.refresh();
  }

  /** Reads the run state now, and again from time to time: that is also how a pulled cable is noticed. */
  async refresh(): Promise<void> {
    const target = this.gated && this.probe?.target;
    if (!target) return;
    const seen = this.busy && !this.isConnecting ? this.run : await target.state().catch((): RunState => 'unknown');
    const run = (await this.driver?.target.state()) ?? seen;
    if (this.probe?.target !== target) return;
    clearTimeout(this.poll);
    this.poll = setTimeout(() => this.refresh(), POLL_MILLISECONDS);
    if (run === this.run) return;
    this.run = run;
    this.changed();
  }

  /** A job or a debugger that loses its server says so, and the user's next try starts another. */
  private mayRestart({ kind }: Probe): boolean {
    this.restartTimes = this.restartTimes.filter((time) => time > Date.now() - RESTARTS.withinMilliseconds);
    const isIdle = !this.busy && !this.driver && !this.isConnecting;
    return isIdle && OWN_SERVERS.includes(kind) && this.restartTimes.length < RESTARTS.most;
  }

  /** Both steps take their turns at once, so that a disconnection that is asked for meanwhile comes last. */
  private async restart(): Promise<void> {
    this.restartTimes.push(Date.now());
    const [, opened] = await Promise.allSettled([this.turns.take(() => this.close()), this.connect()]);
    this.owner.onRestart(opened.status === 'fulfilled' ? null : problemOf(opened.reason));
  }

  private async close(): Promise<void> {
    const { probe } = this;
    clearTimeout(this.poll);
    this.probe = this.gated = undefined;
    this.run = 'unknown';
    this.changed();
    await probe?.close();
  }

  private changed(): void {
    const target = this.target();
    if (target !== this.announced) {
      this.announced = target;
      for (const listener of this.listeners) listener(target);
    }
    this.owner.onChange();
  }
}
