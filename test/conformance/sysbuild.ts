// Compares a sysbuild's images, their boards and their files with what Zephyr's sysbuild makes of them.
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import { disk } from '../../main/files/disk.ts';
import { projectOn } from '../support/analysis.ts';
import { differenceOf, ours, type StackOutcome, tally } from './stack.ts';
import type { NamedCase } from './stack-cases.ts';
import { askSysbuild, type SysbuildAnswer } from './stack-judge.ts';
import { bootloaderStandIn, foundSysbuilds, madeSysbuilds } from './sysbuild-cases.ts';

export function compareSysbuilds(workspace: string, quick: boolean, pattern: RegExp): StackOutcome {
  const app = projectOn(disk, import.meta.dirname, { zephyr: resolve(workspace) }).app();
  const { zephyr, modules } = app.workspace;
  const added = modules.some(({ name }) => name === 'mcuboot') ? [] : [`-DEXTRA_ZEPHYR_MODULES=${bootloaderStandIn()}`];
  const all = quick ? madeSysbuilds().slice(0, 1) : [...madeSysbuilds(), ...foundSysbuilds(zephyr, app.targets(), 20)];
  return tally(zephyr, all, pattern, (plain) => {
    const found = {
      ...plain,
      choices: { ...plain.choices, cmakeArguments: [...(plain.choices.cmakeArguments ?? []), ...added] },
    };
    const answer = askSysbuild({ zephyr, modules: modules.map(({ folder }) => folder) }, found);
    return { difference: imagesDifference(zephyr, found, answer), refused: 'refusal' in answer };
  });
}

function imagesDifference(zephyr: string, found: NamedCase, answer: SysbuildAnswer) {
  const images = imagesOf(zephyr, found);
  if ('refusal' in answer) return typeof images === 'string' ? undefined : `only sysbuild refuses: ${answer.refusal}`;
  if (typeof images === 'string') return `only Pinwright refuses: ${images}`;
  const [mine, theirs] = [images, answer.images].map((list) =>
    list.map(({ name, folder }) => `${name} in ${folder}`).sort(),
  );
  if (!isDeepStrictEqual(mine, theirs))
    return `images\n  Pinwright: ${mine.join(', ')}\n  Sysbuild:  ${theirs.join(', ')}`;
  return answer.images
    .map(({ name, stack }) => {
      // Pinwright applies the chosen overlays to the image that is being read, and sysbuild to the main one.
      const overlays = name === images[0].name ? found.choices.overlays : undefined;
      const difference = differenceOf(
        ours(zephyr, { ...found, choices: { ...found.choices, image: name, overlays } }),
        stack,
      );
      return difference && `${name}: ${difference}`;
    })
    .find(Boolean);
}

function imagesOf(zephyr: string, { app, choices }: NamedCase) {
  try {
    return projectOn(disk, app, { zephyr, ...choices })
      .app()
      .images();
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
