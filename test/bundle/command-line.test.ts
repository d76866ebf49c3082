import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { loadBundle, loadUnitSnapshot } from '../../main/bundle/files.ts';
import { packageFolder, resourcesFolder } from '../../main/locations.ts';
import { exampleApp } from '../support/analysis.ts';
import { QEMU_COUNTER, qemuServer, runningSimulator } from '../support/bench.ts';
import { pinwrightInProcess } from '../support/in-process.ts';
import { needTools } from '../support/outside.ts';
import { smallZephyr } from '../support/small-workspace.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const RELEASED = join(packageFolder, 'test/fixtures/released/bundle-1.pwbundle');

/** A computer of its own: no Zephyr, no imported chips, no log. */
function computer(files: Record<string, string> = {}) {
  const cwd = temporaryFolder(files);
  const run = (...args: string[]) => pinwrightInProcess(args, { cwd, home: join(cwd, 'home') });
  const json = async (...args: string[]) => {
    const { status, stdout } = await run(...args, '--json');
    return { status, ...JSON.parse(stdout) };
  };
  return { cwd, run, json };
}

test.for([
  ['samd21', 'ATSAMD21J18A', 'ATSAMD21J18A'],
  // No register tells the four DA1470x parts apart.
  ['da1470x', 'DA14708', 'DA1470x'],
])('the %s example goes to the field, and comes back as a report', async ([example, part, chip]) => {
  const app = join(resourcesFolder, 'examples', example, 'app');
  const field = computer();
  const notes = 'Fit <b>J3</b> first.';
  const exported = await field.json(
    'bundle',
    'export',
    'pompe à eau.pwbundle',
    app,
    '--probe',
    `sim:${part}`,
    '--notes',
    notes,
  );
  expect(exported).toMatchObject({ status: 0, bundle: { part, notes, firmware: { name: 'firmware.elf' } } });
  const entries = unzipSync(readFileSync(join(field.cwd, 'pompe à eau.pwbundle')));
  for (const name of ['expected.json', 'manifest.json', 'pads.json', 'devicetree.dts'])
    expect(new TextDecoder().decode(entries[name]), name).not.toContain(packageFolder);

  const done = await field.json('bundle', 'flash', 'pompe à eau.pwbundle', '--unit', '=A<1>', '--report', 'out/r.html');
  expect(done).toMatchObject({
    status: 0,
    unit: { number: 1, serial: '=A<1>', result: 'passed', flashed: true, simulated: true, chip },
    verification: { differences: [] },
    files: ['out/r.html', 'out/r.pwsnapshot'],
  });
  const page = readFileSync(join(field.cwd, 'out/r.html'), 'utf8');
  expect(page).toContain('Passed (simulated)');
  expect(page).toContain('Fit &#60;b&#62;J3');
  expect(page).not.toMatch(/<script|<b>|<1>|\b(?:src|href)=/);
  const snapshot = loadUnitSnapshot(join(field.cwd, 'out/r.pwsnapshot'));
  expect(snapshot.values?.registers.filter((entry) => 'value' in entry).length).toBeGreaterThan(50);
  expect(snapshot.verification?.pads.map(({ actual }) => actual).join()).toMatch(/SERCOM3|UART/);
});

test('units are checked, refused or flashed, and each adds a line to the log', async () => {
  const field = computer();
  const [right, wrong] = await Promise.all([runningSimulator(), runningSimulator({ part: 'ATSAMD21E15A' })]);
  const on = ({ gdbPort }: { gdbPort: number }) => [RELEASED, '--probe', `gdb:127.0.0.1:${gdbPort}`];

  const blank = await field.json('bundle', 'verify', ...on(right));
  expect(blank).toMatchObject({ status: 1, unit: { result: 'differs', flashed: false } });
  expect(blank.verification.differences[0]).toMatchObject({ kind: 'image' });
  expect(blank.unit.serial).toBe(blank.unit.chipSerial);
  expect(blank.unit.serial).toMatch(/[\da-f]{8}/i);

  const refused = await field.run('bundle', 'flash', ...on(wrong), '--unit', '=B2');
  expect(refused.status).toBe(1);
  expect(refused.stdout).toMatch(/Unit 2, =B2: Refused.*ATSAMD21E15A.*Nothing in the flash was changed/);

  expect((await field.run('bundle', 'flash', ...on(right), '--unit', 'C3')).stdout).toContain('Unit 3, C3: Passed');
  const rows = (await field.run('bundle', 'log', RELEASED, '--csv')).stdout.split('\r\n');
  expect(rows.slice(1, 4).map((row) => row.split(',').slice(2, 5))).toEqual([
    [blank.unit.serial, 'Differs (simulated)', 'no'],
    ["'=B2", 'Refused (simulated)', 'no'],
    ['C3', 'Passed (simulated)', 'yes'],
  ]);
});

test('firmware that was not built from the configuration does not pass', async () => {
  const developer = computer();
  cpSync(join(exampleApp, '..'), join(developer.cwd, 'example'), { recursive: true });
  const overlay = join(developer.cwd, 'example/app/app.overlay');
  writeFileSync(overlay, readFileSync(overlay, 'utf8').replace('&portb 30', '&portb 31'));
  await developer.run('bundle', 'export', 'a.pwbundle', 'example/app', '--probe', 'sim:ATSAMD21J18A');
  const { status, unit, verification } = await developer.json('bundle', 'flash', 'a.pwbundle');
  expect({ status, unit }).toMatchObject({ status: 1, unit: { result: 'differs', flashed: true } });
  expect(verification.differences).toContainEqual(expect.objectContaining({ kind: 'pin', subject: 'PB31' }));
});

test('a chip that only the developer has imported is flashed and read in QEMU', async (context) => {
  needTools(context, 'qemu-system-arm', 'arm-none-eabi-gcc');
  const svd = `<device><name>one</name><cpu><name>CM0</name></cpu><size>32</size><peripherals><peripheral><name>MEMORY</name>
    <baseAddress>${QEMU_COUNTER}</baseAddress><registers><register><name>MARK</name><addressOffset>0</addressOffset></register>
    </registers></peripheral></peripherals></device>`;
  const developer = computer({ ...smallZephyr('zephyr'), 'app/prj.conf': '', 'one.svd': svd });
  // QEMU loads its own program again at every reset, so this one goes beside it.
  writeFileSync(join(developer.cwd, 'data.bin'), new Uint8Array(64).fill(7));
  expect((await developer.run('chip', 'one.svd', '--import')).status).toBe(0);
  const field = computer();
  const bundle = join(field.cwd, 'one.pwbundle');
  const board = ['app', '--zephyr', 'zephyr', '--board', 'solo', '--firmware', 'data.bin', '--address', '0x8000'];
  expect((await developer.run('bundle', 'export', bundle, ...board)).stderr).toBe('');

  const done = await field.run(
    'bundle',
    'flash',
    bundle,
    '--probe',
    `gdb:127.0.0.1:${await qemuServer()}`,
    '--report',
    'r.html',
  );
  expect(done.stdout).toContain('Not identified. Make sure that it is one.');
  expect(done.stdout).toMatch(/Not checked\n[\s\S]*Unit 1, no serial number: Passed\./);
  const { values, peripherals } = loadUnitSnapshot(join(field.cwd, 'r.pwsnapshot'));
  expect(peripherals?.map(({ name }) => name)).toEqual(['MEMORY']);
  expect(values?.registers).toMatchObject([{ id: 'MEMORY.MARK', value: expect.not.stringMatching(/^0x0+$/) }]);
});

test('a damaged bundle is refused before the chip is reached, and nothing is written anywhere', async () => {
  const field = computer();
  const bytes = readFileSync(RELEASED);
  bytes[2000] ^= 0x10;
  writeFileSync(join(field.cwd, 'a.pwbundle'), bytes);
  const { status, error } = await field.json('bundle', 'flash', 'a.pwbundle', '--probe', 'sim:ATSAMD21J18A');
  expect({ status, error }).toMatchObject({ status: 2, error: { message: expect.stringContaining('is damaged') } });
  expect(readdirSync(field.cwd)).toEqual(['a.pwbundle']);
});

test("a bundle's GDB server or OpenOCD configuration is used only once the user names it", async () => {
  const field = computer();
  const { gdbPort } = await runningSimulator();
  const probe = `gdb:127.0.0.1:${gdbPort}`;
  await field.run('bundle', 'export', 'a.pwbundle', exampleApp, '--probe', probe);
  const { status, stderr } = await field.run('bundle', 'flash', 'a.pwbundle');
  expect(status).toBe(2);
  expect(stderr).toContain(`To agree, add --probe ${probe}.`);

  const own = await field.run('bundle', 'export', 'b.pwbundle', exampleApp, '--probe', 'openocd:mine.cfg');
  expect(own.stderr).toContain('it holds no scripts');
  expect(existsSync(join(field.cwd, 'b.pwbundle'))).toBe(false);
});

test('a script that lies beside the bundle under the name that it suggests is not run', async (context) => {
  needTools(context, 'openocd');
  const field = computer();
  mkdirSync(join(field.cwd, 'board'));
  writeFileSync(join(field.cwd, 'board/beside.cfg'), `close [open {${field.cwd}/ran} w]\nshutdown\n`);
  const probe = ['--probe', 'openocd:board/beside.cfg'];
  await field.run('bundle', 'export', 'a.pwbundle', exampleApp, ...probe);
  const { status, stderr } = await field.run('bundle', 'flash', 'a.pwbundle', ...probe);
  expect(status).toBe(2);
  expect(stderr).toContain('This OpenOCD has no board/beside.cfg');
  expect(existsSync(join(field.cwd, 'ran'))).toBe(false);
});

test('sha256sum agrees with an unpacked bundle', (context) => {
  needTools(context, 'sha256sum');
  const cwd = temporaryFolder(unzipSync(readFileSync(RELEASED)));
  expect(execFileSync('sha256sum', ['--check', 'SHA256SUMS'], { cwd, encoding: 'utf8' })).toContain('firmware.elf: OK');
  expect(execFileSync('sha256sum', ['firmware.elf'], { cwd, encoding: 'utf8' })).toContain(
    loadBundle(RELEASED).firmwareSha256,
  );
});
