import { UserError } from '../errors.ts';
import { type MiTuple, numberAt, quote } from './mi.ts';

/** A running GDB. */
export interface Gdb {
  /** Sends one MI command. Rejects with a {@link GdbError} where GDB refuses it. */
  ask(command: string): Promise<MiTuple>;
  /** Runs a console command, and gives what it prints in place of showing that. */
  printed(command: string, scope?: Scope): Promise<string>;
}

/** GDB refused one command, and is still there. */
export class GdbError extends UserError {
  /** In GDB's own words. */
  readonly detail: string;

  constructor(detail: string) {
    const remedy = /insert.*(?:break|watch)point/is.test(detail)
      ? 'A core has only a few hardware breakpoints and watchpoints, and stepping needs one. Disable some.'
      : 'The debug console shows what GDB printed.';
    super(`GDB says: ${detail.replace(/\s+/g, ' ').trim().replace(/\.?$/, '.')}`, remedy);
    this.detail = detail;
  }
}

/** For `.catch`: a refusal gives undefined, and the loss of GDB still rejects. */
export function unlessGdbRefuses(error: unknown): undefined {
  if (error instanceof GdbError) return undefined;
  throw error;
}

/** The options that choose a frame of a thread. */
export type Scope = `--thread ${number} --frame ${number}`;

export function consoleCommand(command: string, scope: Scope | '' = ''): string {
  return `-interpreter-exec ${scope} console ${quote(command)}`;
}

export async function evaluateNumber(
  gdb: Gdb,
  expression: string,
  scope: Scope | '' = '',
): Promise<number | undefined> {
  const command = `-data-evaluate-expression ${scope} ${quote(`(unsigned long)(${expression})`)}`;
  return numberAt((await gdb.ask(command).catch(unlessGdbRefuses)) ?? {}, 'value');
}
