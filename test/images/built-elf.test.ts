import { cpSync, utimesSync } from 'node:fs';
import { dirname } from 'pathe';
import { expect, test } from 'vitest';
import { builtImage } from '../../core/memory/built-image.ts';
import { builtImagePath } from '../../main/flash/image-file.ts';
import { openProject } from '../../main/project/open.ts';
import { exampleApp } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

test('of several built files, the memory view and Flash both take the newest', () => {
  const folder = temporaryFolder({ 'app/build/a.elf': '', 'app/build/b.elf': 'new', 'app/build/c.elf': '' });
  cpSync(dirname(exampleApp), folder, { recursive: true });
  for (const old of ['a', 'c']) utimesSync(`${folder}/app/build/${old}.elf`, 1000, 1000);
  const analysis = openProject(`${folder}/app`, {}).analysis();
  expect(builtImage(analysis)?.path).toBe(`${folder}/app/build/b.elf`);
  expect(builtImagePath(analysis.configuration)).toBe(`${folder}/app/build/b.elf`);
});
