import { resolve } from '../../core/files/paths.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';

/** Relative paths start at the current folder. */
export function withAbsolutePaths(choices: Choices): Choices {
  return {
    ...choices,
    zephyr: choices.zephyr ? resolve(choices.zephyr) : undefined,
    buildFolder: choices.buildFolder ? resolve(choices.buildFolder) : undefined,
    overlays: choices.overlays?.map((path) => resolve(path)),
  };
}
