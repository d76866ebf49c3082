import type { Command } from './parse.ts';

/** A command, with what it encloses if it opens a block. Each `elseif` and `else` is the `otherwise` of the one before. */
export interface Statement extends Command {
  body: Statement[];
  otherwise?: Statement;
}

const OPENERS = new Set(['if', 'foreach', 'while', 'function', 'macro', 'block']);

/** Puts commands inside the blocks that hold them. A block that is never closed runs to the end. */
export function nest(commands: readonly Command[]): Statement[] {
  const top: Statement[] = [];
  const open: Statement[] = [];
  for (const command of commands) {
    const statement: Statement = { ...command, body: [] };
    const current = open.at(-1);
    if (command.name.startsWith('end') && OPENERS.has(command.name.slice(3))) open.pop();
    else if (command.name === 'elseif' || command.name === 'else') {
      if (current?.name !== 'if' && current?.name !== 'elseif') continue;
      current.otherwise = statement;
      open[open.length - 1] = statement;
    } else {
      (current?.body ?? top).push(statement);
      if (OPENERS.has(command.name)) open.push(statement);
    }
  }
  return top;
}
