import { dirname } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { filesNamed } from './folders.ts';
import { mapsOf, namesOf, readYamlFile, textOf, type YamlMap } from './yaml-file.ts';

/** Answers which CPU clusters a SoC has, and parses only the `soc.yml` files that mention it. */
export class SocCatalog {
  private readonly files: FileSystem;
  private readonly roots: readonly string[];
  private readonly parsed = new Map<string, YamlMap[]>();
  private readonly found = new Map<string, string[]>();
  private readonly folders = new Map<string, string>();

  /** Zephyr is the last root. */
  constructor(files: FileSystem, roots: readonly string[]) {
    this.files = files;
    this.roots = roots;
  }

  clustersOf(soc: string): string[] {
    const clusters = this.found.get(soc) ?? this.search(soc);
    this.found.set(soc, clusters);
    return clusters;
  }

  /** The folder of the `soc.yml` that defines it. */
  folderOf(soc: string): string | undefined {
    this.clustersOf(soc);
    return this.folders.get(soc);
  }

  private search(soc: string): string[] {
    const own: string[] = [];
    const added: string[] = [];
    for (const root of this.roots) {
      for (const file of filesNamed(this.files, `${root}/soc`, 'soc.yml')) {
        if (!this.files.readText(file)?.includes(soc)) continue;
        const entries = this.socsIn(file);
        added.push(...entries.filter((entry) => entry.extend === soc).flatMap((entry) => namesOf(entry.cpuclusters)));
        const definition = entries.find((entry) => textOf(entry.name) === soc);
        if (definition) this.folders.set(soc, dirname(file));
        own.push(...namesOf(definition?.cpuclusters));
        // Extensions come from outside Zephyr, so the rest of its large tree can stay unread.
        if (definition && root === this.roots.at(-1)) break;
      }
    }
    return [...new Set([...own, ...added])];
  }

  private socsIn(file: string): YamlMap[] {
    const socs = this.parsed.get(file) ?? socsBelow(readYamlFile(this.files, file));
    this.parsed.set(file, socs);
    return socs;
  }
}

function socsBelow(top: YamlMap): YamlMap[] {
  const families = [top, ...mapsOf(top.family)];
  return [...families, ...families.flatMap((family) => mapsOf(family.series))].flatMap((group) => mapsOf(group.socs));
}
