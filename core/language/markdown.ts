import { basename } from 'pathe';
import type { Location } from '../source/location.ts';
import { passagesOf } from './descriptions.ts';

/** Text that no renderer will take for markup, a link or an image. */
export function plain(text: string): string {
  return text.replace(/[\\`*_{}[\]<>()#+!|~&:@=-]|(?<=www|^\s*\d+)\./gim, '\\$&');
}

export function inlineCode(text: string): string {
  // Two backticks with nothing between them would open a span, and end at whatever holds two more.
  if (text === '') return '` `';
  const fence = fenceFor(text, 1);
  const space = text.includes('`') ? ' ' : '';
  return fence + space + text.replace(/\s+/g, ' ') + space + fence;
}

export function codeBlock(text: string, language = 'devicetree'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));
}

/** A binding's description: paragraphs flow, and whatever its author laid out by hand keeps that layout. */
export function prose(description: string | undefined): string {
  return paragraphs(
    ...passagesOf(description).map(({ isLaidOut, text }) =>
      isLaidOut ? codeBlock(text, 'text') : withCodeSpans(text),
    ),
  );
}

function withCodeSpans(text: string): string {
  const parts = text.split(/`+([^`\n]+)`+/);
  return parts.map((part, index) => (index % 2 === 1 ? inlineCode(part) : plain(part))).join('');
}

/** `file:line`, as a link that editors follow. */
export function placeLink({ file, line }: Pick<Location, 'file' | 'line'>): string {
  const path = file.split('/').map(encodeURIComponent).join('/').replace(/\(/g, '%28').replace(/\)/g, '%29');
  // A share's server is the address's host.
  const authority = path.startsWith('//') ? '' : path.startsWith('/') ? '//' : '///';
  return `[${plain(`${basename(file)}:${line}`)}](file:${authority}${path}#L${line})`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join('\n');
}
