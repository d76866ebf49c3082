import { setTimeout as delay } from 'node:timers/promises';
import { UserError } from '../../core/errors.ts';

export interface HaltedCore {
  isRunning(): boolean;
  /** Sends one request to halt. */
  interrupt(isRetry: boolean): void;
  /** Resolves with the reason once there is no point in asking. */
  ended: Promise<UserError>;
}

const RETRY_MILLISECONDS = 2000;
const TRIES = 10;

/** Requests to halt, which can be lost, and can be obeyed late. */
export class Halting {
  private readonly core: HaltedCore;
  private readonly waiters = new Set<() => void>();
  private request: Promise<void> | undefined;
  private isWanted = false;
  /** OpenOCD keeps a request to halt that finds the core halted, and obeys it at the next run. One may have. */
  private hasSpare = false;

  constructor(core: HaltedCore) {
    this.core = core;
  }

  get isUnderWay(): boolean {
    return this.request !== undefined;
  }

  nextStop(): Promise<void> {
    return new Promise((resolve) => this.waiters.add(resolve));
  }

  /** Those who ask at the same time share one request, since a second would be spare. */
  halt(): Promise<void> {
    if (!this.core.isRunning()) return Promise.resolve();
    this.request ??= this.insist().finally(() => (this.request = undefined));
    return this.request;
  }

  /** To be told of every stop. True for one that only a spare request has caused. */
  takeStop(isInterrupt: boolean): boolean {
    for (const resolve of this.waiters) resolve();
    this.waiters.clear();
    const isUnwanted = this.hasSpare && !this.isWanted && isInterrupt;
    // A request is also spare if the core stopped for another reason just before it came.
    this.hasSpare = this.isWanted && (this.hasSpare || !isInterrupt);
    this.isWanted = false;
    return isUnwanted;
  }

  /** A request is lost if it meets a stop that GDB passes over, as at a breakpoint whose condition is false. */
  private async insist(): Promise<void> {
    for (let tries = 0; this.core.isRunning(); tries++) {
      if (tries === TRIES) throw new UserError('The core does not halt.', 'Stop debugging, and reset the board.');
      const stopped = this.nextStop();
      this.isWanted = true;
      this.hasSpare ||= tries > 0;
      this.core.interrupt(tries > 0);
      const loss = await Promise.race([stopped, this.core.ended, delay(RETRY_MILLISECONDS, undefined, { ref: false })]);
      if (loss) throw loss;
    }
  }
}
