import { z } from 'zod';
import { takes } from './call.ts';

/** Long work that has no dialog or panel of its own. */
export interface TaskState {
  id: number;
  label: string;
  /** From 0 to 1. */
  fraction: number;
}

export const taskCalls = {
  /** The call that started it then fails, after the step that it is in. */
  'tasks.cancel': takes(z.object({ id: z.number().int() })).gives<null>(),
};

export interface TaskEvents {
  'tasks.changed': TaskState[];
}
