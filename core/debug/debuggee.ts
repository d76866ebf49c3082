import type { ElfSegment, ElfSymbol } from '../images/elf.ts';
import type { TargetMemory } from '../target/target.ts';
import type { Gdb, Scope } from './gdb.ts';
import type { Sources } from './sources.ts';

/** A halted core, and the firmware that it is taken to run. */
export interface Debuggee {
  gdb: Gdb;
  memory: TargetMemory;
  sources: Sources;
  symbols: readonly ElfSymbol[];
  segments: readonly ElfSegment[];
  scopeOf(frame: number): Scope;
}
