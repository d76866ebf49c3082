import { basename } from 'pathe';
import type { Configuration, StackFile } from './configuration.ts';
import { TargetFiles } from './file-names.ts';
import { userFileTest } from './ownership.ts';
import type { BuildPlan } from './plan.ts';

/**
 * The last of the user's own overlays, since nothing of theirs overrides it. Where there is none, it is a new one
 * for this board alone: pins and devices seldom suit another board.
 */
export function editOverlayOf(
  plan: BuildPlan,
  listed: readonly StackFile[],
  projectFolder: string,
  image: string | null,
): Pick<Configuration, 'editOverlay' | 'displacedOverlays'> {
  const { surroundings, configFolder, chosenOverlays } = plan;
  const isUserFile = userFileTest(surroundings.workspace, projectFolder);
  const own = listed.filter(
    ({ path, role }) =>
      (role === 'app' || role === 'extra') && isUserFile(path) && path !== `${configFolder}/socs/${basename(path)}`,
  );
  const last = chosenOverlays.at(-1) ?? own.at(-1)?.path;
  if (!last && image && !isUserFile(configFolder)) {
    const displacedOverlays = listed.filter(({ role }) => role === 'app').map(({ path }) => path);
    return { editOverlay: `${projectFolder}/sysbuild/${image}.overlay`, displacedOverlays };
  }
  const usual = `${configFolder}/boards/${new TargetFiles(surroundings.files, plan).usualStem}.overlay`;
  return { editOverlay: last ?? usual, displacedOverlays: [] };
}
