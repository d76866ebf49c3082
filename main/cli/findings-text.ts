import { isAbsolute, relative } from 'pathe';
import { resolve } from '../../core/files/paths.ts';
import type { Finding, Severity } from '../../core/source/finding.ts';
import type { LineMap } from '../../core/source/line-map.ts';
import type { Location } from '../../core/source/location.ts';

const WIDEST_EXCERPT = 160;

/** Relative to the current folder where the file is below it, so that terminals and editors can follow it. */
export function shownPath(path: string): string {
  const below = relative(resolve('.'), path);
  return below.startsWith('../') || isAbsolute(below) || below === '' ? path : below;
}

/** `file:line:column: severity: message [code]`, the source line, and a note for each other place involved. */
export function findingText(finding: Finding, linesOf: (file: string) => LineMap): string {
  const entry = (location: Location, label: string, message: string): string[] => [
    printable(`${shownPath(location.file)}:${location.line}:${location.column}: ${label}: ${message}`),
    ...excerpt(location, linesOf(location.file)),
  ];
  return [
    ...entry(finding, finding.severity, `${finding.message} [${finding.code}]`),
    ...finding.related.flatMap((other) => entry(other, 'note', other.message)),
    ...finding.fixes.map(({ title }) => printable(`  fix: ${title}`)),
  ].join('\n');
}

/** `2 errors, 1 warning`, or `No findings`. */
export function summaryOf(findings: readonly Finding[]): string {
  const nouns: [Severity, string][] = [
    ['error', 'error'],
    ['warning', 'warning'],
    ['info', 'remark'],
  ];
  const counts = nouns.flatMap(([severity, noun]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? `${count} ${noun}${count > 1 ? 's' : ''}` : [];
  });
  return counts.join(', ') || 'No findings';
}

function excerpt({ line, column, endLine, endColumn }: Location, lines: LineMap): string[] {
  const isWholeFile = line === 1 && column === 1 && endLine === 1 && endColumn === 1;
  if (isWholeFile) return [];
  const from = Math.max(0, column - WIDEST_EXCERPT + 20);
  const text = printable(lines.lineText(line).slice(from, from + WIDEST_EXCERPT));
  const start = column - 1 - from;
  const width = Math.min(endLine === line ? endColumn - column : text.length, text.length - start);
  const number = String(line).padStart(5);
  // Tabs are kept, so that the mark lines up however wide the terminal draws them.
  const indent = text.slice(0, start).replace(/[^\t]/g, ' ');
  return [`${number} | ${text}`, `${' '.repeat(number.length)} | ${indent}^${'~'.repeat(Math.max(0, width - 1))}`];
}

/** Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '\ufffd');
}
