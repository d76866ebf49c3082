import { basename, dirname } from 'pathe';
import { CannotStartError, type Problem, problemOf } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { TargetInfo } from './configuration.ts';
import { distinct, filesNamed, subfoldersOf } from './folders.ts';
import { SocCatalog } from './socs.ts';
import { isTrue, mapOf, mapsOf, namesOf, readYamlFile, textOf, type YamlMap } from './yaml-file.ts';

export interface RevisionScheme {
  /** `letter`, `number`, `major.minor.patch` or `custom`. */
  format: string;
  default: string | undefined;
  exact: boolean;
  names: string[];
}

export interface Board {
  name: string;
  fullName: string;
  vendor: string | null;
  /** Its own folder, then those of the `board.yml` files that extend it. */
  folders: [string, ...string[]];
  socs: string[];
  /** One for each target, such as `nrf5340/cpuapp/ns`. Empty for a board of the older hardware model. */
  qualifiers: string[];
  revision: RevisionScheme | undefined;
}

interface Entry {
  folder: string;
  data: YamlMap;
}

const DEEPEST_VARIANT = 16;

/** The boards under some roots, of which Zephyr is the last. */
export class BoardCatalog {
  private readonly files: FileSystem;
  private readonly roots: readonly string[];
  readonly socs: SocCatalog;
  private readonly parsed = new Map<string, Entry[]>();
  /** The files that `all` has passed over. */
  readonly unreadable: Problem[] = [];
  private every: Board[] | undefined;

  constructor(files: FileSystem, boardRoots: readonly string[], socRoots: readonly string[]) {
    this.files = files;
    this.roots = boardRoots;
    this.socs = new SocCatalog(files, socRoots);
  }

  /** Parses only the files that mention the name, and tries the folders that are named like it first. */
  find(name: string): Board | undefined {
    const mentioning = (paths: Iterable<string>): Entry[] =>
      [...paths].filter((path) => this.files.readText(path)?.includes(name)).flatMap((path) => this.entriesIn(path));
    const defines = (entry: Entry): boolean => entry.data.name === name;
    const zephyr = this.roots.at(-1) ?? '';
    const entries = mentioning(this.roots.slice(0, -1).flatMap((root) => [...this.descriptionsIn(root)]));
    const usual = subfoldersOf(this.files, `${zephyr}/boards`).map((vendor) => `${vendor}/${name}/board.yml`);
    entries.push(...mentioning(usual));
    if (!entries.some(defines)) entries.push(...mentioning(this.likelyDescriptions(zephyr, name)));
    if (!entries.some(defines)) entries.push(...mentioning(this.descriptionsIn(zephyr)));
    const definition = entries.find(defines);
    if (definition) return this.boardOf(definition, distinct(entries));
    return this.olderModelBoards().find((board) => board.name === name);
  }

  /** Sorted by name. One unreadable file does not hide the other boards. */
  all(): Board[] {
    if (this.every) return this.every;
    const entries = this.roots
      .flatMap((root) => [...this.descriptionsIn(root)])
      .flatMap((path) => this.entriesIfValid(path));
    const extensions = entries.filter((entry) => entry.data.extend);
    const boards = entries.filter((entry) => textOf(entry.data.name)).map((entry) => this.boardOf(entry, extensions));
    this.every = [...boards, ...this.olderModelBoards()].sort((a, b) =>
      a.name < b.name ? -1 : Number(a.name > b.name),
    );
    return this.every;
  }

  /** Whether a file name starts with the name of some board other than `except`. */
  namesAnotherBoard(stem: string, except: string): boolean {
    const leads = (name: string): boolean => name !== except && `${stem}_`.startsWith(`${name}_`);
    const defines = (path: string): boolean =>
      [...(this.files.readText(path) ?? '').matchAll(/name: *["']?([\w.-]+)/g)].some(([, name = '']) => leads(name)) &&
      this.entriesIfValid(path).some((entry) => leads(textOf(entry.data.name) ?? except));
    if (this.likelyDescriptions(this.roots.at(-1) ?? '', stem).some(defines)) return true;
    return this.roots.some((root) => [...this.descriptionsIn(root)].some(defines));
  }

  private descriptionsIn(root: string): Iterable<string> {
    return filesNamed(this.files, `${root}/boards`, 'board.yml');
  }

  /** In the vendors' folders whose names start like the board's, and in the folders that these group. */
  private likelyDescriptions(root: string, name: string): string[] {
    const alike = (parent: string): string[] =>
      subfoldersOf(this.files, parent).filter((folder) => {
        const own = folder.slice(parent.length + 1);
        return name.includes(own) || own.startsWith(name.slice(0, 3));
      });
    return subfoldersOf(this.files, `${root}/boards`)
      .flatMap(alike)
      .flatMap((folder) => (this.files.kind(`${folder}/board.yml`) ? folder : alike(folder)))
      .map((folder) => `${folder}/board.yml`);
  }

  private entriesIn(path: string): Entry[] {
    let entries = this.parsed.get(path);
    if (!entries) {
      const description = readYamlFile(this.files, path);
      entries = mapsOf(description.boards ?? description.board).map((data) => ({ folder: dirname(path), data }));
      this.parsed.set(path, entries);
    }
    return entries;
  }

  private entriesIfValid(path: string): Entry[] {
    try {
      return this.entriesIn(path);
    } catch (error) {
      if (!(error instanceof CannotStartError)) throw error;
      this.unreadable.push(problemOf(error));
      return [];
    }
  }

  private boardOf({ folder, data }: Entry, others: readonly Entry[]): Board {
    const name = textOf(data.name) ?? '';
    const extensions = others.filter((entry) => entry.data.extend === name);
    const added = extensions.flatMap((entry) => mapsOf(entry.data.variants));
    const revision = mapOf(data.revision);
    const format = textOf(revision.format);
    return {
      name,
      fullName: textOf(data.full_name) ?? name,
      vendor: textOf(data.vendor) ?? null,
      folders: [folder, ...extensions.map((entry) => entry.folder)],
      socs: namesOf(data.socs),
      qualifiers: distinct([
        ...mapsOf(data.socs).flatMap((soc) => this.qualifiersOf(soc)),
        ...variantQualifiers([], mapsOf(data.variants)),
        ...added.flatMap((variant) => variantQualifiers([textOf(variant.qualifier) ?? ''], [variant])),
      ]),
      revision: format
        ? {
            format,
            default: textOf(revision.default),
            exact: isTrue(revision.exact),
            names: namesOf(revision.revisions),
          }
        : undefined,
    };
  }

  private qualifiersOf(soc: YamlMap): string[] {
    const name = textOf(soc.name) ?? '';
    const variants = mapsOf(soc.variants);
    const clusters = this.socs.clustersOf(name);
    if (clusters.length === 0) return [name, ...variantQualifiers([name], variants)];
    return clusters.flatMap((cluster) => [
      `${name}/${cluster}`,
      ...variantQualifiers(
        [name, cluster],
        variants.filter((variant) => variant.cpucluster === cluster),
      ),
    ]);
  }

  /** Up to Zephyr 4.1, a board outside the tree may have no `board.yml`: each `<name>_defconfig` makes one. */
  private olderModelBoards(): Board[] {
    return this.roots
      .slice(0, -1)
      .flatMap((root) => [...filesNamed(this.files, `${root}/boards`, 'Kconfig.board')].map((path) => dirname(path)))
      .filter((folder) => !this.files.kind(`${folder}/board.yml`))
      .flatMap((folder) =>
        this.files
          .list(folder)
          .filter((entry) => entry.name.endsWith('_defconfig'))
          .map((entry): Board => {
            const name = basename(entry.name, '_defconfig');
            const custom = { format: 'custom', default: undefined, exact: false, names: [] };
            const revision = this.files.kind(`${folder}/revision.cmake`) ? custom : undefined;
            return { name, fullName: name, vendor: null, folders: [folder], socs: [], qualifiers: [], revision };
          }),
      );
  }
}

function variantQualifiers(prefix: readonly string[], variants: readonly YamlMap[]): string[] {
  if (prefix.length > DEEPEST_VARIANT) return [];
  return variants.flatMap((variant) => {
    const path = [...prefix, textOf(variant.name) ?? ''];
    return [path.join('/'), ...variantQualifiers(path, mapsOf(variant.variants))];
  });
}

export function targetsOf(board: Board): TargetInfo[] {
  return (board.qualifiers.length > 0 ? board.qualifiers : ['']).map((qualifiers) => targetInfo(board, qualifiers));
}

export function targetInfo(board: Board, qualifiers: string): TargetInfo {
  return {
    target: qualifiers ? `${board.name}/${qualifiers}` : board.name,
    name: board.name,
    fullName: board.fullName,
    vendor: board.vendor,
    soc: board.socs.find((soc) => soc === qualifiers.split('/')[0]) ?? null,
    revisions: board.revision?.names ?? [],
    defaultRevision: board.revision?.default ?? null,
    folder: board.folders[0],
  };
}
