import { basename, join, matchesGlob } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { matchesPattern } from './cmake/condition.ts';
import { ancestorsOf } from './folders.ts';
import { isTrue, listOf, mapOf, mapsOf, readYamlFile, textOf, textsOf, type YamlMap } from './yaml-file.ts';

export interface WestWorkspace {
  /** The folder that holds `.west`. */
  top: string;
  /** By `section.key`. */
  config: ReadonlyMap<string, string>;
}

export interface WestProject {
  name: string;
  folder: string;
}

/** What an `import:` lets through, and where it puts it. */
interface ImportScope {
  prefix: string;
  admits(name: string, path: string): boolean;
}

const MOST_MANIFESTS = 500;

/** The west workspace that holds the folder. */
export function findWestWorkspace(files: FileSystem, folder: string): WestWorkspace | undefined {
  for (const top of ancestorsOf(folder)) {
    const text = files.readText(join(top, '.west/config'));
    if (text !== undefined) return { top, config: parseConfig(text) };
  }
  return undefined;
}

function parseConfig(text: string): Map<string, string> {
  const config = new Map<string, string>();
  let section = '';
  for (const line of text.split(/[\r\n]+/).map((untrimmed) => untrimmed.trim())) {
    const separator = line.search(/[=:]/);
    if (line.startsWith('[')) section = line.slice(1, line.indexOf(']'));
    else if (separator > 0 && !/^[#;]/.test(line)) {
      config.set(`${section}.${line.slice(0, separator).trim().toLowerCase()}`, line.slice(separator + 1).trim());
    }
  }
  return config;
}

/** The manifest, and the repository that holds it. */
export function manifestOf({ top, config }: WestWorkspace): { home: string; file: string } {
  const home = resolve(top, config.get('manifest.path') ?? '.');
  return { home, file: join(home, config.get('manifest.file') ?? 'west.yml') };
}

/**
 * The manifest's own repository, then every active project, imports included. West reads an imported manifest from
 * the project's `manifest-rev`; this reads the checked-out file, which is the same after `west update`.
 */
export function westProjects(files: FileSystem, west: WestWorkspace): WestProject[] {
  const { home, file } = manifestOf(west);
  const switches = (key: string): string[] => (west.config.get(key) ?? '').split(',').map((item) => item.trim());
  const forced = (name: string): boolean | undefined =>
    switches('manifest.project-filter')
      .findLast((item) => matchesPattern(name, `^(?:${item.slice(1)})$`))
      ?.startsWith('+');
  const manifests = new ManifestReader(files, west.top, (name) => forced(name) === false);
  const everything: ImportScope = { prefix: '', admits: () => true };
  manifests.read(file, home, everything);
  // With schema 0.9, west applies no manifest's group filter, not even the first one's.
  const own = mapOf(readYamlFile(files, file).manifest);
  const declared = textOf(own.version) === '0.9' ? [] : manifests.groupFilter;

  const groupFilter = [...declared, ...switches('manifest.group-filter')];
  const isEnabled = (group: string): boolean => groupFilter.findLast((item) => item.slice(1) === group)?.[0] !== '-';
  const active = [...manifests.projects.values()].filter(
    ({ name, groups }) => forced(name) ?? (groups.length === 0 || groups.some(isEnabled)),
  );
  return [{ name: basename(home), folder: home }, ...active.map(({ name, folder }) => ({ name, folder }))];
}

class ManifestReader {
  /** The first definition of a name wins. */
  readonly projects = new Map<string, WestProject & { groups: string[] }>();
  /** Later entries win, so those of imported manifests come first. */
  readonly groupFilter: string[] = [];
  private readonly files: FileSystem;
  private readonly top: string;
  private readonly isSwitchedOff: (project: string) => boolean;
  private readonly reading = new Set<string>();
  private count = 0;

  constructor(files: FileSystem, top: string, isSwitchedOff: (project: string) => boolean) {
    this.isSwitchedOff = isSwitchedOff;
    this.files = files;
    this.top = top;
  }

  read(file: string, repository: string, scope: ImportScope): void {
    if (this.reading.has(file) || ++this.count > MOST_MANIFESTS) return;
    this.reading.add(file);
    const manifest = mapOf(readYamlFile(this.files, file).manifest);
    this.follow(mapOf(manifest.self).import, repository, scope);
    this.groupFilter.unshift(...textsOf(manifest['group-filter']));

    const added: [YamlMap, string][] = [];
    for (const project of mapsOf(manifest.projects)) {
      const name = textOf(project.name);
      if (!name || this.projects.has(name)) continue;
      const ownPrefix = textOf(mapOf(project.import)['path-prefix']) ?? '';
      const path = join(scope.prefix, ownPrefix, textOf(project.path) ?? name);
      if (!scope.admits(name, path)) continue;
      const folder = resolve(this.top, path);
      this.projects.set(name, { name, folder, groups: textsOf(project.groups) });
      if (!this.isSwitchedOff(name)) added.push([project, folder]);
    }
    for (const [project, folder] of added) this.follow(project.import, folder, scope);
    this.reading.delete(file);
  }

  private follow(imports: unknown, repository: string, scope: ImportScope): void {
    for (const item of listOf(imports)) {
      const named = isTrue(item) ? undefined : (textOf(item) ?? textOf(mapOf(item).file));
      const path = join(repository, named ?? 'west.yml');
      const inFolder = this.files.list(path).filter(({ name }) => /\.ya?ml$/.test(name));
      const manifests = inFolder.length > 0 ? inFolder.map(({ name }) => join(path, name)) : [path];
      for (const file of manifests) this.read(file, repository, narrowed(scope, mapOf(item)));
    }
  }
}

function narrowed(outer: ImportScope, options: YamlMap): ImportScope {
  const listed = (kind: string, current: string, former: string): string[] =>
    textsOf(options[`${kind}-${current}`] ?? options[`${kind}-${former}`]);
  const matches = (current: string, former: string, name: string, path: string): boolean =>
    listed('name', current, former).includes(name) ||
    listed('path', current, former).some((pattern) => matchesGlob(path, `**/${pattern}`));
  const hasAllowlist = ['name', 'path'].some((kind) => listed(kind, 'allowlist', 'whitelist').length > 0);
  return {
    prefix: join(outer.prefix, textOf(options['path-prefix']) ?? ''),
    admits: (name, path) =>
      outer.admits(name, path) &&
      (matches('allowlist', 'whitelist', name, path) ||
        (!hasAllowlist && !matches('blocklist', 'blacklist', name, path))),
  };
}
