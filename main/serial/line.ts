import type { LineSettings } from '../../core/api/terminal.ts';

/** An open way for a terminal's bytes, in both directions. */
export interface Line {
  /** Where it can differ from the source's: a USB port may come back under another name. */
  path?: string;
  write(bytes: Uint8Array): void;
  /** Applies what it can without being opened again, and gives false for the rest. */
  configure?(settings: LineSettings): Promise<boolean>;
  close(): Promise<void>;
}

export interface LineListener {
  onData(bytes: Uint8Array): void;
  /** The line is open, but something is amiss. Undefined once that is over. */
  onTrouble(cause: unknown): void;
  /** The line has ended by itself, and needs no closing. */
  onEnd(cause: unknown): void;
}

export interface LineSource {
  title: string;
  /** How long to wait between tries at opening. */
  retryMilliseconds: number;
  open(settings: LineSettings, listener: LineListener): Promise<Line>;
}
