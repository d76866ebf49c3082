import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'pathe';
import { onTestFinished } from 'vitest';
import type { AccessSize, Device } from '../../core/simulator/bus.ts';
import { RemoteBitbang } from '../../core/simulator/debug-port/remote-bitbang.ts';
import type { Machine } from '../../core/simulator/machine.ts';
import { startProcess } from '../../main/tools/process.ts';
import { PATIENCE } from '../support/bench.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const [AIRCR, DFSR, DHCSR, DCRSR, DCRDR, DEMCR] = [0xed0c, 0xed30, 0xedf0, 0xedf4, 0xedf8, 0xedfc].map(
  (offset) => 0xe0000000 + offset,
);
const [C_DEBUGEN, C_HALT, C_STEP, S_REGRDY, S_HALT, S_RESET_ST] = [0, 1, 2, 16, 17, 25].map((bit) => 1 << bit);
const [HALTED, BKPT, VCATCH] = [1, 2, 8];
const [SYSRESETREQ, VC_CORERESET, REGWNR] = [4, 1, 1 << 16];
const [DWT, FP_CTRL, FP_COMP, SYSTEM_CONTROL] = [0xe0001000, 0xe0002000, 0xe0002008, 0xe000e000];
/** The length of the factory's protected code, where all ones mean none. QEMU gives 8 kB, but protects nothing. */
const CLENR0 = 0x10000028;
const COMPARATORS = 4;
const RAM = 0x20000000;
const LONGEST_LOADER = 128;
/** GDB's numbers for r0 to r15 and xPSR. */
const GDB_REGISTERS = [...Array(16).keys(), 25];

/** QEMU's end of a pair of named pipes, asked synchronously, as a bus is. */
class Pipe {
  private readonly files: number[];
  private heard = '';

  constructor(path: string) {
    const ends = [`${path}.in`, `${path}.out`];
    execFileSync('mkfifo', ends);
    this.files = ends.map((end) => openSync(end, constants.O_RDWR | constants.O_NONBLOCK));
    onTestFinished(() => this.files.forEach(closeSync));
  }

  send(text: string) {
    writeSync(this.files[0], text);
  }

  /** The first group of the pattern, if it has arrived. */
  take(pattern: RegExp) {
    const bytes = Buffer.alloc(4096);
    try {
      this.heard += bytes.toString('latin1', 0, readSync(this.files[1], bytes));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
    const match = pattern.exec(this.heard);
    if (match) this.heard = this.heard.slice(match.index + match[0].length);
    return match?.[1];
  }

  wait(pattern: RegExp) {
    for (const deadline = Date.now() + PATIENCE.timeout; Date.now() < deadline; ) {
      const answer = this.take(pattern);
      if (answer !== undefined) return answer;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.05);
    }
    throw new Error(`QEMU does not answer ${pattern}.`);
  }
}

const PACKET = /\$([^#]*)#../;

/** QEMU has no debug registers, so these stand on its GDB stub. All else is its own bus, reached through qtest. */
class QemuBus implements Device {
  protectedBytes = 0xffffffff;
  private readonly gdb: Pipe;
  private readonly qtest: Pipe;
  private readonly held = new Map([[DFSR, HALTED]]);
  private control = C_DEBUGEN | C_HALT;
  private running = false;
  private wasReset = false;
  private breakpoints: number[] = [];

  constructor(gdb: Pipe, qtest: Pipe) {
    this.gdb = gdb;
    this.qtest = qtest;
    this.ask('qXfer:features:read:target.xml:0,400');
  }

  read(address: number, size: AccessSize): number {
    if (address === DHCSR) return this.status();
    if (address === CLENR0) return this.protectedBytes;
    if (address === FP_CTRL) return (COMPARATORS << 4) | (this.value(FP_CTRL) & 1);
    if (isHeld(address)) return this.value(address);
    return Number(this.access(`read${' bw l'[size]} ${address}`));
  }

  write(address: number, size: AccessSize, value: number) {
    if (address === DHCSR) this.steer(value & 0xf);
    else if (address === DCRSR) this.moveRegister(value);
    else if (address === DFSR) this.held.set(DFSR, this.value(DFSR) & ~value);
    else if (address === AIRCR) value & SYSRESETREQ && this.reset();
    else if (isHeld(address)) address !== DWT && this.held.set(address, value);
    else this.access(`write${' bw l'[size]} ${address} ${value}`);
  }

  reset() {
    this.halt();
    this.ask(`qRcmd,${Buffer.from('system_reset').toString('hex')}`);
    this.wasReset = true;
    if (this.value(DEMCR) & VC_CORERESET) this.stopped(VCATCH);
    else this.run();
  }

  private status() {
    if (this.running && this.gdb.take(PACKET)) this.stopped(BKPT);
    const status = this.control | S_REGRDY | (this.running ? 0 : S_HALT) | (this.wasReset ? S_RESET_ST : 0);
    this.wasReset = false;
    return status;
  }

  private steer(control: number) {
    this.control = control;
    if (control & C_HALT) this.halt();
    else if (!this.running && control & C_STEP) this.ask('s') && this.stopped(HALTED);
    else if (!this.running) this.run();
  }

  private halt() {
    if (!this.running) return;
    this.gdb.send('\x03');
    this.stopped(this.gdb.wait(PACKET).startsWith('T05') ? BKPT : HALTED);
  }

  /** In QEMU a BKPT instruction is a fault, so the one that ends a flash loader gets a breakpoint of QEMU's. */
  private run() {
    const pc = this.register(15);
    const loader = Array.from({ length: pc >= RAM ? LONGEST_LOADER / 2 : 0 }, (_, index) => pc + index * 2);
    const comparators = Array.from({ length: COMPARATORS }, (_, index) => this.value(FP_COMP + index * 4));
    this.breakpoints = [
      ...loader.filter((address) => this.read(address, 2) === 0xbe00),
      ...comparators.filter((value) => value & 1).map((value) => (value & 0x1ffffffc) + (value >>> 31) * 2),
    ];
    for (const address of this.breakpoints) this.ask(`Z1,${address.toString(16)},2`);
    this.send('c');
    this.running = true;
    this.control &= ~C_HALT;
  }

  private stopped(reason: number) {
    this.running = false;
    this.control |= C_HALT;
    this.held.set(DFSR, this.value(DFSR) | reason);
    for (const address of this.breakpoints.splice(0)) this.ask(`z1,${address.toString(16)},2`);
  }

  /** The stub does not show the two stack pointers or the masks, which read as zero. */
  private moveRegister(selector: number) {
    const number = GDB_REGISTERS[selector & 0x7f];
    if (!(selector & REGWNR)) this.held.set(DCRDR, number === undefined ? 0 : this.register(number));
    else if (number !== undefined) {
      const bytes = Buffer.from(Uint32Array.of(this.value(DCRDR)).buffer);
      this.ask(`P${number.toString(16)}=${bytes.toString('hex')}`);
    }
  }

  private register(number: number) {
    return Buffer.from(this.ask(`p${number.toString(16)}`), 'hex').readUInt32LE();
  }

  private value(address: number) {
    return this.held.get(address) ?? 0;
  }

  private access(command: string) {
    this.qtest.send(`${command}\n`);
    return this.qtest.wait(/OK ?(.*)\n/);
  }

  private send(packet: string) {
    const sum = Buffer.from(packet).reduce((total, byte) => (total + byte) & 0xff, 0);
    this.gdb.send(`+$${packet}#${sum.toString(16).padStart(2, '0')}`);
    this.gdb.wait(/(\+)/);
  }

  private ask(packet: string) {
    this.send(packet);
    return this.gdb.wait(PACKET);
  }
}

function isHeld(address: number) {
  return [DFSR, DCRDR, DEMCR].includes(address) || (address >= 0xe0000000 && address < SYSTEM_CONTROL);
}

/** QEMU's nRF51, halted, behind our JTAG port. Gives an OpenOCD script for it. */
export async function nrf51BehindJtag() {
  const folder = temporaryFolder();
  const [gdb, qtest] = [new Pipe(join(folder, 'gdb')), new Pipe(join(folder, 'qtest'))];
  const machine = ['-M', 'microbit', '-accel', 'tcg', '-S', '-display', 'none', '-serial', 'none', '-monitor', 'none'];
  const pipes = ['-gdb', 'pipe:gdb', '-qtest', 'pipe:qtest', '-qtest-log', 'none'];
  const qemu = startProcess('qemu-system-arm', [...machine, ...pipes], { cwd: folder });
  onTestFinished(() => qemu.stop());
  const debugBus = new QemuBus(gdb, qtest);
  const chip = { debugBus, romTable: 0xe00ff000, reset: () => debugBus.reset() } as unknown as Machine;
  const server = createServer({ noDelay: true }, (socket) => {
    const pins = new RemoteBitbang(chip, {
      send: (bytes) => void socket.write(bytes),
      hangUp: () => void socket.end(),
    });
    socket.on('data', (bytes: Buffer) => pins.receive(bytes)).on('error', () => {});
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const script = [
    'adapter driver remote_bitbang',
    'remote_bitbang host 127.0.0.1',
    `remote_bitbang port ${(server.address() as AddressInfo).port}`,
    // The real chip has SWD only, so the stock script describes no JTAG port.
    'rename {jtag newtap} {jtag plain_newtap}',
    'proc {jtag newtap} args {jtag plain_newtap {*}$args -irlen 4}',
    'set CPUTAPID 0x4ba00477',
    'source [find target/nrf51.cfg]',
  ];
  return { script: join(temporaryFolder({ 'nrf51.cfg': script.join('\n') }), 'nrf51.cfg'), debugBus };
}
