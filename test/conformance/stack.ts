// Compares the files that Pinwright would read with those that Zephyr's CMake would.
import { isDeepStrictEqual } from 'node:util';
import { relative, resolve } from 'pathe';
import { UserError } from '../../core/errors.ts';
import type { Configuration } from '../../core/zephyr/configuration.ts';
import { disk } from '../../main/files/disk.ts';
import { projectOn } from '../support/analysis.ts';
import { foundCases, madeCases, type NamedCase } from './stack-cases.ts';
import { askCMake, type StackAnswer } from './stack-judge.ts';

export interface StackOutcome {
  compared: number;
  /** Of those, the cases that CMake and Pinwright both refuse. */
  refused: number;
  differing: number;
}

export function compareStacks(workspace: string, each: number, pattern: RegExp): StackOutcome {
  const app = projectOn(disk, import.meta.dirname, { zephyr: resolve(workspace) }).app();
  const { zephyr, version, modules } = app.workspace;
  return tally(zephyr, [...madeCases(version), ...foundCases(zephyr, app.targets(), each)], pattern, (found) => {
    const answer = askCMake({ zephyr, modules: modules.map(({ folder }) => folder) }, found);
    return { difference: differenceOf(ours(zephyr, found), answer), refused: 'refusal' in answer };
  });
}

/** Compares the cases whose names match, and prints each difference as it is found. */
export function tally(
  zephyr: string,
  cases: NamedCase[],
  pattern: RegExp,
  compare: (found: NamedCase) => { difference: string | undefined; refused: boolean },
) {
  const outcome: StackOutcome = { compared: 0, refused: 0, differing: 0 };
  for (const found of cases) {
    const name = `${found.kind}: ${relative(zephyr, found.app).replace(/^\.\..*\//, '')} ${JSON.stringify(found.choices)}`;
    if (!pattern.test(name)) continue;
    const { difference, refused } = compare(found);
    outcome.compared++;
    if (difference) {
      outcome.differing++;
      console.log(`DIFFERS ${name}\n  ${difference}`);
    } else if (refused) outcome.refused++;
  }
  return outcome;
}

/** The configuration, or the reason why the build would stop. */
export function ours(zephyr: string, { app, choices }: NamedCase): Configuration | string {
  try {
    const configuration = projectOn(disk, app, { zephyr, ...choices }).configuration();
    return configuration.stack.faults.find(({ kind }) => kind === 'name')?.message ?? configuration;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}

export function differenceOf(configuration: Configuration | string, answer: StackAnswer) {
  if ('refusal' in answer)
    return typeof configuration === 'string' ? undefined : `only CMake refuses: ${answer.refusal}`;
  if (typeof configuration === 'string') return `only Pinwright refuses: ${configuration}`;
  const { stack, includeFolders, bindingFolders, defines, kconfigFiles, target } = configuration;
  const isBoards = (path: string) =>
    target.folders.some((folder) => path.startsWith(`${folder}/`)) || path.includes('/boards/extensions/');
  const exists = (path: string) => disk.kind(path) === 'file';
  const pairs = {
    board: [target.target, answer.board],
    sources: [stack.applied.map(({ path }) => path), answer.sources.filter(exists)],
    'missing overlays': [
      stack.faults.filter(({ kind }) => kind === 'missing').length,
      answer.sources.filter((path) => !exists(path)).length,
    ],
    'include folders': [includeFolders, [...new Set(answer.includeFolders)]],
    'binding folders': [bindingFolders, answer.bindingFolders],
    defines: [
      Object.entries(defines).map(([name, value]) => `-D${name}=${value}`),
      answer.flags.filter((flag) => flag.startsWith('-D')).map((flag) => (flag.includes('=') ? flag : `${flag}=1`)),
    ],
    // The board's own are gathered only by a later step of CMake's.
    '.conf files': [kconfigFiles.filter((path) => !isBoards(path)), answer.confFiles.filter(exists)],
  };
  const [what, [mine, theirs] = []] = Object.entries(pairs).find(([, [a, b]]) => !isDeepStrictEqual(a, b)) ?? [];
  return what && `${what}\n  Pinwright: ${JSON.stringify(mine)}\n  CMake:     ${JSON.stringify(theirs)}`;
}
