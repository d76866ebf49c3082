/** What went wrong and what to do about it, in words for the user. */
export interface Problem {
  message: string;
  remedy: string;
}

/** A failure that the user can act on. Any other exception is a fault in Pinwright. */
export class UserError extends Error implements Problem {
  readonly remedy: string;

  constructor(message: string, remedy: string, options?: ErrorOptions) {
    super(message, options);
    this.remedy = remedy;
  }
}

/** The work never began: a workspace, board, tool or input is missing. The command line exits with 2. */
export class CannotStartError extends UserError {}

export class CancelledError extends UserError {
  constructor() {
    super('Cancelled.', 'Start it again when you are ready.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function problemOf(error: unknown): Problem {
  if (error instanceof UserError) return { message: error.message, remedy: error.remedy };
  return {
    message: `Pinwright met an internal error: ${messageOf(error)}`,
    remedy: 'Try again. If it happens again, report it with the files that cause it.',
  };
}

const COMMAND_LINE_LEAD = ' On the command line: ';

/** A remedy with a last sentence that the window leaves out. */
export function withCommandLine(remedy: string, hint: string): string {
  return `${remedy}${COMMAND_LINE_LEAD}${hint}`;
}

export function withoutCommandLine(remedy: string): string {
  return remedy.split(COMMAND_LINE_LEAD, 1).join('');
}
