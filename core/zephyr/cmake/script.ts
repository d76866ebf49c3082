import { dirname } from 'pathe';
import type { FileSystem } from '../../files/file-system.ts';
import { resolve } from '../../files/paths.ts';
import type { Span } from '../../source/location.ts';
import { type Assignment, assignmentsOf, parsedArguments, UNKNOWN } from './assignments.ts';
import { nest, type Statement } from './blocks.ts';
import { type ConditionScope, evaluateCondition } from './condition.ts';
import { parseCMake } from './parse.ts';
import { type Environment, Scopes } from './scopes.ts';

export type { Environment };

/** A command that the script reached. `words` is undefined where its arguments, or whether it runs, cannot be told. */
export interface Call {
  name: string;
  words: string[] | undefined;
  span: Span;
}

/** How a run of commands ended. After `unsure`, what follows it may or may not be reached. */
type Ending = 'next' | 'unsure' | 'return' | 'break' | 'continue';

/** CMake's own commands that set nothing of Zephyr's. `cmake_language` can run anything, and is not among them. */
const BUILT_IN =
  /^(?:(?:add|enable|find|get|include|link|set|target|try|ctest)_\w+|cmake_(?:minimum_required|policy)|project|message|configure_file|mark_as_advanced|define_property|variable_watch|site_name|install|export)$/;

const MOST_STEPS = 20_000;
const MOST_INCLUDES = 256;
const DEEPEST = 64;
/** Stands for an argument that is made from an unknown variable. */
const UNREAD = '?';

/**
 * Follows a CMake file without running anything: `set`, lists, simple strings, `if`, `foreach`, `include`, and the
 * functions and macros that it defines. A variable that is set in any other way becomes unknown, as does whatever is
 * made from it.
 */
export class CMakeScript implements ConditionScope {
  /** Every other command that was reached, in order. */
  readonly calls: Call[] = [];
  /** Commands that run CMake code which could not be read, and so may have set anything. */
  readonly unread: Span[] = [];
  readonly variables: Scopes;
  /** Hears of each of `calls` as it is reached. */
  onCall: ((call: Call) => void) | undefined;
  private readonly files: FileSystem;
  private readonly defined = new Map<string, Statement>();
  private steps = 0;
  private includes = 0;
  private depth = 0;
  private finished = false;

  constructor(files: FileSystem, variables: Iterable<[string, string]> = [], environment: Environment = {}) {
    this.files = files;
    this.variables = new Scopes(variables, environment);
  }

  get(name: string): string | undefined {
    const value = this.valueOf(name);
    return value === UNKNOWN ? undefined : value;
  }

  valueOf(name: string): Assignment[1] {
    return this.variables.entryOf(name)?.value;
  }

  isUnknown(name: string): boolean {
    return this.valueOf(name) === UNKNOWN;
  }

  /** The last command that assigned the variable. */
  originOf(name: string): Span | undefined {
    return this.variables.entryOf(name)?.origin;
  }

  exists(path: string): boolean {
    return path !== '' && this.files.kind(this.pathOf(path)) !== undefined;
  }

  pathOf(path: string): string {
    return resolve(this.get('CMAKE_CURRENT_SOURCE_DIR') ?? this.get('CMAKE_CURRENT_LIST_DIR') ?? '/', path);
  }

  /** Reads a file, if there is one, up to `find_package(Zephyr)`: Zephyr sees nothing that is set after that. */
  read(file: string, sure = true): this {
    const outer = this.get('CMAKE_CURRENT_LIST_DIR');
    if (this.depth === 0) this.finished = false;
    this.variables.set('CMAKE_CURRENT_LIST_DIR', dirname(file));
    this.run(nest(parseCMake(this.files.readText(file) ?? '', file)), sure);
    if (outer) this.variables.set('CMAKE_CURRENT_LIST_DIR', outer);
    return this;
  }

  /** `sure` is whether the commands are certainly reached. Where they are not, all that they assign is unknown. */
  private run(statements: readonly Statement[], sure: boolean): Ending {
    let ending: Ending = 'next';
    this.depth++;
    for (const statement of statements) {
      if (this.finished) break;
      if (++this.steps > MOST_STEPS || this.depth > DEEPEST || this.variables.isOverworked) {
        this.unread.push(statement.span);
        this.finished = true;
        break;
      }
      const own = this.step(statement, sure && ending === 'next');
      if (own !== 'next') ending = own;
      if (own !== 'next' && own !== 'unsure') break;
    }
    this.depth--;
    return ending;
  }

  private step(statement: Statement, sure: boolean): Ending {
    const { name, body } = statement;
    if (name === 'if') return this.branch(statement, sure);
    if (name === 'foreach' || name === 'while') return this.loop(statement, sure);
    if (name === 'return' || name === 'break' || name === 'continue') return sure ? name : 'unsure';
    if (name === 'block') return this.variables.within(() => this.run(body, sure));
    if (name === 'function' || name === 'macro') {
      this.defined.set(this.wordsOf(statement)[0]?.toLowerCase() ?? '', statement);
      return 'next';
    }
    const definition = this.defined.get(name);
    if (definition) return this.call(definition, statement, sure);
    this.carryOut(statement, sure);
    return 'next';
  }

  private branch(first: Statement, sure: boolean): Ending {
    let isSure = sure;
    let ending: Ending = 'next';
    for (let clause: Statement | undefined = first; clause; clause = clause.otherwise) {
      const words = this.variables.expand(clause.arguments);
      const holds = clause.name === 'else' || (words && evaluateCondition(words, this));
      if (holds === false) continue;
      isSure &&= holds === true;
      const own = this.run(clause.body, isSure);
      if (own !== 'next') ending = own;
      if (holds) break;
    }
    return ending;
  }

  private loop(statement: Statement, sure: boolean): Ending {
    const [variable = ''] = this.wordsOf(statement);
    const items = statement.name === 'foreach' ? this.itemsOf(statement) : undefined;
    const outer = this.variables.entryOf(variable);
    let ending: Ending = 'next';
    for (const item of items ?? ([UNKNOWN] as const)) {
      if (statement.name === 'foreach') this.variables.set(variable, item);
      const own = this.run(statement.body, sure && item !== UNKNOWN && ending === 'next');
      if (own === 'unsure' || own === 'return') ending = own;
      if (own === 'break' || own === 'return') break;
    }
    if (statement.name === 'foreach') this.variables.set(variable, outer?.value, outer?.origin);
    return ending;
  }

  private itemsOf(loop: Statement): string[] | undefined {
    const [, ...words] = this.variables.expand(loop.arguments)?.map(({ text }) => text) ?? ['', 'RANGE'];
    if (words[0] === 'RANGE' || words[1] === 'ZIP_LISTS') return undefined;
    if (words[0] !== 'IN') return words;
    const plain = words.includes('ITEMS') ? words.indexOf('ITEMS') : words.length;
    const lists = words.slice(2, plain);
    if (lists.some((name) => this.isUnknown(name))) return undefined;
    return [
      ...lists.flatMap((name) => (this.get(name) ? (this.get(name)?.split(';') ?? []) : [])),
      ...words.slice(plain + 1),
    ];
  }

  private call(definition: Statement, call: Statement, sure: boolean): Ending {
    const { variables } = this;
    const names = definition.arguments.slice(1).map(({ text }) => text);
    const given = variables.expand(call.arguments)?.map(({ text }) => text);
    const values = given ?? this.wordsOf(call);
    const parameters: Assignment[] = [
      ...names.map((name, index): Assignment => [name, values[index] ?? '']),
      ...values.map((value, index): Assignment => [`ARGV${index}`, value]),
      ['ARGC', String(values.length)],
      ['ARGV', values.join(';')],
      ['ARGN', values.slice(names.length).join(';')],
    ];
    // An unknown argument may be a list of any length, so only those before it keep their places.
    const placed = values.slice(0, given ? undefined : values.indexOf(UNREAD));
    const isPlaced = (name: string): boolean =>
      (names.includes(name) ? names.indexOf(name) : Number(/^ARGV(\d+)$/.exec(name)?.[1])) < placed.length;
    const bound = new Map(
      parameters.map(([name, value]) => [name, given || isPlaced(name) ? value : UNKNOWN] as const),
    );
    const outer = variables.macroArguments;
    let ending: Ending = 'next';
    variables.macroArguments = definition.name === 'macro' ? bound : new Map();
    if (definition.name === 'macro') ending = this.run(definition.body, sure);
    else {
      variables.within(() => {
        for (const [name, value] of bound) variables.set(name, value);
        variables.set('CMAKE_CURRENT_FUNCTION_LIST_DIR', dirname(definition.span.file));
        this.run(definition.body, sure);
      });
    }
    variables.macroArguments = outer;
    return ending;
  }

  private wordsOf({ arguments: list }: Statement): string[] {
    return list.flatMap((argument) => this.variables.expand([argument])?.map(({ text }) => text) ?? UNREAD);
  }

  private carryOut(statement: Statement, sure: boolean): void {
    const { name, span } = statement;
    const words = this.wordsOf(statement);
    const known = sure && this.variables.expand(statement.arguments) !== undefined;
    const [first = ''] = words;
    const assignments =
      name === 'cmake_parse_arguments'
        ? parsedArguments(this.argumentsToParse(words))
        : assignmentsOf(name, words, this);
    if (assignments)
      for (const [variable, value] of assignments) this.variables.set(variable, known ? value : UNKNOWN, span);
    else if (['set', 'set_ifndef', 'unset', 'option'].includes(name)) this.assign(statement, words, known);
    else if (name === 'include') this.include(first, span, sure);
    else if (name === 'find_package' && first === 'Zephyr') this.finished = true;
    else {
      const call = { name, words: known ? words : undefined, span };
      if (!BUILT_IN.test(name)) this.unread.push(span);
      this.calls.push(call);
      this.onCall?.(call);
    }
  }

  private argumentsToParse(words: string[]): string[] {
    if (words[0] !== 'PARSE_ARGV') return words;
    return [...words.slice(2), ...(this.get('ARGV') ?? '').split(';').slice(Number(words[1]))];
  }

  private assign({ name: command, span }: Statement, [name = '', ...rest]: string[], known: boolean): void {
    const cache = rest.indexOf('CACHE');
    const where = cache >= 0 || command === 'option' ? 'cache' : rest.at(-1) === 'PARENT_SCOPE' ? 'parent' : 'here';
    const forces = command === 'unset' || rest.includes('FORCE') || rest.includes('INTERNAL');
    const yields = command === 'set_ifndef' || (where === 'cache' && !forces);
    if (yields && this.valueOf(name) !== undefined) return;
    const written = rest.slice(0, cache >= 0 ? cache : where === 'parent' ? -1 : undefined);
    const items = command === 'option' ? [rest[1] ?? 'OFF'] : written;
    this.variables.set(name, known ? (items.length > 0 ? items.join(';') : undefined) : UNKNOWN, span, where);
  }

  private include(name: string, span: Span, sure: boolean): void {
    const modules = (this.get('CMAKE_MODULE_PATH') ?? '').split(';').map((folder) => `${folder || '.'}/${name}.cmake`);
    const path = [...modules, name].find((candidate) => this.files.kind(this.pathOf(candidate)) === 'file');
    if (name === UNREAD || ++this.includes > MOST_INCLUDES) this.unread.push(span);
    else if (path) this.read(this.pathOf(path), sure);
  }
}
