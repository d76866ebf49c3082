export interface TclWord {
  /** Without its braces or quotes. */
  text: string;
  isBraced: boolean;
  line: number;
}

export interface TclCommand {
  words: TclWord[];
  line: number;
  /** A brace, bracket or quote is left open, or something follows its end. Nothing after it is given. */
  isBroken: boolean;
}

const CLOSERS: Record<string, string> = { '{': '}', '[': ']' };

/** Splits Tcl into commands and words. Nothing is substituted or run. */
export function* tclCommands(script: string, firstLine = 1): Generator<TclCommand> {
  const text = script.replace(/\r\n?/g, '\n');
  const gap = /(?:[^\S\n]|\\\n)*/y;
  const comment = /#(?:[^\\\n]|\\[\s\S]?)*/y;
  let [at, line] = [0, firstLine];
  const moveTo = (end: number): void => {
    for (; at < end; at++) if (text[at] === '\n') line++;
  };
  const skip = (pattern: RegExp): void => {
    pattern.lastIndex = at;
    if (pattern.test(text)) moveTo(pattern.lastIndex);
  };
  while (at < text.length) {
    skip(gap);
    skip(comment);
    const command: TclCommand = { words: [], line, isBroken: false };
    while (at < text.length && !/[\n;]/.test(text.charAt(at))) {
      const end = endOfWord(text, at);
      if (end === undefined) return yield { ...command, isBroken: true };
      const trim = Number(/["{]/.test(text.charAt(at)));
      command.words.push({ text: text.slice(at + trim, end - trim), isBraced: text[at] === '{', line });
      moveTo(end);
      skip(gap);
    }
    moveTo(at + 1);
    if (command.words.length > 0) yield command;
  }
}

function endOfWord(text: string, start: number): number | undefined {
  const isEnd = (at: number): boolean => at >= text.length || /^(?:[\s;]|\\\n)/.test(text.slice(at, at + 2));
  const opener = text.charAt(start);
  const isEnclosed = opener === '"' || opener === '{';
  const open = isEnclosed ? [CLOSERS[opener] ?? opener] : [];
  for (let at = start + open.length; at <= text.length; at++) {
    if (open.length === 0 && isEnd(at)) return at;
    if (open.length === 0 && isEnclosed) return undefined;
    const [character, awaited] = [text.charAt(at), open.at(-1)];
    if (character === '\\') at++;
    else if (character === awaited) open.pop();
    else if (character === '[' && awaited !== '}') open.push(']');
    else if (character === '{' && (awaited === '}' || awaited === ']')) open.push('}');
  }
  return undefined;
}
