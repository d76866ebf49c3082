import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { TaskState } from '../../core/api/tasks.ts';
import { CancelledError } from '../../core/errors.ts';
import { readImage } from '../../core/images/read-image.ts';
import type { OnProgress } from '../../core/progress.ts';
import { takeSnapshot } from '../../core/registers/snapshot.ts';
import { expectationOf } from '../../core/verify/expect.ts';
import { withImage } from '../../core/verify/image.ts';
import { readChip } from '../../core/verify/read-chip.ts';
import { createTaskService } from '../../main/tasks/service.ts';
import { exampleAnalysis } from '../support/analysis.ts';
import { exampleFirmware } from '../support/simulated-chip.ts';
import { running } from '../verify/support.ts';

const analysis = exampleAnalysis();
const part = 'ATSAMD21J18A';
const expectation = withImage(expectationOf(analysis), 'a.elf', readImage('a.elf', readFileSync(exampleFirmware)));
const { target } = running(exampleFirmware);
const works = {
  snapshot: (onProgress: OnProgress) =>
    takeSnapshot(target, analysis.chips.registers(part), { name: 'Now', part }, onProgress),
  verify: (onProgress: OnProgress) => readChip(target, expectation, analysis.chips, { halt: true, onProgress }),
};

function watched(cancelAt = 2) {
  const shown: TaskState[][] = [];
  const tasks = createTaskService({
    emit(_name, states) {
      shown.push(states);
      if (states[0]?.fraction >= cancelAt) tasks.handlers['tasks.cancel']({ id: states[0].id });
    },
  });
  return { tasks, shown, furthest: () => Math.max(...shown.flat().map(({ fraction }) => fraction)) };
}

test.each(Object.entries(works))('%s shows its progress until it ends', async (label, work) => {
  const { tasks, shown, furthest } = watched();
  await tasks.run(label, work);
  expect([shown[0], shown.at(-1)]).toEqual([[{ id: 1, label, fraction: 0 }], []]);
  expect(furthest()).toBeGreaterThan(0.6);
});

test.each(Object.entries(works))('%s stops at a cancel, and leaves the core running', async (label, work) => {
  const { tasks, shown, furthest } = watched(0.1);
  await expect(tasks.run(label, work)).rejects.toThrow(CancelledError);
  expect(furthest()).toBeLessThan(0.5);
  expect([shown.at(-1), await target.state()]).toEqual([[], 'running']);
});
