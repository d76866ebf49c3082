import { basename } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Module } from './configuration.ts';
import { subfoldersOf } from './folders.ts';
import { mapOf, readYamlFile, textOf, textsOf } from './yaml-file.ts';

export type RootKind = 'board' | 'dts' | 'snippet' | 'soc' | 'arch';

export interface ModuleDescription extends Module {
  depends: string[];
  /** Its folder of CMake, and its Kconfig file, for sysbuild. */
  sysbuild: { cmake: string | undefined; kconfig: string | undefined };
  /** The folder that the module adds to BOARD_ROOT, DTS_ROOT and so on. */
  rootOf(kind: RootKind): string | undefined;
}

const DEEPEST_MODULE = 4;

/** The modules among some folders, in Zephyr's order: each after those it depends on. */
export function readModules(files: FileSystem, folders: readonly string[]): ModuleDescription[] {
  const byName = new Map<string, ModuleDescription>();
  for (const folder of folders) {
    const module = readModule(files, folder);
    if (module) byName.set(module.name, module);
  }
  const all = [...byName.values()];
  const sorted = new Set(all.filter((module) => module.depends.length === 0));
  const placed = new Set<string>();
  for (const { name } of sorted) {
    placed.add(name);
    for (const module of all) if (module.depends.every((needed) => placed.has(needed))) sorted.add(module);
  }
  // A module that needs an absent one still has bindings worth reading.
  return [...new Set([...sorted, ...all])];
}

/** The folders of the modules below `folder`, for a workspace that has no manifest. */
export function scanForModules(files: FileSystem, folder: string, depth = 1): string[] {
  return subfoldersOf(files, folder).flatMap((subfolder) => {
    if (descriptionFile(files, subfolder)) return subfolder;
    return depth < DEEPEST_MODULE ? scanForModules(files, subfolder, depth + 1) : [];
  });
}

function descriptionFile(files: FileSystem, folder: string): string | undefined {
  return [`${folder}/zephyr/module.yml`, `${folder}/zephyr/module.yaml`].find((path) => files.kind(path) === 'file');
}

function readModule(files: FileSystem, folder: string): ModuleDescription | undefined {
  const file = descriptionFile(files, folder);
  if (!file && !['CMakeLists.txt', 'Kconfig'].every((name) => files.kind(`${folder}/zephyr/${name}`))) return undefined;
  const description = file ? readYamlFile(files, file) : {};
  const build = mapOf(description.build);
  const pathOf = (value: unknown): string | undefined => textOf(value) && resolve(folder, String(value));
  return {
    name: textOf(description.name) ?? basename(folder),
    folder,
    depends: textsOf(build.depends),
    sysbuild: { cmake: pathOf(build['sysbuild-cmake']), kconfig: pathOf(build['sysbuild-kconfig']) },
    rootOf: (kind): string | undefined => pathOf(mapOf(build.settings)[`${kind}_root`]),
  };
}
