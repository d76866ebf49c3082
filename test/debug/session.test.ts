import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test, vi } from 'vitest';
import type { OpenOcdTarget } from '../../core/target/openocd/openocd-target.ts';
import { cableTo, PATIENCE, runningSimulator } from '../support/bench.ts';
import { cacheFolder, needTools } from '../support/outside.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { copyOfExample, lineOf, windowOn } from './support.ts';

// Every JTAG bit of OpenOCD's crosses two sockets, which takes long on a loaded machine.
vi.setConfig({ testTimeout: 400_000 });

const MISALIGNED = 'The code tried to read 4 bytes at 0x20000001, which is not a multiple of 4.';

/** The example, flashed on a simulator that is reached directly, or through OpenOCD. */
async function example(through: 'gdb' | 'openocd' = 'gdb') {
  const app = copyOfExample();
  const simulator = await runningSimulator();
  const ide = await windowOn(app);
  const cable = await cableTo(through === 'gdb' ? simulator.gdbPort : simulator.debugPort);
  if (through === 'gdb') await ide.call('bench.chooseProbe', { spec: `gdb:127.0.0.1:${cable.port}` });
  else {
    const script = `adapter driver remote_bitbang\nremote_bitbang host 127.0.0.1\nremote_bitbang port ${cable.port}
      source [find target/at91samdXX.cfg]\n[target current] configure -event gdb-attach {reset halt}\n`;
    await ide.call('bench.trust', { trusted: true });
    await ide.choose('script', join(temporaryFolder({ 'board.cfg': script }), 'board.cfg'));
  }
  expect(await ide.call('debug.holdsImage', {})).toBe(false);
  await ide.call('flash.run', {});
  await simulator.hears('Type help');
  const place = (name: string, text: string) => {
    const file = join(app, 'src', name);
    return { kind: 'line', file, line: lineOf(readFileSync(file, 'utf8'), text) } as const;
  };
  return { ...ide, app, simulator, cable, place, type: (text: string) => simulator.writeUart(Buffer.from(text)) };
}

test.for(['gdb', 'openocd'] as const)('GDB debugs the example through %s', async (through, context) => {
  needTools(context, 'gdb-multiarch', ...(through === 'openocd' ? ['openocd'] : []));
  const { call, breakAt, place, run, state, stopped, values, type, printed, simulator } = await example(through);

  /** GDB says "running" before the probe has let the core go, and a halted core loses what is typed. */
  async function ticking() {
    const uptime = async () => (await call('debug.memory', { at: 'uptime_ms', length: 64 })).bytes.join();
    const before = await uptime();
    await expect.poll(uptime, PATIENCE).not.toBe(before);
  }

  // Attaching must not reset: the counters go on from where they were.
  type('x\x7f');
  await simulator.hears('x\b \b');
  await call('debug.start', { mode: 'attach' });
  expect(await values(['bytes_received'])).toEqual(['2']);
  expect((await stopped()).reason).toBe('Attached');
  await call('debug.stop', {});

  const feed = place('commands.c', 'previous = character');
  await breakAt({ ...feed, condition: "character == 'c'" }, { ...feed, condition: 'nonesuch' });
  await call('debug.start', { mode: 'launch' });
  expect(await stopped()).toMatchObject({ reason: 'Stopped at main', frames: [{ function: 'main' }], fault: null });
  expect(await state()).toMatchObject({
    warning: null,
    statuses: { b0: { problem: null }, b1: { problem: 'No symbol "nonesuch" in current context.' } },
  });
  await call('debug.control', { action: 'continue' });
  await expect
    .poll(() => call('debug.memory', { at: 'uptime_ms', length: 4 }), PATIENCE)
    .not.toMatchObject({ bytes: Array(16).fill(0) });
  await expect
    .poll(async () => (await call('debug.memory', { at: '0xe000e010', length: 4 })).bytes[0], PATIENCE)
    .toBe(7);
  expect(
    (await call('registers.poll', { registers: ['SERCOM3.USART.BAUD'], peripherals: [], variables: ['uptime_ms'] }))
      .status,
  ).toBe('live');
  type('abc');
  const hit = await stopped();
  expect(hit.frames.map((frame) => frame.function)).toEqual(['command_line_feed', 'main']);
  expect(hit.frames[0]?.location).toMatchObject({ file: feed.file, line: feed.line });
  const { locals, watches } = await call('debug.variables', {
    watches: ['line', 'nonesuch'],
    expanded: ['watch line'],
  });
  expect(locals).toContainEqual(expect.objectContaining({ name: 'character', type: 'char', value: "99 'c'" }));
  expect(watches).toMatchObject([{ value: '"ab"' }, { failed: true }]);
  expect(watches[0]?.children?.[1]).toMatchObject({ name: '[1]', value: "98 'b'", expression: '(line)[1]' });
  expect(await call('debug.hover', { expression: 'line_length' })).toBe('2');
  expect(await call('debug.hover', { expression: 'line_length=0' })).toBeNull();
  const code = await call('debug.disassemble', { address: hit.frames[0]?.address ?? 0 });
  expect(code.find(({ address }) => address === hit.frames[0]?.address)?.source).toBe('previous = character;');

  await breakAt();
  expect((await run('over')).at).toBe(`command_line_feed:${place('commands.c', '== DELETE').line}`);
  expect((await run('out')).frames[0]?.function).toBe('main');
  await call('debug.assign', { expression: 'blink_count', value: '41' });
  await breakAt({ kind: 'watch', expression: 'blink_count', on: 'write' });
  expect((await run('continue')).reason).toBe('blink_count changed from 41 to 42');
  await breakAt({ kind: 'watch', expression: 'blink_period_ms', on: 'read' });
  expect((await run('continue')).reason).toMatch(/^blink_period_ms was read: \d+$/);
  await breakAt({ kind: 'watch', expression: 'blink_period_ms', on: 'access' });
  expect((await run('continue')).reason).toMatch(/^blink_period_ms was accessed: \d+$/);
  await breakAt();
  await call('debug.console', { command: 'print/x blink_count' });
  expect(printed.debug).toContain('= 0x2a');

  // No way of writing the flash from the console gets past the plan.
  const script = join(temporaryFolder({ 'x.gdb': 'load\n' }), 'x.gdb');
  for (const command of ['load', 'lo', `source ${script}`, 'flash-erase']) {
    printed.debug = '';
    await call('debug.console', { command });
    expect(printed.debug, command).toMatch(/^Nothing was written: .* Use Flash/m);
  }
  await expect(call('debug.console', { command: 'mon at91samd chip-erase' })).rejects.toThrow('with no plan');

  // The console's `continue` and the title bar's Halt are seen by both sides, and a breakpoint goes in while it runs.
  await call('debug.console', { command: 'continue' });
  expect((await state()).status).toBe('running');
  await call('bench.control', { action: 'halt' });
  await stopped();
  await call('bench.control', { action: 'resume' });
  // Pause is pressed twice: a second request must not be left over, to stop the next run.
  await ticking();
  await Promise.all([run('halt'), run('halt')]);
  await call('debug.console', { command: 'continue' });
  await ticking();
  await breakAt({ kind: 'function', name: 'help' });
  await ticking();
  type('\rhelp\r');
  expect((await stopped()).frames[0]?.function).toBe('help');

  await breakAt();
  await call('debug.control', { action: 'continue' });
  await ticking();
  type('fault\r');
  const fault = { name: 'HardFault', causes: [MISALIGNED], caveat: null, source: 'return *misaligned;' };
  expect((await stopped()).fault).toMatchObject({ ...fault, place: { function: 'fault' } });
  // And again after the handler has run on, and has made calls.
  await call('debug.control', { action: 'continue' });
  await simulator.hears('or reset it.');
  expect((await run('halt')).fault).toMatchObject(fault);
  expect((await run('reset')).reason).toBe('Stopped at main');
  await call('debug.writeRegister', { name: 'sp', value: 0x30000000 });
  expect((await run('continue')).fault).toMatchObject({ name: 'Lockup', caveat: 'Only a reset ends it.' });

  await call('flash.run', {});
  expect(await state()).toMatchObject({ status: 'off', problem: null });
  await expect.poll(async () => (await call('bench.state', {})).run, PATIENCE).toBe('running');
});

test('without GDB, halt, registers, memory, a fault in words and reset all work', async () => {
  const { call, type, simulator } = await example();
  vi.stubEnv('PATH', '');
  vi.stubEnv('HOME', temporaryFolder());
  if (await call('debug.lack', {}))
    await expect(call('debug.start', { mode: 'launch' })).rejects.toThrow('GDB was not found');
  type('fault\r');
  await simulator.hears('or reset it.');
  await call('bench.control', { action: 'halt' });
  await call('debug.writeRegister', { name: 'r8', value: 0xcafe });
  const { registers, fault } = await call('debug.core', {});
  expect(registers).toContainEqual({ name: 'r8', value: 0xcafe });
  expect(fault).toMatchObject({ causes: [MISALIGNED], caveat: 'The place was found by searching the stack.' });
  expect(fault?.place?.function).toBe('fault');
  const { bytes } = await call('debug.memory', { at: 'line', length: 32 });
  expect(Buffer.from(bytes as number[]).toString()).toContain('fault');
  const edge = await call('debug.memory', { at: '0x20007ff0', length: 32 });
  expect(edge.bytes.map((byte) => byte === null)).toEqual([...Array(16).fill(false), ...Array(16).fill(true)]);
  await call('debug.writeMemory', { address: 0x20007ff1, bytes: [1, 2, 3] });
  expect((await call('debug.memory', { at: '0x20007ff0', length: 4 })).bytes.slice(1, 4)).toEqual([1, 2, 3]);
  for (const [address, refusal] of [
    [0x3fffe, '0x0003fffe is in flash'],
    [0x804000, '0x00804000 is in flash'],
    [0x41004000, 'NVMCTRL.CTRLA may not be undone'],
    [0x20008000, 'refused to write'],
  ] as const)
    await expect(call('debug.writeMemory', { address, bytes: [0, 0] })).rejects.toThrow(refusal);
  await call('bench.control', { action: 'reset' });
  await call('bench.control', { action: 'halt' });
  expect((await call('debug.core', {})).fault).toBeNull();
});

test("the project's scripts are not run, and a crashed GDB or a lost probe only ends the session", async (context) => {
  needTools(context, 'gdb-multiarch');
  const { call, app, state, stopped, printed, cable, breakAt } = await example();
  const marker = join(temporaryFolder(), 'ran');
  const home = temporaryFolder({ '.gdbinit': 'set auto-load safe-path /\n' });
  vi.stubEnv('HOME', home);
  for (const name of ['.gdbinit', 'prebuilt/firmware.elf-gdb.gdb'])
    writeFileSync(join(app, name), `shell touch ${marker}\n`);
  await call('debug.start', { mode: 'attach' });
  await call('debug.console', { command: 'show auto-load gdb-scripts' });
  expect(printed.debug).toMatch(/scripts is off/);
  expect(existsSync(marker)).toBe(false);
  await expect(call('debug.console', { command: 'define x' })).rejects.toThrow('would wait for more input');
  await expect(call('debug.console', { command: 'print 1\nquit' })).rejects.toThrow('one line');
  expect(await call('debug.complete', { command: 'print blink_per' })).toEqual(['print blink_period_ms']);

  await breakAt({ kind: 'function', name: 'help' });
  for (const command of ['break commands.c:12 if line_length', 'tbreak led', 'rwatch blink_count', 'disable 1'])
    await call('debug.console', { command });
  const { breakpoints, statuses } = await state();
  expect(breakpoints).toMatchObject([
    { id: 'b0' },
    { kind: 'line', file: join(app, 'src/commands.c'), line: 12, condition: 'line_length' },
    { kind: 'function', name: 'led' },
    { kind: 'watch', expression: 'blink_count', on: 'read' },
  ]);
  expect(statuses).toMatchObject({ b0: { problem: 'It is disabled in the console.' } });
  expect(statuses[breakpoints[2].id].note).toContain('Stops once');
  await breakAt(breakpoints[0], { ...breakpoints[1], enabled: false, condition: '' }, breakpoints[2]);
  await call('debug.console', { command: 'delete 3' });
  expect((await state()).breakpoints).toMatchObject([{ id: 'b0' }, { enabled: false, condition: '' }]);

  await call('debug.console', { command: 'shell kill -KILL $PPID' }).catch(() => undefined);
  await expect
    .poll(state, PATIENCE)
    .toMatchObject({ status: 'off', problem: { message: 'GDB ended unexpectedly (SIGKILL).' } });
  expect((await state()).breakpoints).toHaveLength(1);
  await expect.poll(() => call('bench.state', {}), PATIENCE).toMatchObject({ connection: 'connected', run: 'running' });

  await call('debug.start', { mode: 'launch' });
  await stopped();
  await call('debug.control', { action: 'continue' });
  cable.pull();
  await expect.poll(async () => (await state()).status, PATIENCE).toBe('off');
  await call('debug.start', { mode: 'attach' });
  await stopped();
});

test('more breakpoints than the core has are explained, and a killed OpenOCD only ends the session', async (context) => {
  needTools(context, 'gdb-multiarch', 'openocd');
  const { call, breakAt, stopped, run, type, state, bench } = await example('openocd');
  await call('debug.start', { mode: 'attach' });
  const names = ['help', 'led', 'count', 'run_command', 'command_line_feed', 'console_put'];
  await breakAt(...names.map((name) => ({ kind: 'function', name }) as const));
  await expect(call('debug.control', { action: 'continue' })).rejects.toThrow('only a few hardware breakpoints');
  await stopped();
  await breakAt({ kind: 'function', name: 'command_line_feed' });
  type('a');
  expect((await run('continue')).frames[0]?.function).toBe('command_line_feed');
  expect((await state()).statuses.b0?.hits).toBe(1);

  await call('debug.control', { action: 'continue' });
  const openOcd = bench.probe()?.target as OpenOcdTarget;
  process.kill(Number(await openOcd.command('pid')), 'SIGKILL');
  await expect.poll(() => call('bench.state', {}), PATIENCE).toMatchObject({ connection: 'disconnected', busy: null });
  await expect.poll(async () => (await state()).status, PATIENCE).toBe('off');
  expect((await call('bench.state', {})).problem?.message).toContain('OpenOCD');
  await call('debug.start', { mode: 'attach' });
  type('b');
  expect((await run('continue')).frames[0]?.function).toBe('command_line_feed');
});

test("Zephyr's threads and their stack use agree with its own shell", async (context) => {
  needTools(context, 'gdb-multiarch');
  const elf = join(cacheFolder, 'zephyr-builds/button_shell/zephyr/zephyr.elf');
  if (!existsSync(elf)) context.skip('needs the button_shell build of Zephyr');
  const simulator = await runningSimulator();
  let heard = '';
  simulator.onUart((bytes) => (heard += Buffer.from(bytes).toString()));
  const { call, choose, stopped, run, values, breakAt, bench, printed } = await windowOn(temporaryFolder());
  await call('bench.chooseProbe', { spec: `gdb:127.0.0.1:${simulator.gdbPort}` });
  await choose('image', elf);
  await call('flash.run', {});
  await simulator.hears('uart:~$');
  // The second run finds the shell's own stack as deep as the command takes it.
  for (const runs of [1, 2]) {
    simulator.writeUart(Buffer.from('kernel thread stacks\r'));
    await expect.poll(() => heard.match(/IRQ 00.*%/g)?.length, PATIENCE).toBe(runs);
  }
  await call('debug.start', { mode: 'attach' });
  expect((await stopped()).fault).toBeNull();
  const { threads, lack } = await call('debug.threads', {});
  const rows = [...heard.matchAll(/0x\w+ (\w+) +\(real size +(\d+)\):\s+unused +\d+\s+usage +(\d+)/g)];
  const told = new Map(rows.map(([, name, size, peak]) => [name, { size: Number(size), peak: Number(peak) }]));
  expect(lack).toBeNull();
  expect(threads.map(({ name }) => name).sort()).toEqual([...told.keys()].sort());
  for (const { name, stack } of threads) {
    expect(stack?.size, name).toBe(told.get(name)?.size);
    // An interrupt may have come at a deeper moment since.
    expect((stack?.peak ?? 0) - (told.get(name)?.peak ?? 0), name).toSatisfy((more: number) => more >= 0 && more <= 64);
    expect(stack?.now, name).toSatisfy((now: number) => now > 0 && now <= (stack?.peak ?? 0));
  }
  expect(threads.filter(({ state }) => state === 'running')).toHaveLength(1);
  expect(threads.at(-1)).toMatchObject({ name: 'idle', priority: 15 });

  // Another thread's stack is unwound with no write to a register.
  const { registers } = await call('debug.core', {});
  const shell = threads.find(({ name }) => name === 'shell_uart');
  await call('debug.chooseThread', { address: shell?.address ?? 0 });
  const { frames, thread } = await stopped();
  const names = frames.map((frame) => frame.function);
  expect(thread?.name).toBe('shell_uart');
  expect(names.slice(-2)).toEqual(['shell_thread', 'z_thread_entry']);
  expect(await values(['shell_handle == &shell_uart'], names.indexOf('shell_thread'))).toEqual(['1']);
  await expect(call('debug.assign', { expression: '$r4', value: '1' })).rejects.toThrow();
  expect(await bench.probe()?.target?.readCoreRegisters()).toEqual(registers);
  expect((await run('instruction')).thread).toBeNull();

  // The breakpoint at fatal errors gives way to the user's: this core has four, and a step needs one.
  for (const [count, isWatching] of [
    [2, true],
    [3, false],
  ] as const) {
    const functions = ['cmd_kernel_version', 'cmd_kernel_uptime', 'main'].slice(0, count);
    await breakAt(...functions.map((name) => ({ kind: 'function', name }) as const));
    await run('instruction');
    printed.debug = '';
    await call('debug.console', { command: 'info breakpoints' });
    expect(printed.debug.includes('z_fatal_error')).toBe(isWatching);
  }

  // A thread's fault is stacked on the process stack.
  const idle = threads.at(-1)?.address;
  await call('debug.assign', { expression: `*(char *)((struct k_thread *)${idle})->stack_info.start`, value: '0' });
  await breakAt({ kind: 'function', name: 'cmd_kernel_version' });
  await call('debug.control', { action: 'continue' });
  await expect.poll(() => bench.probe()?.target?.state(), PATIENCE).toBe('running');
  simulator.writeUart(Buffer.from('kernel version\r'));
  await stopped();
  await breakAt();
  await call('debug.writeRegister', { name: 'r0', value: 0x30000000 });
  const { fault, frames: atFault } = await run('continue');
  expect(fault).toMatchObject({
    causes: [
      expect.stringMatching(/read 4 bytes at 0x300000/),
      'The stack of idle is used up, which may be the cause.',
    ],
    thread: 'shell_uart',
    caveat: null,
  });
  expect(atFault.map((frame) => frame.function)).toEqual(
    expect.arrayContaining([fault?.place?.function, 'shell_thread']),
  );
});
