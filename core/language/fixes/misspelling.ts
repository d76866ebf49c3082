import { basename, dirname } from 'pathe';
import type { Analysis } from '../../analysis/analysis.ts';
import { derived } from '../../analysis/derived.ts';
import type { Devicetree } from '../../devicetree/devicetree.ts';
import type { TreeNode } from '../../devicetree/tree.ts';
import { quoted } from '../../edits/source-text.ts';
import { textOf } from '../../edits/value-edits.ts';
import type { Fix } from '../../source/finding.ts';
import type { Configuration } from '../../zephyr/configuration.ts';
import { specsOf } from '../binding-lookup.ts';
import { headersOf } from '../headers.ts';
import { nearestNames } from '../nearest.ts';
import { numberText } from '../values.ts';
import type { DetailedFault } from './fault.ts';

const MOST_VALUES_OFFERED = 6;

const nearLabels = remembering(
  ({ tree }) => [...tree.labels.keys(), ...tree.omitted.flatMap(({ labels }) => labels)],
  nearestNames,
);
const nearMacros = remembering(
  ({ preprocessed }) => Array.from(preprocessed.macros.all(), ({ name }) => name),
  nearestNames,
);
const nearCompatibles = remembering(
  ({ bindings }) => bindings.compatibles().map(({ compatible }) => compatible),
  compatiblesFor,
);

export function misspellingFixes(analysis: Analysis, fault: DetailedFault): Fix[] {
  const { detail, span } = fault;
  if (!analysis.isUserFile(span.file)) return [];
  if (detail.kind === 'value-not-allowed') {
    return valuesFor(detail.value, detail.allowed).map((text) => ({
      title: `Change to ${text}`,
      edits: [{ span, text }],
    }));
  }
  if (!('name' in detail)) return [];
  const index = textOf(analysis, span).indexOf(detail.name);
  // The name came out of a macro, so it is not here to be mended.
  if (index < 0) return [];
  const own = { ...span, start: span.start + index, end: span.start + index + detail.name.length };
  return namesFor(analysis, fault).map((text) => ({ title: `Change to ${text}`, edits: [{ span: own, text }] }));
}

function namesFor(analysis: Analysis, { detail, span, node }: DetailedFault): string[] {
  switch (detail.kind) {
    case 'unknown-label':
      return nearLabels(analysis, detail.name);
    case 'unknown-path':
      return pathsFor(analysis, detail.name);
    case 'alias-name':
      return [detail.name.toLowerCase().replace(/[^\da-z]/g, '-')];
    case 'unknown-macro':
      return nearMacros(analysis, detail.name);
    case 'undeclared-property':
      return nearestNames(detail.name, specsOf(node?.binding).keys());
    case 'unknown-compatible':
      return nearCompatibles(analysis, detail.name);
    case 'missing-include':
      return includesFor(analysis, detail.name, span.file);
    default:
      return [];
  }
}

/** A fault is found again at each keystroke, and there are thousands of names: answers are kept while the names stay. */
function remembering(
  namesOf: (devicetree: Devicetree) => string[],
  search: (word: string, names: string[]) => string[],
): (analysis: Analysis, word: string) => string[] {
  const memories = new WeakMap<Configuration, { names: string[]; answers: Map<string, string[]> }>();
  const memoryOf = derived(({ configuration, devicetree }) => {
    const names = namesOf(devicetree);
    const last = memories.get(configuration);
    const holds = last?.names.length === names.length && last.names.every((name, index) => name === names[index]);
    const memory = holds ? last : { names, answers: new Map<string, string[]>() };
    memories.set(configuration, memory);
    return memory;
  });
  return (analysis, word) => {
    const { names, answers } = memoryOf(analysis);
    const answer = answers.get(word) ?? search(word, names);
    answers.set(word, answer);
    return answer;
  };
}

/** The model is often right, and the vendor wrong or left out. */
function compatiblesFor(name: string, compatibles: readonly string[]): string[] {
  const model = `,${name.replace(/.*,/, '').toLowerCase()}`;
  const sameModel = compatibles.filter((each) => each !== name && each.endsWith(model));
  const near = nearestNames(name, compatibles);
  return [...new Set(sameModel.length > 0 && sameModel.length < 20 ? [...near, ...sameModel].slice(0, 3) : near)];
}

/** A node of that name elsewhere in the tree, or else one with a like name in the same parent. */
function pathsFor({ devicetree: { tree } }: Analysis, path: string): string[] {
  const name = basename(path);
  const moved = tree.nodes.filter((node) => node.name === name);
  if (moved.length > 0 && moved.length <= 3) return moved.map((node) => node.path);
  const siblings = tree.byPath(dirname(path))?.children ?? new Map<string, TreeNode>();
  return nearestNames(name, siblings.keys()).flatMap((near) => siblings.get(near)?.path ?? []);
}

function includesFor(analysis: Analysis, name: string, from: string): string[] {
  const folder = name.includes('/') ? `${dirname(name)}/` : '';
  const siblings = [dirname(from), ...analysis.configuration.includeFolders].flatMap((root) =>
    analysis.files.list(dirname(`${root}/${name}`)).map((entry) => entry.name),
  );
  const headers = headersOf(analysis).map((header) => header.name);
  const moved = headers.filter((header) => header !== name && basename(header) === basename(name));
  const near = nearestNames(basename(name), siblings).map((sibling) => folder + sibling);
  const found = [...moved, ...near];
  return found.length > 0 ? [...new Set(found)].slice(0, 3) : nearestNames(name, headers);
}

function valuesFor(value: string | number, allowed: readonly (string | number)[]): string[] {
  if (typeof value === 'number') {
    const nearest = allowed.map(Number).sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
    return nearest.slice(0, 3).map(numberText);
  }
  const strings = allowed.map(String).filter((each) => each !== 'ok');
  if (strings.includes('okay') && /^(?:enabled?|on|ok|true)$/i.test(value)) return ['"okay"'];
  const near = nearestNames(value, strings);
  return (near.length > 0 ? near : strings.slice(0, MOST_VALUES_OFFERED)).map(quoted);
}
