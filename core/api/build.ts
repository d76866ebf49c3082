import { z } from 'zod';
import { takes } from './call.ts';
import { noInput } from './common.ts';

export interface BuildResult {
  outcome: 'built' | 'failed' | 'cancelled';
  folder: string;
  /** The firmware that Flash now writes. */
  image: string | null;
  errors: number;
  warnings: number;
}

export interface BuildState {
  isBuilding: boolean;
  /** From 0 to 1, once Ninja counts its steps. */
  fraction: number | null;
}

export const buildCalls = {
  'build.state': takes(noInput).gives<BuildState>(),
  /** Needs a trusted project. Its errors and warnings join the project's findings. */
  'build.run': takes(z.object({ pristine: z.boolean().default(false) })).gives<BuildResult>(),
  /** Saves the project's CMake arguments, or refuses one that a build cannot take. Nothing is run. */
  'build.setArguments': takes(z.object({ lines: z.array(z.string().max(4000)).max(200) })).gives<null>(),
  'build.cancel': takes(noInput).gives<null>(),
};

export interface BuildEvents {
  'build.changed': BuildState;
  'build.output': { text: string };
}
