import { basename, dirname } from 'pathe';
import type { FileSystem } from '../../files/file-system.ts';
import { resolve } from '../../files/paths.ts';
import type { Span } from '../../source/location.ts';
import { type ConditionScope, evaluateCondition, type Truth, type Word } from './condition.ts';
import { type Command, parseCMake } from './parse.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** A command that the script reached. `words` is undefined where its arguments could not be worked out. */
export interface Call {
  name: string;
  words: string[] | undefined;
  span: Span;
}

const MOST_INCLUDES = 64;
const LONGEST_VALUE = 100_000;
const MOST_EXPANSIONS = 1000;

const REFERENCE = /\$(ENV|CACHE|)\{([^${}]*)\}/;
const SKIPPED_BLOCKS = new Set(['function', 'macro']);
const LOOPS = new Set(['foreach', 'while']);
/** Commands that compute a value in ways not followed here, and store it in one of their arguments. */
const COMPUTING = new Set(['string', 'file', 'cmake_path', 'math', 'execute_process', 'find_file', 'find_path']);

/** `runs` is whether the commands in the block are reached; `taken`, whether an earlier branch of its `if` was. */
interface Block {
  runs: Truth;
  taken: Truth;
}

/**
 * Follows what a CMake file plainly sets: `set`, `list(APPEND)`, `if` and `include`. It runs nothing. A variable
 * that is set in any other way becomes unknown, as does whatever is made from it.
 */
export class CMakeScript implements ConditionScope {
  /** Every other command that was reached, in order. */
  readonly calls: Call[] = [];
  private readonly values: Map<string, string>;
  private readonly unknown = new Set<string>();
  private readonly origins = new Map<string, Span>();
  private readonly files: FileSystem;
  private readonly environment: Environment;
  private includes = 0;
  private finished = false;

  constructor(files: FileSystem, variables: Iterable<[string, string]> = [], environment: Environment = {}) {
    this.files = files;
    this.values = new Map(variables);
    this.environment = environment;
  }

  get(name: string): string | undefined {
    const [, scope, inner = ''] = /^(ENV|CACHE)\{(.*)\}$/.exec(name) ?? [];
    if (scope === 'CACHE') return this.values.get(inner);
    return (
      this.values.get(name) ?? (scope && Object.hasOwn(this.environment, inner) ? this.environment[inner] : undefined)
    );
  }

  isUnknown(name: string): boolean {
    return this.unknown.has(name);
  }

  /** The last command that assigned the variable. */
  originOf(name: string): Span | undefined {
    return this.origins.get(name);
  }

  exists(path: string): boolean {
    return path !== '' && this.files.kind(this.pathOf(path)) !== undefined;
  }

  /** Reads a file, if there is one, up to `find_package(Zephyr)`: Zephyr sees nothing that is set after that. */
  read(file: string): this {
    const outer = this.values.get('CMAKE_CURRENT_LIST_DIR');
    this.values.set('CMAKE_CURRENT_LIST_DIR', dirname(file));
    const blocks: Block[] = [];
    for (const command of parseCMake(this.files.readText(file) ?? '', file)) {
      if (this.finished) break;
      if (this.followBlocks(command, blocks)) continue;
      const runs = blocks.length > 0 ? blocks.at(-1)?.runs : true;
      if (runs && command.name === 'return') break;
      if (runs !== false) this.carryOut(command, runs ? this.expand(command) : undefined);
    }
    if (outer) this.values.set('CMAKE_CURRENT_LIST_DIR', outer);
    return this;
  }

  private followBlocks(command: Command, blocks: Block[]): boolean {
    const { name } = command;
    if (name.startsWith('end') && (name === 'endif' || SKIPPED_BLOCKS.has(name.slice(3)) || LOOPS.has(name.slice(3)))) {
      blocks.pop();
      return true;
    }
    const isBranch = name === 'elseif' || name === 'else';
    if (!isBranch && name !== 'if' && !SKIPPED_BLOCKS.has(name) && !LOOPS.has(name)) return false;
    const taken = isBranch ? blocks.pop()?.taken : false;
    const outer = blocks.length > 0 ? blocks.at(-1)?.runs : true;
    const holds = outer === false || taken ? false : this.opens(command);
    const certain = outer === true && taken === false;
    blocks.push({
      runs: holds && (certain || undefined),
      taken: taken || holds || (taken === false ? holds : undefined),
    });
    return true;
  }

  private opens(command: Command): Truth {
    if (command.name === 'else') return true;
    if (SKIPPED_BLOCKS.has(command.name)) return false;
    const words = LOOPS.has(command.name) ? undefined : this.expand(command);
    return words && evaluateCondition(words, this);
  }

  private carryOut(command: Command, expanded: Word[] | undefined): void {
    const { name, span } = command;
    const words = expanded?.map((word) => word.text);
    const written = words ?? command.arguments.map((argument) => argument.text);
    const [first = '', second = '', ...rest] = written;
    const assign = (variable: string, value: string | undefined, known = words !== undefined): void => {
      this.origins.set(variable, span);
      if (!known || (value ?? '').length > LONGEST_VALUE) return void this.unknown.add(variable);
      this.unknown.delete(variable);
      if (value === undefined) this.values.delete(variable);
      else this.values.set(variable, value);
    };

    if (name === 'set' || name === 'set_ifndef' || name === 'option') {
      const cache = written.indexOf('CACHE');
      const yields = name !== 'set' || (cache > 0 && !written.includes('FORCE') && !written.includes('INTERNAL'));
      const items = name === 'option' ? [rest[0] ?? 'OFF'] : written.slice(1, cache > 0 ? cache : undefined);
      if (!yields || !this.values.has(first)) assign(first, items.length > 0 ? items.join(';') : undefined);
    } else if (name === 'unset') assign(first, undefined);
    else if (
      (name === 'list' && (first === 'APPEND' || first === 'PREPEND')) ||
      (name === 'string' && first === 'APPEND')
    ) {
      const old = this.values.get(second);
      const items = first === 'APPEND' ? [old, ...rest] : [...rest, old];
      assign(second, items.filter(Boolean).join(name === 'list' ? ';' : ''), !!words && !this.isUnknown(second));
    } else if (name === 'list')
      assign(/^(GET|LENGTH|FIND|JOIN|SUBLIST)$/.test(first) ? (rest.at(-1) ?? '') : second, '', false);
    else if (name === 'get_filename_component') {
      const part = this.partOf(second, rest[0]);
      assign(first, part, !!words && part !== undefined);
    } else if (COMPUTING.has(name)) {
      for (const argument of command.arguments) if (argument.form === 'plain') assign(argument.text, '', false);
    } else if (name === 'include' && words) {
      if (++this.includes <= MOST_INCLUDES) this.read(this.pathOf(first));
    } else if (name === 'find_package' && first === 'Zephyr') this.finished = true;
    else this.calls.push({ name, words, span });
  }

  private partOf(path: string, mode: string | undefined): string | undefined {
    if (mode === 'ABSOLUTE' || mode === 'REALPATH') return this.pathOf(path);
    if (mode === 'DIRECTORY' || mode === 'PATH') return dirname(path);
    return mode === 'NAME' ? basename(path) : undefined;
  }

  private pathOf(path: string): string {
    return resolve(
      this.values.get('CMAKE_CURRENT_SOURCE_DIR') ?? this.values.get('CMAKE_CURRENT_LIST_DIR') ?? '/',
      path,
    );
  }

  private expand(command: Command): Word[] | undefined {
    const words: Word[] = [];
    for (const { text, form } of command.arguments) {
      const value = form === 'bracket' ? text : this.substitute(text.replace(/\\(\r?\n|[^;])/g, escaped));
      if (value === undefined) return undefined;
      if (form !== 'plain') words.push({ text: value, quoted: true });
      else for (const item of value.split(';')) if (item !== '') words.push({ text: item, quoted: false });
    }
    return words;
  }

  private substitute(written: string): string | undefined {
    let text = written;
    for (let count = 0; count < MOST_EXPANSIONS && text.length <= LONGEST_VALUE; count++) {
      const reference = REFERENCE.exec(text);
      if (!reference) return text;
      const [whole, scope, inner = ''] = reference;
      const name = scope ? `${scope}{${inner}}` : inner;
      if (this.isUnknown(name)) return undefined;
      text = text.slice(0, reference.index) + (this.get(name) ?? '') + text.slice(reference.index + whole.length);
    }
    return undefined;
  }
}

function escaped(_escape: string, character: string): string {
  if (character.endsWith('\n')) return '';
  return character === 'n' || character === 't' ? ' ' : character;
}

/** The values after each keyword of a call, as `cmake_parse_arguments` gives them. */
export function keywordArguments(words: readonly string[], keywords: readonly string[]): Map<string, string[]> {
  const result = new Map<string, string[]>();
  let current: string[] = [];
  for (const word of words) {
    if (keywords.includes(word)) {
      current = [];
      result.set(word, current);
    } else current.push(word);
  }
  return result;
}
