import { z } from 'zod';
import { toCsv } from '../csv.ts';

export const MAX_SERIAL_LENGTH = 100;
const LOG_FORMAT_VERSION = 1;

export const RESULT_TITLES = { passed: 'Passed', differs: 'Differs', refused: 'Refused', failed: 'Failed' } as const;

export const DIFFERENCES = 'Differences';

const text = z.string().max(10_000);

export const unitSchema = z.object({
  number: z.int().min(1),
  time: z.iso.datetime(),
  /** What the field engineer typed or scanned, or else the chip's own. */
  serial: text.nullable(),
  chipSerial: text.nullable(),
  /** Null where it was not identified. */
  chip: text.nullable(),
  flashed: z.boolean(),
  result: z.enum(['passed', 'differs', 'refused', 'failed']),
  summary: text,
  probe: text,
  simulated: z.boolean(),
});

/** One line of a bundle's log. */
export type Unit = z.output<typeof unitSchema>;

export const verificationSchema = z.object({
  /** `explained`: the build accounts for it, as when a driver is not built in. That does not fail a unit. */
  differences: z.array(z.object({ kind: text, subject: text, message: text, explained: z.boolean() })),
  unchecked: z.array(z.object({ subject: text, reason: text })),
  /** What each pad was found to be. */
  pads: z.array(z.object({ pad: text, actual: text, level: z.enum(['high', 'low']).nullable(), differs: z.boolean() })),
});

/** What Verify found on a unit, in words, so that it reads the same in any release. */
export type UnitVerification = z.output<typeof verificationSchema>;

/** The difference on a pad, whether or not the build explains it. */
export function differenceOn(
  verification: UnitVerification | null,
  pad: string | undefined,
): UnitVerification['differences'][number] | undefined {
  return verification?.differences.find(({ kind, subject }) => kind === 'pin' && subject === pad);
}

/** Each under its title, without the empty ones. Only the first fails a unit. */
export function findingLists({ differences, unchecked }: UnitVerification): [title: string, lines: string[]][] {
  const messages = (isExplained: boolean): string[] =>
    differences.filter(({ explained }) => explained === isExplained).map(({ message }) => message);
  const lists: [string, string[]][] = [
    [DIFFERENCES, messages(false)],
    ['Explained by the build', messages(true)],
    ['Not checked', unchecked.map(({ subject, reason }) => `${subject}: ${reason}`)],
  ];
  return lists.filter(([, lines]) => lines.length > 0);
}

const lineSchema = unitSchema.extend({ formatVersion: z.literal(LOG_FORMAT_VERSION) });

export function logLine(unit: Unit): string {
  return `${JSON.stringify({ formatVersion: LOG_FORMAT_VERSION, ...unit })}\n`;
}

/** A line that a crash cut short, or that a later release wrote, is counted and passed over. */
export function parseLog(content: string): { units: Unit[]; unreadable: number } {
  const lines = content.split('\n').filter((line) => line.trim());
  const units = lines.flatMap((line) => {
    try {
      const { formatVersion: _version, ...unit } = lineSchema.parse(JSON.parse(line));
      return [unit];
    } catch {
      return [];
    }
  });
  return { units, unreadable: lines.length - units.length };
}

export function resultTitle({ result, simulated }: Unit): string {
  return `${RESULT_TITLES[result]}${simulated ? ' (simulated)' : ''}`;
}

export const LOG_HEADINGS = ['Unit', 'Time', 'Serial number', 'Result', 'Flashed', 'Chip', 'Chip serial', 'Details'];

export function logRow(unit: Unit): string[] {
  const { number, time, serial, flashed, chip, chipSerial, summary } = unit;
  return [
    String(number),
    time,
    serial ?? 'none',
    resultTitle(unit),
    flashed ? 'yes' : 'no',
    chip ?? 'not identified',
    chipSerial ?? '',
    summary,
  ];
}

export function logCsv(units: readonly Unit[]): string {
  return toCsv([LOG_HEADINGS, ...units.map(logRow)]);
}
