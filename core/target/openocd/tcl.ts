import { UserError } from '../../errors.ts';
import type { GdbClient } from '../gdb/client.ts';
import { type ByteLink, Exchange } from '../link.ts';

/** A way to have OpenOCD run Tcl. */
export interface Tcl {
  readonly exchange: Exchange<string>;
  /** The script's result. Rejects with a {@link TclError} where the script fails. */
  run(script: string, milliseconds?: number): Promise<string>;
}

export class TclError extends UserError {
  readonly detail: string;

  constructor(detail: string) {
    super(`OpenOCD failed: ${detail}.`, "Check the wiring and OpenOCD's configuration, then try again.");
    this.detail = detail;
  }
}

const TERMINATOR = '\x1a';

/** One Tcl word that stands for exactly this text, within braces too. */
export function tclWord(text: string): string {
  const escaped = text.replace(/[^\w/.:,=+@\u0080-\uffff-]/g, (character) =>
    character < ' ' || character === '\x7f'
      ? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`
      : `\\${character}`,
  );
  return escaped || '{}';
}

/** Over OpenOCD's Tcl port. `lastErrors` gives what it logged, since most commands fail with only a number. */
export function tclOverPort(link: ByteLink, lastErrors: () => Promise<string>): Tcl {
  const decoder = new TextDecoder();
  let pending = '';
  const exchange: Exchange<string> = new Exchange(link, (bytes) => {
    const replies = (pending + decoder.decode(bytes, { stream: true })).split(TERMINATOR);
    pending = replies.pop() ?? '';
    for (const reply of replies) exchange.answer(reply);
  });
  return {
    exchange,
    async run(script, milliseconds): Promise<string> {
      const line = new TextEncoder().encode(guarded(script) + TERMINATOR);
      const { failed, result } = outcomeOf(await exchange.ask(() => link.write(line), milliseconds));
      if (failed) throw new TclError((await lastErrors()) || result || 'it gave no reason');
      return result;
    },
  };
}

/** Through `monitor`, for an OpenOCD that someone else started. */
export function tclThroughMonitor(client: GdbClient): Tcl {
  return {
    exchange: client.exchange,
    async run(script, milliseconds): Promise<string> {
      const { failed, result, printed } = outcomeOf((await client.monitor(guarded(script), milliseconds)) ?? '');
      if (failed) throw new TclError(printed || result || 'it gave no reason');
      return result;
    },
  };
}

/** OpenOCD also logs every reply, memory and all. Gives a filter that passes its other lines, each once it is whole. */
export function withoutReplies(): (text: string) => string {
  let partial = '';
  let isInReply = false;
  const isOwn = (line: string): boolean => {
    const isReply = isInReply || /^<<-?\d+ /.test(line);
    isInReply = isReply && !line.trimEnd().endsWith('>>');
    return !isReply;
  };
  return (text) => {
    const lines = (partial + text).split('\n');
    partial = lines.pop() ?? '';
    return lines.flatMap((line) => (isOwn(line) ? `${line}\n` : [])).join('');
  };
}

/** An error would arrive as plain text, which nothing tells from a result. */
function guarded(script: string): string {
  return `format "<<%d %s>>" [catch {${script}} _pinwright] $_pinwright`;
}

function outcomeOf(reply: string): { failed: boolean; result: string; printed: string } {
  const match = /<<(-?\d+) (.*)>>/s.exec(reply);
  return { failed: match?.[1] !== '0', result: match?.[2]?.trim() ?? '', printed: reply.slice(0, match?.index).trim() };
}
