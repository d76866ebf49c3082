import { statSync } from 'node:fs';
import { promisify } from 'node:util';
import type { SerialPort } from 'serialport';
import type { LineSettings } from '../../core/api/terminal.ts';
import { CannotStartError, messageOf, withCommandLine } from '../../core/errors.ts';
import { plainPortName } from './port-names.ts';

export async function openPort(path: string, settings: LineSettings): Promise<SerialPort> {
  assertPort(path);
  const { SerialPort } = await import('serialport');
  const { baudRate, dataBits, parity, stopBits, flowControl } = settings;
  const software = flowControl === 'xon-xoff';
  const flow = { rtscts: flowControl === 'rts-cts', xon: software, xoff: software };
  const port = new SerialPort({
    path: plainPortName(path),
    baudRate,
    dataBits,
    parity,
    stopBits,
    ...flow,
    autoOpen: false,
  });
  // A failure also closes the port, and is handled there.
  port.on('error', () => {});
  try {
    await promisify(port.open).call(port);
  } catch (error) {
    throw portError(path, messageOf(error));
  }
  return port;
}

export async function closePort(port: SerialPort): Promise<void> {
  if (port.isOpen) await new Promise((resolve) => port.close(resolve));
}

/** False where the port has no such lines, as a pseudo-terminal and some adapters do not. */
export function setSignals(port: SerialPort, { dtr, rts }: Pick<LineSettings, 'dtr' | 'rts'>): Promise<boolean> {
  return new Promise((resolve) => port.set({ dtr, rts }, (error) => resolve(!error)));
}

/** Also keeps a call from opening an ordinary file as a port. */
export function assertPort(path: string): void {
  if (process.platform === 'win32') {
    if (/^COM\d+$/.test(plainPortName(path))) return;
  } else {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw portError(path, 'No such file');
    if (stats.isCharacterDevice()) return;
  }
  throw new CannotStartError(
    `${path} is not a serial port.`,
    withCommandLine('Choose one of the ports that are attached.', '`pinwright doctor` lists them.'),
  );
}

/** serialport gives the system's words and no code. */
export function portError(path: string, cause: string): CannotStartError {
  if (/cannot lock port|busy|access denied/i.test(cause)) {
    return new CannotStartError(
      `${path} is busy: another program has it open.`,
      'Close the other terminal, IDE or flasher. On Linux, ModemManager may hold a new port for some seconds.',
    );
  }
  if (/permission denied|not permitted/i.test(cause)) {
    return new CannotStartError(
      `You do not have permission to use ${path}.`,
      'Join the group that owns it (dialout or uucp) and log in again, or install the udev rules that come with Pinwright.',
    );
  }
  if (/no such (?:file|device)|file not found/i.test(cause)) {
    return new CannotStartError(`There is no port ${path}.`, 'Plug the board in, with a cable that carries data.');
  }
  return new CannotStartError(
    `${path} cannot be opened: ${cause}.`,
    'Check the line settings, and plug the board in again.',
  );
}
