import { dirname, isAbsolute, join, normalize } from 'pathe';
import type { Span } from '../../source/location.ts';
import { LIMITS, LimitExceeded } from '../limits.ts';
import type { Include } from '../preprocessed.ts';
import type { Report } from '../report.ts';
import type { SourceFile } from './source-file.ts';
import type { SourceFiles } from './source-files.ts';

/** Needs no normalising, which is slow enough to show when done for every folder. */
const PLAIN_PATH = /^(?:[\w-][\w.-]*\/)*[\w-][\w.-]*$/;

/** Finds the files that one source includes, and remembers every place that it looked in. */
export class Includes {
  readonly list: Include[] = [];
  readonly read = new Set<string>();
  readonly absent = new Set<string>();
  /** The files that are not read by way of the preprocessor. */
  readonly unprocessed = new Map<string, 'text' | 'binary'>();
  private readonly files: SourceFiles;
  private readonly folders: readonly string[];
  private readonly report: Report;

  constructor(files: SourceFiles, folders: readonly string[], report: Report) {
    this.files = files;
    this.folders = folders;
    this.report = report;
  }

  /** Where `#include` looks. `written` has its quotes or angle brackets. */
  foldersFor(written: string, from: string, directive = 'include'): readonly string[] {
    if (directive === 'include_next') {
      const name = written.slice(1, -1);
      const own = this.folders.findIndex((folder) => join(folder, name) === from);
      return this.folders.slice(own + 1);
    }
    return written.startsWith('"') ? [dirname(from), ...this.folders] : this.folders;
  }

  find(name: string, folders: readonly string[]): SourceFile | string | undefined {
    const isPlain = PLAIN_PATH.test(name);
    for (const folder of isAbsolute(name) ? [''] : folders) {
      const path = isPlain ? `${folder}/${name}` : join(folder, name);
      const file = this.files.get(path);
      (file === undefined ? this.absent : this.read).add(path);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** Finds and lists an include, or reports it. */
  open(name: string, span: Span, folders: readonly string[]): SourceFile | undefined {
    if (this.list.length >= LIMITS.includes) {
      throw new LimitExceeded(`More than ${LIMITS.includes.toLocaleString('en')} files are included.`);
    }
    const found = this.find(name, folders);
    const file = typeof found === 'string' ? undefined : found;
    this.list.push({ name, span, resolved: file?.path });
    if (typeof found === 'string') this.report.add('dts/missing-include', found, span);
    else if (!found) this.reportMissing(name, span);
    return file;
  }

  /** For `/incbin/`, which looks only beside the file that names it. */
  openBinary(name: string, span: Span): Uint8Array | undefined {
    const path = isAbsolute(name) ? normalize(name) : join(dirname(span.file), name);
    const bytes = this.files.binary(path);
    (bytes ? this.read : this.absent).add(path);
    this.unprocessed.set(path, 'binary');
    this.list.push({ name, span, resolved: bytes && path });
    if (!bytes) this.reportMissing(name, span);
    return bytes;
  }

  private reportMissing(name: string, span: Span): void {
    const detail = { kind: 'missing-include', name } as const;
    this.report.add('dts/missing-include', `Cannot find ${name} to include.`, span, { detail });
  }
}
