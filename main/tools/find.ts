import { readdirSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter } from 'node:path';
import { isAbsolute, join, normalize } from 'pathe';
import which from 'which';
import { z } from 'zod';
import { CannotStartError } from '../../core/errors.ts';
import type { Setting, Settings } from '../settings/settings.ts';
import { TOOLS, type Tool, type ToolId } from './catalogue.ts';
import { runProcess } from './process.ts';

/** The programs that the user chose, by tool. */
export const TOOL_PATHS: Setting<Record<string, string>> = {
  key: 'toolPaths',
  schema: z.record(z.string(), z.string()),
  fallback: {},
};

/** A program started from the desktop on macOS does not get the shell's PATH. */
const COMMON_FOLDERS = process.platform === 'darwin' ? ['/opt/homebrew/bin', '/usr/local/bin'] : [];
/** A batch file needs a shell, which would read a project's text in its arguments as commands. */
const WINDOWS_PROGRAMS = '.EXE;.COM';
const VERSION_MILLISECONDS = 15_000;

/** The user's choice, or else the first on PATH, or else the newest where its installers put it. */
export function findTool(id: ToolId, settings: Settings): string | undefined {
  const chosen = settings.get(TOOL_PATHS)[id];
  if (chosen) return runnable(chosen);
  const tool: Tool = TOOLS[id];
  // A relative entry would find a program in the project's folder.
  const onPath = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  for (const folders of [onPath, [...COMMON_FOLDERS, ...(tool.folders ?? [])].flatMap(expand)]) {
    for (const program of tool.programs) {
      const found = folders.map((folder) => runnable(join(folder, program))).find(Boolean);
      if (found) return found;
    }
  }
  return undefined;
}

export function requireTool(id: ToolId, settings: Settings): string {
  const path = findTool(id, settings);
  if (path) return path;
  const { title, remedy } = TOOLS[id];
  const chosen = settings.get(TOOL_PATHS)[id];
  throw new CannotStartError(
    chosen ? `${title} is set to ${chosen}, which is not a program.` : `${title} was not found.`,
    `${remedy} If it is installed, put it on PATH or choose it in Settings.`,
  );
}

export async function toolVersion(id: ToolId, path: string): Promise<string | undefined> {
  const options = { cwd: tmpdir(), milliseconds: VERSION_MILLISECONDS };
  const outcome = await runProcess(path, TOOLS[id].versionArgs, options).catch(() => undefined);
  return /\d+\.\d+(?:\.\d+)?[a-z]?/.exec(outcome?.output.replace(/\([^)]*\)/g, '') ?? '')?.[0];
}

export function runnable(path: string): string | undefined {
  const found = which.sync(path, { nothrow: true, pathExt: WINDOWS_PROGRAMS });
  return found ? normalize(found) : undefined;
}

/** The folders that a pattern names, the highest version first. */
export function expand(pattern: string): string[] {
  const [root = '', ...names] = pattern.split('/');
  let folders = [root === '~' ? homedir() : `${root}/`].filter(isAbsolute);
  for (const name of names)
    folders = folders.flatMap((folder) => matching(folder, name).map((found) => join(folder, found)));
  return folders;
}

function matching(folder: string, name: string): string[] {
  if (!name.endsWith('*')) return [name];
  try {
    const names = readdirSync(folder).filter((entry) => entry.startsWith(name.slice(0, -1)));
    return names.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  } catch {
    return [];
  }
}
