import { dirname } from 'pathe';
import type { FileSystem } from '../../files/file-system.ts';
import { resolve } from '../../files/paths.ts';
import { evaluate } from './kconfig-expression.ts';

/** Something that holds only if every one of `when` does. */
interface Conditional {
  text: string;
  /** Its own condition, and then its entry's, which may still grow while the entry is read. */
  when: string[][];
}

/** An option or a choice, with all its definitions together. */
interface Item {
  isBool: boolean;
  prompts: Conditional[];
  defaults: Conditional[];
  selectedBy: Conditional[];
  choice?: Item;
  members: string[];
}

export interface KconfigSources {
  /** What `$(NAME)` stands for. `srctree` is where `source` looks. */
  macros: Map<string, string>;
  /** The files that a `source` of this path reads. */
  filesAt(path: string): string[];
  /** What the `.conf` files assign, by name without its prefix. */
  assigned: ReadonlyMap<string, string>;
}

const MOST_FILES = 2000;
const DEEPEST = 200;
const LONGEST_LINE = 10_000;

/** Works out a small tree of Kconfig files, as sysbuild's is: defaults, choices, `select` and `depends on`. */
export class KconfigTree {
  private readonly files: FileSystem;
  private readonly sources: KconfigSources;
  private readonly options = new Map<string, Item>();
  private readonly choices = new Map<string | object, Item>();
  private readonly values = new Map<string, string>();
  private readonly reading = new Set<string>();
  private filesRead = 0;
  private depth = 0;

  constructor(files: FileSystem, root: string, sources: KconfigSources) {
    this.files = files;
    this.sources = sources;
    this.read(root, []);
  }

  /** The options that are on, or have a value. */
  settings(): [string, string][] {
    return [...this.options].flatMap(([name, { isBool }]): [string, string][] => {
      const value = this.valueOf(name) ?? '';
      return (isBool ? value === 'y' : value !== '') ? [[name, value]] : [];
    });
  }

  private readonly valueOf = (name: string): string | undefined => {
    const option = this.options.get(name);
    if (option && !this.values.has(name) && this.depth < DEEPEST) {
      // Kconfig refuses a loop, so any value will do inside one.
      this.values.set(name, 'n');
      this.depth++;
      this.values.set(name, this.workOut(name, option));
      this.depth--;
    }
    return this.values.get(name);
  };

  private workOut(name: string, option: Item): string {
    if (option.choice) return this.selectionOf(option.choice) === name ? 'y' : 'n';
    if (option.selectedBy.some((select) => this.valueOf(select.text) === 'y' && this.holds(select))) return 'y';
    const assigned = option.prompts.some(this.holds) ? this.sources.assigned.get(name) : undefined;
    const fallback = option.defaults.find(this.holds);
    const value = assigned ?? (fallback ? evaluate(fallback.text, this.valueOf) : '');
    return option.isBool && value !== 'y' ? 'n' : value;
  }

  private selectionOf({ prompts, defaults, members }: Item): string | undefined {
    if (!prompts.some(this.holds)) return undefined;
    const visible = members.filter((name) => this.options.get(name)?.prompts.some(this.holds));
    return (
      visible.find((name) => this.sources.assigned.get(name) === 'y') ??
      defaults.find((fallback) => visible.includes(fallback.text) && this.holds(fallback))?.text ??
      visible[0]
    );
  }

  private readonly holds = ({ when }: Conditional): boolean =>
    when.flat().every((condition) => evaluate(condition, this.valueOf) === 'y');

  private read(file: string, outer: readonly string[][]): void {
    if (this.reading.has(file) || this.reading.size > DEEPEST || ++this.filesRead > MOST_FILES) return;
    this.reading.add(file);
    const blocks: { when: string[]; choice?: Item }[] = [];
    let entry: { name: string; item: Item | undefined; when: string[] } | undefined;
    for (const written of statementsOf(this.files.readText(file) ?? '')) {
      const [, keyword = '', rest = ''] = /^(\S+)\s*(.*)/.exec(this.expanded(written)) ?? [];
      const around = [...outer, ...blocks.map(({ when }) => when)];
      if (around.length > DEEPEST) break;
      if (/^(?:menu)?config$|^configdefault$/.test(keyword)) {
        const item = itemIn(this.options, rest);
        item.choice ??= blocks.findLast(({ choice }) => choice)?.choice;
        item.choice?.members.push(rest);
        entry = { name: rest, item, when: [] };
      } else if (keyword === 'choice' || keyword === 'menu' || keyword === 'comment') {
        entry = { name: rest, item: keyword === 'choice' ? itemIn(this.choices, rest || {}) : undefined, when: [] };
        if (keyword !== 'comment') blocks.push({ when: entry.when, choice: entry.item });
      } else if (keyword === 'if') blocks.push({ when: [rest] });
      else if (/^end(?:if|menu|choice)$/.test(keyword)) blocks.pop();
      else if (/^o?r?source$/.test(keyword)) {
        const base = keyword.endsWith('rsource') ? dirname(file) : (this.sources.macros.get('srctree') ?? '/');
        for (const path of this.sources.filesAt(resolve(base, rest.replace(/"/g, '')))) this.read(path, around);
      } else if (/^:?=/.test(rest)) this.sources.macros.set(keyword, rest.replace(/^:?=\s*/, ''));
      else if (keyword === 'depends') entry?.when.push(rest.replace(/^on\s/, ''));
      else if (entry?.item) this.addProperty(entry.name, entry.item, keyword, rest, [entry.when, ...around]);
    }
    this.reading.delete(file);
  }

  private addProperty(name: string, item: Item, keyword: string, rest: string, around: string[][]): void {
    const [, text = rest, condition] = /^((?:"(?:[^"\\]|\\.)*"|[^"])*?)\sif\b(.*)/.exec(rest) ?? [];
    const property = { text: text.trimEnd(), when: [condition ? [condition] : [], ...around] };
    item.isBool ||= keyword.endsWith('bool');
    if (keyword === 'default' || keyword.startsWith('def_')) item.defaults.push(property);
    else if (keyword === 'select') itemIn(this.options, property.text).selectedBy.push({ ...property, text: name });
    else if (/^(?:prompt|bool|string|int|hex)$/.test(keyword) && text) item.prompts.push(property);
  }

  /** A function of the preprocessor other than these two gives nothing. */
  private expanded(line: string): string {
    let text = line;
    let room = LONGEST_LINE;
    for (let pass = 0; pass < 4 && text.includes('$('); pass++) {
      text = text.replace(/\$\(([^$()]*)\)/g, (_reference, inner: string) => {
        const [name = '', first = '', second] = inner.split(',');
        if (name === 'normalize_upper') return symbolOf(first);
        const value = name === 'substring' ? first.slice(Number(second)) : (this.sources.macros.get(name) ?? '');
        room -= value.length;
        return room < 0 ? '' : value;
      });
    }
    return text;
  }
}

function itemIn<Key>(items: Map<Key, Item>, key: Key): Item {
  const item = items.get(key) ?? { isBool: false, prompts: [], defaults: [], selectedBy: [], members: [] };
  items.set(key, item);
  return item;
}

/** The lines without comments and help texts. */
function* statementsOf(text: string): Iterable<string> {
  let helpIndent: number | undefined;
  for (const line of text.replace(/\\(?:\r\n?|\n)/g, ' ').split(/\r\n?|\n/)) {
    if (line.trim() === '' || line.length > LONGEST_LINE) continue;
    const indent = line.replaceAll('\t', ' '.repeat(8)).search(/\S/);
    if (helpIndent === 0) helpIndent = indent || undefined;
    if (helpIndent !== undefined && indent >= helpIndent) continue;
    const statement = /^(?:"(?:[^"\\]|\\.)*"|[^"#])*/.exec(line)?.[0].trim();
    helpIndent = statement === 'help' ? 0 : undefined;
    if (statement) yield statement;
  }
}

export function symbolOf(name: string): string {
  return name.toUpperCase().replace(/\W/g, '_');
}
