import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'pathe';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readElf } from '../../core/images/elf.ts';
import { Flasher } from '../../main/flash/flasher.ts';
import { loadImage } from '../../main/flash/image-file.ts';
import type { Simulator } from '../../main/simulator/simulator.ts';
import { startProcess } from '../../main/tools/process.ts';
import { windowOn } from '../debug/support.ts';
import { openedProbe, PATIENCE, runningSimulator, temporaryJournal } from '../support/bench.ts';
import { commandLineScript, pinwright } from '../support/command-line.ts';
import { needTools } from '../support/outside.ts';
import { assemble, da1470xFirmware, exampleApp, exampleFirmware } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

/** Gives both of its outputs, whatever its exit status. */
function run(program: string, args: string[]) {
  return new Promise<string>((resolve) => {
    const child = execFile(program, args, { cwd: exampleApp }, (_error, out, errors) => resolve(out + errors));
    onTestFinished(() => void child.kill());
  });
}

function gdb(port: number, ...commands: string[]) {
  return gdbOn(exampleFirmware, port, ...commands);
}

function gdbOn(firmware: string, port: number, ...commands: string[]) {
  const all = ['set remotetimeout 60', `target extended-remote 127.0.0.1:${port}`, ...commands];
  return run('gdb-multiarch', ['-nx', '-batch', firmware, ...all.flatMap((command) => ['-ex', command])]);
}

function openocd({ debugPort }: Simulator, ...commands: string[]) {
  const adapter = `adapter driver remote_bitbang; remote_bitbang host 127.0.0.1; remote_bitbang port ${debugPort}`;
  const quiet = 'gdb_port disabled; tcl_port disabled; telnet_port disabled';
  const script = ['init', ...commands, 'shutdown'].flatMap((command) => ['-c', command]);
  return run('openocd', ['-c', adapter, '-c', quiet, '-f', 'target/at91samdXX.cfg', ...script]);
}

test('GDB loads, breaks, steps, watches and calls, and a second GDB finds the fault', async (context) => {
  needTools(context, 'gdb-multiarch');
  const simulator = await runningSimulator();
  const session = await gdb(
    simulator.gdbPort,
    ...['load', 'compare-sections', 'break main', 'continue', 'next', 'step', 'finish', 'next'],
    ...['print console_read()', 'watch blink_count', 'continue', 'backtrace', 'delete'],
    ...['rwatch led_mode', 'continue', 'detach'],
  );
  expect(session).toMatch(/Section \.text, .*: matched/);
  expect(session).toMatch(/Breakpoint 1, main \(\)[\s\S]*board_init \(\) at \S+board\.c[\s\S]*start_ticks\(\);/);
  expect(session).toMatch(/Old value = 0\s+New value = 1/);
  expect(session).toMatch(/update_led[\s\S]*systick_handler[\s\S]*<signal handler called>[\s\S]*in main/);
  expect(session).toContain('$1 = -1');
  expect(session).toContain('Value = LED_BLINK');

  simulator.writeUart(Buffer.from('fault\r'));
  await simulator.hears('reset it.');
  const postMortem = await gdb(simulator.gdbPort, 'backtrace', 'print $xpsr & 0xff', 'print uptime_ms > 0');
  expect(postMortem).toMatch(/hard_fault_handler[\s\S]*<signal handler called>\s+#\d .*fault \(\) at \S+commands\.c/);
  expect(postMortem).toMatch(/\$1 = 3\s+\$2 = 1/);
});

test('a DA1470x is flashed through the GDB server of OpenOCD, and GDB then debugs it', async (context) => {
  needTools(context, 'openocd', 'gdb-multiarch');
  const simulator = await runningSimulator({ part: 'DA14706' });
  const script = [
    `adapter driver remote_bitbang; remote_bitbang host 127.0.0.1; remote_bitbang port ${simulator.debugPort}`,
    'bindto 127.0.0.1; gdb_port 0; tcl_port disabled; telnet_port disabled',
    'jtag newtap chip cpu -irlen 4; dap create chip.dap -chain-position chip.cpu',
    'target create chip.cpu cortex_m -dap chip.dap; cortex_m reset_config sysresetreq',
  ];
  const server = startProcess(
    'openocd',
    script.flatMap((command) => ['-c', command]),
  );
  onTestFinished(() => server.stop());
  const [, port] = await server.waitFor(/Listening on port (\d+) for gdb/);
  const probe = await openedProbe(`gdb:127.0.0.1:${port}`);
  const writes = vi.spyOn(probe.target, 'writeMemory');
  await new Flasher(probe, { journal: temporaryJournal() }).flash({ image: await loadImage(da1470xFirmware) });
  // Without the loader in RAM there would be one for each word.
  expect(writes.mock.calls.length).toBeLessThan(100);
  await simulator.hears('Hello from the Pinwright example on DA14708.');
  await probe.close();

  // With no flash driver, OpenOCD would try to write its breakpoints into the flash.
  const ide = await windowOn(temporaryFolder());
  await ide.call('bench.chooseProbe', { spec: `gdb:127.0.0.1:${port}` });
  await ide.choose('image', da1470xFirmware);
  await ide.call('debug.start', { mode: 'launch' });
  expect((await ide.stopped()).reason).toBe('Stopped at main');
  await ide.call('debug.stop', {});
  await server.stop();

  const commands = ['compare-sections', 'monitor reset halt', 'break update_led', 'continue', 'backtrace'];
  const session = await gdbOn(da1470xFirmware, simulator.gdbPort, ...commands, 'print uptime_ms');
  expect(session).toMatch(/Section \.text, range 0x38003400 .*: matched/);
  expect(session).toMatch(/update_led[\s\S]*systick_handler[\s\S]*<signal handler called>[\s\S]*in main/);
  expect(session).toContain('$1 = 10');
});

test('OpenOCD programs, verifies, breaks, watches, and reads while the firmware runs', async (context) => {
  needTools(context, 'openocd');
  const simulator = await runningSimulator();
  const { symbols } = readElf(readFileSync(exampleFirmware));
  const at = (name: string) => symbols.find((symbol) => symbol.name === name)?.address ?? 0;
  const wrong = join(temporaryFolder({ 'wrong.bin': 'not the firmware' }), 'wrong.bin');
  const log = await openocd(
    simulator,
    `program {${exampleFirmware}} verify`,
    `echo "wrong image: [catch {verify_image {${wrong}} 0}]"`,
    ...[
      'reset halt',
      `bp ${at('main')} 2 hw`,
      'resume',
      'wait_halt 60000',
      'echo "at [get_reg pc]"',
      'step',
      'rbp all',
    ],
    ...[`wp ${at('uptime_ms')} 4 w`, 'resume', 'wait_halt 60000', `rwp ${at('uptime_ms')}`, 'resume'],
    `while {[read_memory ${at('uptime_ms')} 32 1] < 50} {sleep 10}`,
    'echo "[at91samd.cpu curstate], DIR [read_memory 0x41004480 32 1]"',
    ...['rtt setup 0x20000000 0x1000 "SEGGER RTT"', 'rtt start', 'rtt channels'],
  );
  expect(log).toContain('SAMD21J18A (256KB Flash, 32KB RAM)');
  expect(log).toContain('** Verified OK **');
  expect(log).toMatch(/checksum mismatch.*\s+wrong image: -/);
  expect(log).toContain(`at pc 0x${at('main').toString(16).padStart(8, '0')}`);
  expect(log).toContain('halted due to watchpoint');
  expect(log).toContain('running, DIR 0x40000000');
  expect(log).toMatch(/Up-channels:\s+0: Terminal 1024 0\s+Down-channels:\s+0: Terminal 64 0/);
  await simulator.hears('Hello from the Pinwright example');
});

test('OpenOCD sets BOOTPROT, is then refused the bootloader, and erases the chip', async (context) => {
  needTools(context, 'openocd');
  const log = await openocd(
    await runningSimulator(),
    ...[`program {${exampleFirmware}}`, 'at91samd bootloader 8192', 'reset halt'],
    'echo "user row: [read_memory 0x804000 32 2]"',
    'echo "refused: [expr {[catch {flash erase_address 0 256}] != 0}], [read_memory 0 32 1]"',
    ...['at91samd chip-erase', 'echo "erased: [read_memory 0 32 1]"'],
  );
  expect(log).toContain('user row: 0xd8e0c7fa 0xfffffc5d');
  expect(log).toContain('refused: 1, 0x20008000');
  expect(log).toContain('erased: 0xffffffff');
});

test.for(['1', '0'])('bossac --usb-port=%s programs an application, but not the bootloader', async (usb, context) => {
  needTools(context, 'bossac', 'socat', 'arm-none-eabi-gcc', 'gdb-multiarch');
  const simulator = await runningSimulator({ bootloaderPort: 0 });
  const folder = temporaryFolder();
  const port = join(folder, 'port');
  const socat = spawn('socat', [`PTY,link=${port},raw,echo=0`, `TCP:127.0.0.1:${simulator.bootloaderPort},nodelay`]);
  onTestFinished(() => void socat.kill());
  await expect.poll(() => existsSync(port), PATIENCE).toBe(true);
  const source = '.word 0x20008000, start\n.thumb_func\nstart: movs r7, #42\nb .\n.fill 150, 4, 0x12345678';
  const image = join(folder, 'app.bin');
  writeFileSync(image, readElf(readFileSync(assemble(source, 0x2000))).contents[0]?.data ?? '');
  const bossac = (...args: string[]) => run('bossac', ['-p', port, `--usb-port=${usb}`, ...args, image]);

  expect(await bossac('-w', '--offset=0')).toContain('Flash command failed');
  const log = await bossac('-i', '-w', '-v', '-R', '--offset=0x2000');
  expect(log).toContain('ATSAMD21x18');
  expect(log).toContain('Verify successful');
  await expect.poll(() => gdb(simulator.gdbPort, 'print $r7', 'detach'), PATIENCE).toContain('$1 = 42');
});

test('pinwright sim outlives its clients, serves the UART, and ends when told to', async (context) => {
  needTools(context, 'gdb-multiarch');
  const child = spawn(process.execPath, [commandLineScript, 'sim', 'samd21j18a', '--gdb', '0', '--json']);
  onTestFinished(() => void child.kill());
  const { part, gdbPort, uartPort } = JSON.parse(String(await once(child.stdout, 'data')));
  expect(part).toBe('ATSAMD21J18A');

  const browser = connect(gdbPort, '127.0.0.1').resume();
  browser.write('POST / HTTP/1.1\r\n\r\n$?#3f');
  await once(browser, 'close');
  expect(browser.bytesRead).toBe(0);

  let heard = '';
  const terminal = connect(uartPort, '127.0.0.1').on('data', (bytes) => {
    heard += bytes;
  });
  await gdb(gdbPort, 'load', 'monitor reset', 'detach');
  terminal.write('echo over TCP\r');
  await expect.poll(() => heard, PATIENCE).toContain('\nover TCP\r\n');
  terminal.destroy();

  const second = await pinwright(['sim', 'samd21j18a', '--gdb', String(gdbPort)]);
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining('another program is using it') });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('pinwright sim refuses a part that it does not simulate', async () => {
  const result = await pinwright(['sim', 'Z80']);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('no simulator for "Z80"') });
});
