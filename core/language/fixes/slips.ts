import type { Analysis } from '../../analysis/analysis.ts';
import { quoted } from '../../edits/source-text.ts';
import { indentAt, matchAt, styleOf } from '../../edits/text.ts';
import type { Fix } from '../../source/finding.ts';
import type { Span } from '../../source/location.ts';
import { specOf } from '../binding-lookup.ts';
import { isNameList } from '../named-nodes.ts';
import { type Scope, scopeOf, targetOf } from '../scope.ts';
import { type Item, structureOf, surroundingsOf } from '../text/structure.ts';

/** Where the parser stumbled, in the text as it is written. */
interface Slip {
  analysis: Analysis;
  span: Span;
  text: string;
  item: Item | undefined;
  scope: Scope;
}

/** A minus that touches only what follows it is taken for a sign. */
const EXPRESSION = /[-~]?\w+(?:(?:\s*(?:<<|>>|[|+*/%^]|[-&](?=\s))\s*|-)[-~]?\w+)*/g;
const MOST_SHOWN = 40;

const MENDERS = [surplusEnd, hashComment, topLevelName, labelWithoutAmpersand, truthValue, bareValue, looseCells];

/** The habits of other languages, and the marks that are most often left out. */
export function slipFixes(analysis: Analysis, span: Span): Fix[] {
  if (!analysis.isUserFile(span.file)) return [];
  const structure = structureOf(analysis.lines(span.file));
  const { block, item } = surroundingsOf(structure, span.start);
  const slip = { analysis, span, text: structure.text, item, scope: scopeOf(analysis, span.file, block) };
  for (const mend of MENDERS) {
    const fix = mend(slip);
    if (fix) return [fix];
  }
  return [];
}

function writing({ span }: Slip, start: number, end: number, text: string, title?: string): Fix {
  const line = text.replace(/\s+/g, ' ');
  const shown = line.length > MOST_SHOWN ? `${line.slice(0, MOST_SHOWN)}…` : line;
  return { title: title ?? `Write ${shown}`, edits: [{ span: { file: span.file, start, end }, text }] };
}

function surplusEnd(slip: Slip): Fix | undefined {
  const { span, text } = slip;
  const written = text.slice(span.start, span.end);
  if (!/^\}\s*;$/.test(written)) return undefined;
  const lineStart = span.start - indentAt(text, span.start).length;
  const beginsLine = lineStart === 0 || text[lineStart - 1] === '\n';
  const rest = beginsLine ? matchAt(/[ \t]*\r?\n/y, text, span.end) : undefined;
  return writing(slip, rest ? lineStart : span.start, span.end + (rest?.length ?? 0), '', 'Remove this };');
}

function hashComment(slip: Slip): Fix | undefined {
  const { span, text } = slip;
  const start = text.lastIndexOf('#', span.start);
  const isComment = start >= 0 && /^#[ \t]*$/.test(text.slice(start, span.start) || '#') && text[start + 1] === ' ';
  return isComment ? writing(slip, start, start + 1, '//', 'Begin the comment with //') : undefined;
}

/** `uart0 {` for `&uart0 {`, or a child of the root that stands outside it. */
function topLevelName(slip: Slip): Fix | undefined {
  const { analysis, span, text, item } = slip;
  if (!item?.open || item.parent || item.name?.start !== span.start) return undefined;
  const { name } = item;
  const isRootChild = analysis.devicetree.tree.root.children.has(name.text);
  if (!isRootChild && item.labels.length === 0 && targetOf(analysis, `&${name.text}`))
    return writing(slip, name.start, name.end, `&${name.text}`);
  if (!item.semicolon || !/^[\w,.+@-]+$/.test(name.text)) return undefined;
  const { unit, lineEnding } = styleOf(text);
  const inner = text.slice(item.start, item.end).replace(/^(?=[^\r\n])/gm, unit);
  return writing(slip, item.start, item.end, ['/ {', inner, '};'].join(lineEnding), 'Put it inside / { … };');
}

function labelWithoutAmpersand(slip: Slip): Fix | undefined {
  const { analysis, span, text, item, scope } = slip;
  const index = item?.value.findIndex(({ start, end }) => start === span.start && end === span.end) ?? -1;
  const name = text.slice(span.start, span.end);
  if (!item || index < 0 || !targetOf(analysis, `&${name}`)) return undefined;
  const type = specOf(scope.binding, item.name?.text ?? '')?.type;
  const isBare = item.value.length === 1;
  if (isBare && type?.startsWith('phandle')) return writing(slip, span.start, span.end, `<&${name}>`);
  const fits = isBare ? type === 'path' || isNameList(scope.node) : !type?.startsWith('string');
  return fits ? writing(slip, span.start, span.end, `&${name}`) : undefined;
}

function truthValue(slip: Slip): Fix | undefined {
  const { item, scope } = slip;
  const [, truth] = /^<?(true|false)>?$/i.exec(item?.value.map(({ text }) => text).join('') ?? '') ?? [];
  const last = item?.value.at(-1);
  if (!truth || !last || !item?.name) return undefined;
  const name = item.name.text;
  const isTrue = truth.toLowerCase() === 'true';
  if (name === 'status') return writing(slip, item.value[0]?.start ?? 0, last.end, isTrue ? '"okay"' : '"disabled"');
  if ((specOf(scope.binding, name)?.type ?? 'boolean') !== 'boolean') return undefined;
  const text = isTrue ? name : `/delete-property/ ${name}`;
  return writing(slip, item.name.start, last.end, text, `Write ${text};`);
}

/** A value without its brackets or quotes, or with the wrong quotes. */
function bareValue(slip: Slip): Fix | undefined {
  const { analysis, text, item, scope } = slip;
  const [first, last] = [item?.value[0], item?.value.at(-1)];
  if (!first || !last || !item?.semicolon) return undefined;
  const written = text.slice(first.start, last.end);
  const replacing = (value: string): Fix => writing(slip, first.start, last.end, value);
  if (/^(?:['‘’“”"][^'‘’“”"\r\n]*['‘’“”"](?:,\s*)?)+$/.test(written) && /['‘’“”]/.test(written))
    return replacing(written.replace(/['‘’“”]/g, '"'));
  const name = item.name?.text ?? '';
  const type = specOf(scope.binding, name)?.type;
  const word = /^(?:<\s*)?([\w,.-]+)(?:\s*>)?$/.exec(written)?.[1];
  const isMacro = word !== undefined && analysis.devicetree.preprocessed.macros.get(word) !== undefined;
  if (word && !isMacro && (type?.startsWith('string') || name === 'compatible')) return replacing(quoted(word));
  if (/[<>"[\]]/.test(written.replace(/<<|>>/g, '')) || type?.startsWith('string') || type === 'path') return undefined;
  if (isMacro || /^[\d(&-]|^\w+\(/.test(written)) return replacing(tidyCells(`<${written}>`));
  return word === written && !type && /[a-z]/.test(word) ? replacing(quoted(word)) : undefined;
}

/** Commas between cells, or an expression without its parentheses. */
function looseCells(slip: Slip): Fix | undefined {
  const { span, text, item } = slip;
  const open = item?.value.findLast((token) => token.text === '<' && token.start < span.start && isAlone(text, token));
  const close = item?.value.find((token) => token.text === '>' && token.start > span.start && isAlone(text, token));
  if (!open || !close || !/^[-,|+*/%^~&<>]/.test(text.charAt(span.start))) return undefined;
  const written = text.slice(open.start, close.end);
  const tidy = tidyCells(written);
  return tidy === written ? undefined : writing(slip, open.start, close.end, tidy);
}

/** Not half of a shift. */
function isAlone(text: string, { start }: { start: number }): boolean {
  return text[start - 1] !== text[start] && text[start + 1] !== text[start];
}

function tidyCells(cells: string): string {
  if (/\/[*/]/.test(cells)) return cells;
  let depth = 0;
  const spaced = cells.replace(/[()]|[ \t]*,[ \t]*/g, (mark) => {
    depth += Number(mark === '(') - Number(mark === ')');
    return depth === 0 && mark.includes(',') ? ' ' : mark;
  });
  // Groups are masked, so that what is in parentheses already is left alone.
  depth = 0;
  const masked = spaced.replace(/./gs, (character) => {
    if (character === '(') depth++;
    const shown = depth > 0 ? 'x' : character;
    if (character === ')') depth--;
    return shown;
  });
  const loose = [...masked.matchAll(EXPRESSION)].filter(([match]) => /\W/.test(match));
  return loose.reduceRight(
    (text, { index, 0: { length } }) =>
      `${text.slice(0, index)}(${text.slice(index, index + length)})${text.slice(index + length)}`,
    spaced,
  );
}
