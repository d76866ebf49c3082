import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { boardLayoutOf, NO_LAYOUT } from '../../core/flash/layout.ts';
import { OVERRIDES } from '../../core/flash/refusals.ts';
import type { FlashError, FlashProgress } from '../../core/flash/run.ts';
import { readImage } from '../../core/images/read-image.ts';
import { Flasher, type FlashProject } from '../../main/flash/flasher.ts';
import { diskJournal } from '../../main/flash/journal.ts';
import type { DebugProbe } from '../../main/probe/probe.ts';
import { referenceAnalysis } from '../support/analysis.ts';
import { binImage, bytesAt, failure, openedProbe, pattern, probeOn, temporaryJournal } from '../support/bench.ts';
import { needReference } from '../support/outside.ts';
import { exampleFirmware, simulatedChip } from '../support/simulated-chip.ts';

const USER_ROW = 0x804000;
const OLD = pattern(0x3000, 1);
const firmware = readImage('firmware.elf', readFileSync(exampleFirmware));

/** A chip whose first 12 kB hold something to lose. */
function bench(project: FlashProject = {}, part?: string) {
  const chip = simulatedChip(undefined, part);
  const { machine } = chip;
  const journal = temporaryJournal();
  machine.flash?.program(0, OLD);
  const flasher = async (messages?: number) => new Flasher(await probeOn(machine, messages), { journal, ...project });
  return { ...chip, flasher, journal, flash: () => bytesAt(machine, 0, OLD.length) };
}

function withImage(image: Uint8Array, address: number) {
  const bytes = Uint8Array.from(OLD);
  bytes.set(image, address);
  return bytes;
}

test('the example is flashed with progress, and runs', async () => {
  const chip = bench({ part: 'samd21j18a' });
  const steps: FlashProgress[] = [];
  const plan = await (await chip.flasher()).flash({ image: firmware, onProgress: (step) => steps.push(step) });
  expect(plan.chip.name).toBe('ATSAMD21J18A');
  expect([...new Set(steps.map(({ step }) => step))]).toEqual(['prepare', 'keep', 'write', 'verify', 'start']);
  expect(chip.run(20)).toContain('Hello from the Pinwright example');
});

test('a plan gives absolute ranges, and neither changes the flash nor halts the core', async () => {
  const { machine, run } = simulatedChip(exampleFirmware);
  run(1);
  const probe = await probeOn(machine);
  const before = bytesAt(machine, 0, 0x1000);
  const plan = await new Flasher(probe, { journal: temporaryJournal() }).plan({
    image: binImage(pattern(300)),
    address: 0x1f0,
  });
  expect(plan).toMatchObject({
    erase: [{ start: 0x100, size: 0x300 }],
    write: [{ start: 0x1f0, size: 300 }],
    keep: [
      { start: 0x100, size: 0xf0 },
      { start: 0x31c, size: 0xe4 },
    ],
  });
  expect(await probe.target.state()).toBe('running');
  expect(bytesAt(machine, 0, 0x1000)).toEqual(before);
});

test('bytes that share an erase block with the image are kept, at odd addresses too', async () => {
  const { flasher, flash } = bench();
  await (await flasher()).flash({ image: binImage(pattern(301)), address: 0x1f3 });
  expect(flash()).toEqual(withImage(pattern(301), 0x1f3));
});

const partitions = [
  { name: 'boot', start: 0, size: 0x1000, isBootloader: true },
  { name: 'code', start: 0x1000, size: 0x1000, isBootloader: false },
  { name: 'storage', start: 0x2000, size: 0x1000, isBootloader: false },
];
const layout = { ...NO_LAYOUT, partitions, codeAddress: 0x1000 };
const small = binImage(pattern(64));

test.for([
  ['wrong-chip', { part: 'samd21g18a' }, { image: small }, 'should be ATSAMD21G18A, but is ATSAMD21J18A'],
  ['wrong-chip', { part: 'nrf52840' }, { image: small }, 'should be nrf52840'],
  ['wrong-chip', {}, { image: { ...small, format: 'uf2', uf2Family: 0xe48bff56 } }, 'for chip family 0xe48bff56'],
  ['does-not-fit', {}, { image: small, address: 0x3ffe0 }, '0x00040000–0x0004001f (32 bytes) is outside the flash'],
  [
    'does-not-fit',
    { layout },
    { image: binImage(pattern(0x1010)) },
    '"code": it runs 16 bytes past its end, into "storage"',
  ],
  ['bootloader', { layout }, { image: small, address: 0xff0 }, 'partition "boot", 0x00000000–0x00000fff'],
] as const)('refuses %s (%#), unless that very name is allowed', async ([name, project, job, message]) => {
  const { flasher, flash, machine } = bench(project);
  const others = OVERRIDES.filter((other) => other !== name);
  const refused = await failure((await flasher()).flash({ ...job, allow: others }));
  expect(refused.message).toContain(message);
  expect(refused.remedy).toContain(`--allow ${name}`);
  expect(flash()).toEqual(OLD);
  const { write } = await (await flasher()).flash({ ...job, allow: [name] });
  expect(bytesAt(machine, write[0].start, 32)).toEqual(pattern(32));
});

test('firmware for a chip with more RAM is refused', async () => {
  const refused = await failure((await bench({}, 'ATSAMD21E15A').flasher()).flash({ image: firmware }));
  expect(refused.message).toContain('stack at 0x20008000, where ATSAMD21E15A has no RAM');
});

test('a BIN file goes to the code partition, and one linked for elsewhere is remarked on', async () => {
  const plan = await (await bench({ layout }).flasher()).plan({ image: binImage(firmware.segments[0].data) });
  expect(plan.write[0].start).toBe(0x1000);
  expect(plan.notes).toEqual([expect.stringContaining('linked for another address')]);
});

test("a real board's bootloader and code partition are found", (context) => {
  needReference(context);
  expect(boardLayoutOf(referenceAnalysis('seeeduino_xiao'))).toMatchObject({
    codeAddress: 0x2000,
    partitions: [{ name: 'uf2', size: 0x2000, isBootloader: true }, { isBootloader: false }, { isBootloader: false }],
  });
  expect(boardLayoutOf(referenceAnalysis('nucleo_h753zi')).partitions[0].start).toBe(0x08000000);
});

test.for([
  ['MCUboot', Buffer.from('3db8f396', 'hex')],
  ['MCUboot', Buffer.from('77c295f360d2ef7f3552500f2cb67980', 'hex')],
  ['MCUboot', Buffer.from('20002de15d29410b8d77679c110f1f8a', 'hex')],
  ['a UF2 bootloader', Buffer.from('TinyUF2 Bootloader 0.21')],
  ["Arduino's SAM-BA bootloader", Buffer.from('[Arduino:XYZP]')],
] as const)(
  'a boot partition that the project leaves vacant is guarded only while it holds %s (%#)',
  async ([name, mark]) => {
    const vacant = { ...layout, partitions: [{ ...partitions[0], vacant: true }, ...partitions.slice(1)] };
    const { flasher, flash } = bench({ layout: vacant });
    const app = { image: binImage(pattern(0x1100, 2)), address: 0 };
    await (await flasher()).flash(app);
    expect(flash()).toEqual(withImage(pattern(0x1100, 2), 0));

    await (await flasher()).flash({ image: binImage(mark), address: 0x7f0 });
    const refused = await failure((await flasher()).flash(app));
    expect(refused.message).toContain(`overwrite ${name}, which the chip holds in partition "boot"`);
    await (await flasher()).flash({ ...app, allow: ['bootloader'] });
    expect((await (await flasher()).plan(app)).refusals).toEqual([]);
  },
);

test('an image behind a blank boot partition is told that nothing will start it', async () => {
  const job = { image: small, address: 0x2000 };
  const notesOn = async (probe: DebugProbe, partition: object) => {
    const boot = { name: 'uf2', start: 0, size: 0x2000, isBootloader: true, ...partition };
    const flasher = new Flasher(probe, { journal: temporaryJournal(), layout: { ...NO_LAYOUT, partitions: [boot] } });
    return (await flasher.plan(job)).notes;
  };
  const blank = await probeOn(simulatedChip().machine);
  expect(await notesOn(blank, {})).toEqual([expect.stringContaining('"uf2" is blank')]);
  expect(await notesOn(blank, { vacant: true })).toEqual([]);

  const partitions = [{ name: 'uf2', start: 0, size: 0x2000, isBootloader: true }];
  const asSold = await openedProbe('sim:samd21g18a', { layout: { ...NO_LAYOUT, partitions } });
  expect(await notesOn(asSold, {})).toEqual([]);
});

test.for([
  ['nrf52840dk/nrf52840', 'files', {}, true, 0xc000],
  ['nrf52840dk/nrf52840', 'build', { CONFIG_FLASH_LOAD_OFFSET: '0x0' }, true, null],
  ['nrf52840dk/nrf52840', 'files', { CONFIG_BOOTLOADER_MCUBOOT: 'y' }, false, 0xc000],
  ['nrf52840dk/nrf52840', 'build', { CONFIG_FLASH_LOAD_OFFSET: '0xc000' }, false, 0xc000],
  ['seeeduino_xiao', 'files', {}, false, 0x2000],
  ['rpi_pico', 'build', { CONFIG_USE_DT_CODE_PARTITION: 'y' }, true, 0x10000100],
] as const)(
  'whether the boot partition of %s is vacant, by its %s: %o',
  ([board, source, set, vacant, code], context) => {
    needReference(context);
    const values = new Map(Object.entries(set).map(([name, value]) => [name, { value }]));
    const { devicetree } = referenceAnalysis(board);
    const found = boardLayoutOf({ devicetree, kconfig: () => ({ source, values }) });
    const [boot] = found.partitions;
    expect([boot.isBootloader, boot.vacant ?? false, found.codeAddress]).toEqual([true, vacant, code]);
  },
);

test('BOOTPROT is obeyed, lifted by name, and put back', async () => {
  const { flasher, flash, machine } = bench();
  await (await flasher()).writeSettings({ BOOTPROT: 2 });
  const row = bytesAt(machine, USER_ROW, 256);
  expect((await failure((await flasher()).flash({ image: small, address: 0x1fc0 }))).message).toContain(
    'BOOTPROT protects, 0x00000000–0x00001fff',
  );
  await (await flasher()).flash({ image: small, address: 0x1fc0, allow: ['bootloader'] });
  expect(flash()).toEqual(withImage(pattern(64), 0x1fc0));
  expect(bytesAt(machine, USER_ROW, 256)).toEqual(row);
});

test('a locked region is unlocked by name, for that flash only', async () => {
  const { flasher, flash } = bench();
  await (await flasher()).writeSettings({ LOCK: 0xfffe });
  await (await flasher()).flash({ image: small, address: 0x100, allow: ['locked-regions'] });
  expect(flash()).toEqual(withImage(pattern(64), 0x100));
  expect((await failure((await flasher()).flash({ image: small }))).message).toContain('locked: 0x00000000–0x00003fff');
});

test('a locked chip is explained, and erased only on confirmation', async () => {
  const chip = bench();
  chip.write('NVMCTRL.CTRLA', 0xa545);
  chip.machine.reset();
  expect((await failure((await chip.flasher()).flash({ image: firmware }))).message).toContain(
    'its security bit is set',
  );
  expect((await failure((await chip.flasher()).readBack({}, {}))).message).toContain('The chip is locked');
  await (await chip.flasher()).flash({ image: firmware, allow: ['erase-chip'] });
  expect(chip.run(20)).toContain('Hello');
  expect(bytesAt(chip.machine, 0x2000, 2)).toEqual(Uint8Array.of(0xff, 0xff));
});

test('the user row changes in the named fields only', async () => {
  const { flasher, machine } = bench();
  const { fields } = await (await flasher()).writeSettings({ BOOTPROT: 2, WDT_WINDOW: 4 });
  expect([0, 4].map((offset) => machine.debugBus.read(USER_ROW + offset, 4))).toEqual([0x58e0c7fa, 0xfffffc5a]);
  expect(fields.find(({ name }) => name === 'BOD12')).toMatchObject({ value: 0x70, factory: true });
  await expect((await flasher()).writeSettings({ BOD12: 0 })).rejects.toThrow('set in the factory');
  await expect((await flasher()).writeSettings({ BOOTPROT: 8 })).rejects.toThrow('cannot be 8');
});

test('verification reads the flash, and names the first wrong byte', async () => {
  const { flasher, machine } = bench();
  const onProgress = ({ step }: FlashProgress) => step === 'verify' && machine.flash?.program(0x100, new Uint8Array(4));
  expect(await failure((await flasher()).flash({ image: small, address: 0x100, onProgress }))).toMatchObject({
    condition: 'differs',
    message: expect.stringContaining('at 0x00000101: wrote 0x07, read 0x00'),
  });
});

test('reads the flash back', async () => {
  const [whole] = await (await bench().flasher()).readBack({}, {});
  expect([whole.address, whole.data.length]).toEqual([0, 0x40000]);
  expect(whole.data.subarray(0, OLD.length)).toEqual(OLD);
});

/** Holds the message against the chip, then flashes again. */
async function expectTruthAndRecovery(
  chip: ReturnType<typeof bench>,
  error: FlashError,
  bytes: Uint8Array,
  address: number,
) {
  const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
  const wanted = withImage(bytes, address);
  const now = chip.flash();
  if (error.condition === 'unchanged') {
    expect(error.message).toContain('Nothing in the flash was changed');
    expect(same(now, OLD)).toBe(true);
  } else if (error.condition === 'partly-written') {
    const expected = Uint8Array.from(OLD);
    for (const [, from, to, claim] of error.message.matchAll(/(0x\w+)–(0x\w+) (is written|may be)/g)) {
      expected.set((claim === 'is written' ? wanted : now).subarray(Number(from), Number(to) + 1), Number(from));
    }
    expect(same(now, expected), error.message).toBe(true);
  } else expect(same(now, wanted), error.message).toBe(true);
  await (await chip.flasher()).flash({ image: binImage(bytes), address });
  expect(same(chip.flash(), wanted)).toBe(true);
}

function restore({ machine }: ReturnType<typeof bench>) {
  machine.flash?.erase(0, OLD.length);
  machine.flash?.program(0, OLD);
}

test('a cable pulled after any message is told truly, and a retry loses no neighbour', async () => {
  const chip = bench();
  const conditions = new Set<string>();
  const job = { image: binImage(pattern(40)), address: 0x1f0 };
  for (let messages = 0; ; messages++) {
    restore(chip);
    const error = await (await chip.flasher(messages)).flash(job).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (!error) break;
    expect(error.message).toContain('The connection to the test cable was lost.');
    conditions.add(error.condition);
    await expectTruthAndRecovery(chip, error, pattern(40), job.address);
  }
  expect([...conditions]).toEqual(['unchanged', 'partly-written', 'unverified', 'written']);
});

test('a cancel at any step is told truly, and a retry succeeds', async () => {
  const chip = bench();
  const conditions = new Set<string>();
  for (let steps = 0; ; steps++) {
    restore(chip);
    const abort = new AbortController();
    let left = steps;
    const job = {
      image: binImage(pattern(5000)),
      address: 0x1f0,
      signal: abort.signal,
      onProgress: () => left-- === 0 && abort.abort(),
    };
    const error = await (await chip.flasher()).flash(job).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (!error) break;
    expect(error.message).toMatch(/^Cancelled\. /);
    conditions.add(error.condition);
    await expectTruthAndRecovery(chip, error, pattern(5000), job.address);
  }
  expect([...conditions]).toEqual(['unchanged', 'partly-written', 'unverified']);
});

test('a cable pulled at any point of a user row write loses no factory bit', async () => {
  const { flasher, machine } = bench();
  const factory = bytesAt(machine, USER_ROW, 256);
  let sawBlankRow = false;
  for (let messages = 0; ; messages++) {
    const failed = await (await flasher(messages)).writeSettings({ EEPROM: 3 }).then(
      () => false,
      () => true,
    );
    sawBlankRow ||= machine.debugBus.read(USER_ROW, 4) === 0xffffffff;
    await (await flasher()).writeSettings({ EEPROM: 7 });
    expect(bytesAt(machine, USER_ROW, 256)).toEqual(factory);
    if (!failed) break;
  }
  expect(sawBlankRow).toBe(true);
});

test('a cable pulled at any point of replacing a bootloader ends, after a retry, with the user row as it was', async () => {
  const chip = bench();
  await (await chip.flasher()).writeSettings({ BOOTPROT: 2 });
  const row = bytesAt(chip.machine, USER_ROW, 256);
  const job = { image: small, address: 0, allow: ['bootloader'] as const };
  for (let messages = 0, failed = true; failed; messages++) {
    failed = await (await chip.flasher(messages)).flash(job).then(
      () => false,
      () => true,
    );
    await (await chip.flasher()).flash(job);
    expect(bytesAt(chip.machine, USER_ROW, 256).join(), `after ${messages} messages`).toBe(row.join());
  }
  expect(chip.flash()).toEqual(withImage(pattern(64), 0));
});

test('saved neighbours are not forced over what was written since', async () => {
  const { flasher, journal, flash, machine } = bench();
  const words = [0x80a00c, 0x80a040, 0x80a044, 0x80a048].map((address) => machine.debugBus.read(address, 4));
  const serial = words.map((word) => word.toString(16).padStart(8, '0')).join('');
  await journal.save(serial, [
    { address: 0x800, data: pattern(64, 5) },
    { address: 0x4000, data: pattern(64, 5) },
  ]);
  await (await flasher()).flash({ image: small, address: 0 });
  expect(flash()).toEqual(withImage(pattern(64), 0));
  expect(bytesAt(machine, 0x4000, 64)).toEqual(pattern(64, 5));
});

test('reads the journal of format 1', () => {
  const journal = diskJournal(join(import.meta.dirname, '../fixtures/released/interrupted-flashes'));
  expect(journal.load('a chip')).toEqual([{ address: 256, data: Uint8Array.of(1, 2, 3) }]);
});
