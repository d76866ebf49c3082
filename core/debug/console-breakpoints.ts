import { type Breakpoint, type BreakpointStatus, CONSOLE_BREAKPOINT } from '../api/debug.ts';
import { consoleCommand, type Gdb, type Scope } from './gdb.ts';
import { type MiTuple, numberAt, textAt, tupleAt, tuplesAt } from './mi.ts';
import type { Sources } from './sources.ts';

const WATCHES: Record<string, 'write' | 'read' | 'access'> = {
  watchpoint: 'write',
  'hw watchpoint': 'write',
  'read watchpoint': 'read',
  'acc watchpoint': 'access',
};

/** What the user has set in GDB's console. These stay GDB's own, with all that a command can give them. */
export class ConsoleBreakpoints {
  private readonly gdb: Gdb;
  private readonly sources: Sources;
  private readonly made = new Map<number, { breakpoint: Breakpoint; status: BreakpointStatus }>();

  constructor(gdb: Gdb, sources: Sources) {
    this.gdb = gdb;
    this.sources = sources;
  }

  list(): Breakpoint[] {
    return [...this.made.values()].map(({ breakpoint }) => breakpoint);
  }

  statuses(): Record<string, BreakpointStatus> {
    return Object.fromEntries([...this.made.values()].map(({ breakpoint, status }) => [breakpoint.id, status]));
  }

  /** GDB gives notice only of those that were not made by its machine interface. */
  follow(event: string, values: MiTuple): void {
    const tuple = tupleAt(values, 'bkpt');
    const number = numberAt(tuple, 'number') ?? numberAt(values, 'id') ?? 0;
    if (event === 'breakpoint-deleted') this.made.delete(number);
    else if (event === 'breakpoint-created' || this.made.has(number)) {
      const what = tuple.type === 'dprintf' ? 'Prints and runs on. ' : tuple.disp === 'del' ? 'Stops once. ' : '';
      const note = `${what}Number ${number} in the console, for this session only.`;
      const status = { problem: null, line: null, hits: numberAt(tuple, 'times') ?? 0, note };
      this.made.set(number, { breakpoint: this.describe(number, tuple), status });
    }
  }

  differ(wanted: readonly Breakpoint[]): boolean {
    return this.list().some(({ id, enabled, condition }) => {
      const now = wanted.find((other) => other.id === id);
      return now?.enabled !== enabled || now.condition !== condition;
    });
  }

  /** Needs a halted core. */
  async set(wanted: readonly Breakpoint[], scope: Scope): Promise<void> {
    for (const [number, { breakpoint }] of [...this.made]) {
      const now = wanted.find(({ id }) => id === breakpoint.id);
      // As console commands, so that GDB gives notice of the change.
      const ask = (command: string): Promise<unknown> => this.gdb.ask(consoleCommand(command, scope));
      if (!now) await ask(`delete ${number}`);
      if (now && now.enabled !== breakpoint.enabled) await ask(`${now.enabled ? 'enable' : 'disable'} ${number}`);
      if (now && now.condition !== breakpoint.condition) await ask(`condition ${number} ${now.condition}`);
    }
  }

  private describe(number: number, tuple: MiTuple): Breakpoint {
    const common = {
      id: CONSOLE_BREAKPOINT + number,
      enabled: tuple.enabled !== 'n',
      condition: textAt(tuple, 'cond') ?? '',
    };
    const name = textAt(tuple, 'what') ?? textAt(tuple, 'original-location') ?? `Number ${number}`;
    const on = WATCHES[textAt(tuple, 'type') ?? ''];
    if (on) return { ...common, kind: 'watch', expression: name, on };
    const { location } = this.sources.placeOf(tuplesAt(tuple, 'locations')[0] ?? tuple);
    const isAtLine = location && /(?:^|:|-line )\d+$/.test(name);
    return isAtLine
      ? { ...common, kind: 'line', file: location.file, line: location.line }
      : { ...common, kind: 'function', name };
  }
}
