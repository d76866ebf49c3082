import { basename, join } from 'pathe';
import type { DecodedSymbol } from '../api/language.ts';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Finding, Severity } from '../source/finding.ts';
import { LineMap } from '../source/line-map.ts';
import type { Location } from '../source/location.ts';
import { isWithin } from '../zephyr/folders.ts';
import { readKconfigFiles } from '../zephyr/kconfig.ts';
import { buildError, buildWarning } from './checks.ts';
import { placeOfUse } from './link-places.ts';
import type { BuildMessage, NamedPlace } from './messages.ts';

export interface BuildSurroundings {
  files: FileSystem;
  appFolder: string;
  buildFolder: string;
  /** The `.conf` files, in the order in which they are merged. */
  kconfigFiles: readonly string[];
  /** False for Zephyr's and the modules' files. */
  isUserFile(path: string): boolean;
  /** Says what the devicetree's symbols in a message stand for. */
  decode(text: string): Promise<DecodedSymbol[]>;
}

const MOST_FINDINGS = 500;
const MOST_RELATED = 8;
const NOISE = /^(?:each undeclared identifier|in definition of macro)/;
const DEVICETREE_SYMBOL = /__device_dts_ord_|\bDT_(?:N|CHOSEN)_/;
/** CMake's word that a script has failed, which adds nothing to the script's own. */
const SEQUEL = /^(?:execute_process failed|CMake configure failed for)|failed with return code: \d+$/;
const ORDER: Severity[] = ['error', 'warning', 'info'];

/** Errors come first, and warnings in others' files last. `failed` without any error gives one that says so. */
export async function buildFindings(
  messages: readonly BuildMessage[],
  failed: boolean,
  surroundings: BuildSurroundings,
): Promise<Finding[]> {
  const locate = locator(surroundings);
  const assignmentOf = assignments(surroundings);
  const findings = new Map<string, Finding>();
  for (const message of [...(failed ? causesIn(messages) : []), ...messages.filter(isWarning)]) {
    const place = message.place ?? assignmentOf(message.symbol);
    const finding = await findingOf(explained({ ...message, place }, surroundings), locate, surroundings);
    const key = [finding.file, finding.line, finding.message].join();
    if (!findings.has(key)) findings.set(key, finding);
  }
  const rank = ({ severity }: Finding): number => ORDER.indexOf(severity);
  return [...findings.values()].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_FINDINGS);
}

function isWarning({ severity }: BuildMessage): boolean {
  return severity === 'warning';
}

/** Only for a build that has failed: some scripts print "error" and go on. */
function causesIn(messages: readonly BuildMessage[]): BuildMessage[] {
  const causes = messages.filter((message) => !isWarning(message) && !SEQUEL.test(message.text));
  return causes.length > 0
    ? causes
    : [{ severity: 'error', text: 'The build failed. Its output says why.', place: undefined, notes: [] }];
}

async function findingOf(
  message: BuildMessage,
  locate: (place: NamedPlace | undefined) => Location | undefined,
  { files, appFolder, buildFolder, isUserFile, decode }: BuildSurroundings,
): Promise<Finding> {
  const { severity, text, notes } = message;
  const [decoded] = DEVICETREE_SYMBOL.test(text) ? await decode(text) : [];
  const place = placeOfUse(message, decoded, files, appFolder);
  const places = [{ text, place, isUse: true }, ...notes].flatMap((entry) => {
    const location = locate(entry.place);
    return location ? { ...entry, location } : [];
  });
  const isOwn = ({ file }: Location): boolean => isUserFile(file) && !isWithin(file, buildFolder);
  // A fault in a macro is reported in Zephyr's file, and is the user's to mend where they used the macro.
  const use = places.find((at) => at.isUse && isOwn(at.location));
  const main = use ?? places.find((at) => at.place === place);
  const location = main?.location ?? wholeFile(join(appFolder, 'CMakeLists.txt'));
  const said = place && !main ? `${place.file}:${place.line}: ${text}` : text;
  const related = places.filter((other) => other !== main && !NOISE.test(other.text)).slice(0, MOST_RELATED);
  const isForeign = main !== undefined && !places.some((at) => isOwn(at.location));
  return {
    ...location,
    code: (severity === 'error' ? buildError : buildWarning).code,
    severity: severity === 'warning' && isForeign ? 'info' : severity,
    blocksBuild: severity === 'error',
    message: decoded ? `${decoded.cause} ${decoded.remedy}` : said,
    related: decoded ? [{ ...location, message: text }] : related.map((at) => ({ ...at.location, message: at.text })),
    fixes: decoded?.fixes ?? [],
    node: decoded?.node?.path ?? null,
    pad: null,
  };
}

/** Common mistakes that are reported in Zephyr's own files. */
function explained(message: BuildMessage, { files, appFolder }: BuildSurroundings): BuildMessage {
  const [, module] = /No module named '([\w.]+)'/.exec(message.text) ?? [];
  if (module) {
    const text = `The build's Python has no module ${module}. Run \`pip install -r scripts/requirements-base.txt\` in Zephyr's folder, and build from scratch.`;
    return { ...message, text, place: undefined, notes: [] };
  }
  const [, start] = /^File not found: (.+)/.exec(message.text) ?? [];
  if (start && appFolder.startsWith(`${start} `)) {
    const text = `Zephyr cannot build in ${appFolder}: it splits a path at each space. Move the app to a folder that has none.`;
    return { ...message, text, place: undefined, notes: [] };
  }
  const [, source] = /^Cannot find source file: (\S+)/.exec(message.text) ?? [];
  if (!source) return message;
  const file = join(appFolder, 'CMakeLists.txt');
  const line = (files.readText(file) ?? '').split('\n').findIndex((text) => text.includes(basename(source))) + 1;
  return line > 0
    ? { ...message, text: `Cannot find source file: ${source}`, place: { file, line }, notes: [] }
    : message;
}

/** Kconfig names a symbol, and not the line that sets it. */
function assignments({ files, kconfigFiles }: BuildSurroundings): (symbol?: string) => NamedPlace | undefined {
  const values = readKconfigFiles(files, kconfigFiles);
  return (symbol) => {
    const span = values.get(symbol ?? '')?.span;
    return span && { file: span.file, line: new LineMap(files.readText(span.file) ?? '').positionAt(span.start).line };
  };
}

function wholeFile(file: string): Location {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
}

function locator({ files, appFolder, buildFolder }: BuildSurroundings): (place?: NamedPlace) => Location | undefined {
  const known = new Map<string, LineMap>();
  return (place) => {
    const candidates = place ? [buildFolder, appFolder].map((folder) => resolve(folder, place.file)) : [];
    const file = candidates.find((path) => files.kind(path) === 'file');
    if (!place || !file) return undefined;
    const lines = known.get(file) ?? new LineMap(files.readText(file) ?? '');
    known.set(file, lines);
    const text = lines.lineText(place.line);
    const start = place.column ? offsetOfColumn(text, place.column) : Math.max(0, text.search(/\S/));
    const length = place.column ? (/^\w+/.exec(text.slice(start))?.[0].length ?? 1) : text.trim().length;
    return { file, line: place.line, column: start + 1, endLine: place.line, endColumn: start + 1 + length };
  };
}

/** GCC counts columns as a terminal shows them, with a tab stop at every eighth. */
function offsetOfColumn(text: string, column: number): number {
  let shown = 1;
  for (let offset = 0; offset < text.length; offset++) {
    if (shown >= column) return offset;
    shown += text[offset] === '\t' ? 8 - ((shown - 1) % 8) : 1;
  }
  return Math.max(0, text.length - 1);
}
