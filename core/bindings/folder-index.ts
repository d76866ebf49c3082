import { LIMITS } from '../devicetree/limits.ts';
import type { FileSystem } from '../files/file-system.ts';
import { readYaml } from './yaml.ts';
import { Mapping } from './yaml-value.ts';

const COMPATIBLE = /^compatible *:[ \t]*(?:"([^"\\\r\n]*)"|'([^'\r\n]*)'|(\w[^\s#]*))[ \t]*(?:#.*)?$/m;
/** A top-level `compatible` that is written in some other way, or a file whose top level is not at the margin. */
const UNUSUAL = /^["']?compatible["']? *:|^(?:---\s*)?\{/m;
/** Deeper than any real layout, and what stops a folder that links to its own parent. */
const DEEPEST_FOLDER = 12;

/** The bindings under one folder, by name and by compatible. It looks at one line of each file and parses none. */
export class FolderIndex {
  readonly files: string[] = [];
  readonly byName = new Map<string, string>();
  private readonly system: FileSystem;
  private compatibles: Map<string, string[]> | undefined;

  constructor(system: FileSystem, folder: string) {
    this.system = system;
    this.walk(folder, 0);
  }

  get byCompatible(): ReadonlyMap<string, readonly string[]> {
    if (this.compatibles) return this.compatibles;
    this.compatibles = new Map();
    for (const file of this.files) {
      const compatible = compatibleIn(file, readOrEmpty(this.system, file, true));
      if (compatible !== undefined)
        this.compatibles.set(compatible, [...(this.compatibles.get(compatible) ?? []), file]);
    }
    return this.compatibles;
  }

  private walk(folder: string, depth: number): void {
    for (const { name, kind } of this.system.list(folder)) {
      const path = `${folder}/${name}`;
      if (kind === 'folder') {
        if (depth < DEEPEST_FOLDER) this.walk(path, depth + 1);
      } else if (name.endsWith('.yaml') || name.endsWith('.yml')) {
        this.files.push(path);
        this.byName.set(name, path);
      }
    }
  }
}

/** A binding that cannot be read must not keep the thousands beside it from being used. */
export function readOrEmpty(system: FileSystem, file: string, isListed = false): string {
  try {
    const start = isListed ? system.readStart?.(file, LIMITS.bindingSize) : undefined;
    return start ?? system.readText(file, LIMITS.bindingSize) ?? '';
  } catch {
    return '';
  }
}

/** The prefixes in one `vendor-prefixes.txt`. */
export function vendorsIn(system: FileSystem, file: string): Set<string> {
  return new Set(readOrEmpty(system, file).match(/[^\s#]+(?=\t)/g));
}

function compatibleIn(file: string, text: string): string | undefined {
  const match = COMPATIBLE.exec(text);
  // A piece of a string keeps the whole string alive, so the name is copied.
  if (match) return JSON.parse(JSON.stringify(match[1] ?? match[2] ?? match[3]));
  if (text.length > LIMITS.bindingSize || !text.includes('compatible')) return undefined;
  if (!UNUSUAL.test(text) && /^[a-z]/m.test(text)) return undefined;
  const read = readYaml(file, text);
  return 'value' in read && read.value instanceof Mapping ? read.value.string('compatible') : undefined;
}
