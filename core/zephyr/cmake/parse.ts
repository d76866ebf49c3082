import type { Span } from '../../source/location.ts';

export interface Argument {
  /** Without its quotes, and with variables and escapes still in it. */
  text: string;
  /** `bracket` is `[[…]]`, in which nothing is expanded. */
  form: 'plain' | 'quoted' | 'bracket';
}

export interface Command {
  /** In lower case. */
  name: string;
  /** Inner parentheses are arguments of their own. */
  arguments: Argument[];
  span: Span;
}

// Zephyr's longest CMake file is 250 KB. The rest of a longer one is not read.
const LONGEST_TEXT = 1_000_000;

const COMMENT = /#(?:\[(=*)\[[\s\S]*?(?:\]\1\]|$)|[^\n]*)/;
const BRACKET = /\[(=*)\[([\s\S]*?)(?:\]\2\]|$)/;
const QUOTED = /"([^"\\]*(?:\\[\s\S][^"\\]*)*)"?/;
/** It may hold quotes of its own, as in `\"a\"` and `-DNAME="a b"`. */
const PLAIN = /[()]|(?:[^\s()#"\\]|\\.)[^\s()#"\\]*(?:(?:\\.|"[^"\\()#\r\n]*")[^\s()#"\\]*)*/;
const TOKEN = new RegExp([COMMENT, BRACKET, QUOTED, PLAIN].map((pattern) => pattern.source).join('|'), 'g');

/** Splits CMake text into commands. It never fails: what is not a whole command is left out. */
export function parseCMake(text: string, file: string): Command[] {
  const commands: Command[] = [];
  let name: RegExpExecArray | undefined;
  let list: Argument[] = [];
  let depth = 0;
  for (const token of text.slice(0, LONGEST_TEXT).matchAll(TOKEN)) {
    const [whole, , , bracket, quoted] = token;
    if (whole.startsWith('#')) continue;
    if (depth === 0) {
      if (whole === '(') [depth, list] = [1, []];
      else name = token;
      continue;
    }
    if (whole === '(') depth++;
    if (whole === ')' && --depth === 0) {
      const span = { file, start: name?.index ?? 0, end: token.index + 1 };
      if (name) commands.push({ name: name[0].toLowerCase(), arguments: list, span });
      name = undefined;
    } else if (bracket !== undefined) list.push({ text: bracket, form: 'bracket' });
    else list.push(quoted === undefined ? { text: whole, form: 'plain' } : { text: quoted, form: 'quoted' });
  }
  return commands;
}
