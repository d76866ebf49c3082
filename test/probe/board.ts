import type { Configuration } from '../../core/zephyr/configuration.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

/** As much of a project as a probe reads: a board whose board.cmake gives one runner these arguments. */
export function boardWith(runner: string, args: string, files: Record<string, string> = {}) {
  const folder = temporaryFolder({ 'board.cmake': `board_finalize_runner_args(${runner} ${args})`, ...files });
  const target = { folder, name: 'kit', qualifiers: ['chip'], revision: null };
  return { target, appFolder: folder, buildFolder: null, workspace: { zephyr: folder } } as Configuration;
}
