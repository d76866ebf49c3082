import type { WriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import type { LineSettings, TerminalInfo, TerminalSource } from '../../core/api/terminal.ts';
import { problemOf, UserError } from '../../core/errors.ts';
import { Turns } from '../../core/target/link.ts';
import { fileError } from '../files/file-error.ts';
import type { Line, LineSource } from './line.ts';
import { Scrollback } from './scrollback.ts';

export interface TerminalListener {
  onChange(): void;
  onReceived(): void;
}

const MAX_UNLOGGED_BYTES = 64 << 20;

/** One terminal. It outlives its line: scrollback and log go on across resets, replugs and flashes. */
export class Terminal {
  readonly scrollback = new Scrollback();
  info: TerminalInfo;
  /** The port that it last had open. */
  path: string | undefined;
  private readonly source: LineSource;
  private readonly listener: TerminalListener;
  private readonly turns = new Turns();
  private line: Line | undefined;
  private retry: NodeJS.Timeout | undefined;
  private log: WriteStream | undefined;

  constructor(
    id: number,
    kind: TerminalSource,
    source: LineSource,
    settings: LineSettings,
    listener: TerminalListener,
  ) {
    this.source = source;
    this.listener = listener;
    this.info = { id, title: source.title, source: kind, settings, status: 'waiting', problem: null, logPath: null };
  }

  /** Opens the line now if it can, and else keeps trying. Gives the reason that it could not. */
  resume(): Promise<unknown> {
    return this.turns.take(() => this.openLine());
  }

  letGo(status: 'released' | 'paused'): Promise<void> {
    return this.turns.take(async () => {
      await this.closeLine();
      this.update({ status, problem: null });
    });
  }

  configure(changes: Partial<LineSettings>): Promise<void> {
    return this.turns.take(async () => {
      const settings = { ...this.info.settings, ...changes };
      const applied = (await this.line?.configure?.(settings)) ?? true;
      this.update({ settings });
      if (applied) return;
      await this.closeLine();
      await this.openLine();
    });
  }

  write(bytes: Uint8Array): void {
    if (this.line) this.line.write(bytes);
    else throw new UserError(`${this.info.title} is not open, so nothing was sent.`, 'Type again once it is open.');
  }

  async logTo(path: string | null): Promise<void> {
    const file = path && (await open(path, 'a').catch((error) => Promise.reject(fileError('write', path, error))));
    const earlier = this.log;
    const log = file ? file.createWriteStream() : undefined;
    log?.on('error', (error) => this.log === log && this.giveUpLog(error.message));
    this.log = log;
    this.update({ logPath: path });
    if (earlier) await new Promise((resolve) => earlier.end(resolve));
  }

  async close(): Promise<void> {
    await this.letGo('paused');
    await this.logTo(null);
  }

  private async openLine(): Promise<unknown> {
    clearTimeout(this.retry);
    if (this.line) return undefined;
    try {
      const opening: Promise<Line> = this.source.open(this.info.settings, {
        onData: (bytes) => this.receive(bytes),
        onTrouble: (cause) => this.line && this.update({ problem: cause ? problemOf(cause) : null }),
        onEnd: (cause) => void this.turns.take(async () => this.line === (await opening) && this.wait(cause)),
      });
      this.line = await opening;
      this.path = this.line.path;
      this.update({ status: 'open', problem: null });
      return undefined;
    } catch (error) {
      this.wait(error);
      return error;
    }
  }

  private wait(cause: unknown): void {
    this.line = undefined;
    this.update({ status: 'waiting', problem: problemOf(cause) });
    const tryAgain = async (): Promise<unknown> => this.info.status === 'waiting' && this.openLine();
    this.retry = setTimeout(() => this.turns.take(tryAgain), this.source.retryMilliseconds);
  }

  private async closeLine(): Promise<void> {
    clearTimeout(this.retry);
    const { line } = this;
    this.line = undefined;
    await line?.close();
  }

  private receive(bytes: Uint8Array): void {
    this.scrollback.add(bytes, Date.now());
    this.log?.write(bytes);
    if ((this.log?.writableLength ?? 0) > MAX_UNLOGGED_BYTES) this.giveUpLog('the disk does not keep up');
    this.listener.onReceived();
  }

  private giveUpLog(cause: string): void {
    const problem = { message: `Logging to ${this.info.logPath} stopped: ${cause}.`, remedy: 'Log to another disk.' };
    this.log?.end();
    this.log = undefined;
    this.update({ logPath: null, problem });
  }

  private update(changes: Partial<TerminalInfo>): void {
    const info = { ...this.info, ...changes };
    if (JSON.stringify(info) === JSON.stringify(this.info)) return;
    this.info = info;
    this.listener.onChange();
  }
}
