import type { Analysis } from '../analysis/analysis.ts';
import type { BindingSummary } from '../api/language.ts';
import type { Binding, BindingCatalog } from '../bindings/binding.ts';
import { readOrEmpty } from '../bindings/folder-index.ts';
import type { DeviceNode } from '../devicetree/device.ts';
import { busesBelow } from './binding-lookup.ts';

const LONGEST_SUMMARY = 140;

type Heading = Pick<Binding, 'title' | 'description' | 'onBus'>;

const indexes = new WeakMap<BindingCatalog, BindingSummary[]>();

/**
 * Every binding with a compatible. Parsing Zephyr's 3,000 takes seconds, which is too long for a completion list, so the
 * three keys that a list needs are picked from the text.
 */
export function allBindings({ devicetree: { bindings }, files }: Analysis): BindingSummary[] {
  const known = indexes.get(bindings);
  if (known) return known;
  const headings = new Map<string, Heading | undefined>();
  const headingOf = (file: string | undefined): Heading | undefined => {
    if (!file || headings.has(file)) return file ? headings.get(file) : undefined;
    // A file that includes itself finds nothing here.
    headings.set(file, undefined);
    const text = readOrEmpty(files, file);
    const names =
      topLevelValue(text, 'include')
        ?.replace(/#.*/g, '')
        .match(/[\w,.+-]+\.ya?ml/g) ?? [];
    const included = names.map((name) => headingOf(bindings.fileNamed(name)));
    const value = (key: keyof Heading, name: string = key): string | undefined =>
      scalarOf(topLevelValue(text, name)) ?? included.find((each) => each?.[key])?.[key];
    headings.set(file, { title: value('title'), description: value('description'), onBus: value('onBus', 'on-bus') });
    return headings.get(file);
  };
  const all = bindings.compatibles().map(({ compatible, file }) => {
    const heading = headingOf(file);
    const category = /.*\/bindings\/([^/]+)\//.exec(file)?.[1] ?? '';
    return { compatible, file, summary: heading ? summaryOf(heading) : '', onBus: heading?.onBus ?? null, category };
  });
  indexes.set(bindings, all);
  return all;
}

/** All that follows a key, up to the next one. */
function topLevelValue(text: string, key: string): string | undefined {
  return new RegExp(`^${key}:(.*(?:\\r?\\n(?![\\w"'#]).*)*)`, 'm').exec(text)?.[1];
}

function scalarOf(value: string | undefined): string | undefined {
  const text = value?.trim();
  if (!text) return undefined;
  if (/^[|>]/.test(text)) return text.replace(/.*/, '').trim();
  return /^(["'])([\s\S]*)\1/.exec(text)?.[2] ?? text.replace(/\s#.*/g, '');
}

/** The title, or else the first sentence of the description. */
export function summaryOf({ title, description }: Pick<Binding, 'title' | 'description'>): string {
  const [paragraph = ''] = (title ?? description ?? '').trim().split(/\n\s*\n/);
  const [sentence = ''] = paragraph.replace(/\s+/g, ' ').split(/(?<=\w{3}|\))\.(?: |$)/);
  return sentence.length > LONGEST_SUMMARY ? `${sentence.slice(0, LONGEST_SUMMARY - 1)}…` : sentence;
}

/** Those for a device on the bus of `parent`, or where it is no bus controller, those that need no bus. */
export function bindingsBelow(analysis: Analysis, parent: DeviceNode | undefined): BindingSummary[] {
  const isController = Boolean(parent?.binding?.buses.length);
  const buses = busesBelow(parent);
  return allBindings(analysis).filter(({ onBus }) => (onBus ? buses.includes(onBus) : !isController));
}
