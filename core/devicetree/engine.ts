import { readOrEmpty } from '../bindings/folder-index.ts';
import { BindingLibrary } from '../bindings/library.ts';
import type { FileSystem } from '../files/file-system.ts';
import { isWithin } from '../zephyr/folders.ts';
import { bind } from './bind/bind.ts';
import { BindContext } from './bind/context.ts';
import { type Release, RULE_SCRIPTS, releaseOf } from './bind/release.ts';
import type { Devicetree, DevicetreeInput } from './devicetree.ts';
import { EncodingCheck } from './encodings.ts';
import { merge } from './merge/merge.ts';
import { initialState } from './preprocessor/environment.ts';
import type { PreprocessorState } from './preprocessor/preprocessor.ts';
import { SourceFiles } from './preprocessor/source-files.ts';
import { Report, worthTelling } from './report.ts';
import { preprocessedOf, readStage, type Stage } from './stage.ts';

/** Chains of sources that are kept besides the one in use, for going back and forth between two configurations. */
const SPARE_STAGES = 4;

/** Reads devicetrees, and keeps between loads whatever an edit leaves valid. */
export class DevicetreeEngine {
  readonly files: FileSystem;
  private readonly sourceFiles: SourceFiles;
  private readonly library: BindingLibrary;
  private readonly encodings: EncodingCheck;
  /** By the settings and the sources up to and including the stage's own; the least recently used first. */
  private readonly stages = new Map<string, Stage>();
  private readonly releases = new Map<string, Release>();

  constructor(files: FileSystem) {
    this.files = files;
    this.sourceFiles = new SourceFiles(files);
    this.library = new BindingLibrary(files);
    this.encodings = new EncodingCheck(files);
  }

  /** Never throws on bad text. */
  load(input: DevicetreeInput): Devicetree {
    const stages = this.stagesOf(input);
    const syntax = stages.flatMap((stage) => stage.statements);
    const report = new Report(input.isUserFile ?? ((path) => input.sources.indexOf(path) > 0));
    const start = { file: input.sources[0] ?? '', start: 0, end: 0 };
    const release = this.releaseFor(input);
    const tree = merge(syntax, start, report, release.movesReassigned);
    const bindings = this.library.catalog(input.bindingFolders);
    const vendors = (input.vendorPrefixFiles ?? [])
      .map((file) => this.library.vendorsIn(file))
      .filter(({ size }) => size > 0);
    const devices = bind(new BindContext(tree, release, report), bindings, vendors, start);
    const preprocessed = preprocessedOf(stages, stages.at(-1)?.state ?? initialState(input.defines ?? []));
    this.checkEncodings(stages, input.bindingFolders, report);
    const diagnostics = worthTelling(
      [...stages.flatMap((stage) => stage.diagnostics), ...report.diagnostics],
      report.isUserFile,
    );
    return { input, preprocessed, syntax, tree, devices, bindings, diagnostics };
  }

  /** Call when a file or folder has changed, appeared or gone. */
  invalidate(path: string): void {
    this.sourceFiles.invalidate(path);
    this.library.invalidate(path);
    this.encodings.invalidate(path);
    if (!/\.(overlay|dtsi?|h|ya?ml|conf)$/.test(path)) this.releases.clear();
    const concerns = (file: string): boolean => isWithin(file, path);
    for (const [key, stage] of this.stages) {
      if (!stage.files.some(concerns) && !stage.absentFiles.some(concerns)) continue;
      for (const other of this.stages.keys()) if (other.startsWith(key)) this.stages.delete(other);
    }
  }

  private releaseFor({ zephyrVersion, zephyrFolder }: DevicetreeInput): Release {
    const key = JSON.stringify([zephyrVersion, zephyrFolder]);
    const readScripts = (): string =>
      zephyrFolder ? RULE_SCRIPTS.map((name) => readOrEmpty(this.files, `${zephyrFolder}/${name}`)).join('\n') : '';
    const release = this.releases.get(key) ?? releaseOf(zephyrVersion, readScripts);
    this.releases.set(key, release);
    return release;
  }

  private checkEncodings(stages: readonly Stage[], bindingFolders: readonly string[], report: Report): void {
    for (const { files, unprocessed } of stages) {
      for (const file of files.filter((path) => report.isUserFile(path) && unprocessed.get(path) !== 'binary')) {
        this.encodings.check(file, unprocessed.has(file) ? 'dts-include' : 'preprocessor', report);
      }
    }
    for (const files of bindingFolders.map((folder) => this.library.filesIn(folder))) {
      if (files[0] && report.isUserFile(files[0]))
        for (const file of files) this.encodings.check(file, 'binding', report);
    }
  }

  private stagesOf({ sources, includeFolders, defines = [] }: DevicetreeInput): Stage[] {
    const chain: [string, Stage][] = [];
    let key = JSON.stringify([includeFolders, defines]);
    for (const source of sources) {
      key += `${source}\0`;
      const before = (): PreprocessorState => chain.at(-1)?.[1].state ?? initialState(defines);
      chain.push([key, this.stages.get(key) ?? readStage(source, before(), this.sourceFiles, includeFolders)]);
    }
    // Last to first, so that a stage never outlives one that it rests on, whose files `invalidate` must still see.
    for (const [used, stage] of chain.toReversed()) {
      this.stages.delete(used);
      this.stages.set(used, stage);
    }
    for (const old of [...this.stages.keys()].slice(0, -(chain.length + SPARE_STAGES))) this.stages.delete(old);
    return chain.map(([, stage]) => stage);
  }
}
