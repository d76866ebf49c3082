import { execSync, spawn } from 'node:child_process';
import { closeSync, constants, openSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_LINE_SETTINGS, type PortInfo, type TerminalSource } from '../../core/api/terminal.ts';
import { DIALECTS } from '../../core/target/gdb/dialects.ts';
import { FileAccess } from '../../main/files/access.ts';
import { closePort, openPort, portError } from '../../main/serial/open-port.ts';
import { serialSource } from '../../main/serial/serial-line.ts';
import { createTerminalService, type TerminalBench } from '../../main/serial/service.ts';
import { Terminal } from '../../main/serial/terminal.ts';
import { openedProbe, PATIENCE, plugIn, probeOn, temporarySettings } from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { exampleFirmware, simulatedChip } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const EVERY_BYTE = Buffer.from(Array.from({ length: 70_000 }, (_, index) => index % 256)).toString('latin1');

function terminals(bench: Partial<TerminalBench> = {}) {
  const access = new FileAccess();
  const idle = {
    target: () => undefined,
    simulator: () => undefined,
    places: async () => [],
    consoleBaud: async () => 9600,
  };
  const service = createTerminalService(
    { emit: () => {}, access, settings: temporarySettings() },
    { ...idle, ...bench },
  );
  onTestFinished(() => service.dispose());
  const { handlers } = service;
  async function open(source: TerminalSource) {
    const { id } = await service.open(source);
    const info = async () => (await handlers['terminal.list']({})).find((terminal) => terminal.id === id);
    let [text, from] = ['', 0];
    return {
      id,
      info,
      becomes: (status: string) => expect.poll(async () => (await info())?.status, PATIENCE).toBe(status),
      type: (typed: string) => handlers['terminal.write']({ id, data: btoa(typed) }),
      async text() {
        const { chunks, next } = await handlers['terminal.read']({ id, from });
        from = next;
        text += chunks.map(({ data }) => atob(data)).join('');
        return text;
      },
    };
  }
  return { ...service, access, open };
}

async function board(path = join(temporaryFolder(), 'a port')) {
  const { stdin, stdout, unplug } = await plugIn(path, 'STDIO');
  let heard = '';
  stdout.setEncoding('latin1').on('data', (text) => (heard += text));
  return {
    source: { kind: 'serial', path } as const,
    path,
    unplug,
    say: (text: string) => stdin.write(text, 'latin1'),
    heard: () => heard,
  };
}

test('every byte value moves both ways through socat, on two ports at once, and into the log', async (context) => {
  needTools(context, 'socat');
  const { open, handlers, access } = terminals();
  const [a, b] = [await board(), await board()];
  const [first, second] = [await open(a.source), await open(b.source)];
  const log = join(temporaryFolder({ 'é.log': 'earlier ' }), 'é.log');
  await expect(async () => handlers['terminal.log']({ id: first.id, path: log })).rejects.toThrow(
    'outside the open project',
  );
  access.choose(log, 'write');
  await handlers['terminal.log']({ id: first.id, path: log });

  a.say(EVERY_BYTE);
  b.say('the other port');
  await first.type(EVERY_BYTE);
  await expect.poll(async () => (await first.text()) === EVERY_BYTE && a.heard() === EVERY_BYTE, PATIENCE).toBe(true);
  await expect.poll(second.text, PATIENCE).toBe('the other port');
  await handlers['terminal.close']({ id: first.id });
  expect(readFileSync(log, 'latin1') === `earlier ${EVERY_BYTE}`).toBe(true);
});

test("line settings reach the port, starting from the console's speed", async (context) => {
  needTools(context, 'socat', 'stty');
  const { open, handlers } = terminals();
  const { path, source } = await board();
  const { id } = await open(source);
  const stty = () => execSync('stty -a < "$PORT"', { env: { ...process.env, PORT: path } }).toString();
  expect(stty()).toMatch(/speed 9600 .* -cstopb/s);
  await handlers['terminal.configure']({ id, settings: { baudRate: 57600 } });
  expect(stty()).toContain('speed 57600 ');
  await handlers['terminal.configure']({ id, settings: { stopBits: 2, flowControl: 'rts-cts' } });
  expect(stty()).toMatch(/speed 57600 .* cstopb .* crtscts/s);
  await expect(handlers['terminal.configure']({ id, settings: { dtr: false } })).rejects.toThrow('has no DTR and RTS');
});

test('it reopens after a replug and after a flash, and keeps its scrollback', async (context) => {
  needTools(context, 'socat');
  const { open, borrowPort } = terminals();
  const before = await board();
  const terminal = await open(before.source);
  before.say('one ');
  await expect.poll(terminal.text, PATIENCE).toBe('one ');
  await before.unplug();
  await terminal.becomes('waiting');
  await expect(async () => terminal.type('x')).rejects.toThrow('nothing was sent');
  const after = await board(before.path);
  await terminal.becomes('open');

  const handBack = await borrowPort(after.path);
  await closePort(await openPort(after.path, DEFAULT_LINE_SETTINGS));
  await handBack();
  after.say('two');
  await expect.poll(terminal.text, PATIENCE).toBe('one two');
});

test('it follows a USB device to its new name, and leaves the stranger that took the old one', async (context) => {
  needTools(context, 'socat');
  const usb = (path: string, serial: string): PortInfo => ({
    path,
    usbInterface: '00',
    usb: { vendorId: 1, productId: 2, serial, product: null, location: path },
  });
  const [first, second] = [await board(), await board()];
  let ports = [usb(first.path, 'ours')];
  const listener = { onChange() {}, onReceived() {} };
  const terminal = new Terminal(
    1,
    first.source,
    serialSource(first.path, async () => ports),
    DEFAULT_LINE_SETTINGS,
    listener,
  );
  onTestFinished(() => terminal.close());
  await terminal.resume();
  ports = [usb(first.path, 'stranger'), usb(second.path, 'ours')];
  await first.unplug();
  await board(first.path);
  await expect.poll(() => terminal.path, PATIENCE).toBe(second.path);
});

test('a busy port is explained, and opened once it is free', async (context) => {
  needTools(context, 'socat');
  const { path, source } = await board();
  const holder = await openPort(path, DEFAULT_LINE_SETTINGS);
  const terminal = await terminals().open(source);
  expect((await terminal.info())?.problem?.message).toContain('is busy: another program has it open');
  await closePort(holder);
  await terminal.becomes('open');
});

test('a program that shares the port without a lock is named for as long as it does, and keeps bossac out', async (context) => {
  needTools(context, 'socat', 'bossac');
  if (process.platform !== 'linux') context.skip('needs Linux');
  const { path, source } = await board();
  const port = openSync(path, constants.O_RDONLY | constants.O_NOCTTY);
  const cat = spawn('cat', { stdio: [port, 'ignore', 'ignore'] });
  onTestFinished(() => void cat.kill());
  closeSync(port);
  const named = `also open in cat (process ${cat.pid}), which`;
  await expect((await openedProbe(`bossac:${path}`)).openDevice?.([])).rejects.toThrow(named);
  const terminal = await terminals().open(source);
  await expect.poll(async () => (await terminal.info())?.problem?.message, PATIENCE).toContain(named);
  cat.kill();
  await expect.poll(terminal.info, PATIENCE).toMatchObject({ status: 'open', problem: null });
});

test('a file is no port, and a missing permission is explained', async () => {
  await expect(openPort(join(temporaryFolder({ file: '' }), 'file'), DEFAULT_LINE_SETTINGS)).rejects.toThrow(
    'is not a serial port',
  );
  expect(portError('/dev/ttyACM0', 'Error: Permission denied, cannot open /dev/ttyACM0').remedy).toContain('dialout');
});

test('RTT is found by scanning, carries more than its rings hold both ways, and survives a reset', async () => {
  const { machine, run } = simulatedChip(exampleFirmware);
  const { target } = await probeOn(machine);
  const terminal = await terminals({
    target: () => target,
    places: async () => [{ start: 0x20000000, size: 0x8000 }],
  }).open({ kind: 'rtt', channel: 0, mayHalt: false });
  expect((await terminal.info())?.problem?.message).toContain('No RTT control block');
  const shows = (wanted: RegExp | string) =>
    expect.poll(() => Promise.resolve(run(40)).then(terminal.text), { ...PATIENCE, interval: 20 }).toMatch(wanted);
  await shows('Hello from the Pinwright example');
  await terminal.type(Array.from({ length: 20 }, (_, line) => `echo ${line} ${'x'.repeat(30)}\r`).join(''));
  await shows(new RegExp(Array.from({ length: 20 }, (_, line) => `\n${line} x{30}\r?\n`).join('.*'), 's'));
  machine.reset();
  await shows(/Hello.*Hello/s);
});

test('through a server that cannot read while running, RTT halts the core only when allowed', async () => {
  const { machine, run } = simulatedChip(exampleFirmware);
  const { target } = await probeOn(machine, undefined, DIALECTS.unknown);
  await target.resume();
  run(20);
  const { open } = terminals({ target: () => target, places: async () => [{ start: 0x20000000, size: 0x8000 }] });
  const polite = await open({ kind: 'rtt', channel: 0, mayHalt: false });
  expect((await polite.info())?.problem?.message).toContain('cannot read memory while the core runs');
  expect(await polite.text()).toBe('');
  expect(await (await open({ kind: 'rtt', channel: 0, mayHalt: true })).text()).toContain('Hello');
  await expect.poll(() => target.state(), PATIENCE).toBe('running');
});
