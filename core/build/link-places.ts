import { join } from 'pathe';
import type { DecodedSymbol } from '../api/language.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { BuildMessage, NamedPlace } from './messages.ts';

const UNDEFINED = /^undefined reference to [`'‘](\w+)['’]/;
const TAKES_DEVICE = /\b(?:DEVICE_DT_|\w+_DT_SPEC_)\w*GET/;
const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const DEEPEST_SOURCE = 4;

/**
 * The line that uses what the linker misses. The linker's own is often another: an address is kept after the end of
 * the function that takes it, and for a static variable it names only the object file and a section.
 */
export function placeOfUse(
  { text, place, holder }: BuildMessage,
  decoded: DecodedSymbol | undefined,
  files: FileSystem,
  appFolder: string,
): NamedPlace | undefined {
  const symbol = UNDEFINED.exec(text)?.[1];
  if (!symbol) return place;
  if (!place) return holder && definitionOf(holder.variable, sourcesNamed(holder.source, files, appFolder), files);
  const lines = codeLines(files, place.file).slice(0, place.line);
  const last = (isUse: (line: string) => boolean): number => lines.findLastIndex(isUse) + 1;
  if (!decoded) return { ...place, line: last((line) => wordsOf(line).includes(symbol)) || place.line };
  if (TAKES_DEVICE.test(lines.at(-1) ?? '')) return place;
  const isUse = (line: string): boolean => TAKES_DEVICE.test(line);
  const names = [symbol, ...decoded.names];
  const named = last((line) => line.includes('DT_') && wordsOf(line).some((word) => names.includes(word)));
  return { ...place, line: named || (lines.filter(isUse).length === 1 ? last(isUse) : place.line) };
}

function definitionOf(variable: string, sources: string[], files: FileSystem): NamedPlace | undefined {
  const definition = new RegExp(`\\b${variable}\\s*(?:\\[.*\\]\\s*)?=`);
  const found = sources
    .map((file) => ({ file, line: codeLines(files, file).findIndex((line) => definition.test(line)) + 1 }))
    .filter(({ line }) => line > 0);
  return found.length === 1 ? found[0] : undefined;
}

function sourcesNamed(source: string, files: FileSystem, folder: string, depth = 0): string[] {
  if (depth > DEEPEST_SOURCE || (depth > 0 && files.kind(join(folder, 'CMakeCache.txt')))) return [];
  return files.list(folder).flatMap(({ name }) => {
    const path = join(folder, name);
    if (name === source) return [path];
    return !name.startsWith('.') && files.kind(path) === 'folder' ? sourcesNamed(source, files, path, depth + 1) : [];
  });
}

function codeLines(files: FileSystem, file: string): string[] {
  return (files.readText(file) ?? '').replace(COMMENT, (comment) => comment.replace(/.+/g, '')).split('\n');
}

function wordsOf(line: string): string[] {
  return line.split(/\W+/);
}
