import { plainText } from '../../core/plain-text.ts';

/** The command line's exit statuses. */
export const EXIT = { fine: 0, failed: 1, cannotStart: 2 } as const;

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour begins with one.
const COLOUR = /(\x1b\[[\d;]*m)/;

/** Names and messages come from files and targets, and must not steer the terminal. */
function inert(text: string): string {
  return text.replace(/(?!\r\n)[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function print(text: string): void {
  process.stdout.write(inert(`${text}\n`));
}

/** Progress and remarks go to standard error, so that they never spoil a JSON document or a pipe. */
export function remark(text: string): void {
  process.stderr.write(inert(`${text}\n`));
}

/** A diff or an export. Into a file or a pipe it goes exactly as it is, so that it still applies. */
export function printDocument(text: string): void {
  process.stdout.write(process.stdout.isTTY ? inert(text) : text);
}

/** Passes on what a tool or the firmware prints, piece by piece. Of all that steers a terminal, only colours are kept. */
export function relay(stream: NodeJS.WriteStream, text: string): void {
  const parts = text.replace(/\r(?=[^\n])/g, '\n').split(COLOUR);
  stream.write(parts.map((part, index) => (index % 2 === 1 ? part : plainText(part))).join(''));
}

export function printJson(document: unknown): void {
  // JSON leaves these control characters as they are, and a terminal obeys them.
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  process.stdout.write(`${JSON.stringify(document, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`);
}

/** Prints rows in aligned columns. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  for (const row of rows)
    print(
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
}

/** Resolves when the user or the system asks a long-running command to stop. */
export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve());
  });
}
