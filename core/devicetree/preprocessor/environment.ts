import { LimitExceeded } from '../limits.ts';
import { evaluateCell } from '../parser/expression.ts';
import type { MacroEnvironment } from '../preprocessed.ts';
import { Expander } from './expander.ts';
import { MacroDefinition } from './macro.ts';
import { MacroTable } from './macro-table.ts';
import type { PreprocessorState } from './preprocessor.ts';
import { SourceFile } from './source-file.ts';
import { Lexer, Speller } from './tokens.ts';

// Zephyr passes -undef, which leaves only these. The last four get their values where they are used.
const PREDEFINED = [
  '__DTS__',
  '__ASSEMBLER__',
  '__STDC__',
  '__STDC_HOSTED__',
  // The time of the build is unknown, and these are what GCC gives where it cannot tell.
  '__DATE__="??? ?? ????"',
  '__TIME__="??:??:??"',
  '__TIMESTAMP__="??? ??? ?? ??:??:?? ????"',
  '__FILE__',
  '__LINE__',
  '__COUNTER__',
  '__INCLUDE_LEVEL__',
];

/** The state before the first source. `defines` are as after `-D`. */
export function initialState(defines: readonly string[]): PreprocessorState {
  const macros = new MacroTable();
  for (const define of [...PREDEFINED, ...defines]) {
    const file = new SourceFile('', define.includes('=') ? define.replace('=', ' ') : `${define} 1`);
    const macro = MacroDefinition.read(file, 0, file.text.length);
    if (typeof macro !== 'string') macros.define(macro);
  }
  return { macros, once: new Set(), counter: 0 };
}

export function environmentOf(macros: MacroTable): MacroEnvironment {
  const expand = (text: string): string => {
    const expander = new Expander({ macros, builtIn: () => undefined, fault: () => {} });
    const speller = new Speller(true);
    try {
      for (const next of expander.expand(new Lexer(text).rest())) speller.add(next);
    } catch (error) {
      if (error instanceof LimitExceeded) return text;
      throw error;
    }
    return speller.text.trim();
  };
  return {
    get: (name) => macros.get(name),
    all: () => macros.all(),
    expand,
    evaluate: (text) => evaluateCell(expand(text)),
  };
}
