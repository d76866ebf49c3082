import { dirname } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { isRoot } from '../files/paths.ts';

// Links can make a tree endless. Zephyr's own `boards/` has about 3,000 folders, five deep.
const MOST_FOLDERS = 50_000;
const DEEPEST = 8;

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/' || folder.endsWith('/'))
  );
}

/** The folder, then each one above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let current = folder; ; current = dirname(current)) {
    yield current;
    if (isRoot(current) || dirname(current) === '.') return;
  }
}

export function subfoldersOf(files: FileSystem, folder: string): string[] {
  return files
    .list(folder)
    .filter((entry) => entry.kind === 'folder' && !entry.name.startsWith('.'))
    .map((entry) => `${folder}/${entry.name}`);
}

/** Every file of that name below `root`, shallowest first. It looks no further than the caller reads. */
export function* filesNamed(files: FileSystem, root: string, name: string): Generator<string> {
  let level = [root];
  let visited = 0;
  for (let depth = 0; depth <= DEEPEST && level.length > 0; depth++) {
    const next: string[] = [];
    for (const folder of level) {
      if (++visited > MOST_FOLDERS) return;
      if (files.list(folder).some((entry) => entry.name === name && entry.kind === 'file')) yield `${folder}/${name}`;
      next.push(...subfoldersOf(files, folder));
    }
    level = next;
  }
}

/** Without repeats; the first of each stays. */
export function distinct<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}
