import type { Span } from '../../source/location.ts';
import type { Cell, Label, Value } from '../syntax.ts';
import { fitsIn, readInteger, readLiteral, readUnknownName } from './expression.ts';
import type { Advice, Scanner } from './scanner.ts';
import { unescapeString } from './strings.ts';

/** Reads the file that `/incbin/` names, or reports why it cannot. */
export type BinaryReader = (name: string, span: Span) => Uint8Array | undefined;

const STRING = /"(?:[^\\"]|\\.)*"/y;
/** A string may run over lines. But one that is then followed by something odd has more likely lost its quote. */
const SOUND_STRING = /"(?:[^\\"\n]|\\.)*"|"(?:[^\\"]|\\.)*"(?=\s*[,;])/y;
const SMALL_NUMBER = /(?:0[xX][\da-fA-F]{1,8}|[1-9]\d{0,8}|0)(?![\w.])/y;
const BYTES = /(?:[\da-fA-F]{2})+/y;
/** What a line that is not part of a value starts with. */
export const STATEMENT_START = /(?:\w+:\s*)*(?:[\w,.+*#?@-]+\s*[={;]|\/delete-|\/omit-|&\w+\s*\{|\/\s*\{)|\}|$/y;

const VALUE_ADVICE: Advice = [
  [/(?:true|false)\b/iy, 'A boolean has no value: it is true where its name is written, and false where it is not.'],
  [/[\d(-]/y, 'Numbers go between < and >.'],
  [/[A-Za-z'‘“”]/y, 'Text goes between straight double quotes.'],
];
const CELL_ADVICE: Advice = [
  [/[-+*/%|^~!]|<<|& /y, 'An expression or a negative number needs parentheses around it.'],
  [/,/y, 'Cells have only spaces between them.'],
];

/** Reads the values of one property. */
export class ValueReader {
  readonly labels: Label[] = [];
  private readonly scanner: Scanner;
  private readonly readBinary: BinaryReader;

  constructor(scanner: Scanner, readBinary: BinaryReader) {
    this.scanner = scanner;
    this.readBinary = readBinary;
  }

  /** Adds to `values` what it can read. False where it lost its way, after reporting why. */
  readInto(values: Value[]): boolean {
    const { scanner } = this;
    for (;;) {
      this.takeLabels();
      if (!this.readValue(values)) return false;
      if (scanner.next === ';') return true;
      if (!(scanner.startsLine && scanner.sees(STATEMENT_START))) this.takeLabels();
      if (scanner.take(',')) continue;
      if (scanner.next !== '<' && scanner.next !== '"') return true;
      scanner.missing(',', 'between the values');
    }
  }

  private takeLabels(): boolean {
    const labels = this.scanner.labels();
    for (const label of labels) this.labels.push(label);
    return labels.length > 0;
  }

  private readValue(values: Value[]): boolean {
    const { scanner } = this;
    const start = scanner.position;
    if (scanner.take('<')) return this.readCells(values, 32, start);
    if (scanner.next === '"') return this.readString(values);
    if (scanner.take('[')) return this.readBytes(values, start);
    if (scanner.take('/bits/')) return this.readSizedCells(values, start);
    if (scanner.take('/incbin/')) return this.readIncludedBytes(values, start);
    const reference = scanner.reference();
    if (reference) {
      values.push({ kind: 'reference', reference, span: reference.span });
      return true;
    }
    if (scanner.sees(/[A-Z][A-Z\d]*_\w+\s*[(;,]/y)) return readUnknownName(scanner) !== undefined;
    scanner.unexpected('a value', scanner.adviceFrom(VALUE_ADVICE));
    return false;
  }

  private readString(values: Value[]): boolean {
    const { scanner } = this;
    const start = scanner.position;
    const written = scanner.match(SOUND_STRING);
    if (written === undefined) {
      scanner.match(/[^;\r\n]*/y);
      scanner.fault('dts/syntax', 'This string has no closing quote.', scanner.spanFrom(start), {
        kind: 'missing-text',
        text: '"',
      });
      return false;
    }
    const span = scanner.spanFrom(start);
    const string = unescapeString(written.slice(1, -1));
    if (string) values.push({ kind: 'string', ...string, span });
    else scanner.fault('dts/syntax', 'An octal escape cannot be larger than \\377.', span);
    if (written === '"<"' || written === '"["') {
      scanner.fault(
        'dts/syntax',
        `Zephyr mistakes the string ${written} for a bracket. Write the character as a \\x escape.`,
        span,
      );
    }
    return true;
  }

  private readSizedCells(values: Value[], start: number): boolean {
    const { scanner } = this;
    const bits = Number(readLiteral(scanner));
    if (bits !== 8 && bits !== 16 && bits !== 32 && bits !== 64) {
      scanner.fault('dts/syntax', '/bits/ must be followed by 8, 16, 32 or 64.', scanner.spanFrom(start));
      return false;
    }
    return this.expect('<') && this.readCells(values, bits, start);
  }

  private readCells(values: Value[], bits: 8 | 16 | 32 | 64, start: number): boolean {
    const { scanner } = this;
    const cells: Cell[] = [];
    let sound = true;
    while (sound && !scanner.take('>')) {
      const cell = this.readPlainCell(bits);
      if (cell) cells.push(cell);
      else if (scanner.next === ';' || (scanner.startsLine && scanner.sees(STATEMENT_START))) {
        scanner.missing('>', 'after the cells');
        break;
      } else if (!this.takeLabels()) sound = this.readComputedCell(cells, bits);
    }
    // A copy has no spare room, and these lists are the bulk of what is kept.
    values.push({ kind: 'cells', bits, cells: cells.slice(), span: scanner.spanFrom(start) });
    return sound;
  }

  private readPlainCell(bits: number): Cell | undefined {
    const { scanner } = this;
    const start = scanner.position;
    const digits = bits === 32 ? scanner.match(SMALL_NUMBER) : undefined;
    if (digits !== undefined) return this.cell(Number(digits), start);
    const reference = scanner.reference();
    if (!reference) return undefined;
    if (bits !== 32) scanner.fault('dts/syntax', 'A reference needs a 32-bit cell.', reference.span);
    return { ...this.cell(0, start), reference };
  }

  private readComputedCell(cells: Cell[], bits: number): boolean {
    const { scanner } = this;
    const { position: start, faults } = scanner;
    if (!scanner.sees(/[\w(']/y)) {
      scanner.unexpected('a number, a reference or ">"', scanner.adviceFrom(CELL_ADVICE));
      return false;
    }
    const value = readInteger(scanner);
    if (value === undefined) return false;
    const sound = faults === scanner.faults;
    if (sound && !fitsIn(bits, value))
      scanner.fault('dts/number', `${value} does not fit in ${bits} bits.`, scanner.spanFrom(start));
    const stored = sound ? BigInt.asUintN(bits, value) : 0n;
    const cell = this.cell(Number(stored), start);
    if (bits === 64) cells.push({ ...cell, wide: stored });
    else cells.push(bits === 32 && sound && value < 0n ? { ...cell, negative: true } : cell);
    return true;
  }

  private cell(value: number, start: number): Cell {
    const macro = this.scanner.output.macroAt(start, this.scanner.lastEnd);
    return macro ? { value, span: macro.span, macro } : { value, span: this.scanner.spanFrom(start) };
  }

  private readBytes(values: Value[], start: number): boolean {
    const { scanner } = this;
    const bytes: number[] = [];
    while (!scanner.take(']')) {
      if (this.takeLabels()) continue;
      const digits = scanner.match(BYTES);
      if (digits !== undefined) {
        for (let at = 0; at < digits.length; at += 2) bytes.push(Number.parseInt(digits.slice(at, at + 2), 16));
      } else if (scanner.next === ';') {
        scanner.missing(']', 'after the bytes');
        break;
      } else {
        scanner.unexpected('a byte or "]"', ' A byte is two hexadecimal digits, without 0x.');
        return false;
      }
    }
    values.push({ kind: 'bytes', bytes: Uint8Array.from(bytes), span: scanner.spanFrom(start) });
    return true;
  }

  private readIncludedBytes(values: Value[], start: number): boolean {
    const { scanner } = this;
    if (!this.expect('(')) return false;
    const nameStart = scanner.position;
    const name = scanner.match(STRING);
    if (name === undefined) {
      scanner.unexpected('a file name in quotes');
      return false;
    }
    const whole = this.readBinary(name.slice(1, -1), scanner.spanFrom(nameStart));
    if (!whole) scanner.faults++;
    let bytes = whole ?? new Uint8Array();
    if (scanner.take(',')) {
      const offset = readInteger(scanner);
      const size = offset !== undefined && this.expect(',') ? readInteger(scanner) : undefined;
      if (offset === undefined || size === undefined) return false;
      if (offset < 0n || size < -1n)
        scanner.fault('dts/number', 'The offset and size cannot be negative.', scanner.spanFrom(start));
      bytes = bytes.subarray(Number(offset), size < 0n ? undefined : Number(offset + size));
    }
    if (!this.expect(')')) return false;
    values.push({ kind: 'bytes', bytes: new Uint8Array(bytes), span: scanner.spanFrom(start) });
    return true;
  }

  private expect(text: string): boolean {
    if (this.scanner.take(text)) return true;
    this.scanner.unexpected(`"${text}"`);
    return false;
  }
}
