import type { Analysis } from '../../analysis/analysis.ts';
import type { Completion, CompletionKind } from '../../api/language.ts';
import type { Scope } from '../scope.ts';
import type { Item, Structure } from '../text/structure.ts';

const MOST_ITEMS = 120;
/** How many letters must be typed before all of the workspace is searched. */
export const SHORTEST_SEARCH = 3;

/** Where completion was asked for. */
export interface Site {
  analysis: Analysis;
  file: string;
  offset: number;
  structure: Structure;
  block: Item | undefined;
  item: Item | undefined;
  scope: Scope;
}

/** There can be many thousands, so all but the label is worked out only for those that are shown. */
export interface Candidate {
  label: string;
  kind: CompletionKind;
  /** Lower comes first, among those that match the typed text equally well. */
  rank: number;
  details(): Partial<Omit<Completion, 'label' | 'kind'>>;
}

/** The word around the cursor, and what could stand in its place. */
export interface Offer {
  start: number;
  end: number;
  candidates: Candidate[];
  /** More would be offered for a longer word. */
  partial?: boolean;
}

/** The run of `characters`, a regular expression's class, around the cursor. */
export function wordAround({ structure: { text }, offset }: Site, characters: RegExp): { start: number; end: number } {
  let start = offset;
  let end = offset;
  while (start > 0 && characters.test(text.charAt(start - 1))) start--;
  while (end < text.length && characters.test(text.charAt(end))) end++;
  return { start, end };
}

export function best(candidates: readonly Candidate[], typed: string): { items: Completion[]; isCut: boolean } {
  const wanted = typed.toLowerCase().replace(/^[&"<]/, '');
  const matching = candidates
    .map((candidate) => ({ candidate, closeness: closenessOf(candidate.label.toLowerCase(), wanted) }))
    .filter(({ closeness }) => closeness >= 0)
    .sort((a, b) => a.closeness - b.closeness || a.candidate.rank - b.candidate.rank);
  const items = matching.slice(0, MOST_ITEMS).map(({ candidate: { label, kind, details } }) => {
    // Editors do not take a comma for the start of a word, so `bme` alone would miss `bosch,bme280`.
    const filterText = label.includes(',') ? `${label} ${label.replace(/.*,/, '')}` : label;
    const plain = { detail: '', documentation: '', snippet: literal(label), extraEdits: [], continues: false };
    return { label, kind, filterText, ...plain, ...details() };
  });
  return { items, isCut: matching.length > MOST_ITEMS };
}

/** 0 where a word of the label begins so, 1 for the letters in a row, 2 for them in order, and else -1. */
function closenessOf(label: string, wanted: string): number {
  const index = label.indexOf(wanted);
  if (index >= 0) return index === 0 || '&,"<'.includes(label.charAt(index - 1)) ? 0 : 1;
  let from = 0;
  for (const letter of wanted) {
    from = label.indexOf(letter, from) + 1;
    if (from === 0) return -1;
  }
  return 2;
}

/** Text that a snippet inserts as it is. */
export function literal(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}

/** Numbers the places that Tab moves through. */
export class TabStops {
  private count = 0;

  next(text = ''): string {
    this.count++;
    return text ? `\${${this.count}:${literal(text)}}` : `$${this.count}`;
  }

  choice(texts: readonly string[]): string {
    return `\${${++this.count}|${texts.map((text) => text.replace(/[,|\\]/g, '\\$&')).join(',')}|}`;
  }
}
