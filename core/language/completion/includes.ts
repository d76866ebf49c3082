import { basename, dirname, join } from 'pathe';
import { headersOf } from '../headers.ts';
import { type Candidate, literal, type Offer, SHORTEST_SEARCH, type Site, wordAround } from './candidates.ts';

const INCLUDABLE = /\.(?:h|dtsi|dts|overlay)$/;
/** Beside these, Zephyr's include folders hold C headers, which devicetree cannot read. */
const LIKELY = /^(?:zephyr|dt-bindings)$|\.dtsi$/;

export function includeOffer(site: Site, opening: string, typed: string): Offer {
  const { analysis, file, structure } = site;
  const word = wordAround(site, /[^\s/<>"]/);
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const closing = opening === '<' ? '>' : '"';
  const roots = [...(opening === '"' ? [dirname(file)] : []), ...analysis.configuration.includeFolders];
  const candidates = new Map<string, Candidate>();
  for (const root of roots) {
    for (const { name, kind } of analysis.files.list(join(root, folder, '.'))) {
      const path = join(root, folder, name);
      if (candidates.has(name) || name.startsWith('.') || path === file) continue;
      if (kind === 'file' && !INCLUDABLE.test(name)) continue;
      const ending = kind === 'folder' ? '/' : closing;
      const snippet = literal(name) + (structure.text[word.end] === ending ? '' : ending);
      const rank = (opening === '"' && root === roots[0]) || LIKELY.test(name) ? 0 : 1;
      candidates.set(name, { label: name, kind, rank, details: () => ({ snippet, continues: kind === 'folder' }) });
    }
  }
  // Few remember the folders that a header is in, so its own name finds it too.
  const isSearch = opening === '<' && folder === '';
  const rest = structure.text[word.end] === closing ? '' : closing;
  for (const { name } of isSearch && typed.length >= SHORTEST_SEARCH ? headersOf(analysis) : []) {
    if (!basename(name).includes(typed) || candidates.has(name)) continue;
    candidates.set(name, { label: name, kind: 'file', rank: 2, details: () => ({ snippet: literal(name) + rest }) });
  }
  return { ...word, candidates: [...candidates.values()], partial: isSearch && typed.length < SHORTEST_SEARCH };
}
