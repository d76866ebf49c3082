import type { Binding, PropertySpec } from '../../bindings/binding.ts';
import { matchAt } from '../../edits/text.ts';
import { bindingsBelow } from '../binding-index.ts';
import { isCommon, isWiring, specsOf } from '../binding-lookup.ts';
import { bindingText, specText } from '../hover.ts';
import { isNameList, nameSpecsOf, USER_SPECS } from '../named-nodes.ts';
import { allowedValues } from '../values.ts';
import { type Candidate, literal, type Offer, SHORTEST_SEARCH, type Site, wordAround } from './candidates.ts';
import { labelCandidates, pathCandidates } from './labels.ts';
import { nodeSnippet, propertySnippet } from './snippets.ts';

const NAME_CHARACTERS = /[\w,.+#?@&/-]/;

/** Where a statement begins, or its name is being typed. */
export function statementOffer(site: Site): Offer | undefined {
  const { structure, offset, item, block } = site;
  const path = /&\{([^\s}]*)$/.exec(structure.text.slice(Math.max(0, offset - 300), offset))?.[1];
  if (path !== undefined) return { ...wordAround(site, /[\w,.+@-]/), candidates: pathCandidates(site, path) };
  const word = wordAround(site, NAME_CHARACTERS);
  if (item?.keyword && item.keyword.end < offset) return { ...word, candidates: deletable(site, item.keyword.text) };
  if (item?.name && item.name.end < word.start) return undefined;
  // Only the name is replaced where the rest of the statement is written already.
  const isBare = !matchAt(/\s*[={;:]/y, structure.text, word.end);
  if (!block) return { ...word, candidates: topLevel(site, isBare) };
  const isSearch = offset - word.start >= SHORTEST_SEARCH || Boolean(site.scope.binding?.buses.length);
  const nodes = isBare ? [...children(site), ...(isSearch ? newDevices(site) : []), ...keywords(INNER)] : [];
  return { ...word, candidates: [...properties(site, isBare), ...nodes], partial: !isSearch };
}

type Keyword = [label: string, snippet: string, detail: string];

const OUTER: Keyword[] = [
  ['/ {}', '/ {\n\t$0\n};', 'the root node'],
  ['#include', '#include <$0>', ''],
  ['/delete-node/', '/delete-node/ $0;', ''],
];
const INNER: Keyword[] = [
  ['/delete-property/', '/delete-property/ $0;', ''],
  ['/delete-node/', '/delete-node/ $0;', ''],
];

function keywords(list: readonly Keyword[]): Candidate[] {
  return list.map(([label, snippet, detail]) => ({
    label,
    kind: 'keyword',
    rank: 8,
    details: () => ({ snippet, detail, continues: !snippet.includes('\n') }),
  }));
}

function topLevel(site: Site, isBare: boolean): Candidate[] {
  const labels = labelCandidates(site, {
    rank: (node) => (node.properties.has('compatible') ? 9 : 10),
    after: () => (isBare ? ' {\n\t$0\n};' : ''),
  });
  return [...(isBare ? keywords(OUTER) : []), ...labels];
}

function deletable(site: Site, keyword: string): Candidate[] {
  if (!site.block) return labelCandidates(site, { rank: () => 0 });
  const { node } = site.scope;
  const kind = keyword === '/delete-property/' ? 'property' : 'node';
  const names = kind === 'property' ? node?.properties.keys() : node?.source.children.keys();
  return [...(names ?? [])].map((label) => ({ label, kind, rank: 0, details: () => ({}) }));
}

function properties({ analysis, scope: { node, binding }, block, item }: Site, isBare: boolean): Candidate[] {
  const written = new Set(block?.body.filter((other) => other !== item).map((other) => other.name?.text));
  const specs = isNameList(node) ? nameSpecsOf(analysis, node) : specsOf(binding);
  const usual = block?.name?.text === 'zephyr,user' ? USER_SPECS.filter(({ name }) => !specs.has(name)) : [];
  const rankOf = (spec: PropertySpec): number => {
    if (spec.required && !node?.has(spec.name)) return 0;
    if (spec.name === 'status' ? node?.enabled === false : spec.name === 'compatible' && !binding) return 0;
    if (spec.deprecated) return 7;
    return (node?.has(spec.name) && isWiring(spec.name)) || (isCommon(spec) && spec.name !== 'status') ? 5 : 1;
  };
  return [...usual, ...specs.values()]
    .filter(({ name }) => !written.has(name))
    .map((spec) => ({
      label: spec.name,
      kind: 'property',
      rank: rankOf(spec),
      details: () => ({
        ...(isBare && { snippet: propertySnippet(spec), continues: hasChoices(spec) }),
        detail: [spec.type, spec.required && 'required', spec.deprecated && 'deprecated'].filter(Boolean).join(' · '),
        documentation: specText(spec),
      }),
    }));
}

function hasChoices(spec: PropertySpec): boolean {
  return allowedValues(spec).length > 0 || /^(?:phandle|path)/.test(spec.type) || spec.name === 'compatible';
}

/** The children that could be reopened, and a new one of the kind that the binding describes. */
function children(site: Site): Candidate[] {
  const { scope, block } = site;
  const written = new Set(block?.body.filter(({ open }) => open).map(({ name }) => name?.text));
  const special = scope.node?.path === '/' ? ['chosen', 'aliases', 'zephyr,user'] : [];
  const existing = [...new Set([...special, ...(scope.node?.source.children.keys() ?? [])])]
    .filter((name) => !written.has(name))
    .map(
      (label): Candidate => ({
        label,
        kind: 'node',
        rank: 3,
        details: () => ({ snippet: `${literal(label)} {\n\t$0\n};` }),
      }),
    );
  const childBinding = scope.binding?.childBinding;
  return childBinding ? [newNode(site, 'new child node', 2, () => childBinding), ...existing] : existing;
}

function newDevices(site: Site): Candidate[] {
  const { analysis, scope } = site;
  const takesDevices = !scope.binding || scope.binding.buses.length > 0 || scope.node?.has('#address-cells');
  if (!takesDevices || isNameList(scope.node)) return [];
  return bindingsBelow(analysis, scope.node).map(({ compatible, file, summary }) =>
    newNode(site, compatible, 6, () => analysis.devicetree.bindings.load(file), summary),
  );
}

function newNode(site: Site, label: string, rank: number, load: () => Binding | undefined, detail = ''): Candidate {
  const details = (): ReturnType<Candidate['details']> => {
    const binding = load();
    if (!binding) return {};
    return {
      snippet: nodeSnippet(site.analysis, site.scope.node, binding),
      documentation: bindingText(binding),
      detail,
    };
  };
  return { label, kind: 'node', rank, details };
}
