import type { Chip } from '../../core/chips/chip.ts';
import { fitOf } from '../../core/chips/part-names.ts';
import { CannotStartError, problemOf, UserError, withCommandLine } from '../../core/errors.ts';
import type { ChipSettings, ChipSettingsAccess } from '../../core/flash/algorithm.ts';
import type { ChipReport, FlashDevice } from '../../core/flash/device.ts';
import type { Journal } from '../../core/flash/journal.ts';
import { type BoardLayout, NO_LAYOUT } from '../../core/flash/layout.ts';
import { type FlashPlan, type PreparedFlash, planFlash } from '../../core/flash/plan.ts';
import { describeRanges, type Range, subtractRanges } from '../../core/flash/ranges.ts';
import type { Override, Refusal } from '../../core/flash/refusals.ts';
import { FlashError, readRanges, runFlash, UNCHANGED, type Watcher } from '../../core/flash/run.ts';
import {
  algorithmFor,
  type Identified,
  identify,
  type KnownPart,
  targetDevice,
} from '../../core/flash/target-device.ts';
import { ADDRESS_SPACE, type Image, type Segment } from '../../core/images/image.ts';
import type { Target } from '../../core/target/target.ts';
import { openChipLibrary } from '../chips/library.ts';
import { cannotDebug } from '../probe/open.ts';
import type { Probe } from '../probe/probe.ts';
import { diskJournal } from './journal.ts';

/** What the project says of the board. All of it may be missing. */
export interface FlashProject {
  part?: string;
  /** The part's data, for a computer that has not imported it. */
  chip?: Chip;
  layout?: BoardLayout;
  journal?: Journal;
}

export interface FlashJob extends Watcher {
  image: Image;
  /** For a BIN file. */
  address?: number;
  allow?: readonly Override[];
  /** Called before anything is changed. */
  onPlan?(plan: FlashPlan): void;
}

export function unallowed({ refusals }: FlashPlan, allow: readonly Override[] = []): Refusal[] {
  return refusals.filter(({ name }) => !allow.includes(name));
}

/** The plan has refusals that the user has not allowed. Nothing was changed. */
export class RefusedError extends UserError {
  readonly plan: FlashPlan;

  constructor(plan: FlashPlan, refusals: Refusal[]) {
    const names = [...new Set(refusals.map(({ name }) => name))];
    super(
      `${refusals.map(({ message }) => message).join(' ')} ${UNCHANGED}`,
      withCommandLine(
        refusals.map(({ remedy }) => remedy).join(' '),
        `to go ahead all the same, allow it by name, with --allow ${names.join(',')}.`,
      ),
    );
    this.plan = plan;
  }
}

/** Everything that is done to a chip's flash through one open probe, for the window and the command line alike. */
export class Flasher {
  private readonly probe: Probe;
  private readonly layout: BoardLayout;
  private readonly journal: Journal;
  private readonly partName: string | undefined;
  private readonly expected: Chip | undefined;
  private readonly known: KnownPart[];

  constructor(probe: Probe, { part, chip, layout = NO_LAYOUT, journal = diskJournal() }: FlashProject = {}) {
    const library = openChipLibrary();
    this.probe = probe;
    this.layout = layout;
    this.journal = journal;
    this.partName = part;
    this.expected = (part ? library.find(part) : undefined) ?? chip;
    const others = library.entries().map(({ part, file }) => ({ part, family: file.family }));
    this.known = [...(this.expected ? [{ part: this.expected, family: this.expected.family }] : []), ...others];
  }

  plan(job: FlashJob): Promise<FlashPlan> {
    return this.looking(async () => (await this.prepare(await this.open(), job)).plan);
  }

  /** Rejects with a {@link RefusedError}, or with a {@link FlashError} that says what state the chip is in. */
  async flash(job: FlashJob): Promise<FlashPlan> {
    const { device, prepared } = await this.looking(async () => {
      const device = await this.open();
      return { device, prepared: await this.prepare(device, job) };
    }).catch((error) => Promise.reject(beforeAnyChange(error)));
    job.onPlan?.(prepared.plan);
    const refusals = unallowed(prepared.plan, job.allow);
    if (refusals.length > 0) throw new RefusedError(prepared.plan, refusals);
    if (prepared.plan.write.length === 0) {
      throw new UserError(`None of the image lies in the flash. ${UNCHANGED}`, 'Check its address.');
    }
    if (device.chip.locked) {
      await this.eraseChip();
      // Protections that could not be read while it was locked may now refuse.
      return this.flash({ ...job, allow: job.allow?.filter((name) => name !== 'erase-chip') }).catch((error) => {
        const { message, remedy } = problemOf(error);
        throw new UserError(
          `The chip was erased and is unlocked. ${message.replace(UNCHANGED, 'It is blank.')}`,
          remedy,
        );
      });
    }
    await runFlash(device, prepared, this.journal, job);
    return prepared.plan;
  }

  /** Without a range, the main flash. */
  readBack(range: Partial<Range>, watcher: Watcher): Promise<Segment[]> {
    return this.looking(async () => {
      const device = await this.open();
      if (device.chip.locked) throw lockedError();
      const flash = mainFlash(device);
      const start = range.start ?? flash.start;
      const wanted = { start, size: range.size ?? flash.start + flash.size - start };
      if (flash.size === ADDRESS_SPACE && range.size === undefined) {
        throw new CannotStartError(
          "The size of this chip's flash is not known.",
          withCommandLine('Choose a board.', 'you may instead give --address and --size.'),
        );
      }
      if (wanted.size <= 0 || subtractRanges([wanted], device.regions).length > 0) {
        throw new CannotStartError(
          'That range is not in the flash.',
          `The flash is ${describeRanges(device.regions)}.`,
        );
      }
      return readRanges(device, [wanted], 'read', watcher);
    });
  }

  /** Call it only on the user's confirmation. */
  async eraseChip(): Promise<void> {
    const target = this.target();
    const { chip, algorithm } = await this.looking(() => identify(target, this.known));
    if (!algorithm?.eraseChip) throw unsupported('erase', chip);
    try {
      if (!target.readsWhileRunning) await target.halt();
      await algorithm.eraseChip(target);
      const after = await algorithm.inspect(
        target,
        this.known.map(({ part }) => part),
      );
      if (after?.locked)
        throw new UserError('The chip is still locked.', 'Switch its power off and on, and try again.');
      if (after?.serial) await this.journal.save(after.serial, []);
    } catch (error) {
      throw new FlashError(
        error,
        'partly-written',
        'The erase may have begun: count the flash as lost, and erase again.',
      );
    }
  }

  readSettings(): Promise<ChipSettings> {
    return this.looking(async () => (await this.settingsAccess()).read(this.target(), this.journal));
  }

  /** Resets the chip, which is when the settings take effect. */
  async writeSettings(values: Record<string, number>): Promise<ChipSettings> {
    const target = this.target();
    const access = await this.looking(() => this.settingsAccess());
    if (!target.readsWhileRunning) await target.halt();
    await access.write(target, values, this.journal);
    const settings = await access.read(target, this.journal);
    await target.resume();
    return settings;
  }

  private async settingsAccess(): Promise<ChipSettingsAccess> {
    const { chip, algorithm }: Identified = await identify(this.target(), this.known);
    if (!algorithm?.settings) throw unsupported('edit the settings of', chip);
    if (chip.locked) throw lockedError();
    return algorithm.settings;
  }

  private target(): Target {
    if (this.probe.target) return this.probe.target;
    throw cannotDebug(this.probe.label);
  }

  private async open(): Promise<FlashDevice> {
    const { probe, layout, expected } = this;
    if (probe.openDevice) return probe.openDevice(layout.flash ? [layout.flash] : []);
    const identified = await identify(this.target(), this.known);
    const inPack = (identified.chip.part ?? expected)?.memory.filter(({ kind }) => kind === 'flash') ?? [];
    const flash = inPack.length === 0 && layout.flash ? [layout.flash] : inPack;
    return targetDevice(this.target(), identified, probe.toolFlash?.(flash), this.journal);
  }

  private prepare(device: FlashDevice, { image, address }: FlashJob): Promise<PreparedFlash> {
    const otherThan = this.isOtherChip(device.chip) ? (this.expected?.name ?? this.partName) : undefined;
    const { layout, journal } = this;
    return planFlash(device, { image, address, layout, otherThan, journal, connection: this.probe.label });
  }

  private isOtherChip(chip: ChipReport): boolean {
    const { expected, partName } = this;
    if (chip.part) return expected ? chip.part.name !== expected.name : !!partName && fitOf(chip.part, partName) === 0;
    // A bootloader's tool knows only the family and the size: ATSAMD21x18.
    if (chip.name) return !!expected && chip.name.split('/').every((name) => fitOf(expected, name.trim()) === 0);
    return algorithmFor(expected?.family) !== undefined;
  }

  /** Runs work that only reads. Where the probe cannot read a running chip, the core is halted for that long. */
  private async looking<Result>(work: () => Promise<Result>): Promise<Result> {
    const { target } = this.probe;
    if (!target || target.readsWhileRunning || (await target.state()) !== 'running') return work();
    await target.halt();
    return work().finally(() => target.resume());
  }
}

function mainFlash({ regions }: FlashDevice): Range {
  const [first = { start: 0, size: 0 }] = regions;
  // Sectors of several sizes make several regions of one flash.
  const size = regions.reduce((sum, region) => (region.start === first.start + sum ? sum + region.size : sum), 0);
  return { start: first.start, size };
}

function beforeAnyChange(error: unknown): unknown {
  return error instanceof CannotStartError ? error : new FlashError(error, 'unchanged', UNCHANGED);
}

function lockedError(): UserError {
  return new UserError(
    'The chip is locked: its security bit is set, so no debugger can read it.',
    'Only erasing the whole chip unlocks it, and its firmware is then lost.',
  );
}

function unsupported(action: string, chip: ChipReport): CannotStartError {
  return new CannotStartError(
    `Pinwright cannot ${action} ${chip.name ?? 'this chip'}.`,
    "Use the chip maker's own tool.",
  );
}
