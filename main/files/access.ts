import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'pathe';
import { UserError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';

/** What the open project lets the window reach. */
export interface ProjectRoots {
  /** The app's folder, and the user's files outside it. */
  writable: string[];
  /** Zephyr and its modules. Where roots nest, the innermost decides: a sample inside Zephyr can be edited. */
  readOnly: string[];
}

/** Keeps the window to the files of what the user opened or chose. Links are followed before a path is judged. */
export class FileAccess {
  private roots: { path: string; writable: boolean }[] = [];
  private readonly chosen = new Map<string, 'read' | 'write'>();
  private readonly projectListeners: ((roots: ProjectRoots) => void)[] = [];

  setProject(roots: ProjectRoots): void {
    this.roots = [
      ...roots.writable.map((path) => ({ path: realPath(path), writable: true })),
      ...roots.readOnly.map((path) => ({ path: realPath(path), writable: false })),
    ].sort((a, b) => b.path.length - a.path.length);
    for (const listener of this.projectListeners) listener(roots);
  }

  onProject(listener: (roots: ProjectRoots) => void): void {
    this.projectListeners.push(listener);
  }

  /** Records a path that the user picked in a dialog, on the command line or from the recent projects. */
  choose(path: string, mode: 'read' | 'write' = 'read'): void {
    const real = realPath(path);
    if (this.chosen.get(real) !== 'write') this.chosen.set(real, mode);
  }

  canRead(path: string): boolean {
    const real = realPath(path);
    return isAbsolute(path) && (this.chosen.has(real) || this.rootOf(real) !== undefined);
  }

  canWrite(path: string): boolean {
    const real = realPath(path);
    return this.chosen.get(real) === 'write' || this.rootOf(real)?.writable === true;
  }

  /** The normalised path, if the window may read it. */
  readable(path: string): string {
    if (this.canRead(path)) return resolve(path);
    throw new UserError(`${path} is outside the open project.`, 'Choose it in a dialog, or open its folder.');
  }

  /** The normalised path, if the window may write it. */
  writable(path: string): string {
    const normalised = this.readable(path);
    if (this.canWrite(normalised)) return normalised;
    throw new UserError(`${path} is not one of the app's own files.`, "Make the change in the app's overlay.");
  }

  private rootOf(real: string): { writable: boolean } | undefined {
    return this.roots.find((root) => real === root.path || real.startsWith(join(root.path, '/')));
  }
}

/** Follows links in as much of the path as exists. */
function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return resolve(realpathSync.native(absolute));
  } catch {
    const parent = dirname(absolute);
    return parent === absolute || parent === '.' ? absolute : join(realPath(parent), basename(absolute));
  }
}
