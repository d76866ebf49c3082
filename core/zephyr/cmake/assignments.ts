import { basename, dirname } from 'pathe';

/** What a command makes of one variable. `UNKNOWN` is what only CMake could tell, and undefined unsets it. */
export type Assignment = [name: string, value: string | undefined | typeof UNKNOWN];

export const UNKNOWN = Symbol('unknown');

/** A longer one becomes unknown. */
export const LONGEST_VALUE = 100_000;

export interface Reading {
  valueOf(name: string): Assignment[1];
  pathOf(path: string): string;
}

/** Commands that compute a value in ways not followed here, and store it in one of their arguments. */
const COMPUTING =
  /^(?:string|file|cmake_path|math|execute_process|find_(?:file|path|program)|get_\w*property|separate_arguments|cmake_host_system_information)$/;
const LIST_QUERIES = /^(?:GET|LENGTH|FIND|JOIN|SUBLIST)$/;

/** What the commands that work on lists, text and paths assign. Undefined for any other command. */
export function assignmentsOf(command: string, words: readonly string[], reading: Reading): Assignment[] | undefined {
  if (command === 'list') return [listAssignment(words, reading)];
  if (command === 'get_filename_component') return [[words[0] ?? '', partOf(words[1] ?? '', words[2], reading)]];
  const computed = command === 'string' ? stringAssignment(words, reading) : undefined;
  if (computed) return [computed];
  return COMPUTING.test(command)
    ? words.filter((word) => /^\w+$/.test(word)).map((word) => [word, UNKNOWN])
    : undefined;
}

function listAssignment([mode = '', name = '', ...rest]: readonly string[], reading: Reading): Assignment {
  const output = LIST_QUERIES.test(mode) ? (rest.at(-1) ?? '') : name;
  const old = reading.valueOf(name);
  if (old === UNKNOWN) return [output, UNKNOWN];
  const items = old ? old.split(';') : [];
  const added = rest.filter(Boolean);
  switch (mode) {
    case 'APPEND':
      return [output, [...items, ...added].join(';')];
    case 'PREPEND':
      return [output, [...added, ...items].join(';')];
    case 'REMOVE_ITEM':
      return [output, old && items.filter((item) => !rest.includes(item)).join(';')];
    case 'REMOVE_DUPLICATES':
      return [output, old && [...new Set(items)].join(';')];
    case 'LENGTH':
      return [output, String(items.length)];
    case 'JOIN':
      return [output, items.length * (rest[0]?.length ?? 0) > LONGEST_VALUE ? UNKNOWN : items.join(rest[0])];
    case 'GET':
      return [output, (rest.length === 2 ? items.at(Number(rest[0])) : undefined) ?? UNKNOWN];
    default:
      return [output, UNKNOWN];
  }
}

function stringAssignment([mode, first = '', ...rest]: readonly string[], reading: Reading): Assignment | undefined {
  const [second = '', third = '', ...more] = rest;
  switch (mode) {
    case 'APPEND': {
      const old = reading.valueOf(first) ?? '';
      return [first, old === UNKNOWN ? old : old + rest.join('')];
    }
    case 'CONCAT':
      return [first, rest.join('')];
    case 'REPLACE':
      return [third, first ? more.join('').split(first, 1000).join(second) : more.join('')];
    case 'TOLOWER':
      return [second, first.toLowerCase()];
    case 'TOUPPER':
      return [second, first.toUpperCase()];
    case 'STRIP':
      return [second, first.trim()];
    case 'CONFIGURE':
      return [second, /[$@]/.test(first) ? UNKNOWN : first];
    default:
      return undefined;
  }
}

function partOf(path: string, mode: string | undefined, reading: Reading): Assignment[1] {
  if (mode === 'ABSOLUTE' || mode === 'REALPATH') return reading.pathOf(path);
  if (mode === 'DIRECTORY' || mode === 'PATH') return dirname(path);
  return mode === 'NAME' ? basename(path) : UNKNOWN;
}

/** What `cmake_parse_arguments` assigns, given its prefix, its three lists of keywords, and the arguments. */
export function parsedArguments([prefix, ...rest]: readonly string[]): Assignment[] {
  const [flags = [], singles = [], lists = []] = rest.slice(0, 3).map((names) => names.split(';').filter(Boolean));
  const found = keywordArguments(rest.slice(3), [...flags, ...singles, ...lists]);
  return [
    ...flags.map((name): Assignment => [`${prefix}_${name}`, found.has(name) ? 'TRUE' : 'FALSE']),
    ...singles.map((name): Assignment => [`${prefix}_${name}`, found.get(name)?.[0]]),
    ...lists.map((name): Assignment => [`${prefix}_${name}`, found.get(name)?.join(';') || undefined]),
    [`${prefix}_UNPARSED_ARGUMENTS`, UNKNOWN],
  ];
}

/** The values after each keyword of a call. */
export function keywordArguments(words: readonly string[], keywords: readonly string[]): Map<string, string[]> {
  const result = new Map<string, string[]>();
  let current: string[] = [];
  for (const word of words) {
    if (keywords.includes(word)) {
      current = result.get(word) ?? [];
      result.set(word, current);
    } else current.push(word);
  }
  return result;
}
