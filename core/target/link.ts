import { ConnectionLostError, HungUpError } from './target.ts';

/** A stream of bytes to a debug server. */
export interface ByteLink {
  /** For messages: `127.0.0.1:3333`, `OpenOCD`. */
  readonly name: string;
  write(bytes: Uint8Array): void;
  listen(onData: (bytes: Uint8Array) => void, onEnd: () => void): void;
  close(): void;
}

export const REPLY_MILLISECONDS = 20_000;
/** For erasing, which some chips take minutes over. */
export const SLOW_REPLY_MILLISECONDS = 300_000;

/** Runs work in the order it was asked for, one piece at a time. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }
}

/** One question at a time over a link, with a time limit. After a loss, every question fails alike. */
export class Exchange<Reply> {
  private readonly link: ByteLink;
  private readonly turns = new Turns();
  private readonly listeners = new Set<(error: ConnectionLostError) => void>();
  private waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  private ended: ConnectionLostError | undefined;

  constructor(link: ByteLink, onData: (bytes: Uint8Array) => void) {
    this.link = link;
    link.listen(onData, () => this.lose(`The connection to ${link.name} was lost.`, HungUpError));
  }

  ask(send: () => void, milliseconds: number = REPLY_MILLISECONDS): Promise<Reply> {
    return this.turns.take(async () => {
      this.assertOpen();
      const timer = setTimeout(() => this.lose(`${this.link.name} stopped answering.`), milliseconds);
      try {
        return await new Promise<Reply>((resolve, reject) => {
          this.waiting = { resolve, reject };
          send();
        });
      } finally {
        clearTimeout(timer);
        this.waiting = undefined;
      }
    });
  }

  answer(reply: Reply): void {
    this.waiting?.resolve(reply);
  }

  assertOpen(): void {
    if (this.ended) throw this.ended;
  }

  onLost(listener: (error: ConnectionLostError) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  lose(message: string, Kind = ConnectionLostError): ConnectionLostError {
    if (this.ended) return this.ended;
    const error = new Kind(message);
    this.ended = error;
    this.waiting?.reject(error);
    this.link.close();
    for (const listener of this.listeners) listener(error);
    return error;
  }

  close(): void {
    this.listeners.clear();
    this.lose(`The connection to ${this.link.name} is closed.`);
  }
}
