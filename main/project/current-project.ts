import type { Footprint } from '../../core/analysis/footprint.ts';
import type { ChoiceChanges, Findings, ProjectState } from '../../core/api/project.ts';
import { LastBuild } from '../../core/build/last-build.ts';
import { type Problem, UserError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Finding } from '../../core/source/finding.ts';
import { changedAppSettings, settingsFileOf } from '../../core/zephyr/app-settings.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { rememberProject } from '../app/recent-projects.ts';
import { disk } from '../files/disk.ts';
import { FolderWatcher } from '../files/folder-watcher.ts';
import { saveText } from '../files/save.ts';
import { workerScript } from '../locations.ts';
import type { ServiceContext } from '../service.ts';
import { AnalysisThread } from './analysis-thread.ts';
import { withAbsolutePaths } from './choices.ts';
import type { Opening, Report } from './messages.ts';

/** The project that the window has open: what the user gave it, and the worker's last word on it. */
export class CurrentProject {
  readonly thread: AnalysisThread;
  readonly listeners = new Set<(state: ProjectState) => void>();
  state: ProjectState | null = null;
  findings: Findings = { revision: 0, findings: [] };
  private readonly context: ServiceContext;
  private readonly watcher = new FolderWatcher(({ path }) => this.changedOnDisk(path));
  private analysed: Finding[] = [];
  private built = new LastBuild();
  private opening: Opening | undefined;
  private watched: readonly string[] = [];
  private saving: Promise<unknown> = Promise.resolve();

  constructor(context: ServiceContext, script: string = workerScript('project')) {
    this.context = context;
    this.thread = new AnalysisThread(script, {
      opening: () => this.opening,
      onReport: (report) => this.take(report),
      onGiveUp: (problem) => this.fail(problem),
    });
  }

  async open(folder: string, choices: Choices = {}): Promise<ProjectState> {
    if (disk.kind(folder) !== 'folder') {
      throw new UserError(`${folder} is not a folder.`, "Open the folder that holds the app's CMakeLists.txt.");
    }
    this.watcher.clear();
    this.built = new LastBuild();
    this.opening = { folder: resolve(folder), choices: withAbsolutePaths(choices), buffers: new Map() };
    this.thread.notify({ kind: 'open', opening: this.opening });
    const state = await this.settledState();
    void rememberProject(this.context.settings, state.folder);
    return state;
  }

  /** One at a time, since each reads what the last one saved. */
  choose(changes: ChoiceChanges): Promise<ProjectState> {
    const chosen = this.saving.then(() => this.save(changes));
    this.saving = chosen.catch(() => undefined);
    return chosen;
  }

  setBuffer(path: string, text: string | null): void {
    if (text === null) this.opening?.buffers.delete(path);
    else this.opening?.buffers.set(path, text);
    if (this.opening) this.thread.notify({ kind: 'buffer', path, text });
    this.followEdit(path);
  }

  takeBuild(folder: string, findings: Finding[]): void {
    this.built = new LastBuild(findings, (path) => this.textOf(path));
    this.announceFindings();
    this.changedOnDisk(folder);
  }

  changedOnDisk(path: string): void {
    this.followEdit(path);
    if (!this.opening || isBuildOutput(path)) return;
    // A folder that has just been made can be watched now.
    for (const folder of this.watched) if (folder.startsWith(path)) this.watcher.add(folder);
    this.thread.notify({ kind: 'changed', path });
  }

  /** Resolves when `state` and `findings` are those of the latest text. */
  async settle(): Promise<void> {
    // Where the worker is beyond help, the state already says so.
    if (this.opening) await this.thread.ask('settle').catch(() => undefined);
  }

  async dispose(): Promise<void> {
    this.watcher.clear();
    await this.saving;
    await this.thread.dispose();
  }

  private async settledState(): Promise<ProjectState> {
    await this.settle();
    if (!this.state) throw new UserError('No app is open.', 'Open a folder or an example first.');
    return this.state;
  }

  private async save(asked: ChoiceChanges): Promise<ProjectState> {
    const { folder, configuration } = await this.settledState();
    const { opening } = this;
    const otherBoard = asked.board !== undefined && asked.board?.split(/[@/]/)[0] !== configuration?.target.name;
    const changes = otherBoard ? { part: null, image: null, ...asked } : asked;
    const apply = (choices: Choices): void => {
      if (!opening || opening !== this.opening) return;
      opening.choices = { ...opening.choices, ...choices };
      this.thread.notify({ kind: 'choose', choices: opening.choices });
    };
    const named = Object.entries(changes).filter(([, value]) => value !== undefined);
    try {
      await saveText(settingsFileOf(folder), changedAppSettings(disk, folder, changes));
    } catch (error) {
      // A folder that cannot be written to can still be looked at, with the choice kept until the window closes.
      apply(Object.fromEntries(named.map(([key, value]) => [key, value ?? undefined])));
      throw error;
    }
    apply(Object.fromEntries(named.map(([key]) => [key, undefined])));
    this.changedOnDisk(settingsFileOf(folder));
    return this.settledState();
  }

  private take({ state, footprint, findings }: Report): void {
    if (footprint) this.occupy(footprint);
    if (state) {
      this.state = state;
      this.context.emit('project.changed', state);
      for (const listener of this.listeners) listener(state);
    }
    this.analysed = findings;
    this.announceFindings();
  }

  private textOf(path: string): string {
    try {
      return this.opening?.buffers.get(path) ?? disk.readText(path) ?? '';
    } catch {
      // A file that cannot be read any more has no lines to follow.
      return '';
    }
  }

  private followEdit(path: string): void {
    if (this.built.follow(path, () => this.textOf(path))) this.announceFindings();
  }

  private announceFindings(): void {
    this.findings = { revision: this.findings.revision + 1, findings: [...this.analysed, ...this.built.findings] };
    this.context.emit('project.analysed', this.findings);
  }

  private occupy({ writable, readOnly, watched }: Footprint): void {
    this.context.access.setProject({ writable, readOnly });
    this.watched = watched;
    for (const folder of watched) this.watcher.add(folder);
  }

  private fail(problem: Problem): void {
    if (!this.opening) return;
    const { folder } = this.opening;
    const last = this.state?.folder === folder ? this.state : undefined;
    this.take({
      kind: 'report',
      findings: [],
      state: { folder, status: 'failed', problem, workspace: last?.workspace ?? null, configuration: null, part: null },
      footprint: last ? undefined : { writable: [folder], readOnly: [], watched: [folder] },
    });
  }
}

/** A running build writes many files beside `.config`, and none of them is read. */
function isBuildOutput(path: string): boolean {
  return /\.(elf|hex|map|a|o|obj|lst|stat|log|tmp|pickle|c|cpp|ld|cmd|ninja)$|\/\.ninja_\w+$/.test(path);
}
