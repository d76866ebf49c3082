import { type Breakpoint, type BreakpointStatus, CONSOLE_BREAKPOINT } from '../api/debug.ts';
import { ConsoleBreakpoints } from './console-breakpoints.ts';
import { consoleCommand, type Gdb, GdbError, type Scope, unlessGdbRefuses } from './gdb.ts';
import { type MiTuple, numberAt, quote, textAt, tupleAt, tuplesAt } from './mi.ts';
import type { Sources } from './sources.ts';

interface Placed extends BreakpointStatus {
  key: string;
  condition: string;
  /** GDB's, while it is in force. */
  number: number | undefined;
}

const WATCH_OPTIONS = { write: '', read: '-r', access: '-a' };

/** Keeps GDB's breakpoints in step with the user's list. */
export class Breakpoints {
  readonly fromConsole: ConsoleBreakpoints;
  private readonly gdb: Gdb;
  private readonly sources: Sources;
  private readonly placed = new Map<string, Placed>();

  constructor(gdb: Gdb, sources: Sources) {
    this.gdb = gdb;
    this.sources = sources;
    this.fromConsole = new ConsoleBreakpoints(gdb, sources);
  }

  statuses(): Record<string, BreakpointStatus> {
    const own = [...this.placed].map(([id, { problem, line, hits, note }]) => [id, { problem, line, hits, note }]);
    return { ...Object.fromEntries(own), ...this.fromConsole.statuses() };
  }

  differ(wanted: readonly Breakpoint[]): boolean {
    if (this.fromConsole.differ(wanted)) return true;
    const enabled = wanted.filter(isToPlace);
    return enabled.length !== this.placed.size || enabled.some((one) => this.placed.get(one.id)?.key !== keyOf(one));
  }

  /** Needs a halted core. A watched expression is read in `scope`. */
  async set(wanted: readonly Breakpoint[], scope: Scope): Promise<void> {
    const enabled = wanted.filter(isToPlace);
    for (const [id, { key, number }] of [...this.placed]) {
      if (enabled.some((breakpoint) => breakpoint.id === id && keyOf(breakpoint) === key)) continue;
      this.placed.delete(id);
      if (number !== undefined) await this.gdb.ask(`-break-delete ${number}`).catch(unlessGdbRefuses);
    }
    for (const breakpoint of enabled) {
      if (!this.placed.has(breakpoint.id)) this.placed.set(breakpoint.id, await this.place(breakpoint, scope));
    }
    await this.fromConsole.set(wanted, scope);
  }

  /** Takes GDB's notices of hits, changes and deletions. */
  follow(event: string, values: MiTuple): void {
    this.fromConsole.follow(event, values);
    const changed = tupleAt(values, 'bkpt');
    const number = numberAt(changed, 'number') ?? numberAt(values, 'id');
    const placed = [...this.placed.values()].find((other) => other.number === number && number !== undefined);
    if (placed && event === 'breakpoint-modified') {
      const condition = textAt(changed, 'cond') ?? '';
      placed.hits = numberAt(changed, 'times') ?? placed.hits;
      placed.problem = changed.enabled === 'n' ? 'It is disabled in the console.' : null;
      placed.note =
        condition === placed.condition ? null : `The console has set its condition: ${condition || 'none'}.`;
    }
    if (placed && event === 'breakpoint-deleted') {
      placed.number = undefined;
      placed.problem = 'GDB has removed it. Disable and enable it to set it again.';
    }
  }

  private async place(breakpoint: Breakpoint, scope: Scope): Promise<Placed> {
    const placed: Placed = {
      key: keyOf(breakpoint),
      condition: breakpoint.condition.trim(),
      number: undefined,
      problem: null,
      line: null,
      hits: 0,
      note: null,
    };
    try {
      const made = await this.insert(breakpoint, scope);
      placed.number = numberAt(made, 'number');
      placed.line = numberAt(made, 'line') ?? numberAt(tuplesAt(made, 'locations')[0] ?? {}, 'line') ?? null;
      if (breakpoint.condition)
        await this.gdb.ask(consoleCommand(`condition ${placed.number} ${breakpoint.condition}`, scope));
      return placed;
    } catch (error) {
      if (!(error instanceof GdbError)) throw error;
      // Without its condition it would stop where the user does not want it to.
      if (placed.number !== undefined) await this.gdb.ask(`-break-delete ${placed.number}`);
      const isAbsent = error.detail.startsWith('No source file named');
      return {
        ...placed,
        number: undefined,
        problem: isAbsent ? 'The firmware has no code from this file.' : error.detail,
      };
    }
  }

  private async insert(breakpoint: Breakpoint, scope: Scope): Promise<MiTuple> {
    if (breakpoint.kind === 'function')
      return tupleAt(await this.gdb.ask(`-break-insert -- ${quote(breakpoint.name)}`), 'bkpt');
    if (breakpoint.kind === 'watch') {
      const reply = await this.gdb.ask(
        `-break-watch ${scope} ${WATCH_OPTIONS[breakpoint.on]} -- ${quote(breakpoint.expression)}`,
      );
      return tupleAt(reply, Object.keys(reply).find((name) => textAt(tupleAt(reply, name), 'number')) ?? '');
    }
    let refusal: unknown;
    for (const name of this.sources.namesOf(breakpoint.file)) {
      try {
        return tupleAt(await this.gdb.ask(`-break-insert --source ${quote(name)} --line ${breakpoint.line}`), 'bkpt');
      } catch (error) {
        if (!(error instanceof GdbError && error.detail.startsWith('No source file named'))) throw error;
        refusal = error;
      }
    }
    throw refusal;
  }
}

export function isFromConsole({ id }: Breakpoint): boolean {
  return id.startsWith(CONSOLE_BREAKPOINT);
}

function isToPlace(breakpoint: Breakpoint): boolean {
  return breakpoint.enabled && !isFromConsole(breakpoint);
}

/** Without the line: editing above a breakpoint moves it in the text, but not in the firmware that runs. */
function keyOf(breakpoint: Breakpoint): string {
  return JSON.stringify({ ...breakpoint, line: undefined });
}
