import { z } from 'zod';
import type { RegisterMap } from '../chips/register-map.ts';
import { CannotStartError } from '../errors.ts';
import { hex } from '../hex.ts';
import type { OnProgress } from '../progress.ts';
import type { Target } from '../target/target.ts';
import { registerText } from './bits.ts';
import { RegisterReader } from './reader.ts';

const FORMAT = 'pinwright-registers';
const FORMAT_VERSION = 1;
export const MAX_SNAPSHOT_BYTES = 64 * 1024 * 1024;

const text = z.string().max(2000);
const word = z.string().regex(/^0x[\da-f]{1,8}$/i);
const place = { id: text, address: word, bits: z.literal([8, 16, 32]) };
const unreadState = z.enum(['off', 'on-request', 'needs-halt', 'write-only', 'other-layout', 'failed']);

export const snapshotEntrySchema = z.union([
  z.object({ ...place, value: word }),
  z.object({ ...place, state: unreadState, reason: text }),
]);

export const snapshotSchema = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.literal(FORMAT_VERSION),
  name: text,
  part: text,
  takenAt: z.iso.datetime({ offset: true }).transform((time) => new Date(time).toISOString()),
  simulated: z.boolean(),
  /** The layout that each peripheral was in. */
  layouts: z.record(text, text),
  registers: z.array(snapshotEntrySchema),
});

/** Every register that could be read with no effect on the chip, and why the others were not. */
export type Snapshot = z.output<typeof snapshotSchema>;
export type SnapshotEntry = Snapshot['registers'][number];

export async function takeSnapshot(
  target: Target,
  map: RegisterMap,
  about: { name: string; part: string },
  onProgress?: OnProgress,
): Promise<Snapshot> {
  const takenAt = new Date().toISOString();
  const layouts: Snapshot['layouts'] = {};
  const registers: SnapshotEntry[] = [];
  for (const [index, peripheral] of map.peripherals.entries()) {
    onProgress?.(index / map.peripherals.length);
    // A reader for each, so that a clock is checked just before its peripheral is read.
    const reader = new RegisterReader(target, map);
    const layout = await reader.layoutOf(peripheral);
    if (layout) layouts[peripheral.name] = layout;
    const readings = await reader.poll(peripheral.registers);
    for (const register of peripheral.registers) {
      const reading = readings.get(register.id);
      const where = { id: register.id, address: hex(register.address, 8), bits: register.bits };
      if (typeof reading === 'number') registers.push({ ...where, value: registerText(register, reading) });
      else if (reading && reading.state !== 'other-layout') registers.push({ ...where, ...reading });
    }
  }
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    ...about,
    takenAt,
    simulated: target.simulated,
    layouts,
    registers,
  };
}

export function parseSnapshot(content: string, file: string): Snapshot {
  const refuse = (cause: string, remedy = 'Choose a snapshot that Pinwright exported as JSON.'): CannotStartError =>
    new CannotStartError(`${file} is not a register snapshot that can be read: ${cause}.`, remedy);
  let data: unknown;
  try {
    data = JSON.parse(content);
  } catch {
    throw refuse(/^\s*\{/.test(content) ? 'it is damaged or cut short' : 'it is not JSON');
  }
  const head = z.object({ format: z.literal(FORMAT), formatVersion: z.number() }).safeParse(data);
  if (!head.success) throw refuse('it is some other JSON file');
  if (head.data.formatVersion > FORMAT_VERSION) throw refuse('a later release wrote it', 'Update Pinwright.');
  const parsed = snapshotSchema.safeParse(data);
  if (!parsed.success) throw refuse(`its ${parsed.error.issues[0]?.path.join('.')} is damaged`);
  return parsed.data;
}

export function snapshotJson(snapshot: Snapshot): string {
  return `${JSON.stringify(snapshot, null, 2)}\n`;
}
