import type { ProjectState } from '../api/project.ts';
import type { ChipLibrary } from '../chips/library.ts';
import { DevicetreeEngine } from '../devicetree/engine.ts';
import { problemOf } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { rules as allRules } from '../rules/index.ts';
import type { Rule } from '../rules/rule.ts';
import type { LineMap } from '../source/line-map.ts';
import { App } from '../zephyr/app.ts';
import type { Environment } from '../zephyr/cmake/script.ts';
import type { Choices, Configuration } from '../zephyr/configuration.ts';
import { BoardError, WorkspaceError } from '../zephyr/errors.ts';
import { type Kconfig, readKconfig } from '../zephyr/kconfig.ts';
import type { Analysis } from './analysis.ts';
import { BufferedFiles } from './buffered-files.ts';
import { devicetreeInputOf } from './devicetree-input.ts';
import { RememberedFiles } from './remembered-files.ts';
import { configuredChip, Snapshot, type SnapshotSources } from './snapshot.ts';

export interface ProjectHost {
  files: FileSystem;
  chips: ChipLibrary;
  environment: Environment;
  /** Every check, unless given. */
  rules?: readonly Rule[];
}

type Resolved = Pick<SnapshotSources, 'configuration' | 'input' | 'kconfig'>;

/** One opened folder as it changes. It keeps whatever a change leaves valid, and works only when asked. */
export class Project {
  readonly folder: string;
  /** What the configuration was read from. */
  readonly remembered: RememberedFiles;
  private host: ProjectHost;
  private choices: Choices;
  private readonly buffers = new Map<string, string>();
  private readonly files: BufferedFiles;
  private readonly engine: DevicetreeEngine;
  private lineMaps = new Map<string, LineMap>();
  private currentApp: App | undefined;
  private resolved: Resolved | undefined;
  private lastResolved: Resolved | undefined;
  private current: Analysis | undefined;

  constructor(host: ProjectHost, folder: string, choices: Choices = {}) {
    this.files = new BufferedFiles(host.files, this.buffers);
    this.host = host;
    this.folder = folder;
    this.choices = choices;
    this.remembered = new RememberedFiles(this.files);
    this.engine = new DevicetreeEngine(this.files);
  }

  /** Replaces the choices that were made at opening. */
  choose(choices: Choices): void {
    this.choices = choices;
    this.dropConfiguration();
  }

  /** For when a chip has been imported. */
  setChips(chips: ChipLibrary): void {
    this.host = { ...this.host, chips };
    this.current = undefined;
  }

  /** Lays an editor's text over a file, which need not exist. Null drops it. */
  setBuffer(path: string, text: string | null): void {
    if (text === (this.buffers.get(path) ?? null)) return;
    const isKeystroke = text !== null && this.buffers.has(path);
    if (text === null) this.buffers.delete(path);
    else this.buffers.set(path, text);
    const leavesNamesAlone = isKeystroke || (text !== null && this.host.files.kind(path) === 'file');
    if (leavesNamesAlone && !this.remembered.hasRead(path)) this.dropText(path);
    else this.invalidate(path);
  }

  /** Call when a file or folder has changed, appeared or gone. */
  invalidate(path: string): void {
    this.files.forgetFormats();
    this.remembered.forget(path);
    this.dropConfiguration();
    this.dropText(path);
    this.lineMaps = new Map();
  }

  /** The workspace, with its boards, shields and snippets. Throws a UserError where none is found. */
  app(): App {
    this.currentApp ??= new App(this.remembered, this.folder, this.choices, this.host.environment);
    return this.currentApp;
  }

  /** Throws a UserError where the workspace or the board is missing. */
  configuration(): Configuration {
    return this.resolve().configuration;
  }

  /** Of the latest text. Throws a UserError where the workspace or the board is missing. */
  analysis(): Analysis {
    this.current ??= new Snapshot({
      ...this.resolve(),
      files: new BufferedFiles(this.host.files, new Map(this.buffers)),
      engine: this.engine,
      chips: this.host.chips,
      rules: this.host.rules ?? allRules,
      lineMaps: this.lineMaps,
    });
    return this.current;
  }

  /** Never throws. */
  state(): ProjectState {
    try {
      const { configuration } = this.analysis();
      const part = configuredChip(this.host.chips, configuration)?.name ?? null;
      return {
        folder: configuration.projectFolder,
        status: 'ready',
        problem: null,
        workspace: configuration.workspace,
        configuration,
        part,
      };
    } catch (error) {
      return {
        folder: this.currentApp?.projectFolder ?? this.folder,
        status: statusAfter(error),
        problem: problemOf(error),
        workspace: this.currentApp?.workspace ?? null,
        configuration: null,
        part: null,
      };
    }
  }

  private resolve(): Resolved {
    if (this.resolved) return this.resolved;
    const fresh = this.app().configuration();
    const last = this.lastResolved?.configuration;
    const configuration = last && JSON.stringify(last) === JSON.stringify(fresh) ? last : fresh;
    let read: Kconfig | undefined;
    const kconfig = (): Kconfig => {
      read ??= readKconfig(this.remembered, configuration.buildFolder, configuration.kconfigFiles);
      return read;
    };
    this.resolved = { configuration, input: devicetreeInputOf(this.remembered, configuration), kconfig };
    this.lastResolved = this.resolved;
    return this.resolved;
  }

  private dropConfiguration(): void {
    this.currentApp = undefined;
    this.resolved = undefined;
    this.current = undefined;
  }

  private dropText(path: string): void {
    this.engine.invalidate(path);
    this.lineMaps = new Map(this.lineMaps);
    this.lineMaps.delete(path);
    this.current = undefined;
  }
}

function statusAfter(error: unknown): ProjectState['status'] {
  if (error instanceof WorkspaceError) return 'needs-workspace';
  return error instanceof BoardError ? 'needs-board' : 'failed';
}
