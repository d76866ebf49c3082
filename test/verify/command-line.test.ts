import { join } from 'pathe';
import { expect, test } from 'vitest';
import { Flasher } from '../../main/flash/flasher.ts';
import { loadImage } from '../../main/flash/image-file.ts';
import { openedProbe, runningSimulator } from '../support/bench.ts';
import { pinwright } from '../support/command-line.ts';
import { exampleApp, exampleFirmware } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

test('a snapshot that cannot be used is not taken for a chip that differs', async () => {
  const cwd = temporaryFolder({ 'a.csv': 'Register,Field' });
  const verify = (...args: string[]) => pinwright(['verify', exampleApp, '--snapshot', 'a.csv', ...args], { cwd });
  expect(await verify()).toMatchObject({ status: 2, stderr: expect.stringContaining('it is not JSON') });
  expect(await verify('--halt')).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be used with') });
});

test('verify gives its verdict as text, as JSON and as the exit status', async () => {
  const simulator = await runningSimulator();
  const probe = ['--probe', `gdb:127.0.0.1:${simulator.gdbPort}`];
  await new Flasher(await openedProbe(probe[1]), {}).flash({ image: await loadImage(exampleFirmware) });
  await simulator.hears('Hello');
  const clean = await pinwright(['verify', exampleApp, ...probe]);
  expect([clean.status, clean.stdout]).toEqual([
    0,
    expect.stringMatching(/Not checked.*No differences;.*With --halt/s),
  ]);

  const folder = temporaryFolder({ 'slow.overlay': '&sercom3 { current-speed = <9600>; };' });
  const slow = await pinwright([
    'verify',
    exampleApp,
    ...probe,
    '--overlay',
    join(folder, 'slow.overlay'),
    '--halt',
    '--json',
  ]);
  expect(slow.status).toBe(1);
  expect(JSON.parse(slow.stdout)).toMatchObject({
    differences: [{ kind: 'peripheral', subject: 'sercom3', expected: '9,600 baud', actual: '115,186 baud' }],
    unchecked: [],
  });
});
