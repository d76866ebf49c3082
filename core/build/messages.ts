import { resolve } from '../files/paths.ts';

/** A place as a tool names it: the file may be relative, or not exist here. */
export interface NamedPlace {
  file: string;
  line: number;
  column?: number;
}

/** One error or warning in a build's output. */
export interface BuildMessage {
  severity: 'error' | 'warning';
  text: string;
  place: NamedPlace | undefined;
  /** `isUse` where the place used the macro, or called the function, that the message comes from. */
  notes: { text: string; place: NamedPlace; isUse: boolean }[];
  /** The option that Kconfig speaks of, such as `CONFIG_FPU`. */
  symbol?: string;
  /** The app's variable that the linker speaks of where it knows no line, and the name of its source file. */
  holder?: { source: string; variable: string };
}

const MOST_READ = 10_000;
const MOST_NOTES = 100;
/** Kconfig lists every file that defines a symbol, on one line. */
const LONGEST_LINE = 20_000;
const LONGEST_TEXT = 2000;

const COMPILER = /^(.+?):(\d+):(?:(\d+):)? (?:fatal )?(error|warning|note): (.*)/i;
const CMAKE = /^CMake (?:Deprecation )?(Error|Warning)(?: \(dev\))?(?: at (.+):(\d+) \(\w+\)| in .+)?:\s*(.*)/;
const CMAKE_CALL = /^ {2}(.+):(\d+) \((\w+)\)$/;
const DEVICETREE = /^devicetree error: (?:(.+?):(\d+) \(column (\d+)\): )?(.*)/;
const KCONFIG_SYNTAX = /^\S.*?kconfig\.py: (?:(.+?):(\d+): (?:error: )?)?(.*)/;
const KCONFIG = /^(error|warning): (.*)/;
const KCONFIG_ABORTS = 'Aborting due to Kconfig warnings';
/** The warnings that Kconfig does not stop for. */
const KCONFIG_ADVICE = /was assigned the value|^The choice symbol|symbol \w+ is enabled/;
const LINKER = /^\S.*?\bld(?:\.\w+)*: /;
const LINKER_FAULT = /(?:undefined reference to|multiple definition of|region \S+ overflowed|cannot find) .*/;
const LINKER_OBJECT = /^.*?\.o(?:bj)?\)?:/;
const LINKER_HOLDER = /(?:libapp\.a\(|\.dir\/(?:.*\/)?)([^/()]+)\.o(?:bj)?\)?:\(\.(?:ro)?data\.(\w+)/;
const LINKER_PLACE = /^(.+?):(\d+):(?:\(.*?\):)? /;
const UNPLACED =
  /^(?:FATAL ERROR|ERROR|ninja: error|cc1\w*: (?:fatal )?error|ModuleNotFoundError): (?!command exited)(.*)/;

/** Reads GCC's, the linker's, CMake's, Kconfig's and the devicetree scripts' messages from output as it comes. */
export class MessageReader {
  private readonly messages: BuildMessage[] = [];
  private partial = '';
  private last: BuildMessage | undefined;
  /** What the lines that follow belong to. CMake indents its text and its calls, and Kconfig writes paragraphs. */
  private open: 'cmake-text' | 'cmake-calls' | 'paragraph' | undefined;
  /** The image that is being configured, which CMake's relative paths start at. */
  private app: string | undefined;
  /** Kconfig's warnings about that image. */
  private kconfigWarnings: BuildMessage[] | undefined;

  push(text: string): void {
    const lines = (this.partial + text).split(/\r*\n|\r(?=[^\r\n])/);
    this.partial = (lines.pop() ?? '').slice(0, LONGEST_LINE);
    for (const line of lines) this.take(withoutColours(line.slice(0, LONGEST_LINE)));
  }

  end(): BuildMessage[] {
    this.push('\n');
    return this.messages.map(tidied);
  }

  private take(line: string): void {
    if (this.continues(line)) return;
    const wasOpen = this.open;
    this.open = undefined;
    if (this.begins(line)) return;
    if (wasOpen === 'paragraph' && /^(?!-- |\[\d).*\S/.test(line)) {
      this.open = wasOpen;
      this.extend(line);
    } else if (line.startsWith('-- Application: ')) this.app = line.slice('-- Application: '.length);
    else if (/^Parsing .*Kconfig$/.test(line)) this.kconfigWarnings = [];
    else if (line.startsWith('Kconfig header saved')) this.kconfigWarnings = undefined;
  }

  private continues(line: string): boolean {
    if (this.open === 'cmake-calls') {
      const [, file, number, command] = CMAKE_CALL.exec(line) ?? [];
      const place = this.cmakePlace([file, number]);
      // The rest of the stack is how Zephyr's own files include each other.
      if (place && command !== 'include' && command !== 'include_boilerplate' && command !== 'find_package')
        this.note(`called from this ${command}()`, place, true);
      return place !== undefined;
    }
    if (this.open !== 'cmake-text') return false;
    if (line.startsWith('Call Stack')) this.open = 'cmake-calls';
    else if (/^(?: {2}|$)/.test(line)) this.extend(line);
    else return false;
    return true;
  }

  private begins(line: string): boolean {
    const readers: [RegExp, (match: RegExpExecArray) => void][] = [
      [DEVICETREE, (match) => this.add('error', match[4], placeOf(match.slice(1, 4)))],
      [CMAKE, (match) => this.add(match[1], match[4], this.cmakePlace(match.slice(2, 4)), 'cmake-text')],
      [KCONFIG_SYNTAX, (match) => this.add('error', match[3], placeOf(match.slice(1, 3)))],
      [KCONFIG, ([, kind, text]) => this.takeKconfig(kind, text)],
      [COMPILER, (match) => this.takeCompiler(match)],
      [UNPLACED, ([, text]) => this.add('error', text, undefined)],
      [LINKER_FAULT, ([text]) => /^\S/.test(line) && this.takeLinker(text, line)],
    ];
    for (const [pattern, read] of readers) {
      const match = pattern.exec(line);
      if (match) read(match);
      if (match) return true;
    }
    return false;
  }

  private takeKconfig(kind: string | undefined, text: string | undefined): void {
    const warnings = text === KCONFIG_ABORTS ? (this.kconfigWarnings ?? []) : [];
    const causes = warnings.filter((warning) => !KCONFIG_ADVICE.test(warning.text));
    for (const cause of causes) cause.severity = 'error';
    if (causes.length === 0) this.add(kind, text, undefined, 'paragraph');
  }

  private takeCompiler([, file, line, column, kind, text = '']: RegExpExecArray): void {
    const place = placeOf([file, line, column]);
    if (kind !== 'note') this.add(kind, text, place);
    else if (place) this.note(text, place, text.startsWith('in expansion of macro'));
  }

  private takeLinker(text: string, line: string): void {
    const where = line.slice(0, line.indexOf(text)).replace(LINKER, '');
    const [, source, variable] = LINKER_HOLDER.exec(where) ?? [];
    this.add('error', text, placeOf(LINKER_PLACE.exec(where.replace(LINKER_OBJECT, ''))?.slice(1) ?? []));
    if (this.last && source && variable) this.last.holder = { source, variable };
  }

  private add(kind: string | undefined, text = '', place?: NamedPlace, open?: MessageReader['open']): void {
    const severity = kind?.toLowerCase() === 'warning' ? 'warning' : 'error';
    this.last = { severity, text, place, notes: [] };
    this.open = open;
    // A flood of warnings must not crowd out the error that ends it.
    if (this.messages.length >= (severity === 'error' ? MOST_READ : MOST_READ / 2)) return;
    this.messages.push(this.last);
    this.kconfigWarnings?.push(this.last);
  }

  private extend(line: string): void {
    if (this.last) this.last.text = `${this.last.text} ${line.trim()}`.trim().slice(0, LONGEST_LINE);
  }

  private note(text: string, place: NamedPlace, isUse: boolean): void {
    if (this.last && this.last.notes.length < MOST_NOTES) this.last.notes.push({ text, place, isUse });
  }

  private cmakePlace([file, line]: (string | undefined)[]): NamedPlace | undefined {
    return placeOf([file && this.app ? resolve(this.app, file) : file, line]);
  }
}

/** Kconfig's lists of files, and its advice on menuconfig, are longer than what it has to say. */
function tidied(message: BuildMessage): BuildMessage {
  const name = /\b(\w+) \(defined at /.exec(message.text)?.[1] ?? /symbol (\w+) is enabled/.exec(message.text)?.[1];
  const text = message.text.replace(/ \(defined at [^)]*\)?/g, '').replace(/ See http\S+ and\/or look up .*/, '');
  return { ...message, text: text.slice(0, LONGEST_TEXT), ...(name && { symbol: `CONFIG_${name}` }) };
}

function placeOf([file, line, column]: (string | undefined)[]): NamedPlace | undefined {
  return file ? { file, line: Math.max(1, Number(line)), column: column ? Number(column) : undefined } : undefined;
}

export function withoutColours(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Zephyr has the compiler colour its output
  return text.replace(/\u001b\[[\d;]*[mK]/g, '');
}

/** How far Ninja has come, by the last count in this text. */
export function progressIn(text: string): number | undefined {
  const [, done, total] = [...text.matchAll(/^\[(\d+)\/([1-9]\d*)\] /gm)].at(-1) ?? [];
  return total === undefined ? undefined : Number(done) / Number(total);
}
