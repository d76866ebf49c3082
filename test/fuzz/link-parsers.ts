import assert from 'node:assert/strict';
import { concatBytes, toLittleEndian } from '../../core/bytes.ts';
import { examineFault } from '../../core/debug/faults/explain.ts';
import { readBossacInfo } from '../../core/flash/bossac-info.ts';
import type { FlashRegion } from '../../core/flash/device.ts';
import { RemoteBitbang } from '../../core/simulator/debug-port/remote-bitbang.ts';
import { GdbSession } from '../../core/simulator/gdb/session.ts';
import { GdbClient } from '../../core/target/gdb/client.ts';
import { DIALECTS } from '../../core/target/gdb/dialects.ts';
import { readFlashRegions, readRegisterSlots } from '../../core/target/gdb/documents.ts';
import { GdbTarget } from '../../core/target/gdb/gdb-target.ts';
import { encodePacket, PacketDecoder } from '../../core/target/gdb/packets.ts';
import type { ByteLink } from '../../core/target/link.ts';
import { OpenOcdTarget } from '../../core/target/openocd/openocd-target.ts';
import { tclOverPort } from '../../core/target/openocd/tcl.ts';
import { findRtt, RttChannel } from '../../core/target/rtt.ts';
import { MemoryAccessError, type Target, type TargetMemory } from '../../core/target/target.ts';
import { regionsOfBank } from '../../main/probe/openocd-flash.ts';
import { simulatedChip } from '../support/simulated-chip.ts';
import { ofText, type Parser } from './check.ts';

// What comes over a wire: from a chip's memory, from a debug server or a tool, and from the simulator's clients.

const RAM = 0x20000000;
const NOBODY = { send() {}, hangUp() {} };

const encode = (text: string) => new TextEncoder().encode(text);
const words = (...values: number[]) => concatBytes(values.map((value) => toLittleEndian(value, 4)));
const isWord = (value: number) => Number.isInteger(value) && value >= 0 && value < 2 ** 32;

/** An erase is planned from these. */
function assertSound(regions: Omit<FlashRegion, 'eraseSize'>[]) {
  for (const region of regions) {
    const { start, size, eraseSize = 1 } = region as FlashRegion;
    assert([start, size - 1, eraseSize - 1, start + size - 1].every(isWord), JSON.stringify(region));
  }
}

function ramOf(bytes: Uint8Array): TargetMemory {
  const copy = Uint8Array.from(bytes);
  const part = (action: 'read' | 'write', address: number, length: number) => {
    assert(Number.isInteger(address) && isWord(length), `${action} ${length} at ${address}`);
    if (address < RAM || address + length > RAM + copy.length) throw new MemoryAccessError(action, address, 'a fault');
    return copy.subarray(address - RAM, address - RAM + length);
  };
  return {
    readMemory: async (address, length) => part('read', address, length).slice(),
    writeMemory: async (address, data) => part('write', address, data.length).set(data),
  };
}

/** Answers each message with the next reply, and hangs up after the last. */
function serverOf(replies: Uint8Array[], isMessage = (_bytes: Uint8Array) => true): ByteLink {
  let [onData, onEnd] = [(_bytes: Uint8Array) => {}, () => {}];
  return {
    name: 'the server',
    listen(...listeners) {
      [onData, onEnd] = listeners;
    },
    write(bytes) {
      if (!isMessage(bytes)) return;
      const [reply, turn] = [replies.shift(), replies.length];
      queueMicrotask(reply ? () => onData(reply) : onEnd);
      // A client that takes no answer from the reply would wait for its time limit.
      setImmediate(() => replies.length === turn && onEnd());
    },
    close() {},
  };
}

async function gdbClientOf(replies: string[]) {
  const greeting = 'PacketSize=1000;qXfer:features:read+;qXfer:memory-map:read+';
  const client = new GdbClient(serverOf([greeting, ...replies].map(encodePacket), (bytes) => bytes[0] === 0x24));
  await client.greet();
  return client;
}

async function assertReadsWhole(target: Target) {
  assert.equal((await target.readMemory(RAM, 8)).length, 8);
  for (const { name, value } of await target.readCoreRegisters()) assert(isWord(value), `${name} is ${value}`);
}

const RTT_BLOCK = concatBytes([
  encode('SEGGER RTT'.padEnd(16, '\0')),
  words(1, 1, 0, RAM + 72, 16, 3, 12, 0, 0, RAM + 88, 8, 6, 5, 0),
  encode('sixteen bytes up8 down..'),
]);

const OPENOCD_REPLIES = [
  ...['read_memory', 'cortex_m', '1', '0x410cc601', '0x12345678 0x9abcdef0', 'halted', '0x410cc601'],
  '===== arm v7m registers;(0) r0 (/32): 0x00000001;(16) xPSR (/32);(20) primask (/1);(23) dwt_ctrl (/32)',
  'r0 0x00000001 xPSR 0x61000000 primask 0x00',
]
  .map((reply) => `<<0 ${reply}>>`)
  .join('\n');

export const LINK_PARSERS: Parser[] = [
  {
    name: 'RTT control block',
    samples: () => [RTT_BLOCK],
    async read(bytes) {
      const memory = ramOf(bytes);
      const block = await findRtt(memory, [{ start: RAM, size: bytes.length }]);
      if (block === undefined) return;
      const channel = new RttChannel(memory, block, 0);
      await channel.read();
      assert((await channel.write(encode('typed'))) <= 5);
    },
  },
  {
    name: 'stacked exception frame',
    samples: () => [words(1, 2, 3, 4, 12, 0x201, RAM + 32, 0x61000000, 0x60086808, 0xfffffff9)],
    read: (bytes) =>
      examineFault(
        ramOf(bytes),
        new Map(Object.entries({ xpsr: 3, lr: 0xfffffff9, pc: 0x100, sp: RAM, msp: RAM, psp: 0 })),
        [],
      ),
  },
  {
    name: 'GDB packets',
    samples: () => [concatBytes(['OK', 'T05thread:1;', '0*"ab}#'].map(encodePacket))],
    read: (bytes) => new PacketDecoder().push(bytes),
  },
  ofText(
    "GDB server's replies",
    () => [
      '78563412\nf0debc9a\nl<target><reg name="r0" bitsize="32"/><reg name="pc" bitsize="32"/></target>\n01000000\n\n0100000002000000',
    ],
    async (text) => assertReadsWhole(new GdbTarget(await gdbClientOf(text.split('\n')), DIALECTS.unknown)),
  ),
  ofText(
    "GDB's target.xml",
    () => [
      '<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd"><target><reg name="r0" bitsize="32"/><xi:include href="m.xml"/></target>\n<feature name="m"><reg name="xPSR" bitsize="32" regnum="25"/><reg name="d0" bitsize="64"/></feature>',
    ],
    async (text) => {
      const slots = await readRegisterSlots(await gdbClientOf(text.split('\n').map((part) => `l${part}`)));
      for (const slot of slots) assert(isWord(slot.number) && isWord(slot.bits - 1), JSON.stringify(slot));
    },
  ),
  ofText(
    "GDB's memory map",
    () => [
      '<memory-map><memory type="flash" start="0x8000000" length="0x40000"><property name="blocksize">0x100</property></memory><memory type="ram" start="0x20000000" length="32768"/></memory-map>',
    ],
    async (text) => assertSound(await readFlashRegions(await gdbClientOf([`l${text}`]))),
  ),
  ofText(
    "OpenOCD's replies",
    () => [OPENOCD_REPLIES],
    async (text) => {
      const replies = text.split('\n').map((line) => encode(`${line.replaceAll(';', '\n')}\x1a`));
      await assertReadsWhole(await OpenOcdTarget.open(tclOverPort(serverOf(replies), async () => '')));
    },
  ),
  ofText(
    "OpenOCD's flash banks",
    () => [
      '#0 : stm32f2x at 0x08000000, size 0x00018000\n\t#  0: 0x00000000 (0x4000 16kB) not protected\n\t#  1: 0x00004000 (0x4000 16kB) protected\n\t#  2: 0x00008000 (0x10000 64kB) not protected\n',
    ],
    (text) => assertSound(regionsOfBank(text)),
  ),
  ofText(
    'bossac output',
    () => [
      'Device       : ATSAMD21x18\nAddress      : 0x0\nPages        : 4096\nPage Size    : 64 bytes\nLock Regions : 16\nLocked       : 0,1\nSecurity     : false\n',
    ],
    (text) => {
      const info = readBossacInfo(text);
      if (info) assertSound([info.region, ...info.chip.protections]);
    },
  ),

  ofText(
    "simulator's GDB server",
    () => [
      '?\nqXfer:features:read:target.xml:0,fff\nm20000000,10\nM20000000,2:00bf\nX20000002,2:ab\nP0f=00000020\nZ0,20000002,2\nZ2,20000010,4\ns\ng\nvFlashErase:0,100\nvFlashWrite:0:abcd\nvFlashDone\nqCRC:0,100\nqRcmd,68616c74\nc\nD',
    ],
    (text) => new GdbSession(simulatedChip().machine, NOBODY).receive(concatBytes(text.split('\n').map(encodePacket))),
    40,
  ),
  {
    name: "simulator's SAM-BA",
    samples: () => [
      'N#V#w41002018,4#W20004000,1234#o20004000,1#S20004000,4#abcdR20004000,4#H41004000,a502#G20004000#',
      concatBytes([
        Uint8Array.of(0x80),
        encode('#N#S20004000,80#\x01\x01\xfe'),
        new Uint8Array(129),
        encode('\x04R0,4#C\x06\x06'),
      ]),
    ],
    read: (bytes) => simulatedChip().machine.installBootloader?.()(NOBODY).receive(bytes),
    runs: 40,
  },
  {
    name: "simulator's debug pins",
    samples: () => [`tr${'26'.repeat(5)}04262604041515041526260426${'04'.repeat(2)}${'0R41R5'.repeat(17)}372604srQ`],
    read: (bytes) => new RemoteBitbang(simulatedChip().machine, NOBODY).receive(bytes),
    runs: 40,
  },
];
