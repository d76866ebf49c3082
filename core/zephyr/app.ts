import { dirname } from 'pathe';
import { definitionsIn } from '../build/cmake-arguments.ts';
import { CannotStartError, withCommandLine } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { type AppSettings, readAppSettings } from './app-settings.ts';
import { type BoardCatalog, targetsOf } from './boards.ts';
import { type Build, boardOfBuild, findBuilds, readBuild, readImageBuild } from './build-folder.ts';
import type { Environment } from './cmake/script.ts';
import { confFilesOf } from './conf-files.ts';
import type { Choices, Configuration, StackFault, TargetInfo, WorkspaceInfo } from './configuration.ts';
import { editOverlayOf } from './edit-overlay.ts';
import { BoardError, remedyForName } from './errors.ts';
import { filesNamed } from './folders.ts';
import { planBuild } from './plan.ts';
import { searchPathsOf } from './search-paths.ts';
import { listShields, type ShieldInfo } from './shields.ts';
import { listSnippets, type SnippetInfo } from './snippets.ts';
import { stackOf } from './stack.ts';
import { Surroundings } from './surroundings.ts';
import { type ImageInfo, type Sysbuild, sysbuildOf } from './sysbuild.ts';
import { type ChosenTarget, chooseTarget } from './target.ts';
import { BuildVariables } from './variables.ts';
import { findWestWorkspace, type WestWorkspace } from './west.ts';
import { type FoundZephyr, findZephyr } from './workspace.ts';

/** One image with its board and its build. */
interface Chosen {
  surroundings: Surroundings;
  chosen: ChosenTarget;
  build: Build | undefined;
  faults: StackFault[];
}

/**
 * A folder as Zephyr's build would see it, with the user's choices over its settings over its build folder.
 * Making one finds the workspace, or throws; the board is needed only for `configuration`.
 */
export class App {
  private readonly files: FileSystem;
  private readonly folder: string;
  private readonly environment: Environment;
  private readonly settings: AppSettings;
  private readonly west: WestWorkspace | undefined;
  private readonly builds: Build[];
  private readonly zephyr: FoundZephyr;
  private readonly surroundings: Surroundings;
  private boards: BoardCatalog | undefined;

  constructor(files: FileSystem, opened: string, choices: Choices, environment: Environment) {
    if (files.kind(opened) !== 'folder') {
      throw new CannotStartError(`${opened} is not a folder.`, "Name the folder that holds the app's CMakeLists.txt.");
    }
    const openedBuild = readBuild(files, opened);
    const folder =
      openedBuild && files.kind(`${openedBuild.appFolder}/CMakeLists.txt`) ? openedBuild.appFolder : opened;
    const saved = readAppSettings(files, folder);
    this.files = files;
    this.folder = folder;
    this.environment = environment;
    this.settings = merged(saved, choices);
    this.west = findWestWorkspace(files, folder);
    this.builds = openedBuild ? [openedBuild] : this.findBuilds(choices.buildFolder !== undefined);
    const [build] = this.builds;
    this.zephyr = findZephyr(files, {
      appFolder: folder,
      chosen: choices.zephyr,
      saved: saved.zephyr,
      build,
      environment,
    });
    this.surroundings = this.surroundingsOf(this.settings.board, build);
  }

  get workspace(): WorkspaceInfo {
    return this.surroundings.workspace;
  }

  /** The app's folder, even where one of its builds was opened. */
  get projectFolder(): string {
    return this.folder;
  }

  targets(): TargetInfo[] {
    return this.everyBoard().all().flatMap(targetsOf);
  }

  /** Why each file whose boards `targets` leaves out cannot be read. */
  unreadableBoards(): string[] {
    const boards = this.everyBoard();
    boards.all();
    return boards.unreadable.map(({ message }) => message);
  }

  shields(): ShieldInfo[] {
    return listShields(this.files, this.surroundings.roots('board'));
  }

  snippets(): SnippetInfo[] {
    return listSnippets(this.files, this.surroundings.snippetRoots());
  }

  images(): ImageInfo[] {
    const main = this.askedBoard() ? this.mainImage() : undefined;
    return this.sysbuildOf(main)?.images ?? [];
  }

  configuration(): Configuration {
    const { folder, settings } = this;
    const main = this.mainImage();
    const sysbuild = this.sysbuildOf(main);
    const image = settings.image ? imageNamed(settings.image, sysbuild?.images ?? [], main) : undefined;
    const read = image ?? sysbuild?.images[0];
    const { surroundings, chosen, build, faults } = sysbuild && read ? this.asImage(read, sysbuild, main) : main;
    const plan = planBuild(surroundings, chosen, settings.overlays ?? []);
    const { stack, absent } = stackOf(plan);
    const passedOver = (read && sysbuild?.declared.passedOverFor(read.name)) ?? [];
    const ignored = [
      ...passedOver.filter(({ path }) => !stack.applied.some((file) => file.path === path)),
      ...stack.ignored,
    ];
    return {
      projectFolder: folder,
      appFolder: surroundings.appFolder,
      workspace: surroundings.workspace,
      target: chosen.target,
      shields: plan.shields.map(({ name }) => name),
      snippets: plan.snippets.map(({ name }) => name),
      chosenOverlays: plan.chosenOverlays,
      fileSuffix: plan.fileSuffix ?? null,
      image: image?.name ?? null,
      chosenPart: settings.part ?? null,
      buildFolder: build?.folder ?? null,
      ...searchPathsOf(plan),
      stack: { ...stack, ignored, faults: [...faults, ...stack.faults] },
      ...editOverlayOf(plan, [...absent, ...stack.applied], folder, image?.name ?? null),
      kconfigFiles: confFilesOf(plan),
      silenced: settings.silenced ?? [],
      cmakeArguments: settings.cmakeArguments ?? [],
    };
  }

  private everyBoard(): BoardCatalog {
    this.boards ??= this.surroundings.boardsWithOwn(this.folder);
    return this.boards;
  }

  private findBuilds(isChosen: boolean): Build[] {
    const { files, folder, settings } = this;
    if (!settings.buildFolder) return findBuilds(files, folder, this.west?.top ?? dirname(folder));
    const build = readBuild(files, settings.buildFolder);
    // A build that the settings name may just not have been made yet.
    if (build || !isChosen) return build ? [build] : [];
    throw new CannotStartError(
      `${settings.buildFolder} is not a Zephyr build folder.`,
      'Build the app there first, or leave the folder out.',
    );
  }

  /** The choices, as the `-D` options that they stand for. */
  private definitions(): Record<string, string | undefined> {
    const { cmakeArguments = [], shields, snippets, fileSuffix } = this.settings;
    const defined = definitionsIn(cmakeArguments);
    return {
      ...Object.fromEntries(defined),
      SHIELD: shields?.join(';'),
      SNIPPET: snippets?.join(';'),
      FILE_SUFFIX: fileSuffix ?? defined.get('FILE_SUFFIX'),
    };
  }

  private surroundingsOf(
    board: string | undefined,
    build: Build | undefined,
    fromSysbuild?: Record<string, string>,
  ): Surroundings {
    const { files, folder: appFolder, environment, zephyr } = this;
    const given = { ...this.definitions(), BOARD: board ?? (build && boardOfBuild(build)) };
    const variables = new BuildVariables(files, {
      appFolder,
      zephyr: zephyr.zephyr,
      environment,
      given,
      fromSysbuild,
      build,
    });
    return new Surroundings(files, appFolder, zephyr, variables, build);
  }

  private askedBoard(): string | undefined {
    return this.surroundings.variables.text('BOARD') ?? this.west?.config.get('build.board');
  }

  private mainImage(): Chosen {
    const asked = this.askedBoard();
    if (!asked) {
      throw new BoardError(
        'No board is chosen.',
        withCommandLine('Choose one.', 'give --board. "pinwright boards" lists them.'),
      );
    }
    const { chosen, faults } = this.choose(this.surroundings, asked);
    // What a build for another board remembers, such as its shields, does not apply.
    const build = this.builds.find((candidate) => this.isBuildFor(candidate, asked, chosen));
    const surroundings = build === this.builds[0] ? this.surroundings : this.surroundingsOf(asked, build);
    return { surroundings, chosen, build, faults };
  }

  private isBuildFor(build: Build, asked: string, { target }: ChosenTarget): boolean {
    const built = boardOfBuild(build) ?? '';
    if (built === asked || built.split(/[@/]/)[0] !== target.name) return built === asked;
    try {
      const other = this.choose(this.surroundings, built).chosen.target;
      return other.target === target.target && other.revision === target.revision;
    } catch (error) {
      if (error instanceof BoardError) return false;
      throw error;
    }
  }

  private choose(surroundings: Surroundings, asked: string): Pick<Chosen, 'chosen' | 'faults'> {
    const { files, folder } = this;
    const name = asked.split(/[@/]/)[0] ?? '';
    const outsideRoots = surroundings.roots('board').includes(folder)
      ? []
      : [...filesNamed(files, `${folder}/boards`, 'board.yml')];
    const own = outsideRoots.find((path) => files.readText(path)?.includes(name));
    const boards = own ? surroundings.boardsWithOwn(folder) : surroundings.boards;
    const aliasFile = surroundings.variables.text('ZEPHYR_BOARD_ALIASES');
    const chosen = chooseTarget({ ...this.zephyr, files, boards, aliasFile }, asked);
    if (!own || !chosen.target.folders.includes(dirname(own))) return { chosen, faults: [] };
    const message = `Zephyr does not look for boards in the app's folder by itself. Build with -DBOARD_ROOT=${folder}, or add the folder to BOARD_ROOT in CMakeLists.txt, before find_package(Zephyr).`;
    return { chosen, faults: [{ kind: 'board-root', file: own, message }] };
  }

  private sysbuildOf(main: Chosen | undefined): Sysbuild | undefined {
    return sysbuildOf(main?.surroundings ?? this.surroundings, main?.chosen.target, main?.build, this.definitions());
  }

  private asImage(image: ImageInfo, { declared }: Sysbuild, main: Chosen): Chosen {
    const { files, environment, zephyr } = this;
    const fromSysbuild = declared.variablesOf(image.name);
    const board = image.board ?? this.askedBoard();
    if (image.main) {
      const given = this.definitions();
      const added = Object.entries(fromSysbuild).filter(([name, value]) => given[name] !== value);
      return { ...main, surroundings: this.surroundingsOf(board, main.build, Object.fromEntries(added)) };
    }
    const build = main.build?.sysbuild && readImageBuild(files, `${main.build.sysbuild.folder}/${image.name}`);
    const sources = { appFolder: image.folder, zephyr: zephyr.zephyr, environment, given: {}, fromSysbuild, build };
    const surroundings = new Surroundings(files, image.folder, zephyr, new BuildVariables(files, sources), build);
    const { chosen, faults } = image.board ? this.choose(main.surroundings, image.board) : main;
    return { surroundings, chosen, faults, build };
  }
}

function imageNamed(name: string, images: readonly ImageInfo[], { chosen }: Chosen): ImageInfo {
  const image = images.find((candidate) => candidate.name === name);
  if (image) return image;
  const names = images.map((candidate) => candidate.name);
  throw new BoardError(
    `This app has no sysbuild image named "${name}" for ${chosen.target.target}.`,
    remedyForName(name, names, names.length > 0 ? `Its images are ${names.join(', ')}.` : 'Leave the image out.'),
  );
}

function merged(saved: AppSettings, choices: Choices): AppSettings {
  const given = Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
  // The saved part and image belong to the saved board.
  const otherBoard = choices.board && saved.board && choices.board.split(/[@/]/)[0] !== saved.board.split(/[@/]/)[0];
  return {
    ...saved,
    ...(otherBoard ? { part: undefined, image: undefined } : {}),
    ...given,
    overlays: [...new Set([...(saved.overlays ?? []), ...(choices.overlays ?? [])])],
  };
}
