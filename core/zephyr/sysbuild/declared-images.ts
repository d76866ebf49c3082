import { basename } from 'pathe';
import { resolve } from '../../files/paths.ts';
import { keywordArguments } from '../cmake/assignments.ts';
import { type Call, CMakeScript } from '../cmake/script.ts';
import type { Target, UnusedFile } from '../configuration.ts';
import { qualifiersVariable, suffixesImageOverlays } from '../releases.ts';
import type { Surroundings } from '../surroundings.ts';
import { symbolOf } from './kconfig-tree.ts';

/** One of the apps that a sysbuild builds together. */
export interface ImageInfo {
  name: string;
  folder: string;
  /** Its own board, where that differs from the main app's. */
  board: string | null;
  main: boolean;
}

const ADD_KEYWORDS = ['APPLICATION', 'SOURCE_DIR', 'BOARD', 'BOARD_REVISION', 'APP_TYPE', 'BUILD_ONLY'];
/** Set with no image's name before them, these reach every image. Others reach only the main one. */
const SHARED = /^(?:SHIELD|SNIPPET|FILE_SUFFIX|APPLICATION_CONFIG_DIR|\w+_ROOT|\w*ZEPHYR_\w*MODULES|BOARD_EXTENSIONS)$/;

/** Follows the `sysbuild.cmake` files of the app, its images, board and SoC, in sysbuild's order. */
export class DeclaredImages {
  readonly images: ImageInfo[] = [];
  readonly script: CMakeScript;
  private readonly surroundings: Surroundings;
  private readonly passedOver = new Map<string, UnusedFile[]>();
  private visited = 0;

  /** `cache` stands for the `-D` options. */
  constructor(surroundings: Surroundings, target: Target | undefined, cache: Iterable<[string, string]>) {
    const { files, appFolder, workspace, modules } = surroundings;
    const socFolder = target?.soc && surroundings.boards.socs.folderOf(target.soc);
    const images = `${workspace.zephyr}/share/sysbuild/images`;
    this.surroundings = surroundings;
    this.script = new CMakeScript(
      files,
      [
        ['APP_DIR', appFolder],
        ['DEFAULT_IMAGE', basename(appFolder)],
        ['ZEPHYR_BASE', workspace.zephyr],
        ['BOARD', target?.name ?? ''],
        ['BOARD_DIR', target?.folder ?? ''],
        ['BOARD_QUALIFIERS', qualifiersVariable(workspace.version, target?.qualifiers.join('/') ?? '')],
        ...(target?.revision ? [['BOARD_REVISION', target.revision] as [string, string]] : []),
        [`SOC_${target?.soc}_DIR`, socFolder ?? ''],
        ...modules.map(({ name, folder }): [string, string] => [`ZEPHYR_${symbolOf(name)}_MODULE_DIR`, folder]),
      ],
      { ZEPHYR_BASE: workspace.zephyr },
    );
    for (const [name, value] of cache) this.script.variables.set(name, value, undefined, 'cache');
    this.script.onCall = (call) => this.hear(call);

    this.script.read(`${appFolder}/sysbuild/CMakeLists.txt`);
    this.add({ name: basename(appFolder), folder: appFolder, board: null, main: true }, 'MAIN');
    this.visited = 1;
    const folders = [
      ...(modules.some(({ name }) => name === 'mcuboot') ? [`${images}/bootloader`] : []),
      `${images}/firmware_loader`,
      ...modules.flatMap(({ sysbuild }) => sysbuild.cmake ?? []),
    ];
    const scripts = [
      ...folders.map((folder) => `${folder}/CMakeLists.txt`),
      ...[target?.folder, socFolder, appFolder].flatMap((folder) => (folder ? `${folder}/sysbuild.cmake` : [])),
    ];
    for (const file of scripts) this.script.variables.within(() => this.readWithImages(file));
  }

  /** The variables that sysbuild hands to an image. */
  variablesOf(image: string): Record<string, string> {
    const isMain = image === this.images[0]?.name;
    const names = this.script.variables.cachedNames();
    const valued = (from: string, name: string): [string, string][] => {
      const value = this.script.get(`CACHE{${from}}`);
      return value ? [[name, value]] : [];
    };
    return Object.fromEntries([
      ...names.flatMap((name) =>
        isMain || (SHARED.test(name) && !this.belongsToImage(name)) ? valued(name, name) : [],
      ),
      ...names.flatMap((name) => (name.startsWith(`${image}_`) ? valued(name, name.slice(image.length + 1)) : [])),
    ]);
  }

  /** The main app's overlays for an image that sysbuild does not hand to it. */
  passedOverFor(image: string): UnusedFile[] {
    return this.passedOver.get(image) ?? [];
  }

  private belongsToImage(variable: string): boolean {
    return this.images.some(({ name }) => variable.startsWith(`${name}_`));
  }

  private readWithImages(file: string): void {
    this.script.read(file);
    for (let image = this.images[this.visited]; image; image = this.images[this.visited]) {
      this.visited++;
      this.script.read(`${image.folder}/sysbuild.cmake`);
    }
  }

  private hear({ name: command, words, span }: Call): void {
    if (!words) return;
    if (command === 'externalzephyrproject_add') {
      const options = keywordArguments(words, ADD_KEYWORDS);
      const [name, source, board, revision, type] = ADD_KEYWORDS.map((keyword) => options.get(keyword)?.[0]);
      const revised =
        revision && !board?.includes('@') ? board?.replace(/^[^/]+/, (lead) => `${lead}@${revision}`) : board;
      if (name && source)
        this.add(
          { name, folder: resolve(this.surroundings.appFolder, source), board: revised ?? null, main: false },
          type,
        );
    } else if (command === 'set_target_properties') {
      const image = this.images.find(({ name }) => name === words[0]);
      if (image && words.includes('BOARD')) image.board = words[words.indexOf('BOARD') + 1] ?? null;
    } else if (command === 'sysbuild_cache_set') {
      const [name = '', ...items] = words.filter((word) => !/^(?:VAR|APPEND|REMOVE_DUPLICATES)$/.test(word));
      const old = words.includes('APPEND') ? (this.script.get(`CACHE{${name}}`)?.split(';') ?? []) : [];
      this.script.variables.set(name, [...new Set([...old, ...items])].join(';'), span, 'cache');
    }
  }

  /** What `ExternalZephyrProject_Add` does with the main app's `sysbuild/` folder. */
  private add(image: ImageInfo, type: string | undefined): void {
    if (this.images.some(({ name }) => name === image.name)) return;
    this.images.push(image);
    const { files, appFolder, workspace } = this.surroundings;
    const stem = `${appFolder}/sysbuild/${image.name}`;
    const own = (variable: string): string | undefined => this.script.get(`${image.name}_${variable}`);
    const set = (variable: string, value: string | undefined): void => {
      if (value) this.script.variables.set(`${image.name}_${variable}`, value, undefined, 'cache');
    };
    const find = (ending: string, suffix = this.script.get('FILE_SUFFIX')): string | undefined =>
      [...(suffix ? [`${stem}_${suffix}${ending}`] : []), `${stem}${ending}`].find((path) => files.kind(path));
    const overlay = find('.overlay', suffixesImageOverlays(workspace.version) ? undefined : '');
    const obstacle = ['CONF_FILE', 'DTC_OVERLAY_FILE'].find(own);
    if (overlay && obstacle) {
      const reason = `${image.name}_${obstacle} is set, so sysbuild does not look for it.`;
      this.passedOver.set(image.name, [{ path: overlay, reason }]);
    } else set('DTC_OVERLAY_FILE', overlay);
    if (!own('CONF_FILE')) {
      set('APPLICATION_CONFIG_DIR', files.kind(stem) && stem);
      if (!own('OVERLAY_CONFIG') && !own('EXTRA_CONF_FILE')) set('EXTRA_CONF_FILE', find('.conf'));
    }
    const ofType = `${workspace.zephyr}/share/sysbuild/image_configurations/${type}_image_default.overlay`;
    if (files.kind(ofType))
      set('EXTRA_DTC_OVERLAY_FILE', [own('EXTRA_DTC_OVERLAY_FILE') ?? [], ofType].flat().join(';'));
  }
}
