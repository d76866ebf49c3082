import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Span } from '../source/location.ts';
import type { Build } from './build-folder.ts';
import { CMakeScript, type Environment } from './cmake/script.ts';
import { distinct } from './folders.ts';

/** One item of a build variable. */
export interface Setting {
  value: string;
  /** Completes "… is set": `in CMakeLists.txt`. */
  where: string;
  span?: Span;
}

export interface VariableSources {
  appFolder: string;
  zephyr: string;
  environment: Environment;
  /** What stands for `-D` options, ahead of anything that the build folder remembers. */
  given: Record<string, string | undefined>;
  /** What sysbuild hands to the image, which is stronger still. */
  fromSysbuild?: Record<string, string>;
  build: Build | undefined;
}

const APP_PACKAGES = ['ZephyrAppConfig.cmake', 'cmake/ZephyrAppConfig.cmake'];

/** Zephyr's build variables, which come from CMake's cache, the environment and the app's CMakeLists.txt. */
export class BuildVariables {
  readonly script: CMakeScript;
  private readonly files: FileSystem;
  private readonly sources: VariableSources;

  constructor(files: FileSystem, sources: VariableSources) {
    const { appFolder, zephyr, environment, given } = sources;
    const known = { ...given, CMAKE_CURRENT_SOURCE_DIR: appFolder, CMAKE_SOURCE_DIR: appFolder, ZEPHYR_BASE: zephyr };
    const defined = Object.entries(known).filter((entry): entry is [string, string] => entry[1] !== undefined);
    this.files = files;
    this.sources = sources;
    this.script = new CMakeScript(files, defined, { ...environment, ZEPHYR_BASE: zephyr });
    this.script.read(`${appFolder}/CMakeLists.txt`);
    // Zephyr looks for this package of the app's before it reads any of these variables.
    const own = APP_PACKAGES.find((name) => files.kind(`${appFolder}/${name}`) === 'file');
    if (own) this.script.read(`${appFolder}/${own}`);
  }

  inSysbuild(name: string): Setting[] {
    return itemsOf(this.sources.fromSysbuild?.[name], 'by sysbuild');
  }

  inCache(name: string): Setting[] {
    const { given, build, appFolder } = this.sources;
    if (given[name] !== undefined) return itemsOf(given[name], 'by choice');
    if (!build) return [];
    // The app may have been copied here together with its build.
    const cached = build.cache.get(name)?.replaceAll(`${build.appFolder}/`, () => `${appFolder}/`);
    return itemsOf(cached, `in the build folder ${build.folder}`);
  }

  inEnvironment(name: string): Setting[] {
    return itemsOf(this.sources.environment[name], 'in the environment');
  }

  inScript(name: string): Setting[] {
    const span = this.script.originOf(name);
    if (!span) return [];
    return itemsOf(this.script.get(name), `in ${span.file.split('/').at(-1)}`).map((item) => ({ ...item, span }));
  }

  /** The strongest source's items, as `zephyr_get` gives them. */
  strongest(name: string): Setting[] {
    if (this.sources.fromSysbuild?.[name]) return this.inSysbuild(name);
    if (this.sources.given[name] !== undefined) return this.inCache(name);
    return [this.inCache(name), this.inEnvironment(name), this.inScript(name)].find((items) => items.length > 0) ?? [];
  }

  text(name: string): string | undefined {
    return this.strongest(name)[0]?.value;
  }

  /** For SHIELD and SNIPPET, which spaces may separate too. */
  names(name: string): string[] {
    return this.strongest(name).flatMap(({ value }) => value.split(' ').filter(Boolean));
  }

  /** Every source's folders, the strongest first. */
  folders(name: string): string[] {
    const items = [
      ...this.inSysbuild(name),
      ...this.inCache(name),
      ...this.inEnvironment(name),
      ...this.inScript(name),
    ];
    return distinct(items.map(({ value }) => resolve(this.sources.appFolder, value)));
  }

  /** Makes the items absolute paths. One with spaces is several paths, unless there is a file of that name. */
  paths(items: readonly Setting[], folder = this.sources.appFolder): Setting[] {
    return items.flatMap((item) => {
      const values = this.files.kind(resolve(folder, item.value)) ? [item.value] : item.value.split(/ +/);
      return values.filter(Boolean).map((value) => ({ ...item, value: resolve(folder, value) }));
    });
  }
}

function itemsOf(list: string | undefined, where: string): Setting[] {
  return (list ?? '').split(';').flatMap((value) => (value ? { value, where } : []));
}
