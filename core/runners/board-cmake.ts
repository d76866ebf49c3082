import { dirname, join } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Target } from '../zephyr/configuration.ts';
import { simplePattern, type Truth, truthOf } from './cmake-condition.ts';
import type { Runners } from './runners.ts';

const MAX_INCLUDES = 64;
const MAX_STEPS = 2000;
const MAX_VALUE_LENGTH = 10_000;
const TOKEN = /#\[(=*)\[[\s\S]*?\]\1\]|#[^\n]*|[()]|(?:"(?:[^"\\]|\\[\s\S])*"|[^\s()#"\\]|\\[\s\S])+/g;

interface Command {
  name: string;
  /** As written, with their quotes. */
  words: string[];
}

/** One `if` … `endif`. `taken` is whether an earlier branch applied. */
interface Branching {
  active: boolean;
  taken: Truth;
  /** Some branch applies, and all are left out. */
  isUndecidedElse?: boolean;
}

/**
 * Follows a `board.cmake` as far as it can be without a build. A branch that rests on Kconfig symbols other than the
 * board's and the SoC's is left out, and so is its `else`.
 */
export function readBoardCmake(files: FileSystem, target: Target, zephyr: string): Runners | undefined {
  const source = join(target.folder, 'board.cmake');
  if (files.kind(source) !== 'file') return undefined;
  const reader = new BoardScript(files, target, zephyr);
  reader.include(source);
  const names = [...(reader.flasher ? [reader.flasher] : []), ...reader.finalised.keys()];
  const argsOf = (name: string): string[] => [...(reader.finalised.get(name) ?? []), ...(reader.given.get(name) ?? [])];
  return {
    source,
    boardFolder: target.folder,
    args: new Map(names.map((name) => [name, argsOf(name)])),
    openocdSearch: [],
    needBuild: names.filter((name) => reader.lacksVariable || reader.lackArguments.has(name)),
  };
}

class BoardScript {
  lacksVariable = false;
  readonly lackArguments = new Set<string>();
  flasher: string | undefined;
  readonly finalised = new Map<string, string[]>();
  readonly given = new Map<string, string[]>();
  private readonly files: FileSystem;
  private readonly variables: Map<string, string>;
  private includes = 0;
  private steps = 0;

  constructor(files: FileSystem, { name, qualifiers, folder, revision }: Target, zephyr: string) {
    this.files = files;
    const symbol = (...parts: string[]): [string, string] => [parts.join('_').replace(/\W/g, '_').toUpperCase(), 'y'];
    this.variables = new Map([
      ['ZEPHYR_BASE', zephyr],
      ['HWMv2', 'y'],
      ['BOARD_DIR', folder],
      ['BOARD', name],
      ['BOARD_REVISION', revision ?? ''],
      ['BOARD_QUALIFIERS', `/${qualifiers.join('/')}`],
      ['CONFIG_SOC', qualifiers[0] ?? ''],
      symbol('CONFIG_BOARD', name),
      symbol('CONFIG_BOARD', name, ...qualifiers),
      symbol('CONFIG_SOC', ...qualifiers.slice(0, 1)),
      symbol('CONFIG_SOC', ...qualifiers.slice(0, 2)),
    ]);
  }

  include(path: string): void {
    if (this.includes++ < MAX_INCLUDES) this.run(commandsOf(this.files.readText(path) ?? ''), path);
  }

  private run(commands: Command[], path: string): void {
    const open: Branching[] = [];
    for (const [index, { name, words }] of commands.entries()) {
      if (this.steps++ > MAX_STEPS) return;
      this.variables.set('CMAKE_CURRENT_LIST_DIR', dirname(path));
      const branching = open.at(-1);
      const isActive = open.every(({ active }) => active);
      if (name === 'foreach' && isActive) this.loop(this.argumentsOf(words), loopBody(commands, index), path);
      if (name === 'if') {
        const taken = this.truth(words);
        open.push({ active: taken === true, taken });
      } else if (name === 'elseif' && branching) {
        const truth = this.truth(words);
        branching.active = branching.taken !== true && truth === true;
        if (branching.taken !== true && truth !== false) branching.taken = truth;
      } else if (name === 'else' && branching) {
        branching.active = branching.taken === false;
        branching.isUndecidedElse = branching.taken === undefined && open.slice(0, -1).every(({ active }) => active);
      } else if (['function', 'macro', 'foreach', 'while'].includes(name)) open.push({ active: false, taken: true });
      else if (/^end(?:if|function|macro|foreach|while)$/.test(name)) open.pop();
      else if (isActive) this.apply(name, this.argumentsOf(words), path);
      else if (branching?.isUndecidedElse) this.leaveOut(name, words);
    }
  }

  private leaveOut(name: string, [runner = '']: string[]): void {
    if (name === 'set') this.lacksVariable = true;
    if (name === 'board_runner_args') this.lackArguments.add(runner);
  }

  /** Only a loop over plain items is followed. */
  private loop([variable = '', ...items]: string[], body: Command[], path: string): void {
    if (items[0] === 'IN' || items[0] === 'RANGE') return;
    for (const item of items) {
      this.variables.set(variable, item);
      this.run(body, path);
    }
  }

  private apply(name: string, [first = '', ...rest]: string[], path: string): void {
    if (name === 'board_set_flasher') this.flasher = first;
    if (name === 'board_set_flasher_ifnset') this.flasher ??= first;
    if (name === 'board_finalize_runner_args') this.finalised.set(first, rest);
    if (name === 'board_runner_args') this.given.set(first, [...(this.given.get(first) ?? []), ...rest]);
    if (name === 'include') this.include(resolve(dirname(path), first));
    if (name === 'set' || (name === 'set_ifndef' && !this.variables.has(first))) {
      const cache = rest.indexOf('CACHE');
      this.variables.set(first, (cache < 0 ? rest : rest.slice(0, cache)).join(';'));
    }
    if (name === 'string' && first === 'REGEX' && rest[0] === 'MATCH') {
      const [, pattern = '', variable = '', ...texts] = rest;
      this.variables.set(variable, simplePattern(pattern)?.exec(texts.join(''))?.[0] ?? '');
    }
  }

  /** A word without quotes is a list, and gives an argument for each item. */
  private argumentsOf(words: string[]): string[] {
    return words.flatMap((word) =>
      word.includes('"') ? this.expand(word) : this.expand(word).split(';').filter(Boolean),
    );
  }

  private expand(word: string): string {
    const unquoted = /^".*"$/s.test(word) ? word.slice(1, -1) : word;
    return unquoted
      .replace(/\\([\s\S])|\$\{(\w+)\}/g, (_, escaped, name) => escaped ?? this.variables.get(name) ?? '')
      .slice(0, MAX_VALUE_LENGTH);
  }

  private truth(words: string[]): Truth {
    const isKnown = (name: string): boolean =>
      this.variables.has(name) || !name.startsWith('CONFIG_') || name.startsWith('CONFIG_BOARD_');
    return truthOf(words, {
      variable: (name) => (isKnown(name) ? (this.variables.get(name) ?? null) : undefined),
      text: (word) =>
        [...word.matchAll(/\$\{(\w+)\}/g)].every(([, name = '']) => isKnown(name)) ? this.expand(word) : undefined,
    });
  }
}

function loopBody(commands: Command[], start: number): Command[] {
  let depth = 0;
  const rest = commands.slice(start);
  const end = rest.findIndex(({ name }) => {
    depth += Number(name === 'foreach') - Number(name === 'endforeach');
    return depth === 0;
  });
  return rest.slice(1, Math.max(end, 0));
}

function commandsOf(text: string): Command[] {
  const commands: Command[] = [];
  let previous = '';
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue;
    if (token === ')') depth = Math.max(0, depth - 1);
    if (depth > 0) commands.at(-1)?.words.push(token);
    else if (token === '(') commands.push({ name: previous.toLowerCase(), words: [] });
    if (token === '(') depth++;
    previous = token;
  }
  return commands;
}
