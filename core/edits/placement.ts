import { dirname, relative } from 'pathe';
import type { NodeSyntax, Statement } from '../devicetree/syntax.ts';
import type { Span } from '../source/location.ts';
import { blockText, type Draft, leadingStatements } from './draft.ts';
import { beginsLine, indentAt, insertion, lineStart, matchAt, type Splice, styleOf } from './text.ts';

const COMMENT_TO_LINE_END = /[ \t]*(?:\/\*(?:(?!\*\/)[\s\S])*\*\/[ \t]*)*(?:\/\/.*)?(?=[\r\n]|$)/y;
const BLANK_TO_LINE_END = /[ \t]*(?:\r\n?|\n|$)/y;

/** Writes additions into a block: properties after its own properties, and children at its end. */
export function addToBlock(text: string, block: NodeSyntax, close: Span, kept: Statement[], draft: Draft): Splice[] {
  const style = styleOf(text);
  const newLine = style.lineEnding;
  const outer = indentAt(text, block.nameSpan.start);
  const example = block.body.find(({ span }) => span.file === close.file && beginsLine(text, span.start));
  const indent = example ? indentAt(text, example.span.start) : outer + style.unit;
  const leading = leadingStatements(draft, indent, style);
  const firstChild = kept.findIndex((statement) => statement.kind === 'node' || statement.kind === 'delete-node');
  const lastProperty = (firstChild < 0 ? kept : kept.slice(0, firstChild)).at(-1);
  const anchor = (lastProperty?.span ?? block.open).end;

  const isOneLine = !/[\r\n]/.test(text.slice(block.open.start, close.start));
  if (isOneLine && kept.length > 0 && draft.children.length === 0) return [insertion(anchor, ` ${leading.join(' ')}`)];

  const splices: Splice[] = [];
  if (leading.length > 0) {
    const lines = leading.map((statement) => newLine + indent + statement).join('');
    const touchesChild = !lastProperty && firstChild === 0 && !followedByBlankLine(text, anchor);
    splices.push(insertion(afterComment(text, anchor), lines + (touchesChild ? newLine : '')));
  }
  const end = text.slice(0, close.start).trimEnd().length;
  const children = draft.children.map((child, index) => {
    const isFirst = index === 0 && kept.length + leading.length === 0;
    return (isFirst ? '' : newLine) + newLine + blockText(child, indent, style);
  });
  if (children.length > 0) splices.push(insertion(end, children.join('')));
  if (!beginsLine(text, close.start)) splices.push({ start: end, end: close.start, text: newLine + outer });
  return splices;
}

/** What to put after `text` to add top-level statements, each after a blank line. */
export function fileEnding(text: string, statements: readonly string[], lineEnding: string): string {
  const endings = text.slice(text.trimEnd().length).match(/\r\n?|\n/g)?.length ?? 0;
  const gap = text.trim() === '' ? 0 : Math.max(0, 2 - endings);
  return lineEnding.repeat(gap) + statements.join(lineEnding + lineEnding) + lineEnding;
}

/** Adds includes after those that open the file, or else after the comment that does. A name may bring its quotes. */
export function addIncludes(text: string, names: readonly string[]): Splice {
  const { lineEnding } = styleOf(text);
  const lines = names.map((name) => `#include ${name.startsWith('"') ? name : `<${name}>`}${lineEnding}`).join('');
  let offset = 0;
  let afterInclude: number | undefined;
  let afterHeading: number | undefined;
  for (;;) {
    const item = matchAt(
      /\s*(?:\/\*(?:(?!\*\/)[\s\S])*\*\/|\/\/.*|\/dts-v1\/;|#\s*include\b.*)[ \t]*(?:\r\n?|\n|$)/y,
      text,
      offset,
    );
    if (!item) break;
    offset += item.length;
    if (/^\s*#/.test(item)) afterInclude = offset;
    // A comment that touches the code below it describes that code.
    else if (matchAt(BLANK_TO_LINE_END, text, offset) !== undefined) afterHeading = offset;
  }
  const newLineAt = (place: number): string => (lineStart(text, place) === place ? '' : lineEnding);
  if (afterInclude !== undefined) return insertion(afterInclude, newLineAt(afterInclude) + lines);
  if (afterHeading !== undefined) return insertion(afterHeading, newLineAt(afterHeading) + lineEnding + lines);
  return insertion(0, text.trim() === '' ? lines : lines + lineEnding);
}

/** How `file` names another of the app's files in an `#include`. */
export function quotedName(file: string, included: string): string {
  return `"${relative(dirname(file), included)}"`;
}

/** Removes a statement, with its lines if it has them to itself. Comments beside it stay. */
export function removeStatement(text: string, span: Pick<Span, 'start' | 'end'>): Splice {
  const rest = matchAt(BLANK_TO_LINE_END, text, span.end);
  if (rest === undefined) {
    return { start: span.start, end: span.end + (matchAt(/[ \t]*/y, text, span.end)?.length ?? 0), text: '' };
  }
  if (!beginsLine(text, span.start))
    return { start: text.slice(0, span.start).trimEnd().length, end: span.end, text: '' };
  const start = lineStart(text, span.start);
  const end = span.end + rest.length;
  const before = text.slice(Math.max(0, start - 200), start);
  const blankBefore = /\n([ \t]*\r?\n)$/.exec(before)?.[1];
  const blankAfter = matchAt(BLANK_TO_LINE_END, text, end);
  const endsBlock = blankAfter !== undefined || matchAt(/[ \t]*\}/y, text, end) !== undefined;
  if (blankBefore && endsBlock) return { start: start - blankBefore.length, end, text: '' };
  const opensBlock = /(?:^|\{)\s*$/.test(before);
  return { start, end: end + (opensBlock ? (blankAfter?.length ?? 0) : 0), text: '' };
}

function afterComment(text: string, offset: number): number {
  return offset + (matchAt(COMMENT_TO_LINE_END, text, offset)?.length ?? 0);
}

function followedByBlankLine(text: string, offset: number): boolean {
  return matchAt(/\r?\n[ \t]*\r?\n/y, text, afterComment(text, offset)) !== undefined;
}
