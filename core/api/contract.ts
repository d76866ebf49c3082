import type { Problem } from '../errors.ts';
import { type AppEvents, appCalls } from './app.ts';
import { type BenchEvents, benchCalls, benchQueryCalls } from './bench.ts';
import { type BuildEvents, buildCalls } from './build.ts';
import { type BundleEvents, bundleCalls, bundleQueryCalls } from './bundle.ts';
import type { InputOf, OutputOf } from './call.ts';
import { type ChipEvents, chipCalls } from './chips.ts';
import { clockCalls } from './clocks.ts';
import { type DebugEvents, debugCalls } from './debug.ts';
import { exportCalls } from './export.ts';
import { type FileEvents, fileCalls } from './files.ts';
import { languageCalls } from './language.ts';
import { memoryCalls } from './memory.ts';
import { peripheralCalls } from './peripherals.ts';
import { pinCalls } from './pins.ts';
import { type ProjectEvents, projectCalls } from './project.ts';
import { registerCalls, registerQueryCalls } from './registers.ts';
import { type TaskEvents, taskCalls } from './tasks.ts';
import { verifyCalls, verifyQueryCalls } from './verify.ts';

/** Calls that are pure questions to the current analysis. The analysis worker answers them. */
export const queryCalls = {
  ...languageCalls,
  ...pinCalls,
  ...verifyQueryCalls,
  ...clockCalls,
  ...memoryCalls,
  ...registerQueryCalls,
  ...benchQueryCalls,
  ...bundleQueryCalls,
  ...exportCalls,
  ...peripheralCalls,
};

export const calls = {
  ...appCalls,
  ...fileCalls,
  ...taskCalls,
  ...projectCalls,
  ...benchCalls,
  ...buildCalls,
  ...bundleCalls,
  ...debugCalls,
  ...chipCalls,
  ...verifyCalls,
  ...registerCalls,
  ...queryCalls,
};

export type Events = AppEvents &
  BundleEvents &
  FileEvents &
  TaskEvents &
  ProjectEvents &
  BenchEvents &
  BuildEvents &
  DebugEvents &
  ChipEvents;

export type CallName = keyof typeof calls;
export type EventName = keyof Events;
export type Input<Name extends CallName> = InputOf<(typeof calls)[Name]>;
export type Output<Name extends CallName> = OutputOf<(typeof calls)[Name]>;

/** Failures travel as values, because Electron's bridge would drop an exception's remedy. */
export type Reply<Value> = { ok: true; value: Value } | { ok: false; problem: Problem };

export type EventMessage = { [Name in EventName]: { name: Name; payload: Events[Name] } }[EventName];

/** All that the window can reach, whether through the preload or a WebSocket. */
export interface Bridge {
  call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Reply<Output<Name>>>;
  listen(listener: (event: EventMessage) => void): void;
}
