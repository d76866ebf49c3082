import type { FaultReport, Frame } from '../api/debug.ts';
import type { ElfSymbol } from '../images/elf.ts';
import type { TargetMemory } from '../target/target.ts';
import { placeAt } from './code.ts';
import { activeFault, explainFault } from './faults/explain.ts';
import { type HandlerEntry, isExcReturn } from './faults/stacked-frame.ts';
import { withFatalError, zephyrFatalError } from './faults/zephyr-fatal.ts';
import type { Gdb, Scope } from './gdb.ts';
import { registersOf } from './gdb-access.ts';
import type { Sources } from './sources.ts';

export interface Debuggee {
  gdb: Gdb;
  memory: TargetMemory;
  sources: Sources;
  symbols: readonly ElfSymbol[];
  scopeOf(frame: number): Scope;
}

/** The fault that the stopped core is in, with its line of source. */
export async function faultAtStop(debuggee: Debuggee, frames: readonly Frame[]): Promise<FaultReport | null> {
  const { gdb, memory, sources, symbols, scopeOf } = debuggee;
  const now = await registersOf(gdb, scopeOf(0));
  const unwound = activeFault(now) === undefined ? undefined : await unwindHandler(debuggee, frames);
  const ofCore = await explainFault(memory, now, symbols, unwound);
  const fatal = await zephyrFatalError(gdb, frames, scopeOf);
  const fault = fatal ? withFatalError(ofCore, fatal) : ofCore;
  if (!fault?.place) return fault;
  const { address } = fault.place;
  // A frame also knows the function that was inlined there.
  const frame = frames.find((other) => other.address === address && other.location);
  const { location, function: name } = frame ?? (await placeAt(gdb, sources, address));
  return {
    ...fault,
    place: { address, location, function: name ?? fault.place.function },
    source: sources.lineAt(location),
  };
}

async function unwindHandler({ gdb, scopeOf }: Debuggee, frames: readonly Frame[]): Promise<HandlerEntry | undefined> {
  const boundary = frames.find(({ isException }) => isException);
  if (!boundary) return undefined;
  const registers = await registersOf(gdb, scopeOf(boundary.level));
  const [excReturn = 0, sp] = [registers.get('lr'), registers.get('sp')];
  return isExcReturn(excReturn) && sp !== undefined ? { excReturn, sp, registers } : undefined;
}
