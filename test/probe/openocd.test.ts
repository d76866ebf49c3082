import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { FlashProgress } from '../../core/flash/run.ts';
import { readImage } from '../../core/images/read-image.ts';
import type { OpenOcdTarget } from '../../core/target/openocd/openocd-target.ts';
import { tclWord } from '../../core/target/openocd/tcl.ts';
import { MemoryAccessError, readValue, writeValue } from '../../core/target/target.ts';
import { Flasher } from '../../main/flash/flasher.ts';
import { regionsOfBank } from '../../main/probe/openocd-flash.ts';
import { setTrusted } from '../../main/tools/trust.ts';
import {
  binImage,
  cableTo,
  failure,
  openedProbe,
  PATIENCE,
  pattern,
  runningSimulator,
  temporaryJournal,
  temporarySettings,
} from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { exampleFirmware } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { boardWith } from './board.ts';

const AWKWARD = `my "board" [x] {é $HOME; it's`;
const PORT_B_DIR = 0x41004480;
const firmware = readImage('firmware.elf', readFileSync(exampleFirmware));

function specFor(port: number, ending = '') {
  const name = `${AWKWARD}/}.cfg`;
  const adapter = `adapter driver remote_bitbang\nremote_bitbang host 127.0.0.1\nremote_bitbang port ${port}`;
  return `openocd:${join(temporaryFolder({ [name]: `${adapter}\nsource [find target/at91samdXX.cfg]\n${ending}` }), name)}`;
}

test('OpenOCD, with its stock at91samdXX.cfg, flashes and verifies the chip and reads it while it runs', async (context) => {
  needTools(context, 'openocd');
  const simulator = await runningSimulator();
  const spec = specFor(simulator.debugPort);
  vi.stubEnv('TMPDIR', join(temporaryFolder({ [`${AWKWARD}/keep`]: '' }), AWKWARD));
  onTestFinished(() => void vi.unstubAllEnvs());
  let log = '';
  const probe = await openedProbe(spec, { onOutput: (text) => (log += text) });
  const { target } = probe;

  await new Flasher(probe, { part: 'ATSAMD21J18A', journal: temporaryJournal() }).flash({ image: firmware });
  expect(log).toContain('SAMD21J18A (256KB Flash, 32KB RAM)');
  expect(log).not.toMatch(/<<|>>|not protected/);
  await simulator.hears('Hello from the Pinwright example');
  expect(await readValue(target, PORT_B_DIR)).toBe(1 << 30);
  expect(await readValue(target, PORT_B_DIR + 3, 1)).toBe(0x40);
  await expect(target.readMemory(0x30000000, 4)).rejects.toThrow(MemoryAccessError);
  expect(await target.state()).toBe('running');

  await target.halt();
  await target.writeCoreRegister('r7', 0xdeadbeef);
  const registers = new Map((await target.readCoreRegisters()).map(({ name, value }) => [name, value]));
  expect(registers.get('r7')).toBe(0xdeadbeef);
  expect(registers.get('xpsr')).toBeGreaterThanOrEqual(1 << 24);

  for (const text of [AWKWARD, 'a\\', '}{', 'a\nb\tc', '#', '[exit]']) {
    expect(await (target as OpenOcdTarget).command(`format <%s> ${tclWord(text)}`)).toBe(`<${text}>`);
  }

  if (process.platform === 'linux') {
    const listeningOnLoopback = `0100007F:${probe.gdb?.port.toString(16).toUpperCase().padStart(4, '0')} 00000000:0000 0A`;
    expect(readFileSync('/proc/net/tcp', 'utf8')).toContain(listeningOnLoopback);
  }

  // An OpenOCD that someone else started, reached as a GDB server.
  await target.reset('run');
  const foreign = (await openedProbe(`gdb:127.0.0.1:${probe.gdb?.port}`)).target;
  expect([foreign.readsWhileRunning, await foreign.state()]).toEqual([true, 'running']);
  await expect.poll(() => readValue(foreign, PORT_B_DIR), PATIENCE).toBe(1 << 30);
  await expect(foreign.readMemory(0x30000000, 4)).rejects.toThrow(MemoryAccessError);
});

test('flashes through an OpenOCD that is only reached as a GDB server', async (context) => {
  needTools(context, 'openocd');
  const simulator = await runningSimulator();
  const { gdb } = await openedProbe(specFor(simulator.debugPort, 'init'));
  await new Flasher(await openedProbe(`gdb:127.0.0.1:${gdb?.port}`), { journal: temporaryJournal() }).flash({
    image: firmware,
  });
  await simulator.hears('Hello from the Pinwright example');
});

test('a cable pulled under OpenOCD is told, and a retry succeeds', async (context) => {
  needTools(context, 'openocd');
  const cable = await cableTo((await runningSimulator()).debugPort);
  const journal = temporaryJournal();
  const job = { image: binImage(pattern(8300)), address: 0x2010 };
  const onProgress = ({ step, done }: FlashProgress) => step === 'write' && done > 0 && cable.pull();
  const first = new Flasher(await openedProbe(specFor(cable.port)), { journal });
  await expect(first.flash({ ...job, onProgress })).rejects.toThrow(
    /OpenOCD.*0x00002000–0x00003fff is written, 0x00004000–0x000040ff may be/,
  );
  const probe = await openedProbe(specFor(cable.port));
  await new Flasher(probe, { journal }).flash(job);
  expect(await probe.target.readMemory(0x2010, 8300)).toEqual(pattern(8300));
});

test('OpenOCD finds a chip locked, and unlocks it and a locked region when allowed', async (context) => {
  needTools(context, 'openocd');
  const simulator = await runningSimulator();
  const { target } = await openedProbe(`gdb:127.0.0.1:${simulator.gdbPort}`);
  await writeValue(target, 0x41004000, 0xa545, 2);
  simulator.reset();
  await expect.poll(() => target.state(), PATIENCE).toBe('unknown');
  const flasher = new Flasher(await openedProbe(specFor(simulator.debugPort)), { journal: temporaryJournal() });
  await expect(flasher.flash({ image: firmware })).rejects.toThrow('The chip is locked');
  await flasher.flash({ image: firmware, allow: ['erase-chip'] });
  await simulator.hears('Hello from the Pinwright example');

  await flasher.writeSettings({ LOCK: 0xfffd });
  await flasher.flash({ image: binImage(pattern(8)), address: 0x4000, allow: ['locked-regions'] });
  expect(await target.readMemory(0x4000, 8)).toEqual(pattern(8));
});

test("the board's --target-handle chooses the core and its GDB port, and its own way to load is refused", async (context) => {
  needTools(context, 'openocd');
  const script = readFileSync(specFor((await runningSimulator()).debugPort).slice('openocd:'.length), 'utf8');
  const second = 'target create $_CHIPNAME.cpu1 cortex_m -dap $_CHIPNAME.dap\ntargets $_CHIPNAME.cpu';
  const files = { 'support/openocd.cfg': script + second };
  const configuration = boardWith('openocd', '--target-handle=_CHIPNAME.cpu1 --cmd-load=own-load', files);
  const settings = temporarySettings();
  await setTrusted(settings, configuration.appFolder, true);
  let log = '';
  const probe = await openedProbe('openocd', { configuration, settings, onOutput: (text) => (log += text) });
  expect(await (probe.target as OpenOcdTarget).command('target current')).toBe('at91samd.cpu1');
  expect([...log.matchAll(/port (\d+) for gdb/g)].map(([, port]) => Number(port)).indexOf(probe.gdb?.port)).toBe(1);
  await expect(new Flasher(probe, { journal: temporaryJournal() }).flash({ image: firmware })).rejects.toThrow(
    'a way of its own (--cmd-load=own-load)',
  );
  const elsewhere = boardWith('openocd', '--gdb-client-port=3339', files);
  await expect(openedProbe('openocd', { configuration: elsewhere })).rejects.toThrow('GDB port 3339');
});

test("a script that fails gives OpenOCD's own reason", async (context) => {
  needTools(context, 'openocd');
  const script = join(temporaryFolder({ 'a.cfg': 'source [find target/nonesuch.cfg]' }), 'a.cfg');
  await expect(openedProbe(`openocd:${script}`)).rejects.toThrow('This OpenOCD has no target/nonesuch.cfg');
});

test('a board whose OpenOCD setup only a build can tell says so', async (context) => {
  needTools(context, 'openocd');
  const choice = 'if(CONFIG_ARM)\nset(STEP arm)\nelse()\nset(STEP riscv)\nendif()\n';
  const runner = `board_finalize_runner_args(openocd --cmd-pre-init "error unknown_\${STEP}")`;
  const remedyWith = async (script: string) => {
    const configuration = boardWith('openocd', '', { 'board.cmake': script });
    const settings = temporarySettings();
    await setTrusted(settings, configuration.appFolder, true);
    return (await failure(openedProbe('openocd', { configuration, settings }))).remedy;
  };
  expect(await remedyWith(choice + runner)).toContain('Build the app first');
  expect(await remedyWith(`set(CONFIG_ARM y)\n${choice}${runner}`)).not.toContain('Build the app first');
});

test('sectors of several sizes become several regions', () => {
  const sectors = [
    [0, 0x4000],
    [0x4000, 0x4000],
    [0x8000, 0x10000],
  ];
  const lines = sectors.map(
    ([at, size], n) => `\t#  ${n}: 0x${at.toString(16)} (0x${size.toString(16)} 16kB) not protected`,
  );
  expect(regionsOfBank(['#0 : stm32f2x at 0x08000000, size 0x00018000', ...lines].join('\n'))).toEqual([
    { start: 0x08000000, size: 0x8000, eraseSize: 0x4000 },
    { start: 0x08008000, size: 0x10000, eraseSize: 0x10000 },
  ]);
});
