import type { TaskState, taskCalls } from '../../core/api/tasks.ts';
import { CancelledError } from '../../core/errors.ts';
import type { OnProgress } from '../../core/progress.ts';
import type { Service, ServiceContext } from '../service.ts';

export interface TaskService extends Service<typeof taskCalls> {
  /** Shows the work in the status bar until it ends. */
  run<Result>(label: string, work: (onProgress: OnProgress) => Promise<Result>): Promise<Result>;
}

export function createTaskService({ emit }: Pick<ServiceContext, 'emit'>): TaskService {
  // A task that is taken from here is cancelled at its next step.
  const tasks = new Map<number, TaskState>();
  let lastId = 0;
  const announce = (): void => emit('tasks.changed', [...tasks.values()]);

  function advance(id: number, fraction: number): void {
    const task = tasks.get(id);
    if (!task) throw new CancelledError();
    if (fraction - task.fraction < 0.01) return;
    tasks.set(id, { ...task, fraction });
    announce();
  }

  function remove(id: number): null {
    if (tasks.delete(id)) announce();
    return null;
  }

  return {
    run<Result>(label: string, work: (onProgress: OnProgress) => Promise<Result>): Promise<Result> {
      const id = ++lastId;
      tasks.set(id, { id, label, fraction: 0 });
      announce();
      return work((fraction) => advance(id, fraction)).finally(() => remove(id));
    },
    handlers: { 'tasks.cancel': ({ id }) => remove(id) },
    dispose: async () => tasks.clear(),
  };
}
