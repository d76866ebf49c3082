import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { consoleCommand, type Gdb, GdbError, type Scope } from '../../core/debug/gdb.ts';
import { FLASH_COMMANDS_SCRIPT } from '../../core/debug/guards.ts';
import { type MiTuple, parseRecord, quote, textAt } from '../../core/debug/mi.ts';
import { UserError } from '../../core/errors.ts';
import { type RunningProcess, startProcess } from '../tools/process.ts';
import { scratchFolder } from '../tools/scratch.ts';

export interface GdbListener {
  /** `running`, `stopped`, `breakpoint-modified`… A command that fails after it was accepted gives `error`. */
  onEvent(name: string, values: MiTuple): void;
  onText(stream: 'console' | 'target' | 'log', text: string): void;
}

/** Where GDB finds names and lines. */
export interface Symbols {
  elfPath: string;
  /** What the ELF file's relative paths start from. */
  sourceFolder: string | undefined;
}

const SETTINGS = [
  'confirm off',
  'remotetimeout 30',
  // Peripherals are in no memory map, and the register view writes behind GDB's back.
  'mem inaccessible-by-default off',
  'stack-cache off',
  'print null-stop on',
];
const SCRIPT = 'commands.gdb';

/** No start-up file, and no script that lies beside the ELF file or inside it: those are the project's, and run anything. */
const ARGUMENTS = ['--nx', '--quiet', '--interpreter=mi3', '-iex', 'set auto-load off'];
const LONGEST_LINE = 32 << 20;
const KEPT_LOG = 600;
/** GDB 13 says this, many times, of functions that the linker has dropped. */
const NOISE = /^(?:warning: )?\(Internal error: pc 0x0 in read in \w+, but not in symtab\.\)\s*$/;

/** GDB in a process of its own, so that its crash is only the end of a session. */
export class GdbProcess implements Gdb {
  /** Resolves, with what to tell the user, once GDB is gone. */
  readonly ended: Promise<UserError>;
  private readonly process: RunningProcess;
  private readonly listener: GdbListener;
  private readonly waiting = new Map<number, { resolve(values: MiTuple): void; reject(error: Error): void }>();
  private loss: UserError | undefined;
  /** Its Python complains of the signal. */
  private isStopping = false;
  private token = 0;
  private partial = '';
  /** What GDB has warned of since its last answer, which is often the real reason for the next refusal. */
  private log = '';
  /** By token, what the commands of `printed` have printed so far. */
  private readonly kept = new Map<number, string>();

  constructor(program: string, listener: GdbListener) {
    const scratch = scratchFolder();
    writeFileSync(join(scratch.path, SCRIPT), FLASH_COMMANDS_SCRIPT);
    this.listener = listener;
    this.process = startProcess(program, ARGUMENTS, {
      cwd: scratch.path,
      env: { DEBUGINFOD_URLS: '', LANGUAGE: 'en' },
    });
    this.process.child.stdout?.on('data', (text: string) => this.receive(text));
    this.process.child.stderr?.on('data', (text: string) => this.isStopping || listener.onText('log', text));
    this.ended = this.process.ended
      .then(({ status }) => {
        const how = status === 0 ? 'has quit' : `ended unexpectedly (${status ?? this.process.child.signalCode})`;
        return new UserError(`GDB ${how}.`, 'Attach to go on. Pinwright needs GDB 10 or later.');
      })
      .catch((error: UserError) => error)
      .then((loss) => {
        this.loss = loss;
        for (const { reject } of this.waiting.values()) reject(loss);
        scratch.remove();
        return loss;
      });
  }

  ask(command: string): Promise<MiTuple> {
    return new Promise((resolve, reject) => {
      if (this.loss) return reject(this.loss);
      this.waiting.set(++this.token, { resolve, reject });
      this.process.child.stdin?.write(`${this.token}${command}\n`);
    });
  }

  async printed(command: string, scope?: Scope): Promise<string> {
    const token = this.token + 1;
    this.kept.set(token, '');
    try {
      await this.ask(consoleCommand(command, scope));
      return this.kept.get(token) ?? '';
    } finally {
      this.kept.delete(token);
    }
  }

  /** And with them the call stack, after the chip has changed behind GDB's back. */
  async forgetRegisters(): Promise<void> {
    await this.printed('maintenance flush register-cache');
  }

  /** What comes before any connection. */
  async prepare({ elfPath, sourceFolder }: Symbols): Promise<void> {
    for (const setting of SETTINGS) await this.ask(`-gdb-set ${setting}`);
    await this.printed(`source ${SCRIPT}`);
    await this.ask(`-file-exec-and-symbols ${quote(elfPath)}`);
    if (sourceFolder) await this.ask(`-environment-directory ${quote(sourceFolder)}`);
  }

  /** Reaches a GDB that is not reading commands, as while it calls a function that never returns. */
  interrupt(): void {
    // On Windows any signal would end it.
    if (process.platform !== 'win32') this.process.child.kill('SIGINT');
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await this.process.stop();
    await this.ended;
  }

  private receive(text: string): void {
    const lines = text.split('\n');
    lines[0] = this.partial + lines[0];
    this.partial = (lines.pop() ?? '').slice(0, LONGEST_LINE);
    for (const line of lines) {
      const record = parseRecord(line.replace(/\r$/, ''));
      if (!record) continue;
      if ('text' in record) {
        if (this.isStopping || NOISE.test(record.text)) continue;
        if (record.kind === 'log') this.log = (this.log + record.text).slice(-KEPT_LOG);
        // GDB answers in order, so the text is the oldest command's.
        const [oldest = 0] = this.waiting.keys();
        const kept = this.kept.get(oldest);
        if (kept === undefined) this.listener.onText(record.kind, record.text);
        else this.kept.set(oldest, kept + record.text);
      } else if (record.kind === 'event') this.listener.onEvent(record.name, record.values);
      else this.answer(record.token ?? 0, record.name, record.values);
    }
  }

  private answer(token: number, outcome: string, values: MiTuple): void {
    const asker = this.waiting.get(token);
    const message = textAt(values, 'msg') ?? '';
    const detail = message === 'Command aborted.' && this.log ? this.log.replace(/^Warning:\s*/, '') : message;
    this.waiting.delete(token);
    if (outcome !== 'running') this.log = '';
    if (outcome !== 'error') asker?.resolve(values);
    else if (asker) asker.reject(new GdbError(detail));
    else this.listener.onEvent('error', { msg: detail });
  }
}
