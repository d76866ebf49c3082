import type { CodePlace, Frame, Instruction } from '../api/debug.ts';
import { type Gdb, unlessGdbRefuses } from './gdb.ts';
import { type MiTuple, numberAt, textAt, tupleAt, tuplesAt } from './mi.ts';
import type { Sources } from './sources.ts';

/** A damaged stack can seem to go on for ever. */
export const MOST_FRAMES = 64;
const THREAD_ENTRY = 'z_thread_entry';
const INSTRUCTIONS_AROUND = 150;
const BYTES_WITHOUT_SYMBOL = 96;

export async function listFrames(gdb: Gdb, sources: Sources): Promise<Frame[]> {
  const all = await gdb.ask(`-stack-list-frames 0 ${MOST_FRAMES - 1}`).catch(unlessGdbRefuses);
  const innermost = all ? undefined : await gdb.ask('-stack-info-frame').catch(unlessGdbRefuses);
  const tuples = innermost ? [tupleAt(innermost, 'frame')] : tuplesAt(all ?? {}, 'stack');
  // Nothing has called this, and GDB would take the stack's filling for a caller.
  const outermost = tuples.findIndex((tuple) => tuple.func === THREAD_ENTRY);
  return tuples.slice(0, outermost < 0 ? undefined : outermost + 1).map((tuple, level) => {
    const place = sources.placeOf(tuple);
    const isException = place.function === '<signal handler called>';
    // Functions that the linker has dropped keep their debug information, at address 0.
    if (place.address === 0 && !isException) return { address: 0, function: null, location: null, level, isException };
    return { ...place, function: isException ? null : place.function, level, isException };
  });
}

/** The function that holds the address, or else what follows the address. */
export async function disassemble(gdb: Gdb, sources: Sources, address: number): Promise<Instruction[]> {
  const reply =
    (await gdb.ask(`-data-disassemble -a ${address} -- 4`).catch(unlessGdbRefuses)) ??
    (await gdb.ask(`-data-disassemble -s ${address} -e ${address + BYTES_WITHOUT_SYMBOL} -- 4`));
  const rows = instructionsIn(reply);
  const index = rows.findIndex((row) => (numberAt(row, 'address') ?? 0) >= address);
  return rows.slice(Math.max(0, index - INSTRUCTIONS_AROUND), index + INSTRUCTIONS_AROUND).map((row, at, shown) => {
    const place = sources.placeOf(row);
    const beginsLine = row.line !== shown[at - 1]?.line || row.file !== shown[at - 1]?.file;
    return { ...place, text: textAt(row, 'inst') ?? '', source: beginsLine ? sources.lineAt(place.location) : null };
  });
}

export async function placeAt(gdb: Gdb, sources: Sources, address: number): Promise<CodePlace> {
  const reply = await gdb.ask(`-data-disassemble -s ${address} -e ${address + 1} -- 4`).catch(unlessGdbRefuses);
  return { ...sources.placeOf(instructionsIn(reply ?? {})[0] ?? {}), address };
}

/** GDB groups instructions under their line where it knows one. */
function instructionsIn(reply: MiTuple): MiTuple[] {
  return tuplesAt(reply, 'asm_insns').flatMap((entry) =>
    entry.address ? [entry] : tuplesAt(entry, 'line_asm_insn').map((instruction) => ({ ...entry, ...instruction })),
  );
}

/** Why GDB stopped, for people. */
export function reasonOf(stopped: MiTuple): string {
  const watched = ['wpt', 'hw-rwpt', 'hw-awpt'].map((name) => textAt(tupleAt(stopped, name), 'exp')).find(Boolean);
  const value = (name: string): string | undefined => textAt(tupleAt(stopped, 'value'), name);
  if (watched && value('old')) return `${watched} changed from ${value('old')} to ${value('new')}`;
  if (watched) return `${watched} was ${stopped['hw-rwpt'] ? 'read' : 'accessed'}: ${value('value') ?? value('new')}`;
  const returned = textAt(stopped, 'return-value');
  switch (textAt(stopped, 'reason')) {
    case 'breakpoint-hit':
      return 'Stopped at a breakpoint';
    case 'end-stepping-range':
    case 'location-reached':
      return 'Stepped';
    case 'function-finished':
      return returned ? `Returned ${returned}` : 'Returned';
    case 'watchpoint-scope':
      return 'A watched variable went out of scope';
    default:
      return 'Halted';
  }
}
