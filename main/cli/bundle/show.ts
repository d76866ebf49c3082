import { SNAPSHOT_ENDING } from '../../../core/bundle/file-endings.ts';
import { type BundleInfo, bundleFacts } from '../../../core/bundle/manifest.ts';
import { describeProbe } from '../../../core/bundle/probe.ts';
import {
  findingLists,
  LOG_HEADINGS,
  logCsv,
  logRow,
  resultTitle,
  type Unit,
  type UnitVerification,
} from '../../../core/bundle/unit.ts';
import { hex } from '../../../core/hex.ts';
import { infoOf, loadBundle, loadUnitSnapshot, saveReport } from '../../bundle/files.ts';
import { UnitLog } from '../../bundle/unit-log.ts';
import { print, printJson, printTable, remark } from '../output.ts';

export function runShow(path: string, { json }: { json?: boolean }): void {
  if (path.toLowerCase().endsWith(SNAPSHOT_ENDING)) {
    showSnapshot(path, json);
    return;
  }
  const bundle = infoOf(loadBundle(path));
  if (json) printJson({ bundle: bundleAsJson(bundle) });
  else printBundle(bundle);
}

function showSnapshot(path: string, json: boolean | undefined): void {
  const { bundle, unit, verification, console, values } = loadUnitSnapshot(path);
  if (json) {
    printJson({ bundle: bundleAsJson(bundle), unit, verification, console, registers: values?.registers ?? null });
    return;
  }
  printBundle(bundle);
  printUnit(unit, verification, console);
}

export async function runLog(path: string, options: { csv?: boolean; json?: boolean; report?: string }): Promise<void> {
  const bundle = infoOf(loadBundle(path));
  const log = new UnitLog(bundle.id);
  const { units, unreadable } = log.read();
  if (options.report) await saveReport(options.report, bundle, units, undefined);
  if (options.report) remark(`Saved ${options.report}.`);
  if (unreadable > 0) remark(`${unreadable} of the lines in ${log.path} cannot be read, and are left out.`);
  if (options.json) printJson({ log: log.path, units });
  else if (options.csv) process.stdout.write(logCsv(units));
  else if (units.length > 0) printTable([LOG_HEADINGS, ...units.map(logRow)]);
  else print('No unit has been done with this bundle on this computer.');
}

export function bundleAsJson(bundle: BundleInfo): object {
  const { address } = bundle.firmware;
  return { ...bundle, firmware: { ...bundle.firmware, address: address === null ? null : hex(address, 8) } };
}

export function printBundle(bundle: BundleInfo): void {
  printTable([
    ['Bundle', bundle.name],
    ...bundleFacts(bundle),
    ['Probe', describeProbe(bundle)],
    ...bundle.allow.map((name) => ['Allows', name]),
    ...(bundle.notes ? bundle.notes.split('\n').map((line, index) => [index === 0 ? 'Notes' : '', line]) : []),
  ]);
}

export function printUnit(unit: Unit, verification: UnitVerification | null, output: string): void {
  if (output.trim()) print(`\nConsole\n${output.trimEnd().replace(/^/gm, '  | ')}`);
  for (const [title, lines] of verification ? findingLists(verification) : [])
    print(`\n${title}\n${lines.map((line) => `  ${line}`).join('\n')}`);
  print(`\nUnit ${unit.number}, ${unit.serial ?? 'no serial number'}: ${resultTitle(unit)}. ${unit.summary}`);
}
