import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'pathe';
import { expect, onTestFinished } from 'vitest';
import type { FlashError } from '../../core/flash/run.ts';
import { readImage } from '../../core/images/read-image.ts';
import { GdbSession } from '../../core/simulator/gdb/session.ts';
import type { Machine } from '../../core/simulator/machine.ts';
import { attach } from '../../core/target/gdb/attach.ts';
import type { Dialect } from '../../core/target/gdb/dialects.ts';
import type { ByteLink } from '../../core/target/link.ts';
import { diskJournal } from '../../main/flash/journal.ts';
import { openProbe, type ProbeOptions } from '../../main/probe/open.ts';
import type { DebugProbe } from '../../main/probe/probe.ts';
import { Settings } from '../../main/settings/settings.ts';
import type { SimulatorOptions } from '../../main/simulator/messages.ts';
import { startSimulator } from '../../main/simulator/simulator.ts';
import { startProcess } from '../../main/tools/process.ts';
import { assemble } from './simulated-chip.ts';
import { temporaryFolder } from './temporary-folder.ts';

export const PATIENCE = { timeout: 60_000 };

export const temporaryJournal = () => diskJournal(temporaryFolder());
export const temporarySettings = () => new Settings(join(temporaryFolder(), 'settings.json'));

/** Bytes that differ from their neighbours and from other seeds', and are never 0xff. */
export function pattern(length: number, seed = 0) {
  return Uint8Array.from({ length }, (_, index) => (index * 7 + (index >> 8) + seed * 31) % 251);
}

export const binImage = (bytes: Uint8Array) => readImage('image.bin', bytes);

export const failure = (work: Promise<unknown>) =>
  work.then(
    () => expect.unreachable(),
    (error: FlashError) => error,
  );

export function bytesAt({ debugBus }: Machine, address: number, length: number) {
  return Uint8Array.from({ length }, (_, index) => debugBus.read(address + index, 1));
}

const RAM_START = 0x20000000;
const MESSAGE_NS = 250_000;

/**
 * A probe on a chip in the test's own thread. Its cable is pulled once `messages` messages have gone through it. Time
 * passes with each message, but only for code in RAM, such as a flash loader.
 */
export async function probeOn(machine: Machine, messages = Number.POSITIVE_INFINITY, dialect?: Dialect) {
  let [onData, onEnd] = [(_bytes: Uint8Array) => {}, () => {}];
  const session = new GdbSession(machine, { send: (bytes) => onData(bytes), hangUp: () => onEnd() });
  const cable = { left: Number.POSITIVE_INFINITY, used: 0 };
  const deliver = (bytes: Uint8Array) => {
    session.receive(bytes);
    if (!machine.core.halting.stop && machine.core.registers.get(15) >>> 24 === RAM_START >>> 24)
      machine.core.run(MESSAGE_NS);
  };
  const link: ByteLink = {
    name: 'the test cable',
    listen(...listeners) {
      [onData, onEnd] = listeners;
    },
    write(bytes) {
      cable.used++;
      queueMicrotask(cable.left-- > 0 ? () => deliver(bytes) : onEnd);
    },
    close: () => session.close(),
  };
  const { target } = await attach(link, dialect);
  Object.assign(cable, { left: messages, used: 0 });
  const probe: DebugProbe = { kind: 'gdb', label: 'test', target, gdb: undefined, close: () => target.close() };
  return { ...probe, cable };
}

export async function runningSimulator(options: Partial<SimulatorOptions> = {}) {
  const simulator = await startSimulator({ part: 'ATSAMD21J18A', ...options });
  onTestFinished(() => simulator.dispose());
  let heard = '';
  simulator.onUart((bytes) => {
    heard += Buffer.from(bytes).toString();
  });
  return { ...simulator, hears: (text: string) => expect.poll(() => heard, PATIENCE).toContain(text) };
}

export const QEMU_COUNTER = 0x20000000;

/** QEMU's Cortex-M0, halted before a program that sets r7 to 42 and counts. Gives its GDB port. */
export async function qemuServer() {
  const start = `.word 0x20004000, start\n.thumb_func\nstart: ldr r0, =${QEMU_COUNTER}\nmovs r7, #42`;
  const program = assemble(`${start}\n1: adds r1, #1\nstr r1, [r0]\nb 1b`);
  const machine = ['-M', 'microbit', '-kernel', program, '-display', 'none', '-serial', 'none', '-S'];
  const qemu = startProcess('qemu-system-arm', [...machine, '-gdb', 'tcp:127.0.0.1:0', '-monitor', 'stdio']);
  onTestFinished(() => qemu.stop());
  qemu.child.stdin?.write('info chardev\n');
  return (await qemu.waitFor(/gdb: .*127\.0\.0\.1:(\d+)\D/))[1];
}

export async function openedProbe(spec: string, options: ProbeOptions = {}) {
  const probe = await openProbe(spec, { settings: temporarySettings(), ...options });
  onTestFinished(() => probe.close());
  return probe as DebugProbe;
}

/** Passes a port of the test's own through another, and can drop what is connected, as pulling a cable does. */
export async function cableTo(port: number) {
  const sockets: Socket[] = [];
  const pull = () => {
    for (const socket of sockets.splice(0)) socket.destroy();
  };
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      sockets.push(from.on('error', () => to.destroy()).pipe(to));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    pull();
    server.close();
  });
  return { port: (server.address() as AddressInfo).port, pull };
}

/** A pseudo-terminal at `link`, joined to socat's other address. Gives the function that unplugs it. */
export async function plugIn(link: string, other: string) {
  const socat = spawn('socat', [`PTY,link=${link},raw,echo=0`, other]);
  const ended = once(socat, 'exit');
  const unplug = async () => {
    socat.kill();
    await ended;
  };
  onTestFinished(unplug);
  await expect.poll(() => existsSync(link), PATIENCE).toBe(true);
  return { unplug, stdin: socat.stdin, stdout: socat.stdout };
}

/** A program that runs this CommonJS source, to stand in for a tool. */
export function standIn(source: string) {
  const path = join(temporaryFolder({ 'tool.cjs': `#!${process.execPath}\n${source}` }), 'tool.cjs');
  chmodSync(path, 0o755);
  return path;
}
