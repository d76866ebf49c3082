import { join } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import type { Configuration } from '../zephyr/configuration.ts';

/** What a project's build made: Zephyr's output, or else the newest ELF file in `build/`, or else in `prebuilt/`. */
export function builtElfPath(
  files: FileSystem,
  { appFolder, buildFolder }: Pick<Configuration, 'appFolder' | 'buildFolder'>,
): string | undefined {
  const zephyr = buildFolder ? [join(buildFolder, 'zephyr/zephyr.elf')] : [];
  const others = ['build', 'prebuilt'].flatMap((folder) => newestFirst(files, join(appFolder, folder)));
  return [...zephyr, ...others].find((path) => files.kind(path) === 'file');
}

function newestFirst(files: FileSystem, folder: string): string[] {
  const changed = (path: string): number => files.changedAt?.(path) ?? 0;
  const paths = files.list(folder).flatMap(({ name }) => (name.endsWith('.elf') ? join(folder, name) : []));
  return paths.sort((a, b) => changed(b) - changed(a));
}
