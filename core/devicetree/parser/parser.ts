import type { Span } from '../../source/location.ts';
import { LimitExceeded } from '../limits.ts';
import type { Output } from '../preprocessor/output.ts';
import type { Report } from '../report.ts';
import type { Label, NodeSyntax, PropertySyntax, Reference, Statement, TopStatement, Value } from '../syntax.ts';
import { readInteger } from './expression.ts';
import { type Advice, NO_LABELS, Scanner } from './scanner.ts';
import { type BinaryReader, STATEMENT_START, ValueReader } from './values.ts';

const NAME = /\\?[\w,.+*#?@-]+/y;
const TOP_BLOCK = /(?:\w+:\s*)*(?:&(?:\w+|\{[^{}\s]*\})|\/)\s*\{|\/delete-node\/\s*&/y;
const SKIPPED = /"(?:[^\\"\n]|\\.)*"|&\{[^{}\s]*\}|\w+|./sy;

const COMMENT_ADVICE = 'A comment begins with //, not with #.';
const TOP_ADVICE: Advice = [
  [/CONFIG_\w+\s*=/y, 'A Kconfig option goes in prj.conf, not in devicetree.'],
  [/# /y, COMMENT_ADVICE],
  [/[\w,.+@-]+\s*\{/y, 'A new node goes inside / { … };, and an existing one is opened with & before its label.'],
  [/[\w,.+#-]+\s*[=;]/y, 'A property goes inside a node. Is there a "};" too many above?'],
];
const NAME_ADVICE: Advice = [
  [/:/y, 'A label holds only letters, digits and "_", and touches its colon.'],
  [/[\w@,-]+\s*\{/y, 'A label needs a colon after it.'],
];

/** What comes before the brace of a block. */
interface Head {
  start: number;
  name: string;
  nameSpan: Span;
  reference: Reference | undefined;
  labels: readonly Label[];
  omitIfNoRef: boolean;
}

/** Reads the statements of one preprocessed source. After a fault it reports, finds its footing and goes on. */
export function parse(output: Output, readBinary: BinaryReader, report: Report): TopStatement[] {
  const scanner = new Scanner(output, report);
  const parser = new Parser(scanner, readBinary);
  try {
    while (scanner.next !== '') parser.readTopStatement();
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    report.add('dts/limit', error.message, output.span(scanner.lastEnd - 1, scanner.lastEnd));
  }
  return parser.statements;
}

class Parser {
  readonly statements: TopStatement[] = [];
  private readonly scanner: Scanner;
  private readonly readBinary: BinaryReader;
  /** Top-level blocks that were written inside another. They apply after it. */
  private readonly misplaced: TopStatement[] = [];

  constructor(scanner: Scanner, readBinary: BinaryReader) {
    this.scanner = scanner;
    this.readBinary = readBinary;
  }

  readTopStatement(): void {
    const statement = this.topStatement();
    if (statement) this.statements.push(statement);
    for (const block of this.misplaced.splice(0)) this.statements.push(block);
  }

  private topStatement(): TopStatement | undefined {
    const { scanner } = this;
    const start = scanner.position;
    if (scanner.take('/dts-v1/')) return { kind: 'version', span: this.finish(start, 'after /dts-v1/') };
    if (scanner.take('/delete-node/')) return this.referenceDirective('delete-reference', start);
    if (scanner.take('/omit-if-no-ref/')) return this.referenceDirective('omit-reference', start);
    const labels = scanner.labels();
    if (scanner.take('/memreserve/')) return this.reservation(labels, start);
    const nameStart = scanner.position;
    const reference = scanner.reference();
    if (!reference && (scanner.sees(/\/[a-z]/y) || !scanner.take('/'))) return this.strayTopStatement();
    const name = scanner.text.slice(nameStart, scanner.lastEnd);
    const surplus = labels[reference ? 1 : 0];
    if (surplus) {
      const message = reference
        ? 'Zephyr takes only one label before a reference.'
        : 'Zephyr takes no label before "/".';
      scanner.fault('dts/syntax', message, surplus.span);
    }
    const head = { start, name, nameSpan: scanner.spanFrom(nameStart), reference, labels, omitIfNoRef: false };
    if (scanner.next === '{' || (scanner.startsLine && scanner.next !== '')) return this.block(head);
    scanner.unexpected('"{"');
    return this.skipStatement();
  }

  private strayTopStatement(): undefined {
    const { scanner } = this;
    const start = scanner.position;
    if (scanner.match(/\}(?:\s*;)?|;/y)) {
      const written = scanner.text.slice(start, scanner.lastEnd).replace(/\s/g, '');
      scanner.fault('dts/syntax', `This "${written}" is one too many: no block is open here.`, scanner.spanFrom(start));
      return undefined;
    }
    if (scanner.take('/plugin/')) {
      scanner.fault(
        'dts/syntax',
        'Zephyr does not take /plugin/. An overlay needs no header.',
        scanner.spanFrom(start),
      );
      return this.skipStatement();
    }
    scanner.unexpected('"/ {" or "&label {"', scanner.adviceFrom(TOP_ADVICE));
    scanner.match(SKIPPED);
    return this.skipStatement();
  }

  private referenceDirective(kind: 'delete-reference' | 'omit-reference', start: number): TopStatement | undefined {
    const reference = this.scanner.reference();
    if (reference) return { kind, reference, span: this.finish(start, 'after the reference') };
    this.scanner.unexpected('a reference such as &label', ' A plain name works only inside the parent node.');
    return this.skipStatement();
  }

  private reservation(labels: readonly Label[], start: number): TopStatement | undefined {
    const address = readInteger(this.scanner);
    const size = address === undefined ? undefined : readInteger(this.scanner);
    if (address === undefined || size === undefined) return this.skipStatement();
    return { kind: 'memreserve', labels, address, size, span: this.finish(start, 'after the size') };
  }

  private block({ start, name, nameSpan, reference, labels, omitIfNoRef }: Head): NodeSyntax {
    const { scanner } = this;
    const openStart = scanner.position;
    const opened = scanner.take('{');
    if (!opened) scanner.missing(' {', `after ${name}`);
    const open = opened ? scanner.spanFrom(openStart) : nameSpan;
    const body: Statement[] = [];
    let broken = false;
    scanner.enter();
    while (scanner.next !== '}' && scanner.next !== '' && !this.seesNextTopBlock()) {
      const statement = this.statement();
      if (statement) body.push(statement);
      else broken = true;
    }
    scanner.leave();
    const closeStart = scanner.position;
    const close = scanner.take('}') ? scanner.spanFrom(closeStart) : undefined;
    if (!close) scanner.missing('\n};', `to close ${name}`);
    const span = close ? this.finish(start, 'after the closing brace') : scanner.spanFrom(start);
    return {
      kind: 'node',
      name,
      nameSpan,
      reference,
      labels,
      omitIfNoRef,
      body: body.slice(),
      open,
      close,
      span,
      broken,
    };
  }

  /** Such a block at the margin means that a brace was left open. Indented, it was put inside by mistake. */
  private seesNextTopBlock(): boolean {
    return this.scanner.isUnindented && this.scanner.sees(TOP_BLOCK);
  }

  private statement(): Statement | undefined {
    const { scanner } = this;
    const start = scanner.position;
    if (scanner.next === '/' || scanner.next === '&') {
      if (scanner.sees(TOP_BLOCK)) return this.misplacedBlock();
      if (scanner.take('/delete-node/')) return this.deletion('delete-node', start);
      if (scanner.take('/delete-property/')) return this.deletion('delete-property', start);
    }
    let labels = scanner.labels();
    let omitIfNoRef = false;
    while (scanner.take('/omit-if-no-ref/')) {
      omitIfNoRef = true;
      labels = [...labels, ...scanner.labels()];
    }
    const nameStart = scanner.position;
    const name = this.name();
    if (name === undefined) {
      const advice = labels.length > 0 && scanner.sees(/[<"]/y) ? ' A value follows "=", not ":".' : '';
      scanner.unexpected('a property, a node or "}"', advice);
      return this.skipStatement();
    }
    const head = { start, name, nameSpan: scanner.spanFrom(nameStart), reference: undefined, labels, omitIfNoRef };
    const lacksBrace = (labels.length > 0 || name.includes('@')) && scanner.startsLine && scanner.sees(/[\w#]/y);
    return scanner.next === '{' || lacksBrace ? this.block(head) : this.property(head);
  }

  private name(): string | undefined {
    const written = this.scanner.match(NAME);
    return written?.startsWith('\\') ? written.slice(1) : written;
  }

  private misplacedBlock(): undefined {
    const { scanner } = this;
    const span = scanner.output.span(
      scanner.position,
      scanner.position + (scanner.peek(/\/[\w-]+\/|[^\s{]+/y)?.length ?? 1),
    );
    scanner.fault(
      'dts/syntax',
      'This works only at the top level. Move it out of the node, or close the node before it.',
      span,
    );
    const block = this.topStatement();
    if (block) this.misplaced.push(block);
    return undefined;
  }

  private deletion(kind: 'delete-node' | 'delete-property', start: number): Statement | undefined {
    const { scanner } = this;
    const nameStart = scanner.position;
    const name = this.name();
    if (name !== undefined)
      return { kind, name, nameSpan: scanner.spanFrom(nameStart), span: this.finish(start, 'after the name') };
    scanner.unexpected(kind === 'delete-node' ? 'the name of a node' : 'the name of a property');
    return this.skipStatement();
  }

  private property({ start, name, nameSpan, labels, omitIfNoRef }: Head): PropertySyntax | undefined {
    const { scanner } = this;
    const assigned = scanner.take('=');
    if (!assigned && scanner.sees(/[<"[]/y)) scanner.missing(' =', `after ${name}`);
    else if (!assigned && scanner.next !== ';' && !this.seesNextStatement()) return this.strayName(name, nameSpan);
    if (omitIfNoRef) scanner.fault('dts/syntax', '/omit-if-no-ref/ applies to nodes, not to properties.', nameSpan);
    if (name.includes('@')) scanner.fault('dts/name', 'The name of a property cannot hold "@".', nameSpan);
    const { faults, position: valueStart } = scanner;
    const values: Value[] = [];
    let valueLabels = NO_LABELS;
    let valueSpan: Span | undefined;
    let sound = true;
    if (assigned || scanner.sees(/[<"[]/y)) {
      const reader = new ValueReader(scanner, this.readBinary);
      sound = reader.readInto(values);
      if (reader.labels.length > 0) valueLabels = reader.labels;
      if (scanner.lastEnd > valueStart)
        valueSpan = sound && values.length === 1 ? values[0]?.span : scanner.spanFrom(valueStart);
    }
    if (!sound) this.skipStatement();
    const span = sound ? this.finish(start, `after ${name}`) : scanner.spanFrom(start);
    const broken = scanner.faults > faults;
    return { kind: 'property', name, nameSpan, labels, values: values.slice(), valueLabels, valueSpan, span, broken };
  }

  private strayName(name: string, span: Span): undefined {
    const { scanner } = this;
    if (scanner.next === '(') {
      const message = `${name} is not defined as a macro. Check its spelling, and that its header is included.`;
      scanner.fault('dts/unknown-macro', message, span, { kind: 'unknown-macro', name });
    } else {
      const advice = name === '#' ? ` ${COMMENT_ADVICE}` : scanner.adviceFrom(NAME_ADVICE);
      scanner.unexpected(`"=", ";" or "{" after ${name}`, advice);
    }
    return this.skipStatement();
  }

  private seesNextStatement(): boolean {
    const { scanner } = this;
    return scanner.next === '}' || scanner.next === '' || (scanner.startsLine && scanner.sees(STATEMENT_START));
  }

  /** Takes the semicolon that ends a statement, and gives the statement's span. */
  private finish(start: number, where: string): Span {
    const { scanner } = this;
    if (!scanner.take(';')) {
      if (scanner.startsLine || scanner.sees(STATEMENT_START)) scanner.missing(';', where);
      else {
        scanner.unexpected('";"');
        this.skipStatement();
      }
    }
    return scanner.spanFrom(start);
  }

  /** Passes over the rest of a statement, with any block in it. */
  private skipStatement(): undefined {
    const { scanner } = this;
    const start = scanner.position;
    let depth = 0;
    while (scanner.next !== '') {
      const moved = scanner.position > start;
      if (depth === 0 && (scanner.next === '}' || scanner.take(';'))) break;
      if (moved && (depth === 0 ? this.seesNextStatement() : this.seesNextTopBlock())) break;
      if (scanner.next === '{') depth++;
      else if (scanner.next === '}') depth--;
      scanner.match(SKIPPED);
    }
    return undefined;
  }
}
