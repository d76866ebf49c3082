import { realpathSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { basename } from 'pathe';
import type { PortInfo } from '../../core/api/terminal.ts';
import { UserError } from '../../core/errors.ts';
import type { Line, LineListener, LineSource } from './line.ts';
import { closePort, openPort, setSignals } from './open-port.ts';
import { plainPortName } from './port-names.ts';
import { listPorts, samePort } from './ports.ts';
import { sharedError, sharersOf } from './sharers.ts';

const LOOK_MILLISECONDS = 500;

/** Follows the USB device that was first found at `path`, under whatever name it comes back. */
export function serialSource(path: string, list: () => Promise<PortInfo[]> = listPorts): LineSource {
  let device: PortInfo | undefined;
  const unplugged = (): UserError =>
    new UserError(`${device?.usb?.product ?? path} is unplugged or resetting.`, 'It reopens as soon as it is back.');

  return {
    title: basename(path),
    // Short, because a board prints its first words soon after its port appears.
    retryMilliseconds: 100,
    async open(first, listener): Promise<Line> {
      const ports = await list();
      device ??= ports.find((port) => port.usb && realPort(port.path) === realPort(path));
      const present = device ? samePort(device, ports)?.path : path;
      if (!present) throw unplugged();
      let settings = first;
      const port = await openPort(present, settings);
      // A port that hangs up between two reads gives no bytes and no error for ever, but fails any other call.
      const looking = setInterval(() => port.port?.getBaudRate().catch(() => closePort(port)), LOOK_MILLISECONDS);
      if (process.platform === 'darwin') clearInterval(looking);
      const onClose = (): void => listener.onEnd(unplugged());
      port
        .on('data', listener.onData)
        .once('close', onClose)
        .once('close', () => clearInterval(looking));
      await setSignals(port, settings);
      void watchSharers(present, () => port.isOpen, listener);
      return {
        path: present,
        write: (bytes) => void port.write(bytes),
        async configure(next): Promise<boolean> {
          const framing = ['dataBits', 'parity', 'stopBits', 'flowControl'] as const;
          if (framing.some((key) => next[key] !== settings[key])) return false;
          if (next.baudRate !== settings.baudRate) await promisify(port.update).call(port, { baudRate: next.baudRate });
          if ((next.dtr !== settings.dtr || next.rts !== settings.rts) && !(await setSignals(port, next))) {
            throw new UserError(`${present} has no DTR and RTS lines to set.`, 'Use an adapter that has them.');
          }
          settings = next;
          return true;
        },
        close: () => closePort(port.off('close', onClose)),
      };
    },
  };
}

/** Looks through all programs once, and then only at those that it found. */
async function watchSharers(path: string, isOpen: () => boolean, listener: LineListener): Promise<void> {
  let sharers = await sharersOf(realPort(path));
  if (sharers.length === 0) return;
  while (isOpen() && sharers.length > 0) {
    listener.onTrouble(sharedError(path, sharers));
    await pause(LOOK_MILLISECONDS);
    sharers = await sharersOf(realPort(path), sharers);
  }
  if (isOpen()) listener.onTrouble(undefined);
}

/** With links such as `/dev/serial/by-id/…` followed. */
export function realPort(path: string): string {
  try {
    return process.platform === 'win32' ? plainPortName(path) : realpathSync(path);
  } catch {
    return path;
  }
}
