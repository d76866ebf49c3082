import { basename } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { isProbeSetting, MAX_PROBE_SETTINGS, OPENOCD_SETTINGS, type ProbeSetting } from './probe-settings.ts';
import { type TclCommand, type TclWord, tclCommands } from './tcl-commands.ts';

/** docs/field.md states them. */
const LIMITS = { characters: 1 << 18, commands: 2000, depth: 16 };

/** They matter only to a person at a terminal, or to GDB, which the field does not use. */
const NEEDLESS =
  /^(?:(?:echo|puts) [^[]*|init|targets|(?:gdb_\w+|tcl_port|telnet_port) \w+|\S+ configure (?:-rtos \w+|-event gdb-(?:at|de)tach \{\}))$/;
const OLD_NAMES: [RegExp, string][] = [
  [/^interface /, 'adapter driver '],
  [/^adapter_khz /, 'adapter speed '],
  [/^adapter_nsrst_delay /, 'adapter srst delay '],
  [/^adapter_nsrst_assert_width /, 'adapter srst pulse_width '],
  [/^ftdi_/, 'ftdi '],
];
/** The field's own probe is chosen by Pinwright, and its environment is not the developer's. */
const NEVER_SET = /^(?:(?:::)?env\(\w+\)|_ZEPHYR_BOARD_SERIAL|WEST_ATTACH)$/;

/** The message is a clause: `openocd.cfg:12 does more than state settings (mww 0x0 1)`. */
export class NotCarriedError extends Error {}

interface Place {
  /** A file's, or else the runner's, which has no lines. */
  name: string;
  hasLines: boolean;
  depth: number;
  /** Inside a procedure, which sees no other variables. */
  parameters?: Map<string, string>;
}

interface Procedure {
  parameters: string[];
  body: TclWord;
  place: Place;
  /** Set until it is called. */
  refusal: NotCarriedError | undefined;
}

export interface OpenOcdSetup {
  scripts: string[];
  /** Run after the scripts, as a runner's `--cmd-pre-init`. */
  commands: string[];
  /** Folders of the user's own files. Any other name is taken to be OpenOCD's. */
  search: string[];
}

/** The facts that a set-up states. All of it is understood, or a `NotCarriedError` says what is not. Nothing is run. */
export function readOpenOcdSetup(files: FileSystem, { scripts, commands, search }: OpenOcdSetup): ProbeSetting[] {
  const reader = new ScriptReader(files, search);
  const place = { name: "the board's runner", hasLines: false, depth: 0 };
  for (const script of scripts)
    if (!reader.source(script, place)) throw new NotCarriedError(`there is no file ${script}`);
  for (const command of commands) reader.read(command, 1, place);
  return reader.finish();
}

class ScriptReader {
  private readonly files: FileSystem;
  private readonly search: string[];
  private readonly settings: ProbeSetting[] = [];
  private readonly variables = new Map<string, string>();
  private readonly procedures = new Map<string, Procedure>();
  private renamedInit: string | undefined;
  private commands = 0;

  constructor(files: FileSystem, search: string[]) {
    this.files = files;
    this.search = search;
  }

  source(name: string, from: Place): boolean {
    const path = this.search.map((folder) => resolve(folder, name)).find((one) => this.files.kind(one) === 'file');
    if (!path) return this.add('file', name);
    const text = this.files.readText(path) ?? '';
    if (text.length > LIMITS.characters) throw new NotCarriedError(`${basename(path)} is too long to be read`);
    this.read(text, 1, { ...from, name: basename(path), hasLines: true });
    return true;
  }

  read(text: string, line: number, from: Place): void {
    const place = { ...from, depth: from.depth + 1 };
    for (const command of tclCommands(text, line)) {
      const isWithinLimits = ++this.commands <= LIMITS.commands && place.depth <= LIMITS.depth;
      if (!isWithinLimits || command.isBroken || !this.follow(command, place)) throw refusal(command, place);
    }
  }

  finish(): ProbeSetting[] {
    // OpenOCD itself calls procedures of certain names, so one that is left over may matter.
    for (const { refusal } of this.procedures.values()) if (refusal) throw refusal;
    if (this.settings.some(({ name, value }) => name === 'file' && !value.startsWith('interface/')))
      return this.settings;
    throw new NotCarriedError("it names none of OpenOCD's own board or target files");
  }

  private follow(command: TclCommand, place: Place): boolean {
    const words = command.words.map(({ text, isBraced }) => (isBraced ? text : this.substitute(text, place)));
    const [name = '', ...rest] = words;
    if (NEEDLESS.test(command.words.map(({ text, isBraced }) => (isBraced ? '{}' : text)).join(' '))) return true;
    if (name === 'if') return this.branch(command.words, place);
    if (name === 'proc') return this.define(command, place);
    if (name === 'rename' && rest.length === 2 && rest[0] === 'init') {
      this.renamedInit = rest[1];
      return true;
    }
    if (name === 'source') {
      const file = /^\[\s*find\s+"?([^\s"$[\]]+)"?\s*\]$/.exec(rest.join(' '))?.[1];
      return !!file && this.source(file, place);
    }
    const procedure = this.procedures.get(name);
    if (procedure) return this.call(procedure, rest, place);
    return !(name === 'set' && place.parameters) && this.state(words);
  }

  private state(words: string[]): boolean {
    if (words.some((word) => !/^\S+$/.test(word))) return false;
    const text = OLD_NAMES.reduce((line, [old, now]) => line.replace(old, now), words.join(' '));
    const found = Object.entries(OPENOCD_SETTINGS).find(([, { command }]) => text.startsWith(`${command} `));
    if (!found || !this.add(found[0], text.slice(found[1].command.length + 1))) return false;
    if (found[0] === 'variable') this.variables.set(words[1] ?? '', words[2] ?? '');
    return true;
  }

  private branch([, condition, then, ...rest]: TclWord[], place: Place): boolean {
    const otherwise = rest[0]?.text === 'else' && rest.length === 2 ? rest[1] : undefined;
    if (!condition || !then || (rest.length > 0 && !otherwise)) return false;
    const test = condition.text.trim().replace(/\s+/g, ' ');
    if (/^\[ ?catch \{ ?adapter speed ?\}(?: \w+)? ?\]$/.test(test) && !otherwise) {
      const speed = /^\s*adapter\s+speed\s+(\S+)\s*$/.exec(then.text)?.[1];
      return !!speed && this.add('default-speed', this.substitute(speed, place));
    }
    const name = /^\[ ?info exists (\S+?) ?\]$/.exec(test)?.[1];
    const exists = name === undefined ? undefined : this.exists(name, place);
    const taken = exists ? then : otherwise;
    if (exists !== undefined && taken) this.read(taken.text, taken.line, place);
    return exists !== undefined;
  }

  /** Undefined where one of OpenOCD's files may have set it. */
  private exists(name: string, { parameters }: Place): boolean | undefined {
    if (NEVER_SET.test(name)) return false;
    if (parameters) return parameters.has(name);
    return this.variables.has(name) || (this.settings.some((one) => one.name === 'file') ? undefined : false);
  }

  private define(command: TclCommand, place: Place): boolean {
    const [, name, parameters, body] = command.words;
    if (!name || !parameters || !body || command.words.length > 4) return false;
    if (name.text === 'init') {
      const steps = [...tclCommands(body.text)].map(({ words }) => words.map(({ text }) => text).join(' '));
      return steps.join(';') === `${this.renamedInit};reset halt` && this.add('on-connect', 'reset');
    }
    const names = parameters.text.match(/\S+/g) ?? [];
    this.procedures.set(name.text, { parameters: names, body, place, refusal: refusal(command, place) });
    return true;
  }

  private call(procedure: Procedure, values: string[], { depth }: Place): boolean {
    const { parameters, body, place } = procedure;
    if (values.length !== parameters.length) return false;
    procedure.refusal = undefined;
    const given = new Map(parameters.map((name, index) => [name, values[index] ?? '']));
    this.read(body.text, body.line, { ...place, depth, parameters: given });
    return true;
  }

  /** What is not known stays as it is, and then fits no setting. */
  private substitute(text: string, { parameters }: Place): string {
    const known = parameters ?? this.variables;
    return text.replace(/\$(?:\{(\w+)\}|(\w+))/g, (all, braced, bare) => known.get(braced ?? bare) ?? all);
  }

  private add(name: string, value: string): boolean {
    const fits = isProbeSetting('openocd', { name, value }) && this.settings.length < MAX_PROBE_SETTINGS;
    if (fits) this.settings.push({ name, value });
    return fits;
  }
}

function refusal({ words, line, isBroken }: TclCommand, { name, hasLines }: Place): NotCarriedError {
  const where = hasLines ? `${name}:${line}` : name;
  if (isBroken) return new NotCarriedError(`${where} cannot be read as Tcl`);
  const shown = words.map(({ text, isBraced }) => (isBraced ? '{…}' : text)).join(' ');
  return new NotCarriedError(`${where} does more than state settings (${shown.replace(/\s+/g, ' ').slice(0, 80)})`);
}
