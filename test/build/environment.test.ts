import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import type { WorkspaceInfo } from '../../core/zephyr/configuration.ts';
import { zephyrEnvironment } from '../../main/build/environment.ts';
import { TOOL_PATHS } from '../../main/tools/find.ts';
import { temporarySettings } from '../support/bench.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

test("the Python that west is installed with comes first on a build's PATH", async () => {
  const folder = temporaryFolder({ 'env/west': '', 'env/python': '' });
  for (const name of ['west', 'python']) chmodSync(join(folder, 'env', name), 0o755);
  symlinkSync(join(folder, 'env/west'), join(folder, 'west'));
  const settings = temporarySettings();
  await settings.set(TOOL_PATHS, { west: join(folder, 'west') });
  const { PATH } = zephyrEnvironment({ zephyr: join(folder, 'zephyr') } as WorkspaceInfo, settings);
  expect(PATH.split(delimiter)[0]).toBe(join(folder, 'env'));
});
