import { isAbsolute, normalize, resolve as resolveLocal } from 'pathe';

const SHARE = /^[/\\]{2}[^/\\?.][^/\\]*[/\\][^/\\]+/;
/** The current folder is asked for as pathe asks for it. */
const host: { process?: { cwd(): string } } = globalThis;

/**
 * An absolute path with forward slashes. pathe's own `resolve` turns `\\server\share` into `/server/share`, and `C:\`
 * into `/C:`, and leaves the current folder's drive letter small, so that one file would have two names.
 */
export function resolve(...paths: string[]): string {
  const start = paths.findLastIndex(isAbsolute);
  const [first = '', ...rest] = start < 0 ? [host.process?.cwd() ?? '/', ...paths] : paths.slice(start);
  const root = (SHARE.exec(first) ?? /^[a-z]:/i.exec(first))?.[0];
  if (!root) return resolveLocal(first, ...rest);
  const below = resolveLocal('/', `./${first.slice(root.length)}`, ...rest);
  return below === '/' ? normalize(root.endsWith(':') ? `${root}/` : root) : normalize(root + below);
}

/** Whether there is no folder above it: `/`, `C:/` or `//server/share`. */
export function isRoot(folder: string): boolean {
  return resolve(folder, '..') === resolve(folder);
}
