import { join } from 'pathe';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readValue, writeValue } from '../../core/target/target.ts';
import { createBenchService } from '../../main/bench/service.ts';
import { FileAccess } from '../../main/files/access.ts';
import type { ProjectService } from '../../main/project/service.ts';
import type { ServiceContext } from '../../main/service.ts';
import { runProcess } from '../../main/tools/process.ts';
import {
  cableTo,
  PATIENCE,
  pattern,
  plugIn,
  qemuServer,
  runningSimulator,
  temporarySettings,
} from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

/** The window's bench with no project open, and an image chosen. */
async function benchOn(spec: string, onEvent: (name: string, payload: unknown) => void = () => {}) {
  const folder = temporaryFolder({ 'a.bin': pattern(5000) });
  vi.stubEnv('PINWRIGHT_HOME', folder);
  const context: ServiceContext = { emit: onEvent, access: new FileAccess(), settings: temporarySettings() };
  const project = { handlers: { 'project.state': () => null }, state: () => null, onState: () => () => {} };
  const bench = createBenchService(context, project as unknown as ProjectService);
  onTestFinished(() => bench.dispose().then(() => void vi.unstubAllEnvs()));
  context.access.choose(join(folder, 'a.bin'));
  if (spec.startsWith('openocd:')) context.access.choose(spec.slice('openocd:'.length));
  await bench.handlers['bench.chooseImage']({ path: join(folder, 'a.bin') });
  await bench.handlers['bench.chooseProbe']({ spec, serial: null });
  return { ...bench, flash: async () => bench.handlers['flash.run']({ allow: [] }) };
}

test('a flash has the probe to itself, can be cancelled, and reconnects after a pulled cable', async () => {
  const cable = await cableTo((await runningSimulator()).gdbPort);
  let whileWriting = () => {};
  const bench = await benchOn(`gdb:127.0.0.1:${cable.port}`, (name, payload) => {
    if (name === 'bench.progress' && (payload as { label: string } | null)?.label === 'Writing') whileWriting();
  });
  const kept = await bench.connect();
  let intrusion: Promise<unknown> | undefined;
  whileWriting = () => {
    intrusion = kept.halt().catch((error) => [error.message, bench.target()]);
    bench.handlers['flash.cancel']({});
  };
  await expect(bench.flash()).rejects.toThrow('Cancelled. Nothing in the flash was changed.');
  expect(await intrusion).toEqual(['The probe is in use: Flashing.', undefined]);

  whileWriting = cable.pull;
  await expect(bench.flash()).rejects.toThrow(/was lost\. The firmware is incomplete/);
  whileWriting = () => {};
  await bench.flash();
  expect(await bench.target()?.readMemory(0, 5000)).toEqual(pattern(5000));

  cable.pull();
  await expect
    .poll(() => bench.handlers['bench.state']({}), PATIENCE)
    .toMatchObject({ connection: 'disconnected', problem: { message: expect.stringContaining('was lost') } });
});

test('an OpenOCD that crashes is started again, three times and no more', async (context) => {
  needTools(context, 'openocd');
  const { debugPort } = await runningSimulator();
  const adapter = `adapter driver remote_bitbang\nremote_bitbang host 127.0.0.1\nremote_bitbang port ${debugPort}`;
  const script = `${adapter}\nsource [find target/at91samdXX.cfg]\necho "process [pid]."`;
  let output = '';
  const restarts: unknown[] = [];
  const bench = await benchOn(`openocd:${join(temporaryFolder({ 'a.cfg': script }), 'a.cfg')}`, (name, payload) => {
    if (name === 'bench.output') output += (payload as { text: string }).text;
    if (name === 'bench.restarted') restarts.push(payload);
  });
  const crash = () => process.kill(Number([...output.matchAll(/process (\d+)\./g)].at(-1)?.[1]), 'SIGKILL');
  vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  onTestFinished(() => void vi.restoreAllMocks());
  await writeValue(await bench.connect(), 0x20004000, 42);
  for (const count of [1, 2, 3]) {
    crash();
    await expect.poll(() => restarts, PATIENCE).toEqual(Array(count).fill({ problem: null }));
  }
  expect(await bench.target()?.readMemory(0x20004000, 1)).toEqual(Uint8Array.of(42));
  crash();
  await expect
    .poll(() => bench.handlers['bench.state']({}), PATIENCE)
    .toMatchObject({ connection: 'disconnected', problem: { message: 'The connection to OpenOCD was lost.' } });
});

test('the terminal lets go of the port for bossac, and takes it again', async (context) => {
  needTools(context, 'bossac', 'socat');
  const path = join(temporaryFolder(), 'port');
  await plugIn(path, `TCP:127.0.0.1:${(await runningSimulator({ bootloaderPort: 0 })).bootloaderPort},nodelay`);
  const statuses: string[] = [];
  const bench = await benchOn(`bossac:${path}`, (name, payload) => {
    const status = name === 'terminal.changed' && (payload as { status: string }[])[0]?.status;
    if (status && status !== statuses.at(-1)) statuses.push(status);
  });
  await bench.handlers['terminal.open']({ source: { kind: 'serial', path }, settings: {} });
  expect(await bench.flash()).toMatchObject({ write: [{ start: 0x2000, size: 5000 }] });
  expect(statuses).toEqual(['open', 'released', 'open']);
});

test('a server that takes one client is lent to GDB, and taken back', async (context) => {
  needTools(context, 'qemu-system-arm', 'gdb-multiarch', 'arm-none-eabi-gcc');
  const qemu = await qemuServer();
  const bench = await benchOn(`gdb:127.0.0.1:${qemu}`);
  const { output } = await bench.withGdbServer(({ host, port }) => {
    expect(bench.target()).toBeUndefined();
    const commands = [
      'set remotetimeout 60',
      `target remote ${host}:${port}`,
      'set {int} 0x20001000 = 0x04030201',
      'detach',
    ];
    return runProcess('gdb-multiarch', ['-nx', '-batch', ...commands.flatMap((command) => ['-ex', command])]);
  });
  await bench.handlers['bench.control']({ action: 'halt' });
  expect(await bench.target()?.readMemory(0x20001000, 4), output).toEqual(Uint8Array.of(1, 2, 3, 4));
});

test('the window cannot name a script or an image that the user did not choose', async () => {
  const { handlers } = await benchOn('sim:samd21j18a');
  const path = join(temporaryFolder({ 'a.cfg': '' }), 'a.cfg');
  for (const script of [path, 'a.cfg', 'board/../../a.cfg']) {
    await expect(handlers['bench.chooseProbe']({ spec: `openocd:${script}`, serial: null })).rejects.toThrow('outside');
  }
  await expect(handlers['bench.chooseImage']({ path })).rejects.toThrow('outside');
});

test('a reset ends a poll that is under way, which would read a power domain that has just gone down', async () => {
  const simulator = await runningSimulator({ part: 'DA14708' });
  const bench = await benchOn(`gdb:127.0.0.1:${simulator.gdbPort}`);
  const kept = await bench.connect();
  const [powerControl, uartLineControl] = [0x50000020, 0x5002000c];
  await writeValue(kept, powerControl, 0);
  const polling = (async () => {
    for (;;) await readValue(kept, uartLineControl);
  })().catch((error) => error.message);
  await bench.handlers['bench.control']({ action: 'reset' });
  expect(await polling).toBe('The probe is in use: Resetting.');
  expect(await readValue(kept, powerControl)).toBe(0x60f);
});
