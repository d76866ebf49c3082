import type { Step, StepId, UnitState } from '../../core/api/bundle.ts';
import type { FieldBundle } from '../../core/bundle/bundle.ts';
import { carriedArguments, isPlainWord, namedInFull } from '../../core/bundle/probe.ts';
import type { Unit } from '../../core/bundle/unit.ts';
import type { UnitSnapshot } from '../../core/bundle/unit-snapshot.ts';
import { type Problem, problemOf, UserError } from '../../core/errors.ts';
import type { FlashPlan } from '../../core/flash/plan.ts';
import { describeSize, totalSize } from '../../core/flash/ranges.ts';
import { STEP_TITLES, UNCHANGED } from '../../core/flash/run.ts';
import type { Snapshot } from '../../core/registers/snapshot.ts';
import { Flasher, type FlashJob, RefusedError } from '../flash/flasher.ts';
import { cannotDebug, openProbe, type ProbeOptions } from '../probe/open.ts';
import type { Probe } from '../probe/probe.ts';
import { infoOf } from './files.ts';
import { UnitConsole } from './unit-console.ts';
import { UnitLog } from './unit-log.ts';
import { otherChip, verifyUnit } from './verify-unit.ts';

export interface StationListener {
  onUnit(state: UnitState): void;
  onLogged?(): void;
  onConsole?(): void;
}

interface Connected {
  probe: Probe;
  flasher: Flasher;
  chip?: FlashPlan['chip'];
}

const WAITING: Step = { status: 'waiting', detail: '' };

const NO_UNIT: UnitState = {
  steps: { connect: WAITING, check: WAITING, flash: WAITING, verify: WAITING },
  isBusy: false,
  progress: null,
  simulated: false,
  canVerify: false,
  problem: null,
  result: null,
  verification: null,
};

/** Takes one unit after another through a bundle's steps, for the window and the command line alike. */
export class Station {
  readonly bundle: FieldBundle;
  readonly log: UnitLog;
  readonly console: UnitConsole;
  state = NO_UNIT;
  private readonly listener: StationListener;
  private connected: Connected | undefined;
  private values: Snapshot | null = null;
  /** Of the unit before this one, so that a report can still be saved after "Next unit". */
  private earlier: UnitSnapshot | undefined;
  private working: { abort: AbortController; ended: Promise<unknown> } | undefined;

  constructor(bundle: FieldBundle, listener: StationListener) {
    this.bundle = bundle;
    this.listener = listener;
    this.log = new UnitLog(bundle.id);
    this.console = new UnitConsole(bundle, () => listener.onConsole?.());
  }

  /** Connects and checks the chip. Where no chip answers there is no unit to log, and it rejects. */
  connect(spec: string, options: ProbeOptions, serial: string): Promise<void> {
    return this.alone(async () => {
      await this.release();
      const connected = await this.open(spec, options).catch((error) => {
        this.fail('connect', problemOf(error));
        throw error;
      });
      await this.check(connected, serial);
    });
  }

  /** Flashes, if asked to, and verifies. Whatever the outcome, the unit gets its line in the log. */
  run(flash: boolean, serial: string): Promise<void> {
    return this.alone(async (signal) => {
      const { connected } = this;
      if (!connected?.chip || this.state.result) throw new UserError('No unit is waiting.', 'Connect one first.');
      if (!flash && !connected.probe.target) throw cannotDebug(connected.probe.label);
      if (!flash) this.step('flash', 'skipped', 'Left as it is');
      else if (!(await this.flash(connected, serial, signal))) return;
      await this.verify(connected, serial, signal);
    });
  }

  cancel(): void {
    this.working?.abort.abort();
  }

  next(): Promise<void> {
    return this.alone(() => this.release());
  }

  /** Of the unit in hand, or else of the one before. */
  latest(): UnitSnapshot | undefined {
    const { result: unit, verification } = this.state;
    if (!unit) return this.earlier;
    const { pads, chip, peripherals } = this.bundle;
    const found = { unit, verification, values: this.values, console: this.console.state().text };
    return { bundle: infoOf(this.bundle), ...found, pads, chip, peripherals };
  }

  /** Lets the block that is being written be finished, and the unit be logged. */
  async close(): Promise<void> {
    this.cancel();
    await this.working?.ended;
    await this.console.close();
    await this.connected?.probe.close();
    this.connected = undefined;
  }

  assertIdle(): void {
    if (this.working) throw new UserError('A unit is being worked on.', 'Wait for that to end, or cancel it.');
  }

  private async open(spec: string, options: ProbeOptions): Promise<Connected> {
    const { manifest, chip, layout } = this.bundle;
    const part = manifest.part ?? undefined;
    this.step('connect', 'running');
    await this.log.checkWritable();
    const probe = await openProbe(namedInFull(manifest, spec), {
      ...options,
      // A tool that is not told its device is given the part's name.
      part: part && isPlainWord(part) ? part : undefined,
      carried: carriedArguments(manifest, spec),
    });
    this.connected = { probe, flasher: new Flasher(probe, { part, chip: chip ?? undefined, layout }) };
    await this.console.attach(probe);
    if (probe.haltedByServer) await probe.target?.resume();
    this.update({ simulated: probe.target?.simulated ?? false, canVerify: !!probe.target });
    this.step('connect', 'done', probe.label);
    return this.connected;
  }

  private async check(connected: Connected, serial: string): Promise<void> {
    this.step('check', 'running');
    const plan = await connected.flasher.plan(this.job()).catch((error) => problemOf(error));
    if ('remedy' in plan) return this.end('check', 'failed', plan, serial);
    connected.chip = plan.chip;
    const refusals = plan.refusals.filter(({ name }) => name === 'wrong-chip' || name === 'erase-chip');
    if (refusals.length > 0) return this.end('check', 'refused', refusalProblem(refusals), serial);
    if (plan.chip.name) return this.step('check', 'done', plan.chip.name);
    const { target } = connected.probe;
    const message = target && (await otherChip(target, this.bundle).catch(problemOf));
    if (typeof message === 'object') return this.end('check', 'failed', message, serial);
    if (message) return this.end('check', 'refused', refusalProblem([{ message }]), serial);
    this.step('check', 'unknown', `Not identified. Make sure that it is ${this.bundle.manifest.part ?? 'right'}.`);
  }

  private async flash(connected: Connected, serial: string, signal: AbortSignal): Promise<boolean> {
    this.step('flash', 'running');
    await this.console.beforeFlash();
    const onProgress: FlashJob['onProgress'] = ({ step, done, total }) => {
      // What the old firmware printed is not the new one's.
      if (step === 'prepare') this.console.clear();
      this.update({ progress: { label: STEP_TITLES[step], fraction: total > 0 ? done / total : null } });
    };
    // The log must name the chip that was flashed, even if the unit was swapped after the check.
    const onPlan = ({ chip }: FlashPlan): void => {
      connected.chip = chip;
    };
    try {
      const plan = await connected.flasher.flash({ ...this.job(), signal, onProgress, onPlan });
      this.step('flash', 'done', `${describeSize(totalSize(plan.write))} written and read back`);
      return true;
    } catch (error) {
      if (error instanceof RefusedError) {
        const allowed: readonly string[] = this.bundle.manifest.allow;
        const refusals = error.plan.refusals.filter(({ name }) => !allowed.includes(name));
        await this.end('flash', 'refused', refusalProblem(refusals), serial);
      } else await this.end('flash', 'failed', problemOf(error), serial);
      return false;
    }
  }

  private async verify({ probe }: Connected, serial: string, signal: AbortSignal): Promise<void> {
    await this.console.afterFlash();
    this.step('verify', 'running');
    const name = `Unit ${this.log.nextNumber()} of ${this.bundle.manifest.name}`;
    const isStarting = this.state.steps.flash.status === 'done';
    const found = await verifyUnit(probe, this.bundle, { name, isStarting, signal }).catch((error) => problemOf(error));
    if ('remedy' in found) return this.end('verify', 'failed', found, serial);
    const { verification, summary, values } = found;
    const differs = verification.differences.some(({ explained }) => !explained);
    this.values = values;
    this.update({ verification });
    this.step('verify', differs ? 'failed' : probe.target ? 'done' : 'unknown', summary);
    await this.record(differs ? 'differs' : 'passed', summary, serial);
  }

  private job(): FlashJob {
    const { image, manifest } = this.bundle;
    return { image, address: manifest.firmware.address ?? undefined, allow: manifest.allow };
  }

  private end(id: StepId, result: Unit['result'], problem: Problem, serial: string): Promise<void> {
    this.fail(id, problem);
    return this.record(result, problem.message, serial);
  }

  private async record(result: Unit['result'], summary: string, serial: string): Promise<void> {
    const chip = this.connected?.chip;
    const unit: Unit = {
      number: this.log.nextNumber(),
      time: new Date().toISOString(),
      serial: serial || (chip?.serial ?? null),
      chipSerial: chip?.serial ?? null,
      chip: chip?.name ?? null,
      flashed: this.state.steps.flash.status === 'done',
      result,
      summary: summary.slice(0, 2000),
      probe: this.connected?.probe.label ?? '',
      simulated: this.state.simulated,
    };
    await this.log.add(unit).finally(() => this.update({ result: unit }));
    this.listener.onLogged?.();
  }

  private async release(): Promise<void> {
    const { connected } = this;
    this.earlier = this.latest();
    this.connected = undefined;
    this.values = null;
    // Afresh, since the next unit may bring a USB device of its own to the same port.
    await this.console.attach(undefined);
    this.console.clear();
    this.update({ ...NO_UNIT, isBusy: true });
    await connected?.probe.close();
  }

  private async alone(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.assertIdle();
    const abort = new AbortController();
    this.update({ isBusy: true });
    const result = work(abort.signal);
    this.working = { abort, ended: result.catch(() => undefined) };
    await result.finally(() => {
      this.working = undefined;
      this.update({ isBusy: false });
    });
  }

  private fail(id: StepId, problem: Problem): void {
    this.step(id, 'failed');
    this.update({ problem });
  }

  private step(id: StepId, status: Step['status'], detail = ''): void {
    this.update({ progress: null, steps: { ...this.state.steps, [id]: { status, detail } } });
  }

  private update(changes: Partial<UnitState>): void {
    this.state = { ...this.state, ...changes };
    this.listener.onUnit(this.state);
  }
}

/** The field cannot allow a refusal: that is the developer's to do. */
function refusalProblem(refusals: { message: string }[]): Problem {
  return {
    message: `${refusals.map(({ message }) => message).join(' ')} ${UNCHANGED}`,
    remedy: 'Check that this is the right unit for this bundle. If it is, save a report and send it to the developer.',
  };
}
