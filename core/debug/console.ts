import { UserError } from '../errors.ts';

const RUNS = /^(?:c|cont(?:inue)?|fg|n|next|s|step|ni|nexti|si|stepi|fin(?:ish)?|u|until|advance|j|jump|signal)$/;
const READS_MORE_LINES =
  /^(?:comm(?:a|an|ands?)?|def(?:i|ine?)?|doc\w*|if|whi(?:le?)?|actions|pi|python-\w+|gr|guile-\w+|edit|tui|layout)$/;
const READS_MORE_WHEN_BARE = /^(?:py(?:t|th|thon?)?|gu(?:ile)?|shell|!|compile|expression)$/;
const LOOKS =
  /^(?:p|print|output|x|bt|backtrace|where|ptype|whatis|i(?:nfo)? +(?:lo\w*|ar\w*|r|reg\w*|f|frame))(?![\w-])/;

/** Whether a line asks about the chosen frame, so that any GDB which knows the frame can answer. */
export function looksAtFrame(line: string): boolean {
  return LOOKS.test(line);
}

/** What to send for a line that the user typed, so that GDB goes on listening. */
export function consoleLine(typed: string): string {
  const line = typed.trim();
  const word = /^(?:!|[\w-]*)/.exec(line)?.[0] ?? '';
  if (READS_MORE_LINES.test(word) || (line === word && READS_MORE_WHEN_BARE.test(word))) {
    throw new UserError(
      `"${word}" would wait for more input, and this console takes one line.`,
      'Put the lines in a file, and `source` it.',
    );
  }
  // In the foreground these would keep GDB from hearing Halt.
  return RUNS.test(word) && !line.endsWith('&') ? `${line} &` : line;
}
