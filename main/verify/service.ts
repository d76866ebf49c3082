import { basename } from 'pathe';
import type { PadSample, verifyCalls } from '../../core/api/verify.ts';
import { messageOf, UserError } from '../../core/errors.ts';
import { coreState, whileHalted } from '../../core/registers/halting.ts';
import { ConnectionLostError, type Target, TargetRunningError } from '../../core/target/target.ts';
import { compareChip } from '../../core/verify/compare.ts';
import type { Expectation } from '../../core/verify/expectation.ts';
import { withImage } from '../../core/verify/image.ts';
import { readChip } from '../../core/verify/read-chip.ts';
import { type ChipReading, readingOfSnapshot } from '../../core/verify/reading.ts';
import { applyPads, canChangePads, drivePad } from '../../core/verify/try-pads.ts';
import type { BenchService } from '../bench/service.ts';
import type { ChipService } from '../chips/service.ts';
import type { ProjectService } from '../project/service.ts';
import { SnapshotStore } from '../registers/snapshot-store.ts';
import type { Service } from '../service.ts';
import type { TaskService } from '../tasks/service.ts';

export type VerifyService = Service<typeof verifyCalls>;

export function createVerifyService(
  project: ProjectService,
  chips: ChipService,
  bench: BenchService,
  tasks: TaskService,
): VerifyService {
  const expected = async (): Promise<Expectation> => project.handlers['verify.expectation']({});

  /** A damaged image must not keep the rest from being checked. */
  async function expectedWithImage(): Promise<Expectation> {
    const expectation = await expected();
    try {
      const built = await bench.image();
      return built ? withImage(expectation, basename(built.path), built.image) : expectation;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const unread = { kind: 'image', subject: 'The image', reason: messageOf(error), location: null } as const;
      return { ...expectation, unchecked: [...expectation.unchecked, unread] };
    }
  }

  async function samplePads(target: Target | undefined): Promise<PadSample> {
    const expectation = await expected();
    const sample = (status: PadSample['status'], rest: Partial<PadSample> = {}): PadSample => {
      const about = { simulated: target?.simulated ?? false, canChange: canChangePads(expectation) };
      return { status, reason: null, pads: [], ...about, ...rest };
    };
    if (!expectation.family)
      return sample('unsupported', { reason: `Pinwright cannot read the pads of ${expectation.part.name}.` });
    if (!target) return sample('no-target');
    try {
      if (await mustHalt(target)) return sample('needs-halt');
      const reading = await readChip(target, expectation, chips.library(), { scope: 'pins' });
      const { differences, pads } = compareChip(expectation, reading, chips.library(), 'pins');
      const wrong = differences.find(({ kind }) => kind === 'part');
      return wrong ? sample('wrong-chip', { reason: wrong.message }) : sample('live', { pads });
    } catch (error) {
      if (error instanceof TargetRunningError) return sample('needs-halt');
      // A flash that begins in the middle of a look takes the target away.
      if (error instanceof ConnectionLostError || bench.target() !== target) return sample('no-target');
      throw error;
    }
  }

  return {
    dispose: async () => {},
    handlers: {
      'verify.run': async ({ halt }) => {
        const expectation = await expectedWithImage();
        const target = await bench.connect();
        if (!halt && (await mustHalt(target))) return null;
        const read = (from: Target): Promise<ChipReading> =>
          tasks.run('Verifying', (onProgress) => readChip(from, expectation, chips.library(), { halt, onProgress }));
        // A poll must not see a window that is moved for the moment.
        const reading = halt
          ? await bench.exclusively('Verifying', (alone) =>
              alone.readsWhileRunning ? read(alone) : whileHalted(alone, () => read(alone)),
            )
          : await read(target);
        return compareChip(expectation, reading, chips.library());
      },
      'verify.saved': async (saved) => {
        const reading = 'reading' in saved ? saved.reading : readingOfSnapshot(new SnapshotStore().get(saved.snapshot));
        return compareChip(await expectedWithImage(), reading, chips.library());
      },
      'verify.pads': () => samplePads(bench.target()),
      'verify.drive': async ({ pad, drive }) => {
        await drivePad(await bench.connect(), await expected(), chips.library(), pad, drive);
        return null;
      },
      'verify.apply': async ({ pad }) => applyPads(await bench.connect(), await expected(), chips.library(), pad),
    },
  };
}

async function mustHalt(target: Target): Promise<boolean> {
  return !target.readsWhileRunning && (await coreState(target)) === 'running';
}
