import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CannotStartError } from '../../core/errors.ts';

export interface Sharer {
  pid: string;
  name: string;
}

/**
 * The other programs that have a port open. Some, such as minicom and cat, take no lock that keeps Pinwright out, and
 * then each gets part of the bytes. Only Linux tells, and only of the user's own programs.
 */
export async function sharersOf(device: string, among?: readonly Sharer[]): Promise<Sharer[]> {
  if (process.platform !== 'linux') return [];
  const pids = among?.map(({ pid }) => pid) ?? orNone(() => readdirSync('/proc')).filter((name) => /^\d+$/.test(name));
  const found: Sharer[] = [];
  for (const pid of pids.filter((other) => Number(other) !== process.pid)) {
    const folder = `/proc/${pid}`;
    const files = orNone(() => readdirSync(`${folder}/fd`)).flatMap((fd) =>
      orNone(() => [readlinkSync(`${folder}/fd/${fd}`)]),
    );
    // Whoever made a pseudo-terminal keeps both of its ends open.
    const isMaker = device.startsWith('/dev/pts/') && files.some((file) => file.endsWith('/ptmx'));
    if (files.includes(device) && !isMaker)
      found.push(...orNone(() => [{ pid, name: readFileSync(`${folder}/comm`, 'utf8').trim() }]));
    await nextTurn();
  }
  return found;
}

export function sharedError(path: string, sharers: readonly Sharer[]): CannotStartError {
  const names = sharers.map(({ pid, name }) => `${name} (process ${pid})`).join(' and ');
  return new CannotStartError(`${path} is also open in ${names}, which takes part of what arrives.`, 'Close it there.');
}

/** A process may end at any moment, or be another user's. */
function orNone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
