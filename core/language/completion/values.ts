import type { PropertySpec } from '../../bindings/binding.ts';
import type { DeviceNode } from '../../devicetree/device.ts';
import type { TreeNode } from '../../devicetree/tree.ts';
import { specOf } from '../binding-lookup.ts';
import { cellNamesOf, specifierSpaceOf } from '../cell-names.ts';
import { cellsBefore, entryAfter } from '../entries.ts';
import { isNameList, suitsChosen } from '../named-nodes.ts';
import type { Item } from '../text/structure.ts';
import type { Token } from '../text/tokens.ts';
import { allowedValues, constantText, numberText } from '../values.ts';
import { type Candidate, type Offer, SHORTEST_SEARCH, type Site, TabStops, wordAround } from './candidates.ts';
import { compatibleCandidates } from './compatibles.ts';
import { labelCandidates, pathCandidates } from './labels.ts';
import {
  connectorHabits,
  habitsOf,
  macroCandidates,
  pastedCandidates,
  UNLIKELY,
  unincludedCandidates,
} from './macros.ts';

/** Cells that are plain numbers, for which a list of flags would mislead. */
const NUMBERED_CELLS = /^(?:pin|channel|irq|priority|input|address.*)$/;

const USUAL_NAMES = new Map([
  ['pinctrl-names', ['default', 'sleep']],
  ['dma-names', ['tx', 'rx']],
]);

interface ValueSite extends Site {
  name: string;
  spec: PropertySpec | undefined;
  space: string | undefined;
}

/** After a property's equals sign. */
export function valueOffer(outer: Site, item: Item): Offer | undefined {
  const name = item.name?.text ?? '';
  const spec = specOf(outer.scope.binding, name);
  const site = { ...outer, name, spec, space: specifierSpaceOf(name, spec) };
  const { offset, structure } = site;
  const token = item.value.findLast(({ start }) => start < offset);
  const before = token ? structure.text.slice(token.start, offset) : '';
  if (token && /^"(?:[^"\\\r\n]|\\.)*$/.test(before)) {
    const candidates = name === 'compatible' ? compatibleCandidates(site, item) : stringCandidates(site);
    return { start: token.start + 1, end: wordAround(site, /[^\s";]/).end, candidates };
  }
  if (/^&\{[^\s}]*$/.test(before))
    return { ...wordAround(site, /[\w,.+@-]/), candidates: pathCandidates(site, before.slice(2)) };
  const word = wordAround(site, /\w/);
  if (structure.text[word.start - 1] === '&') word.start--;
  const cells = cellsBefore(item.value, word.start);
  const previous = item.value.findLast(({ end }) => end <= word.start);
  // A value is complete, or this is among bytes.
  if (!cells && previous && previous.text !== ',') return undefined;
  if (!cells) return { ...word, ...wholeValues(site, structure.text.slice(word.start, offset)) };
  const group = token?.kind === 'group' && offset <= token.end ? token : undefined;
  const pasted = group && pastedCandidates(site, group);
  return { ...word, ...(pasted ? { candidates: pasted } : cellOffer(site, cells, word, group !== undefined)) };
}

function stringCandidates({ analysis, scope, spec, name }: ValueSite): Candidate[] {
  const allowed = spec ? allowedValues(spec) : [];
  const alike = name.endsWith('-names') ? analysis.devicetree.devices.nodes : [];
  const used = alike.flatMap((node) =>
    node.binding === scope.binding && node !== scope.node ? (node.strings(name) ?? []) : [],
  );
  const values = allowed.length > 0 ? allowed : [...new Set([...(USUAL_NAMES.get(name) ?? []), ...used])];
  return values.map((value) => valueCandidate(String(value), value === spec?.default));
}

function valueCandidate(label: string, isDefault: boolean): Candidate {
  return { label, kind: 'value', rank: 0, details: () => ({ detail: isDefault ? 'default' : '' }) };
}

/** Outside any brackets or quotes. */
function wholeValues(site: ValueSite, typed: string): Pick<Offer, 'candidates' | 'partial'> {
  const { spec, scope } = site;
  if (typed.startsWith('&') || spec?.type === 'path' || isNameList(scope.node)) {
    const rank = (source: TreeNode): number => {
      const node = deviceOf(site, source);
      return Number(!suitsChosen(site.name, node)) * 2 + Number(!node?.enabled);
    };
    return { candidates: labelCandidates(site, { rank }) };
  }
  const values = spec
    ? allowedValues(spec).map((value) => valueCandidate(constantText(spec.type, value), value === spec.default))
    : [];
  return { candidates: [...values, ...(typed ? macroCandidates(site) : [])], partial: !typed };
}

/** Between angle brackets. `cells` are the tokens before the word. */
function cellOffer(
  site: ValueSite,
  cells: Token[],
  word: { start: number; end: number },
  isInGroup: boolean,
): Pick<Offer, 'candidates' | 'partial'> {
  const { text } = site.structure;
  const typed = text.slice(word.start, site.offset);
  const entry = entryAfter(site.analysis, site.scope, site.name, cells);
  const expected = entry?.names.slice(entry.index) ?? [];
  const isLast = /^\s*(?:[>;]|$)/.test(text.slice(word.end, word.end + 40).replace(/[\r\n][\s\S]*/, ''));
  const takesReference = (site.space && site.name !== 'interrupts') || site.spec?.type.startsWith('phandle');
  const wantsReference = Boolean(takesReference) && expected.length === 0 && !isInGroup;
  if (typed.startsWith('&')) return { candidates: references(site, isLast) };
  if (/^\d/.test(typed)) return { candidates: numbers(site).filter(({ label }) => label.startsWith(typed)) };
  const connector = entry?.index === 0 && entry.controller?.has(`${site.space}-map`) ? entry.controller : undefined;
  const habits = connector ? connectorHabits(connector, `${site.space}-map`) : habitsOf(site, site.name);
  const isQuiet = wantsReference || (!connector && NUMBERED_CELLS.test(expected[0] ?? ''));
  const macros = macroCandidates(site, habits).filter(({ rank }) => typed !== '' || (rank < UNLIKELY && !isQuiet));
  // The other headers are mostly other vendors', so they are a last resort.
  const isKnown = macros.some(({ label }) => label.startsWith(typed.toUpperCase()));
  const looksFurther = typed.length >= SHORTEST_SEARCH && !isKnown && site.analysis.isUserFile(site.file);
  const candidates = [
    ...(wantsReference ? references(site, isLast) : numbers(site)),
    ...(!typed && isLast && !isInGroup && expected.length > 1 ? [remainingCells(expected)] : []),
    ...macros,
    ...(looksFurther ? unincludedCandidates(site, typed) : []),
  ];
  return { candidates, partial: true };
}

function numbers({ spec }: ValueSite): Candidate[] {
  const values = spec ? allowedValues(spec) : [];
  const offered = values.length === 0 && typeof spec?.default === 'number' ? [spec.default] : values;
  return offered.flatMap((value) =>
    typeof value === 'number' ? valueCandidate(numberText(value), value === spec?.default) : [],
  );
}

function remainingCells(names: readonly string[]): Candidate {
  const details: Candidate['details'] = () => ({ snippet: cellStops(names), detail: 'the cells that go here' });
  return { label: names.join(' '), kind: 'value', rank: 1, details };
}

function cellStops(names: readonly string[]): string {
  const stops = new TabStops();
  return names.map((name) => stops.next(name)).join(' ');
}

/** Only controllers of the right kind; else every label, with the siblings of what such properties name first. */
function references(site: ValueSite, withCells: boolean): Candidate[] {
  const { space, name, analysis, scope } = site;
  if (space) {
    return labelCandidates(site, {
      rank: (node) => (node.properties.has(`#${space}-cells`) ? Number(!deviceOf(site, node)?.enabled) : undefined),
      after: (node) => {
        const controller = withCells ? deviceOf(site, node) : undefined;
        return controller ? ` ${cellStops(cellNamesOf(controller, space))}`.trimEnd() : '';
      },
    });
  }
  const like = name.replace(/\d+$/, '0');
  const named = analysis.devicetree.devices.nodes.flatMap((node) => node.nodes(like));
  const homes = new Set(named.map(({ parent }) => parent?.path));
  const compatibles = new Set(named.map(({ compatibles: [first] }) => first));
  const owner = scope.node?.labels.length ? scope.node : scope.parent;
  return labelCandidates(site, {
    rank: (node) => {
      if (!homes.has(node.parent?.path)) return 3;
      if (!compatibles.has(deviceOf(site, node)?.compatibles[0])) return 2;
      return Number(!owner?.labels.some((label) => isNamedAfter(node.labels[0] ?? '', label)));
    },
  });
}

/** `uart1_default` after `uart1`, and `tim2_ch1_pa0` after `timers2`. */
function isNamedAfter(label: string, owner: string): boolean {
  if (`_${label}_`.includes(`_${owner}_`)) return true;
  const [, stem, number] = /^([a-z]{3,})(\d+)_/.exec(label) ?? [];
  return stem !== undefined && owner.startsWith(stem) && /\d+$/.exec(owner)?.[0] === number;
}

function deviceOf({ analysis }: Site, node: TreeNode | undefined): DeviceNode | undefined {
  return analysis.devicetree.devices.deviceOf(node);
}
