import type { Analysis } from '../../analysis/analysis.ts';
import type { Completions } from '../../api/language.ts';
import { scopeOf } from '../scope.ts';
import { asideAt, structureOf, surroundingsOf } from '../text/structure.ts';
import { best, type Offer, type Site, wordAround } from './candidates.ts';
import { includeOffer } from './includes.ts';
import { macroCandidates } from './macros.ts';
import { statementOffer } from './statements.ts';
import { valueOffer } from './values.ts';

export function completionsAt(analysis: Analysis, file: string, offset: number): Completions {
  const structure = structureOf(analysis.lines(file));
  const { block, item } = surroundingsOf(structure, offset);
  const offer = offerAt({ analysis, file, offset, structure, block, item, scope: scopeOf(analysis, file, block) });
  const { start, end, candidates, partial } = offer ?? { start: offset, end: offset, candidates: [] };
  const { items, isCut } = best(candidates, structure.text.slice(start, offset));
  return { location: analysis.locate({ file, start, end }), items, incomplete: isCut || partial === true };
}

function offerAt(site: Site): Offer | undefined {
  const { structure, offset, item } = site;
  const aside = asideAt(structure, offset);
  if (aside?.kind === 'directive') return directiveOffer(site, structure.text.slice(aside.start, offset));
  // The slash that ends a comment asks for completions too, and Enter would then take the first.
  if (aside || structure.text.endsWith('*/', offset)) return undefined;
  if (item?.equals && offset >= item.equals.end) return valueOffer(site, item);
  return statementOffer(site);
}

function directiveOffer(site: Site, before: string): Offer | undefined {
  const [, opening, typed] = /^#\s*include\s*([<"])([^>"]*)$/.exec(before) ?? [];
  if (opening && typed !== undefined) return includeOffer(site, opening, typed);
  if (!/^#\s*(?:(?:if|elif|ifdef|ifndef|undef)\b|define\s+\w+\W)/.test(before)) return undefined;
  const word = wordAround(site, /\w/);
  if (word.start === site.offset) return { ...word, candidates: [], partial: true };
  return { ...word, candidates: macroCandidates(site) };
}
