import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readImage } from '../../core/images/read-image.ts';
import { readValue } from '../../core/target/target.ts';
import { Flasher } from '../../main/flash/flasher.ts';
import { compiled, windowOn } from '../debug/support.ts';
import { binImage, openedProbe, PATIENCE, pattern, temporaryJournal } from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { assemble } from '../support/simulated-chip.ts';
import { nrf51BehindJtag } from './qemu-debug-port.ts';

const COUNTER = 0x20003000;
const UICR = 0x10001000;

test("OpenOCD's own nRF51 driver flashes QEMU's nRF51, a chip that Pinwright does not know", async (context) => {
  needTools(context, 'openocd', 'qemu-system-arm', 'arm-none-eabi-gcc', 'mkfifo');
  const { script, debugBus } = await nrf51BehindJtag();
  let log = '';
  const probe = await openedProbe(`openocd:${script}`, { onOutput: (text) => (log += text) });
  const { target } = probe;
  const flasher = new Flasher(probe, { journal: temporaryJournal() });
  const start = `.word 0x20004000, start\n.thumb_func\nstart: ldr r0, =${COUNTER}\nmovs r7, #42`;
  const image = readImage('a.elf', readFileSync(assemble(`${start}\n1: str r7, [r0]\nb 1b`)));

  const plan = await flasher.flash({ image });
  expect(plan).toMatchObject({
    flash: [{ start: 0, size: 0x40000, eraseSize: 0x400 }, { start: UICR }],
    erase: [{ start: 0, size: 0x400 }],
    notes: [expect.stringContaining('not identified')],
  });
  expect(log, "OpenOCD's loader ran on the core").not.toMatch(/falling back|slow memory writes/);
  await expect.poll(() => readValue(target, COUNTER), PATIENCE).toBe(42);
  expect(await target.state()).toBe('running');

  await flasher.flash({ image: binImage(pattern(600)), address: 0x301 });
  expect(await flasher.readBack({ start: 0x301, size: 600 }, {})).toEqual([{ address: 0x301, data: pattern(600) }]);
  expect(await target.readMemory(0, image.segments[0].data.length)).toEqual(Uint8Array.from(image.segments[0].data));
  await target.halt();
  expect(await target.readCoreRegisters()).toContainEqual({ name: 'r7', value: 42 });

  const forAnother = new Flasher(probe, { journal: temporaryJournal(), part: 'samd21j18a' });
  await expect(forAnother.flash({ image })).rejects.toThrow('of another kind');
  debugBus.protectedBytes = 0x800;
  expect((await flasher.plan({ image })).notes[1]).toContain('0x00000000–0x000003ff write-protected');
});

test('GDB launches there through OpenOCD, stops at a breakpoint and reads a local', async (context) => {
  needTools(context, 'openocd', 'qemu-system-arm', 'arm-none-eabi-gcc', 'mkfifo', 'gdb-multiarch');
  const folder = compiled(
    `int twice(int given) { return given * 2; }
int main(void) { for (int count = 21; ; count++) twice(count); }
void reset(void) { main(); }
__attribute__((section(".vectors"))) void *const vectors[] = { (void *)0x20004000, reset };`,
    'cortex-m0',
  );
  // Before the window, so that it outlives the window's OpenOCD.
  const { script } = await nrf51BehindJtag();
  const { call, choose, breakAt, stopped, run, values } = await windowOn(folder);
  await call('bench.trust', { trusted: true });
  await choose('script', script);
  await choose('image', `${folder}/firmware.elf`);
  await call('flash.run', {});
  await call('debug.start', { mode: 'launch' });
  expect((await stopped()).frames[0]?.function).toBe('main');
  await breakAt({ kind: 'function', name: 'twice' });
  expect((await run('continue')).frames[0]?.function).toBe('twice');
  expect(await values(['given'])).toEqual(['21']);
});
