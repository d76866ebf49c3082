import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { concatBytes, toHexDigits } from '../../core/bytes.ts';
import { ONE_LINE_SETTINGS, usableBytes } from '../../core/flash/algorithms/da1470x/flash-chips.ts';
import {
  buildImageHeader,
  buildProductHeader,
  parseProductHeader,
} from '../../core/flash/algorithms/da1470x/headers.ts';
import { LOADER_ADDRESS, LOADER_CODE } from '../../core/flash/algorithms/da1470x/loader.ts';
import { boardLayoutOf, NO_LAYOUT } from '../../core/flash/layout.ts';
import { OVERRIDES } from '../../core/flash/refusals.ts';
import type { FlashError } from '../../core/flash/run.ts';
import { readImage } from '../../core/images/read-image.ts';
import { NorFlash } from '../../core/simulator/da1470x/nor-flash.ts';
import { DIALECTS } from '../../core/target/gdb/dialects.ts';
import { Flasher, type FlashJob, type FlashProject } from '../../main/flash/flasher.ts';
import { binImage, failure, pattern, probeOn, temporaryJournal } from '../support/bench.ts';
import { da1470xAnalysis } from '../support/da1470x.ts';
import { needTools } from '../support/outside.ts';
import { assemble, da1470xFirmware, exampleFirmware, simulatedChip } from '../support/simulated-chip.ts';

const FLASH = 0x38000000;
const GREETING = 'Hello from the Pinwright example';
const firmware = readImage('firmware.elf', readFileSync(da1470xFirmware));
const code = firmware.segments[0].data;
const samd21Firmware = readImage('firmware.elf', readFileSync(exampleFirmware));
const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

type Way = 'loader' | 'registers';

function bench(state: 'blank' | 'running', project: FlashProject = {}, way: Way = 'loader') {
  const chip = simulatedChip(state === 'running' ? da1470xFirmware : undefined, 'DA14706');
  const journal = temporaryJournal();
  async function probe(messages?: number) {
    const made = await probeOn(chip.machine, messages);
    const writeMemory = made.target.writeMemory.bind(made.target);
    // RAM that is switched off keeps nothing.
    if (way === 'registers')
      made.target.writeMemory = async (at, ...rest) => (at === LOADER_ADDRESS ? undefined : writeMemory(at, ...rest));
    return made;
  }
  const flasher = async (messages?: number) => new Flasher(await probe(messages), { journal, ...project });
  chip.run(0.1);
  const bytes = chip.machine.externalFlash;
  return {
    ...chip,
    bytes,
    probe,
    flasher,
    start: () => bytes.slice(0, 0x5000),
    flash: async (job: FlashJob) => (await flasher()).flash(job),
  };
}

test('a blank chip gets both headers and the example, and starts it', async () => {
  const layout = boardLayoutOf(da1470xAnalysis());
  const chip = bench('blank', { part: 'da14708', layout });
  expect(await chip.flash({ image: firmware })).toMatchObject({
    chip: { name: 'DA1470x' },
    flash: [{ start: FLASH, size: 8 << 20 }],
    write: [
      { start: FLASH, size: 0x2000 },
      { start: FLASH + 0x3000, size: 0x400 + code.length },
    ],
    refusals: [],
  });
  expect(chip.run(6)).toContain(GREETING);
  expect(parseProductHeader(chip.bytes.subarray(0x1000))).toMatchObject({ activeImage: 0x3000, burstA: 0xa8a000eb });
});

const hexAt = (address: number) => ({ format: 'hex' as const, segments: [{ address, data: code }] });

test.for([
  ['a BIN file', { image: binImage(code) }],
  ["a BIN file at its header's address", { image: binImage(code), address: FLASH + 0x83000 }],
  ["a BIN file at its code's address", { image: binImage(code), address: FLASH + 0x3400 }],
  ['an image with a header of its own', { image: binImage(concatBytes([buildImageHeader(code, '1.0'), code])) }],
  [
    'a copy of a whole flash',
    { image: binImage(simulatedChip(da1470xFirmware, 'DA14706').machine.externalFlash.slice(0, 0x5000)) },
  ],
  ['an image linked at 0', { image: hexAt(0) }],
  ['an image in the cached view', { image: hexAt(0x18003400) }],
] as const)('%s is made to start', async ([, job]) => {
  const chip = bench('blank');
  await chip.flash(job);
  expect(chip.run(6)).toContain(GREETING);
});

test('code that the boot ROM cannot start is written as it is, and the plan says so', async () => {
  const flasher = await bench('blank').flasher();
  expect(await flasher.plan({ image: hexAt(FLASH + 0x10200) })).toMatchObject({
    write: [{ start: FLASH + 0x10200, size: code.length }],
    notes: [expect.stringContaining('only a bootloader can start it')],
  });
  expect((await flasher.plan({ image: hexAt(FLASH + 0x10400) })).notes).toEqual([
    'The boot ROM cannot start an image at 0x38010000, so no product header is written.',
  ]);
});

test('a plan and a read-back write nothing to a chip that runs from its flash', async () => {
  const chip = bench('running');
  const probe = await probeOn(chip.machine);
  const refuse = () => Promise.reject(new Error('The firmware was disturbed.'));
  Object.assign(probe.target, { halt: refuse, writeMemory: refuse });
  const flasher = new Flasher(probe, { journal: temporaryJournal() });
  expect(await flasher.plan({ image: firmware })).toMatchObject({
    flash: [{ size: 8 << 20 }],
    erase: [{ start: FLASH + 0x3000 }],
    notes: ['The product header already names this image, and is kept.'],
  });
  expect((await flasher.readBack({ start: FLASH + 0x3400, size: code.length }, {}))[0].data).toEqual(code);
});

test('where the flash is not shown as memory, it is read all the same, and the controller is put back', async () => {
  const chip = bench('blank');
  chip.bytes.set(pattern(100), 0x7fff00);
  const [back] = await (await chip.flasher()).readBack({ start: FLASH + 0x7fff00, size: 100 }, {});
  expect(back.data).toEqual(pattern(100));
  expect([chip.read('CRG_TOP.CLK_AMBA_REG'), chip.machine.core.halting.stop]).toEqual([0x52, undefined]);
});

test('bytes that share a sector are kept, at odd addresses too', async () => {
  const chip = bench('running');
  chip.bytes.set(pattern(0x2000, 1), 0x10000);
  const wanted = chip.bytes.slice();
  wanted.set(pattern(301), 0x10f13);
  await chip.flash({ image: binImage(pattern(301)), address: FLASH + 0x10f13 });
  expect(same(chip.bytes, wanted)).toBe(true);
});

const boot = { name: 'boot', start: FLASH + 0x3000, size: 0x10000, isBootloader: true };
const withBootloader = { layout: { ...NO_LAYOUT, partitions: [boot] } };
const data = binImage(pattern(64));

test.for([
  ['wrong-chip', { part: 'samd21j18a' }, { image: firmware }, 'should be ATSAMD21J18A, but is DA1470x'],
  ['wrong-chip', {}, { image: samd21Firmware }, 'looks built for a smaller chip'],
  ['does-not-fit', {}, { image: data, address: FLASH + 0x7fffe0 }, '0x38800000–0x3880001f (32 bytes) is outside'],
  ['bootloader', {}, { image: data, address: FLASH + 0x1000 }, 'the product header, 0x38001000–0x38001fff'],
  ['bootloader', {}, { image: hexAt(FLASH + 0x80400) }, 'starts the image at 0x38003000, which may be a bootloader'],
  ['bootloader', withBootloader, { image: firmware }, 'partition "boot"'],
] as const)('refuses %s (%#), unless that very name is allowed', async ([name, project, job, message]) => {
  const chip = bench('running', project);
  const before = chip.bytes.slice();
  const refused = await failure(chip.flash({ ...job, allow: OVERRIDES.filter((other) => other !== name) }));
  expect(refused.message).toContain(message);
  expect(same(chip.bytes, before)).toBe(true);
  await chip.flash({ ...job, allow: [name] });
  expect(same(chip.bytes, before)).toBe(false);
});

test('a SAM D21 is refused for a DA1470x project', async () => {
  const flasher = new Flasher(await probeOn(simulatedChip().machine), { part: 'da14708', journal: temporaryJournal() });
  await expect(flasher.flash({ image: firmware })).rejects.toThrow('should be DA14708, but is ATSAMD21J18A');
});

test('an unsigned image is refused where secure boot is on', async () => {
  const chip = bench('running');
  chip.write('CRG_TOP.SECURE_BOOT_REG', 1);
  await expect(chip.flash({ image: firmware })).rejects.toThrow('secure boot on');
});

test("the product header goes on naming the project's bootloader", async () => {
  const chip = bench('running', withBootloader);
  const before = chip.start();
  await chip.flash({ image: hexAt(FLASH + 0x80400) });
  expect(same(chip.start(), before)).toBe(true);
});

test("a rewritten product header keeps its flash settings, and a server's software reset boots by it", async () => {
  const chip = bench('running');
  const header = buildProductHeader({ ...ONE_LINE_SETTINGS, activeImage: 0x3000, updateImage: 0x3000 });
  for (const copy of [0, 0x1000]) chip.bytes.set(header, copy);
  chip.bytes[0x3400 + Buffer.from(code).indexOf('Hello')] = 0;
  const probe = await probeOn(chip.machine, undefined, { ...DIALECTS.simulator, resetAndHalt: ['no such command'] });
  await new Flasher(probe, { journal: temporaryJournal() }).flash({
    image: hexAt(FLASH + 0x80400),
    allow: ['bootloader'],
  });
  expect(parseProductHeader(chip.bytes)).toEqual({ ...ONE_LINE_SETTINGS, activeImage: 0x80000, updateImage: 0x80000 });
  expect(chip.run(6)).toContain(GREETING);
});

test('the product headers go after what may be a configuration script', async () => {
  const chip = bench('blank');
  chip.bytes.set(pattern(16));
  await chip.flash({ image: firmware });
  expect(chip.bytes.subarray(0, 16)).toEqual(pattern(16));
  expect(chip.run(6)).toContain(GREETING);
  await expect(chip.flash({ image: binImage(pattern(8, 1)), address: FLASH })).rejects.toThrow('configuration script');
});

test.for([0x10080000, 0x30080c00, 0x3007fff0])('OTP (%#) is never written, whatever is allowed', async (address) => {
  const chip = bench('blank');
  const image = { format: 'hex' as const, segments: [{ address, data: pattern(32) }, ...firmware.segments] };
  const refused = await failure(chip.flash({ image, allow: OVERRIDES }));
  expect(refused.message).toMatch(/which Pinwright never writes\. Nothing in the flash was changed/);
  expect(chip.start().every((byte) => byte === 0xff)).toBe(true);
});

test("a flash writes to the flash controller, its clock, the remap and the loader's RAM, and nowhere else", async () => {
  const probe = await probeOn(bench('blank').machine);
  const written = new Set<number>();
  const writeMemory = probe.target.writeMemory.bind(probe.target);
  probe.target.writeMemory = (address, ...rest) => written.add(address) && writeMemory(address, ...rest);
  await new Flasher(probe, { journal: temporaryJournal() }).flash({ image: firmware });
  const inRam = [LOADER_ADDRESS, LOADER_ADDRESS + LOADER_CODE.length];
  expect([...written].filter((address) => address >>> 12 !== 0x36000).sort()).toEqual(
    [0x50000000, 0x50000024, ...inRam].sort(),
  );
});

test("the loader's bytes are what the assembler makes of its source", (context) => {
  needTools(context, 'arm-none-eabi-gcc');
  const source = readFileSync(new URL('../../core/flash/algorithms/da1470x/loader.s', import.meta.url), 'utf8');
  const [{ data }] = readImage('loader.elf', readFileSync(assemble(source))).segments;
  expect(toHexDigits(LOADER_CODE)).toBe(toHexDigits(data));
});

test.for([
  ['loader', 8, 20],
  ['registers', 1024, 1400],
] as const)('by the %s a sector costs %i to %i messages, and an unchanged one under 10', async ([way, least, most]) => {
  const chip = bench('running', {}, way);
  const messagesFor = async (sectors: number) => {
    const probe = await chip.probe();
    const job = { image: binImage(pattern(sectors * 0x1000)), address: FLASH + 0x10000 };
    await new Flasher(probe, { journal: temporaryJournal() }).flash(job);
    return probe.cable.used;
  };
  await messagesFor(1);
  const [unchanged, oneMore, twoUnchanged] = [await messagesFor(1), await messagesFor(2), await messagesFor(2)];
  expect(oneMore - unchanged).toBeGreaterThanOrEqual(least);
  expect(oneMore - unchanged).toBeLessThan(most);
  expect(twoUnchanged - unchanged).toBeLessThan(10);
});

test('the loader writes every word that is not blank, wherever in its page, and sends no blank page', async () => {
  const chip = bench('running');
  const sector = new Uint8Array(0x1000).fill(0xff);
  for (const at of [0, 0x1ff, 0x280, 0x4fb, 0xfff]) sector[at] = 0x5a;
  chip.bytes.fill(0, 0x7fe000);
  const programs = vi.spyOn(NorFlash.prototype as never, 'program');
  onTestFinished(() => programs.mockRestore());
  await chip.flash({ image: binImage(sector), address: FLASH + 0x7ff000 });
  expect(chip.bytes.subarray(0x7fe000)).toEqual(concatBytes([new Uint8Array(0x1000), sector]));
  expect(programs.mock.calls.map(([, bytes]) => bytes.length)).toEqual([4, 256, 132, 252, 256]);
});

test.for([
  ['drops writes to registers', { writeCoreRegister: async () => {} }],
  ['does not let the core go', { resume: async () => {} }],
])('behind a server that %s, the flash is written by its registers', async ([, faults]) => {
  const chip = bench('running');
  const probe = await chip.probe();
  Object.assign(probe.target, faults);
  await new Flasher(probe, { journal: temporaryJournal() }).flash({ image: data, address: FLASH + 0x10000 });
  expect(chip.bytes.subarray(0x10000, 0x10040)).toEqual(pattern(64));
});

test('a job that never reaches the RAM erases nothing, whatever the RAM holds, and is found out', async () => {
  const chip = bench('running');
  const before = chip.bytes.slice();
  const probe = await chip.probe();
  const writeMemory = probe.target.writeMemory.bind(probe.target);
  probe.target.writeMemory = async (at, ...rest) =>
    at === LOADER_ADDRESS + LOADER_CODE.length ? undefined : writeMemory(at, ...rest);
  const flashing = new Flasher(probe, { journal: temporaryJournal() }).flash({ image: data, address: FLASH + 0x10000 });
  expect(await failure(flashing)).toMatchObject({ condition: 'differs' });
  expect(same(chip.bytes, before)).toBe(true);
});

test('the loader also runs behind a server that answers nothing while the core runs', async () => {
  const chip = bench('blank');
  const probe = await probeOn(chip.machine, undefined, DIALECTS.unknown);
  const running = setInterval(() => chip.run(0.2), 1);
  onTestFinished(() => clearInterval(running));
  await new Flasher(probe, { journal: temporaryJournal() }).flash({ image: firmware });
  expect(probe.cable.used).toBeLessThan(500);
  expect(chip.run(6)).toContain(GREETING);
});

test('a loader that is halted in mid-sector is not taken to have finished', async () => {
  const chip = bench('running');
  const onProgress = ({ step }) =>
    step === 'write' &&
    chip.machine.core.halting.setTraps(chip, {
      breakpoints: [],
      watchpoints: [{ address: 0x3600001c, length: 4, on: 'read' }],
    });
  expect(await failure(chip.flash({ image: data, address: FLASH + 0x10000, onProgress }))).toMatchObject({
    condition: 'partly-written',
    message: expect.stringMatching(/stopped before.*0x38010000–0x38010fff may be erased/),
  });
});

test('verification reads the flash, and names the first wrong byte', async () => {
  const chip = bench('blank');
  const onProgress = ({ step }) => step === 'verify' && chip.bytes.fill(0, 0x3001, 0x3002);
  expect(await failure(chip.flash({ image: firmware, onProgress }))).toMatchObject({
    condition: 'differs',
    message: expect.stringContaining('at 0x38003001: wrote 0x71, read 0x00'),
  });
});

test('a board with no flash chip is told so', async () => {
  const probe = await probeOn(bench('blank').machine);
  const readMemory = probe.target.readMemory.bind(probe.target);
  probe.target.readMemory = async (address, length, width) =>
    address === 0x3600001c ? new Uint8Array(length).fill(0xff) : readMemory(address, length, width);
  await expect(new Flasher(probe, { journal: temporaryJournal() }).flash({ image: firmware })).rejects.toThrow(
    'No flash chip answers',
  );
  expect(await probe.target.state()).toBe('running');
});

test('sizes follow the JEDEC id, up to what 24-bit addresses reach', () => {
  expect([0xef8017, 0xc22537, 0xc22812, 0xc2803b, 0x20bb20, 0x1f8501].map(usableBytes)).toEqual([
    8 << 20,
    8 << 20,
    256 << 10,
    16 << 20,
    16 << 20,
    undefined,
  ]);
});

/** A vector table and a loop. */
const tiny = binImage(Uint8Array.of(0, 0, 2, 0x20, 9, 0, 0, 0, 0xfe, 0xe7));

/** Interrupts a flash at one point after another. Each time it holds the message against the chip, and tries again. */
async function interruptEverywhere(
  state: 'blank' | 'running',
  way: Way,
  attempt: (chip: ReturnType<typeof bench>, point: number) => Promise<unknown>,
) {
  const chip = bench(state, {}, way);
  chip.bytes.set(pattern(8), 0x3f00);
  if (state === 'running')
    chip.bytes
      .fill(0xff, 0x3440, 0x3f00)
      .fill(0xff, 0x3f08, 0x5000)
      .set(buildImageHeader(code.subarray(0, 64), ''), 0x3000);
  const old = chip.start();
  await chip.flash({ image: tiny });
  const wanted = chip.start();
  expect(wanted.subarray(0x3f00, 0x3f08)).toEqual(pattern(8));
  const conditions = new Set<string>();
  for (let point = 0; ; point++) {
    chip.bytes.set(old);
    chip.machine.reset();
    const error: FlashError | undefined = await attempt(chip, point).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (!error) return [...conditions];
    conditions.add(error.condition);
    // A loader goes on without the probe. Every other time, the retry comes before it has ended.
    if (point % 2 === 0 && error.condition === 'partly-written') chip.run(1);
    expect(error.message).toMatch(/^(Cancelled|The connection to the test cable was lost)\. /);
    const claimed = error.condition === 'unchanged' || error.condition === 'partly-written' ? old.slice() : wanted;
    for (const [, from, to, claim] of error.message.matchAll(/(0x\w+)–(0x\w+)(?=(?:, 0x\S+)* (is written|may be))/g)) {
      const [start, end] = [Number(from) - FLASH, Number(to) + 1 - FLASH];
      claimed.set((claim === 'is written' ? wanted : chip.bytes).subarray(start, end), start);
    }
    expect(same(chip.start(), claimed), error.message).toBe(true);
    if (error.condition === 'unchanged' && chip.machine.core.halting.stop)
      expect(error.message).toContain('may be halted');
    await chip.flash({ image: tiny });
    expect(same(chip.start(), wanted), `a retry after point ${point}`).toBe(true);
    expect(chip.machine.core.registers.get(15)).toBe(8);
  }
}

test.for([
  ['blank', 'loader'],
  ['running', 'loader'],
  ['running', 'registers'],
] as const)(
  'a cable pulled from a %s chip, written by the %s, after any message is told truly, and a retry succeeds',
  async ([state, way]) => {
    const conditions = await interruptEverywhere(state, way, async (chip, messages) =>
      (await chip.flasher(messages)).flash({ image: tiny }),
    );
    expect(conditions).toEqual(['unchanged', 'partly-written', 'unverified', 'written']);
  },
);

test.for(['loader', 'registers'] as const)(
  'a cancel at any step, by the %s, is told truly, and a retry succeeds',
  async (way) => {
    const conditions = await interruptEverywhere('blank', way, (chip, steps) => {
      const abort = new AbortController();
      let left = steps;
      return chip.flash({ image: tiny, signal: abort.signal, onProgress: () => left-- === 0 && abort.abort() });
    });
    expect(conditions).toEqual(['unchanged', 'partly-written', 'unverified']);
  },
);
