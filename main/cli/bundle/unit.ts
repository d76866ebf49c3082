import { setTimeout as pause } from 'node:timers/promises';
import type { StepId, UnitState } from '../../../core/api/bundle.ts';
import { type CarriedProbe, consentNeededFor } from '../../../core/bundle/probe.ts';
import { MAX_SERIAL_LENGTH } from '../../../core/bundle/unit.ts';
import { CannotStartError } from '../../../core/errors.ts';
import { PROBE_FORMS } from '../../../core/target/probe-spec.ts';
import { checkReportPath, infoOf, loadBundle, saveReport } from '../../bundle/files.ts';
import { Station } from '../../bundle/station.ts';
import { EXIT, print, printJson, relay, remark, untilInterrupted } from '../output.ts';
import { bundleAsJson, printBundle, printUnit } from './show.ts';

interface UnitOptions {
  probe?: string;
  serial?: string;
  unit?: string;
  console?: string;
  watch: number;
  report?: string;
  verbose?: boolean;
  json?: boolean;
}

const STEP_NAMES: Record<StepId, string> = { connect: 'Connect', check: 'Chip', flash: 'Flash', verify: 'Verify' };

export async function runUnit(path: string, flash: boolean, options: UnitOptions): Promise<void> {
  const bundle = loadBundle(path);
  const spec = options.probe ?? suggestedProbe(bundle.manifest);
  const serial = options.unit?.trim() ?? '';
  if (serial.length > MAX_SERIAL_LENGTH)
    throw new CannotStartError(`A serial number has at most ${MAX_SERIAL_LENGTH} characters.`, 'Check --unit.');
  if (options.report) checkReportPath(options.report);
  if (!options.json) printBundle(infoOf(bundle));

  const station = new Station(bundle, { onUnit: options.json ? () => {} : stepPrinter() });
  const interrupted = new AbortController();
  untilInterrupted().then(() => {
    interrupted.abort();
    station.cancel();
  });
  try {
    await station.console.watchPort(options.console ?? null);
    const onOutput = options.verbose ? (text: string) => relay(process.stderr, text) : undefined;
    const stockScriptOnly = spec === bundle.manifest.probe;
    await station.connect(spec, { serial: options.serial, stockScriptOnly, onOutput }, serial);
    if (!station.state.result && !interrupted.signal.aborted) await station.run(flash, serial);
    await pause(options.watch * 1000, undefined, { signal: interrupted.signal }).catch(() => undefined);
    await tellResult(station, options);
  } finally {
    await station.close();
  }
}

function suggestedProbe(carried: CarriedProbe): string {
  const spec = carried.probe;
  if (!spec) throw new CannotStartError('The bundle names no probe.', `Add --probe with ${PROBE_FORMS}.`);
  const consent = consentNeededFor(carried);
  if (!consent) return spec;
  throw new CannotStartError(`The bundle asks to ${consent}.`, `To agree, add --probe ${spec}. Or name another probe.`);
}

async function tellResult(station: Station, { report, json }: UnitOptions): Promise<void> {
  const bundle = infoOf(station.bundle);
  const { result: unit, verification, problem } = station.state;
  const { text, problem: consoleProblem } = station.console.state();
  if (unit?.result !== 'passed') process.exitCode = EXIT.failed;
  if (unit && !json) printUnit(unit, verification, text);
  if (problem) remark(problem.remedy);
  if (consoleProblem) remark(`The console is not open. ${consoleProblem.message}`);
  const files = report ? await saveReport(report, bundle, station.log.read().units, station.latest()) : [];
  if (json)
    printJson({ bundle: bundleAsJson(bundle), unit, verification, console: text, log: station.log.path, files });
  else for (const file of files) print(`Saved ${file}.`);
}

function stepPrinter(): (state: UnitState) => void {
  const told = new Set<string>();
  return ({ steps }) => {
    for (const [id, { status, detail }] of Object.entries(steps)) {
      if (status === 'waiting' || status === 'running' || told.has(id)) continue;
      if (told.size === 0) print('');
      told.add(id);
      print(`${STEP_NAMES[id as StepId].padEnd(9)}${detail || status}`);
    }
  };
}
