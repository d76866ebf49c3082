import { Project } from '../../core/analysis/project.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { openChipLibrary } from '../chips/library.ts';
import { disk } from '../files/disk.ts';
import { withAbsolutePaths } from './choices.ts';

/** A project on disk, analysed in this thread. Relative paths start at the current folder. */
export function openProject(folder: string, choices: Choices = {}): Project {
  const host = { files: disk, chips: openChipLibrary(), environment: { ...process.env } };
  return new Project(host, resolve(folder), withAbsolutePaths(choices));
}
