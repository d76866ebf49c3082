import type { Span } from '../../source/location.ts';
import { type Assignment, LONGEST_VALUE, UNKNOWN } from './assignments.ts';
import type { Word } from './condition.ts';
import type { Argument } from './parse.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

type Value = Assignment[1];

interface Entry {
  value: Value;
  origin?: Span;
}

/** Characters read and written. Few commands can be much work, where their values are long. */
const MOST_WORK = 5_000_000;
const MOST_EXPANSIONS = 1000;
const REFERENCE = /\$(ENV|CACHE|)\{([^${}]*)\}/;

/** CMake's variables: those of each function that is running, then the cache, and the environment. */
export class Scopes {
  /** The arguments of the macro that is running, which only `${…}` sees. */
  macroArguments: ReadonlyMap<string, Value> = new Map();
  private readonly scopes: Map<string, Entry>[];
  /** By `CACHE{NAME}` and `ENV{NAME}`. */
  private readonly globals = new Map<string, Entry>();
  private work = 0;

  constructor(variables: Iterable<[string, string]>, environment: Environment) {
    this.scopes = [new Map([...variables].map(([name, value]) => [name, { value }]))];
    for (const [name, value] of Object.entries(environment)) this.globals.set(`ENV{${name}}`, { value });
  }

  get isOverworked(): boolean {
    return this.work > MOST_WORK;
  }

  entryOf(name: string): Entry | undefined {
    const entry = this.find(name);
    this.count(entry?.value);
    return entry;
  }

  private count(value: Value): void {
    if (typeof value === 'string') this.work += value.length;
  }

  private find(name: string): Entry | undefined {
    if (name.endsWith('}')) return this.globals.get(name);
    const entry = this.scopes.at(-1)?.get(name);
    return entry?.value === undefined ? (this.globals.get(`CACHE{${name}}`) ?? entry) : entry;
  }

  set(name: string, given: Value, origin?: Span, where: 'here' | 'parent' | 'cache' = 'here'): void {
    this.count(given);
    const entry: Entry = { value: typeof given === 'string' && given.length > LONGEST_VALUE ? UNKNOWN : given, origin };
    if (where === 'cache') {
      this.globals.set(`CACHE{${name}}`, entry);
      this.scopes.at(-1)?.delete(name);
    } else (name.endsWith('}') ? this.globals : this.scopes.at(where === 'parent' ? -2 : -1))?.set(name, entry);
  }

  cachedNames(): string[] {
    return [...this.globals.keys()].flatMap((name) => /^CACHE\{(.*)\}$/.exec(name)?.[1] ?? []);
  }

  /** Runs something with variables of its own, which start as a copy of these. */
  within<Result>(run: () => Result): Result {
    this.work += this.scopes.at(-1)?.size ?? 0;
    this.scopes.push(new Map(this.scopes.at(-1)));
    const result = run();
    this.scopes.pop();
    return result;
  }

  /** Undefined where an argument is made from an unknown variable. */
  expand(list: readonly Argument[]): Word[] | undefined {
    const words: Word[] = [];
    for (const { text, form } of list) {
      const value = form === 'bracket' ? text : this.substitute(text.replace(/\\(\r?\n|[^;])/g, escaped));
      if (value === undefined) return undefined;
      if (form !== 'plain') words.push({ text: value, quoted: true });
      else for (const item of value.split(';')) if (item !== '') words.push({ text: item, quoted: false });
    }
    return words;
  }

  private substitute(written: string): string | undefined {
    let text = written;
    this.count(written);
    for (let count = 0; count < MOST_EXPANSIONS && text.length <= LONGEST_VALUE && !this.isOverworked; count++) {
      const reference = REFERENCE.exec(text);
      if (!reference) return text;
      const [whole, scope, inner = ''] = reference;
      const name = scope ? `${scope}{${inner}}` : inner;
      const value = this.macroArguments.get(name) ?? this.find(name)?.value ?? '';
      if (value === UNKNOWN) return undefined;
      this.count(value);
      text = text.slice(0, reference.index) + value + text.slice(reference.index + whole.length);
    }
    return undefined;
  }
}

function escaped(_escape: string, character: string): string {
  if (character.endsWith('\n')) return '';
  return character === 'n' || character === 't' ? ' ' : character;
}
