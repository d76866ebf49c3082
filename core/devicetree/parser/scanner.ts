import type { Span } from '../../source/location.ts';
import type { EngineCode } from '../checks.ts';
import type { Detail } from '../devicetree.ts';
import { LIMITS, LimitExceeded } from '../limits.ts';
import type { Output } from '../preprocessor/output.ts';
import type { Report } from '../report.ts';
import type { Label, Reference } from '../syntax.ts';

const LABEL = /[A-Za-z_]\w*:/y;
const REFERENCE = /&(?:[A-Za-z_]\w*|\{[\w,.+*#?@/-]*\})/y;
const WORD = /[\w#@-]+|\/[a-z1-]+\/|./suy;

export const NO_LABELS: readonly Label[] = [];

/** What to tell the user, by the text that follows. The patterns must be sticky. */
export type Advice = readonly [pattern: RegExp, advice: string][];

/** A position in preprocessed text that always rests on the start of a token. */
export class Scanner {
  readonly text: string;
  readonly output: Output;
  position = 0;
  /** Where the last token that was taken ends. */
  lastEnd = 0;
  /** Counts every fault, reported or not, so that a reader can tell whether what it read is sound. */
  faults = 0;
  private readonly report: Report;
  private depth = 0;

  constructor(output: Output, report: Report, text = output.text()) {
    this.text = text;
    this.output = output;
    this.report = report;
    this.advance(0);
  }

  /** The next character, or an empty string at the end. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  get startsLine(): boolean {
    return /[\r\n]/.test(this.text.slice(this.lastEnd, this.position));
  }

  get isUnindented(): boolean {
    return /[\r\n]/.test(this.text.charAt(this.position - 1));
  }

  advance(length: number): void {
    const { text } = this;
    let at = this.position + length;
    this.lastEnd = at;
    for (;;) {
      const code = text.charCodeAt(at);
      if (code === 32 || (code >= 9 && code <= 13)) at++;
      else if (code === 47 && text[at + 1] === '*') at = after(text, '*/', at + 2);
      else if (code === 47 && text[at + 1] === '/') at = after(text, '\n', at);
      else break;
    }
    this.position = at;
  }

  take(expected: string): boolean {
    if (!this.text.startsWith(expected, this.position)) return false;
    this.advance(expected.length);
    return true;
  }

  /** `pattern` must be sticky. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  peek(pattern: RegExp): string | undefined {
    return this.sees(pattern) ? this.text.slice(this.position, pattern.lastIndex) : undefined;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.advance(found.length);
    return found;
  }

  labels(): readonly Label[] {
    if (!this.sees(LABEL)) return NO_LABELS;
    const labels: Label[] = [];
    for (
      let start = this.position, found = this.match(LABEL);
      found;
      start = this.position, found = this.match(LABEL)
    ) {
      labels.push({ name: found.slice(0, -1), span: this.output.span(start, this.lastEnd - 1) });
    }
    return labels;
  }

  reference(): Reference | undefined {
    const start = this.position;
    const found = this.match(REFERENCE);
    if (!found) return undefined;
    const span = this.spanFrom(start);
    return found[1] === '{'
      ? { by: 'path', target: found.slice(2, -1), span }
      : { by: 'label', target: found.slice(1), span };
  }

  /** From `start` to the end of the last token taken. */
  spanFrom(start: number): Span {
    return this.output.span(start, this.lastEnd);
  }

  enter(): void {
    if (++this.depth > LIMITS.nesting) throw new LimitExceeded(`This is nested more than ${LIMITS.nesting} deep.`);
  }

  leave(): void {
    this.depth--;
  }

  fault(code: EngineCode, message: string, span: Span, detail?: Detail): void {
    this.faults++;
    this.report.add(code, message, span, detail && { detail });
  }

  /** The first that fits, as `unexpected` takes it. */
  adviceFrom(table: Advice): string {
    const advice = table.find(([pattern]) => this.sees(pattern))?.[1];
    return advice ? ` ${advice}` : '';
  }

  /** Reports the next token as out of place. */
  unexpected(expected: string, advice = ''): void {
    const word = this.peek(WORD);
    if (word === undefined) {
      this.fault('dts/syntax', `The file ends where ${expected} should be.`, this.lastCharacter());
      return;
    }
    const end = this.position + word.length;
    const macro = this.output.macroAt(this.position, end)?.macro.name;
    const found = `${describe(word)}${macro ? `, which the macro ${macro} expands to` : ''}`;
    this.fault(
      'dts/syntax',
      `Expected ${expected}, but found ${found}.${advice}`,
      this.output.span(this.position, end),
    );
  }

  /** Reports `text` as left out after the last token. The reader goes on as if it were there. */
  missing(text: string, where: string): void {
    const detail = { kind: 'missing-text', text } as const;
    this.report.add('dts/syntax', `A "${text.trim()}" is missing ${where}.`, this.lastCharacter(), { detail });
  }

  private lastCharacter(): Span {
    return this.output.span(Math.max(0, this.lastEnd - 1), this.lastEnd);
  }
}

function describe(word: string): string {
  if (/^[!-~]/.test(word)) return word === '"' ? 'a string' : `"${word}"`;
  return `the character U+${(word.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function after(text: string, ending: string, from: number): number {
  const index = text.indexOf(ending, from);
  return index < 0 ? text.length : index + ending.length;
}
