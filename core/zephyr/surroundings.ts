import type { FileSystem } from '../files/file-system.ts';
import { BoardCatalog } from './boards.ts';
import type { Build } from './build-folder.ts';
import type { WorkspaceInfo } from './configuration.ts';
import { distinct } from './folders.ts';
import { type ModuleDescription, type RootKind, readModules } from './modules.ts';
import { appIsSnippetRoot } from './releases.ts';
import type { BuildVariables } from './variables.ts';
import { type FoundZephyr, moduleCandidates } from './workspace.ts';

/** The Zephyr, modules and search roots of one app: all that is known before a board is chosen. */
export class Surroundings {
  readonly files: FileSystem;
  readonly appFolder: string;
  readonly workspace: WorkspaceInfo;
  readonly variables: BuildVariables;
  readonly boards: BoardCatalog;
  readonly modules: ModuleDescription[];

  constructor(files: FileSystem, appFolder: string, found: FoundZephyr, variables: BuildVariables, build?: Build) {
    this.files = files;
    this.appFolder = appFolder;
    this.variables = variables;
    const listed = variables.folders('ZEPHYR_MODULES').filter((folder) => files.kind(folder));
    this.modules = readModules(files, [
      ...(listed.length > 0 ? listed : moduleCandidates(files, found.zephyr, build)),
      ...['EXTRA_ZEPHYR_MODULES', 'ZEPHYR_EXTRA_MODULES'].flatMap((name) => variables.folders(name)),
    ]);
    this.workspace = { ...found, modules: this.modules.map(({ name, folder }) => ({ name, folder })) };
    this.boards = new BoardCatalog(files, this.roots('board'), this.roots('soc'));
  }

  /** BOARD_ROOT, DTS_ROOT and so on: the app's, the modules', any others given, and last Zephyr itself. */
  roots(kind: RootKind, ...others: string[]): string[] {
    const { zephyr } = this.workspace;
    const roots = [
      ...this.variables.folders(`${kind.toUpperCase()}_ROOT`),
      ...this.modules.flatMap((module) => module.rootOf(kind) ?? []),
      ...others,
    ];
    return [...distinct(roots).filter((root) => root !== zephyr), zephyr];
  }

  /** Also those in the app's own `boards/`, which a build finds only when it is given BOARD_ROOT. */
  boardsWithOwn(...apps: string[]): BoardCatalog {
    return new BoardCatalog(this.files, this.roots('board', ...apps), this.roots('soc', ...apps));
  }

  snippetRoots(): string[] {
    return appIsSnippetRoot(this.workspace.version) ? this.roots('snippet', this.appFolder) : this.roots('snippet');
  }
}
