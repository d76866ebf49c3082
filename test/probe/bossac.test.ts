import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import type { FlashProgress } from '../../core/flash/run.ts';
import { Flasher } from '../../main/flash/flasher.ts';
import { TOOL_PATHS } from '../../main/tools/find.ts';
import {
  binImage,
  openedProbe,
  pattern,
  plugIn,
  runningSimulator,
  standIn,
  temporaryJournal,
  temporarySettings,
} from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

test('bossac writes after the bootloader, keeps what follows, and survives a pulled cable', async (context) => {
  needTools(context, 'bossac', 'socat');
  const simulator = await runningSimulator({ bootloaderPort: 0 });
  const port = join(temporaryFolder(), 'port');
  const plug = () => plugIn(port, `TCP:127.0.0.1:${simulator.bootloaderPort},nodelay`);
  const cable = await plug();
  const { target } = await openedProbe(`gdb:127.0.0.1:${simulator.gdbPort}`);
  const bootloader = await target.readMemory(0, 0x2000);
  const journal = temporaryJournal();
  const flasher = async (part = 'samd21j18a') => new Flasher(await openedProbe(`bossac:${port}`), { journal, part });

  await expect((await flasher()).flash({ image: binImage(pattern(64)), address: 0 })).rejects.toThrow(
    'overwrite the bootloader',
  );
  await expect((await flasher('samd21e15a')).flash({ image: binImage(pattern(64)) })).rejects.toThrow(
    'should be ATSAMD21E15A, but is ATSAMD21x18',
  );
  await (await flasher()).flash({ image: binImage(pattern(700, 1)) });

  const job = { image: binImage(pattern(300, 2)) };
  const onProgress = ({ step }: FlashProgress) => step === 'write' && void cable.unplug();
  await expect((await flasher()).flash({ ...job, onProgress })).rejects.toThrow(
    /bossac could not write.*may be erased/,
  );
  await cable.unplug();
  await plug();
  await (await flasher()).flash(job);

  const expected = pattern(700, 1);
  expected.set(pattern(300, 2));
  expect(await target.readMemory(0x2000, 700)).toEqual(expected);
  expect(await target.readMemory(0, 0x2000)).toEqual(bootloader);
  expect(await (await flasher()).readBack({ start: 0x2003, size: 100 }, {})).toEqual([
    { address: 0x2003, data: expected.slice(3, 103) },
  ]);
});

/** A bossac from before 1.9, on a board whose bootloader starts only once the port has been set to 1200 baud. */
const oldBossac = (folder: string) => `
  const fs = require('node:fs');
  const args = process.argv.slice(2);
  const flash = ${JSON.stringify(join(folder, 'flash'))};
  fs.appendFileSync(${JSON.stringify(join(folder, 'calls'))}, args.join(' ') + '\\n');
  if (args.includes('--help')) process.exit(1);
  const speed = require('node:child_process').execSync('stty speed < ' + args[0].slice('--port='.length));
  if (args.includes('--info') && Number(speed) !== 1200) process.exit(1);
  if (args.includes('--info')) console.log('Device : ATSAMD21G18A\\nAddress : 8192\\nPages : 3968\\nPage Size : 64 bytes\\nLock Regions : 16\\nLocked : none');
  if (args.includes('--write')) fs.copyFileSync(args.at(-1), flash);
  if (args.some((arg) => arg.startsWith('--read'))) fs.copyFileSync(flash, args.at(-1));
`;

test('the 1200-baud reset starts the bootloader, and an old bossac is given no offset', async (context) => {
  needTools(context, 'socat', 'stty');
  const folder = temporaryFolder({ flash: new Uint8Array(1024) });
  const port = join(folder, 'port');
  await plugIn(port, 'STDIO');
  const settings = temporarySettings();
  await settings.set(TOOL_PATHS, { bossac: standIn(oldBossac(folder)) });
  const flasher = new Flasher(await openedProbe(`bossac:${port}`, { settings }), { journal: temporaryJournal() });

  const plan = await flasher.flash({ image: binImage(pattern(256)) });
  expect(plan).toMatchObject({ write: [{ start: 0x2000 }], flash: [{ start: 0, size: 0x40000 }] });
  expect(readFileSync(join(folder, 'calls'), 'utf8')).not.toMatch(/--offset|--erase/);
  await expect(flasher.flash({ image: binImage(pattern(256, 1)), address: 0x4000 })).rejects.toThrow(
    /has no --offset.*Nothing in the flash was changed/,
  );
  expect(Uint8Array.from(readFileSync(join(folder, 'flash')))).toEqual(pattern(256));
});
