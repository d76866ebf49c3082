import type { Analysis } from '../../../core/analysis/analysis.ts';
import { CannotStartError } from '../../../core/errors.ts';
import { boardLayoutOf } from '../../../core/flash/layout.ts';
import { type FlashProgress, STEP_TITLES, type Watcher } from '../../../core/flash/run.ts';
import { readRunners } from '../../../core/runners/runners.ts';
import { PROBE_FORMS } from '../../../core/target/probe-spec.ts';
import type { Configuration } from '../../../core/zephyr/configuration.ts';
import { isToolKind } from '../../bench/probe-options.ts';
import { disk } from '../../files/disk.ts';
import { Flasher } from '../../flash/flasher.ts';
import { openProbe } from '../../probe/open.ts';
import type { Probe } from '../../probe/probe.ts';
import { openProject } from '../../project/open.ts';
import { analyse, type ConfigurationOptions, choicesOf } from '../configuration-options.ts';
import { relay, remark, untilInterrupted } from '../output.ts';

export interface ProbeOptions extends ConfigurationOptions {
  probe?: string;
  serial?: string;
  app?: string;
  verbose?: boolean;
  json?: boolean;
}

/** Opens the probe, and closes it afterwards. Ctrl+C cancels at the next safe point. */
export async function withFlasher<Result>(
  options: ProbeOptions,
  work: (flasher: Flasher, watcher: Watcher, probe: Probe) => Promise<Result>,
): Promise<Result> {
  const analysis = await analysisFor(options);
  const configuration = analysis?.configuration;
  const part = analysis?.chip?.name ?? options.part ?? configuration?.target.soc ?? undefined;
  const layout = analysis && boardLayoutOf(analysis);
  const onOutput = options.verbose ? (text: string) => relay(process.stderr, text) : undefined;
  const probe = await openProbe(options.probe ?? boardProbe(configuration), {
    serial: options.serial,
    configuration,
    part,
    layout,
    onOutput,
  });
  const abort = new AbortController();
  untilInterrupted().then(() => abort.abort());
  try {
    const flasher = new Flasher(probe, { part, layout });
    return await work(
      flasher,
      { signal: abort.signal, onProgress: options.json ? undefined : progressPrinter() },
      probe,
    );
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    await probe.close();
  }
}

/** Flashing needs no project, so lacking one is a fault only where the user named one. */
async function analysisFor(options: ProbeOptions): Promise<Analysis | undefined> {
  if (options.app || options.board || options.buildDir || options.overlay) return analyse(options.app, options);
  const project = openProject('.', choicesOf(options));
  return project.state().status === 'ready' ? project.analysis() : undefined;
}

export function boardProbe(configuration: Configuration | undefined): string {
  const runners = configuration && readRunners(disk, configuration);
  const kind = [...(runners?.args.keys() ?? [])].find(isToolKind);
  if (kind) return kind;
  throw new CannotStartError('No probe is named, and no board names one.', `Add --probe with ${PROBE_FORMS}.`);
}

/** A line that rewrites itself on a terminal, and one line for each step in a log. */
function progressPrinter(): (progress: FlashProgress) => void {
  let lastStep: string | undefined;
  return ({ step, done, total }) => {
    const percent = total > 0 ? ` ${Math.floor((done / total) * 100)}%` : '';
    if (process.stderr.isTTY) process.stderr.write(`\x1b[K${STEP_TITLES[step]}${percent}\r`);
    else if (step !== lastStep) remark(`${STEP_TITLES[step]}…`);
    lastStep = step;
  };
}
