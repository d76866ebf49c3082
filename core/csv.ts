import { plainText } from './plain-text.ts';

const NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;

/** RFC 4180. */
export function toCsv(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${row.map(csvField).join(',')}\r\n`).join('');
}

/** A spreadsheet would run a field that starts like a formula, and a name from a file may. A number stays a number. */
function csvField(field: string): string {
  const text = plainText(field);
  const inert = /^(?:\t|\s*[=+\-@])/.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
