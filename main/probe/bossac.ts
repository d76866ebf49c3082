import { setTimeout as pause } from 'node:timers/promises';
import { DEFAULT_LINE_SETTINGS, type PortInfo } from '../../core/api/terminal.ts';
import { CannotStartError, UserError } from '../../core/errors.ts';
import { type BossacInfo, readBossacInfo } from '../../core/flash/bossac-info.ts';
import type { FlashDevice } from '../../core/flash/device.ts';
import { hex } from '../../core/hex.ts';
import { optionValue } from '../../core/runners/runners.ts';
import { assertPort, closePort, openPort, setSignals } from '../serial/open-port.ts';
import { plainPortName } from '../serial/port-names.ts';
import { listPorts } from '../serial/ports.ts';
import { realPort } from '../serial/serial-line.ts';
import { sharedError, sharersOf } from '../serial/sharers.ts';
import { requireTool } from '../tools/find.ts';
import type { Probe, ProbeContext } from './probe.ts';
import { FileTool } from './tool-files.ts';

const CHUNK_BYTES = 32 << 10;
const BOOTLOADER_MILLISECONDS = 8000;
const LOOK_MILLISECONDS = 250;

export async function openBossac(chosen: string | undefined, context: ProbeContext): Promise<Probe> {
  const program = requireTool('bossac', context.settings);
  const port = plainPortName(chosen ?? (await onlyPort(context)));
  assertPort(port);
  const tool = new FileTool('bossac', program, context.onOutput);
  let lastSeen = realPort(port);
  return {
    kind: 'bossac',
    label: `bossac on ${port}`,
    target: undefined,
    gdb: undefined,
    port,
    close: () => tool.close(),
    async openDevice(): Promise<FlashDevice> {
      const help = await tool.ask(['--help']);
      const found = await findBootloader(tool, lastSeen, help);
      lastSeen = found.port;
      // Forks of bossac serve other chips, whose bootloaders add an offset of their own to writes and reads alike.
      if (!found.info.chip.name?.startsWith('ATSAM')) {
        throw new CannotStartError(
          `Pinwright cannot tell where bossac would write on ${found.info.chip.name}.`,
          'Use a debug probe, or `west flash`.',
        );
      }
      return deviceOf(tool, found.info, portArguments(found.port, help), help.includes('--offset'));
    },
  };
}

/**
 * From 1.9, bossac writes at the start of flash, over the bootloader, unless it is given `--offset`. Earlier releases
 * have no such option, and always write at the address built into them. `--erase` is never used: it takes everything
 * after the offset, stored data included, whereas a plain write erases only its own blocks.
 */
function deviceOf(
  tool: FileTool,
  { chip, region, appStart }: BossacInfo,
  port: string[],
  hasOffset: boolean,
): FlashDevice {
  const base = hasOffset ? region.start : appStart;
  const offsetOf = (address: number): string[] => (hasOffset ? [`--offset=${hex(address - base)}`] : []);
  const tooOld = (): UserError =>
    new UserError(
      `This bossac has no --offset, so it reaches flash only from ${hex(base, 8)}.`,
      'Install BOSSA 1.9 or later.',
    );
  async function read(address: number, length: number): Promise<Uint8Array> {
    if (address < base) throw tooOld();
    const from = hasOffset ? address - ((address - base) % region.eraseSize) : base;
    const size = Math.ceil((address + length - from) / region.eraseSize) * region.eraseSize;
    const bytes = await tool.read(size, (file) => [...port, ...offsetOf(from), `--read=${size}`, file]);
    return bytes.subarray(address - from, address - from + length);
  }
  return {
    chip,
    regions: [region],
    defaultAddress: appStart,
    chunkSize: hasOffset ? CHUNK_BYTES : region.size,
    read,
    async program({ address, data }): Promise<void> {
      await tool.write(data, (file) => [...port, ...offsetOf(address), '--write', file]);
    },
    async begin(lift, erase): Promise<void> {
      if (!hasOffset && erase.some(({ start }) => start !== base)) throw tooOld();
      const regions = lift
        .filter(({ kind }) => kind === 'locked-regions')
        .map(({ start, size }) => (start - region.start) / size);
      if (regions.length > 0) await tool.run('unlock the flash', [...port, `--unlock=${regions.join(',')}`]);
    },
    finish: async () => void (await tool.run('start the firmware', [...port, '--boot', '--reset'])),
  };
}

/** Told that the port is USB, bossac skips the XMODEM framing that only a bootloader on a real UART wants. */
function portArguments(port: string, help: string): string[] {
  const isPseudoTerminal = /^\/dev\/(?:pts\/|ttys\d)/.test(port);
  return [`--port=${port}`, ...(isPseudoTerminal && help.includes('--usb-port') ? ['--usb-port=1'] : [])];
}

/** Running firmware starts its bootloader when its port is opened at 1200 baud, and may return under another name. */
async function findBootloader(tool: FileTool, port: string, help: string): Promise<{ port: string; info: BossacInfo }> {
  const ask = async (path: string): Promise<BossacInfo | undefined> =>
    readBossacInfo(await tool.ask([...portArguments(path, help), '--info']));
  // bossac takes no lock, and would talk across another program. Opening the port finds one that has a lock.
  const sharers = await sharersOf(port);
  if (sharers.length > 0) throw sharedError(port, sharers);
  await closePort(await openPort(port, DEFAULT_LINE_SETTINGS));
  const ready = await ask(port);
  if (ready) return { port, info: ready };

  const device = (await listPorts()).find(({ path }) => path === port);
  if (!erasesAt1200Baud(device)) {
    const touched = await openPort(port, { ...DEFAULT_LINE_SETTINGS, baudRate: 1200 });
    await setSignals(touched, { dtr: false, rts: true });
    await closePort(touched);
    for (const deadline = Date.now() + BOOTLOADER_MILLISECONDS; Date.now() < deadline; ) {
      await pause(LOOK_MILLISECONDS);
      const location = device?.usb?.location;
      const path = (await listPorts()).find(({ usb }) => location && usb?.location === location)?.path ?? port;
      const info = await ask(path);
      if (info) return { port: path, info };
    }
  }
  throw new CannotStartError(
    `No SAM-BA bootloader answers on ${port}.`,
    "Start it by hand (on most boards, press reset twice quickly), check the port's name, and try again.",
  );
}

/** On an Arduino Due the same signal erases the whole flash, which nobody has agreed to yet. */
function erasesAt1200Baud(port: PortInfo | undefined): boolean {
  return [0x2341, 0x2a03].includes(port?.usb?.vendorId ?? 0) && [0x3d, 0x3e].includes(port?.usb?.productId ?? 0);
}

async function onlyPort({ serial, runners }: ProbeContext): Promise<string> {
  const ports = (await listPorts()).filter(({ usb }) => usb && (!serial || usb.serial === serial));
  const named = optionValue(runners?.args.get('bossac') ?? [], '--bossac-port');
  const port = ports.length === 1 ? ports[0] : ports.find(({ path }) => path === named);
  if (port) return port.path;
  throw new CannotStartError(
    ports.length === 0
      ? 'No USB serial port was found for bossac.'
      : `There are several ports: ${ports.map(({ path }) => path).join(', ')}.`,
    'Plug the board in and name its port, as in bossac:/dev/ttyACM0 or bossac:COM5.',
  );
}
