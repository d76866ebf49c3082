import { type ChildProcess, spawn } from 'node:child_process';
import { basename } from 'pathe';
import { CannotStartError, messageOf, UserError, withCommandLine } from '../../core/errors.ts';

export interface ProcessOptions {
  cwd?: string;
  /** Laid over Pinwright's own environment. */
  env?: Record<string, string>;
  /** Standard output and standard error, as they come. */
  onOutput?(text: string): void;
}

export interface Outcome {
  /** Null where a signal ended it. */
  status: number | null;
  /** The last {@link KEPT_OUTPUT} characters. */
  output: string;
}

/** An outside program, with whatever it starts in turn. None of them outlives Pinwright, even if that is killed. */
export interface RunningProcess {
  readonly child: ChildProcess;
  /** Rejects with a `CannotStartError` where the program could not be started. */
  readonly ended: Promise<Outcome>;
  output(): string;
  /** Resolves once the output matches. Rejects, with the end of the output, if the program ends or takes too long. */
  waitFor(pattern: RegExp, milliseconds?: number): Promise<RegExpExecArray>;
  /** Asks it to end, then makes it. */
  stop(): Promise<void>;
}

export const KEPT_OUTPUT = 1 << 18;

/** What pyOCD and ezFlashCLI put around each line of their logs. */
const LOG_MARKS = /^\d{7} [A-Z] +|^[A-Z]+:root:[ -]*| \[\w+\]$/g;
const GRACE_MILLISECONDS = 2000;
const START_MILLISECONDS = 60_000;
const isWindows = process.platform === 'win32';

/** No shell is involved: each argument reaches the program as it is. */
export function startProcess(file: string, args: readonly string[], options: ProcessOptions = {}): RunningProcess {
  const child = spawn(file, args, {
    cwd: options.cwd,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...options.env },
    detached: !isWindows,
    windowsHide: true,
  });
  const guard = guardAgainstOrphans(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT);
      options.onOutput?.(text);
      child.emit('output');
    });
  }
  // Writing to a program that has ended is reported by `ended`.
  child.stdin.on('error', () => {});
  let isStopping = false;
  const sweep = (): void => {
    signalTree(child, 'SIGKILL');
    guard?.kill('SIGKILL');
  };
  // What was asked to end gets its time: Ninja, under CMake, must first end the compilers in their own groups.
  child.once('exit', () => (isStopping ? child.once('close', sweep) : sweep()));
  const ended = new Promise<Outcome>((resolve, reject) => {
    child.once('close', (status) => resolve({ status, output }));
    child.once('error', (error) =>
      reject(
        new CannotStartError(
          `${file} could not be started: ${messageOf(error)}.`,
          withCommandLine('Check its path in Settings, under Tools and probes.', 'run `pinwright doctor`.'),
        ),
      ),
    );
  });
  const settled = ended.catch(() => undefined);

  return {
    child,
    ended,
    output: () => output,
    waitFor: (pattern, milliseconds = START_MILLISECONDS) =>
      new Promise((resolve, reject) => {
        const fail = (what: string): void => reject(toolFailure(`${basename(file)} ${what}`, output));
        const timer = setTimeout(() => fail('did not get ready in time'), milliseconds);
        const look = (): void => {
          const match = pattern.exec(output);
          if (!match) return;
          clearTimeout(timer);
          child.off('output', look);
          resolve(match);
        };
        child.on('output', look);
        look();
        ended.then(() => fail('ended before it was ready'), reject).finally(() => clearTimeout(timer));
      }),
    async stop(): Promise<void> {
      isStopping = true;
      if (child.exitCode === null && child.signalCode === null) signalTree(child, 'SIGTERM');
      const timer = setTimeout(() => signalTree(child, 'SIGKILL'), GRACE_MILLISECONDS);
      await settled;
      clearTimeout(timer);
    },
  };
}

/** Runs a program to its end. An abort or the time limit stops it, and its status is then not 0. */
export async function runProcess(
  file: string,
  args: readonly string[],
  options: ProcessOptions & { signal?: AbortSignal; milliseconds?: number } = {},
): Promise<Outcome> {
  const running = startProcess(file, args, options);
  const stop = (): void => void running.stop();
  const timer = options.milliseconds === undefined ? undefined : setTimeout(stop, options.milliseconds);
  running.child.stdin?.end();
  options.signal?.addEventListener('abort', stop);
  if (options.signal?.aborted) stop();
  try {
    return await running.ended;
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', stop);
  }
}

/** A tool's failure, with its own last words, errors first. */
export function toolFailure(what: string, output: string): UserError {
  const lines = output.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
  const errors = lines.filter((line) =>
    /^\d+ [CE] |error|fail|cannot|can't|could not|unable|no device|not found/i.test(line),
  );
  const words = (errors.length > 0 ? errors : lines).map((line) => line.replace(LOG_MARKS, ''));
  const said = [...new Set(words)].slice(-3).join(' ').replace(/[.!]$/, '').slice(0, 600);
  return new UserError(
    said ? `${what}: ${said}.` : `${what}.`,
    /LIBUSB_ERROR_ACCESS|permission denied/i.test(output)
      ? withCommandLine(
          'You may not use this device. Settings, under Tools and probes, says how to get permission.',
          'so does `pinwright doctor`.',
        )
      : 'Check that the board is plugged in and powered, and that no other program is using its probe.',
  );
}

function signalTree(child: ChildProcess, signal: NodeJS.Signals): void {
  if (child.pid === undefined) return;
  if (isWindows) {
    // Once it has ended, its id may be another program's.
    if (child.exitCode !== null) return;
    spawn('taskkill', ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true }).on('error', () => child.kill());
    return;
  }
  try {
    process.kill(-child.pid, signal);
  } catch {
    // The whole group has ended already.
  }
}

/**
 * A shell that waits on a pipe from Pinwright, and ends the child's group when the pipe closes: the one thing that
 * still happens after a SIGKILL. Windows ends a program's children by itself.
 */
function guardAgainstOrphans({ pid }: ChildProcess): ChildProcess | undefined {
  if (isWindows || pid === undefined) return undefined;
  const script = 'read _; kill -s KILL -- "-$0"';
  return spawn('/bin/sh', ['-c', script, String(pid)], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on(
    'error',
    () => {},
  );
}
