import { columnAt, padding, type Splice, shiftLines, styleOf, type TextStyle, widthOf } from '../../edits/text.ts';
import type { LineMap } from '../../source/line-map.ts';
import type { TextEdit } from '../../source/location.ts';
import { locationIn } from './outline.ts';
import { allItems, DEEPEST_BLOCK, type Structure, structureOf } from './structure.ts';
import { isCode, type Token } from './tokens.ts';

const LONGEST_LINE = 100;
const LEVEL = 8;

/**
 * Lays a file out in Zephyr's style: tabs, a statement to a line, a blank line around each node, and the lines of a
 * value aligned. Only white space changes: in directives only the indentation, and in parentheses also that around
 * the commas and bars of cells.
 */
export function formatEdits(file: string, lines: LineMap): TextEdit[] {
  const splices = new Formatter(structureOf(lines)).run();
  return splices.map((splice) => ({ location: locationIn(file, lines, splice), text: splice.text }));
}

class Formatter {
  private readonly text: string;
  private readonly tokens: Token[];
  private readonly style: TextStyle;
  /** The tokens before which a blank line belongs. */
  private readonly setApart: Set<Token>;
  private readonly splices: Splice[] = [];
  private depth = 0;
  private column = 0;
  /** Where the next line of the value, and of the brackets in it, begins. */
  private valueColumn: number | undefined;
  private cellColumn: number | undefined;
  private lastCode: Token | undefined;

  constructor(structure: Structure) {
    this.text = structure.text;
    this.tokens = structure.tokens;
    this.style = { ...styleOf(structure.text), unit: '\t' };
    this.setApart = tokensToSetApart(structure);
  }

  run(): Splice[] {
    let end = 0;
    for (const [index, token] of this.tokens.entries()) {
      if (token.text === '}') this.depth = Math.max(0, this.depth - 1);
      this.write(end, token.start, this.gapBefore(token, index));
      const shift = this.column - columnAt(this.text, token.start);
      this.note(token);
      const isMovable = /[\r\n]/.test(token.text) && canBeShifted(token) && shift !== 0;
      const isCell = token.kind === 'group' && this.cellColumn !== undefined;
      const text = isMovable ? shiftLines(token.text, shift, this.style) : token.text;
      this.write(token.start, token.end, isCell ? spacedGroup(text) : text);
      end = token.end;
    }
    const isOpenComment = this.tokens.at(-1)?.kind === 'comment' && /[\r\n]$/.test(this.tokens.at(-1)?.text ?? '');
    this.write(end, this.text.length, end === 0 || isOpenComment ? '' : this.style.lineEnding);
    return this.splices;
  }

  private write(start: number, end: number, text: string): void {
    if (text !== this.text.slice(start, end)) this.splices.push({ start, end, text });
    const lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    if (lastBreak >= 0) this.column = widthOf(text.slice(lastBreak + 1));
    else this.column = text.includes('\t') ? widthOf(' '.repeat(this.column) + text) : this.column + text.length;
  }

  private note(token: Token): void {
    if (!isCode(token)) return;
    if (token.text === '{') this.depth++;
    if (!token.inValue) this.valueColumn = this.cellColumn = undefined;
    else if (isClosing(token)) this.cellColumn = undefined;
    else if (isOpening(this.lastCode)) this.cellColumn = this.column;
    if (token.inValue) this.valueColumn ??= this.column;
    this.lastCode = token;
  }

  private gapBefore(token: Token, index: number): string {
    const previous = this.tokens[index - 1];
    if (!previous) return '';
    const gap = this.text.slice(previous.end, token.start);
    const breaks = gap.match(/\r\n?|\n/g)?.length ?? 0;
    // A backslash that touches a word joins it with what begins the next line.
    if (previous.kind === 'splice' && this.tokens[index - 2]?.end === previous.start) return gap;
    if (!isCode(token) && breaks === 0) return gap === '' && token.kind === 'comment' && isEnd(previous) ? ' ' : gap;
    if (breaks > 0 && (!isCode(previous) || !joinsPrevious(previous, token)))
      return this.newLine(token, previous, breaks);
    if (token.text === ';' && isCode(previous)) return '';
    if (startsStatement(this.lastCode, token)) return this.newLine(token, previous, 1);
    if (previous.inValue && previous.text === ',' && this.column + this.widthOfValue(index) > LONGEST_LINE) {
      return this.newLine(token, previous, 1);
    }
    return spaceBetween(previous, token, gap);
  }

  private newLine(token: Token, previous: Token, breaks: number): string {
    const isAtEdge = previous.text === '{' || token.text === '}';
    const isBlank = !isAtEdge && previous.kind !== 'splice' && (breaks > 1 || this.setApart.has(token));
    return this.style.lineEnding.repeat(isBlank ? 2 : 1) + padding(this.indentOf(token), this.style);
  }

  private indentOf(token: Token): number {
    if (token.kind === 'directive') return 0;
    const own = Math.min(this.depth, DEEPEST_BLOCK) * LEVEL;
    if (!token.inValue || isClosing(token)) return own;
    if (isOpening(this.lastCode)) return own + LEVEL;
    return this.cellColumn ?? this.valueColumn ?? own + LEVEL;
  }

  /** Of the first line of the value that begins at a token, with the space before it and the mark after it. */
  private widthOfValue(first: number): number {
    let width = 1;
    for (let index = first; ; index++) {
      const [previous, token] = [this.tokens[index - 1] as Token, this.tokens[index]];
      if (!token?.inValue || token.text === ',' || !isCode(token)) return width;
      const gap = this.text.slice(previous.end, token.start);
      if (/[\r\n]/.test(gap)) return width;
      width += spaceBetween(previous, token, gap).length + (/.*/.exec(token.text)?.[0].length ?? 0);
    }
  }
}

/** A node stands apart from its neighbours, together with the comments that lead up to it. */
function tokensToSetApart({ text, tokens, items }: Structure): Set<Token> {
  const indexes = new Map(tokens.map((token, index) => [token.start, index]));
  const apart = new Set<Token>();
  for (const body of [items, ...allItems(items).map((item) => item.body)]) {
    for (const [position, item] of body.entries()) {
      const before = body[position - 1];
      if (!before?.semicolon || !(item.open || before.open)) continue;
      const between = tokens.slice((indexes.get(before.semicolon.start) ?? 0) + 1, (indexes.get(item.start) ?? 0) + 1);
      const gaps = between.map((token, index) => text.slice((between[index - 1] ?? before).end, token.start));
      const first = between.find((token, index) => isCode(token) || /[\r\n]/.test(gaps[index] ?? ''));
      const isApart = gaps.some((gap) => /\n\s*\n/.test(gap)) || between.some(({ kind }) => kind === 'directive');
      if (first && !isApart) apart.add(first);
    }
  }
  return apart;
}

/** The lines of a string or of a `#define` are part of its meaning, and so are those after a backslash. */
function canBeShifted(token: Token): boolean {
  return (token.kind === 'comment' || token.kind === 'group') && !/\\\s*[\r\n]/.test(token.text);
}

/** `(A|B)` and `(A,B)` among cells, where they come to a number and no macro can make a string of the spaces. */
function spacedGroup(text: string): string {
  if (/['"\\\r\n]|\/[*/]/.test(text)) return text;
  return text.replace(/ *, *(?=[\w(])/g, ', ').replace(/(?<=[\w)]) *\| *(?=[\w(])/g, ' | ');
}

function isOpening(token: Token | undefined): boolean {
  return token?.inValue === true && (token.text === '<' || token.text === '[');
}

function isClosing(token: Token): boolean {
  return token.inValue && (token.text === '>' || token.text === ']');
}

function isEnd(token: Token | undefined): boolean {
  return token?.text === ';' || token?.text === '{';
}

function startsStatement(lastCode: Token | undefined, token: Token): boolean {
  return token.text === '}' ? lastCode?.text !== '{' : isEnd(lastCode) && token.text !== ';';
}

function joinsPrevious(previous: Token, token: Token): boolean {
  return token.text === ';' || ((token.text === '{' || token.text === '=') && !isEnd(previous));
}

function spaceBetween(previous: Token, token: Token, gap: string): string {
  if (previous.kind === 'comment') return gap === '' ? '' : ' ';
  if (isOpening(previous) || isClosing(token) || token.text === '}' || (token.inValue && token.text === ',')) return '';
  const isSpaced = ['=', ':'].includes(previous.text) || ['=', '{'].includes(token.text);
  return isSpaced || gap !== '' || (previous.inValue && previous.text === ',') ? ' ' : '';
}
