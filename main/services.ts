import { calls, type Reply } from '../core/api/contract.ts';
import { type AppService, createAppService } from './app/service.ts';
import { type BenchService, createBenchService } from './bench/service.ts';
import { createBuildService } from './build/service.ts';
import { createBundleService } from './bundle/service.ts';
import { createChipService } from './chips/service.ts';
import { createDebugService } from './debug/service.ts';
import { dispatch } from './dispatch.ts';
import { createFileService } from './files/service.ts';
import type { Foundation } from './foundation.ts';
import { createProjectService, type ProjectService } from './project/service.ts';
import { createRegisterService } from './registers/service.ts';
import type { Host, ServiceContext } from './service.ts';
import { createTaskService } from './tasks/service.ts';
import { createVerifyService } from './verify/service.ts';

/** Everything behind one window. A host carries calls in and events out. */
export interface Services {
  context: ServiceContext;
  app: AppService;
  project: ProjectService;
  bench: BenchService;
  call(name: unknown, input: unknown): Promise<Reply<unknown>>;
  dispose(): Promise<void>;
}

export function startServices(host: Host, foundation: Foundation): Services {
  const { context } = foundation;
  const app = createAppService(context, host, foundation.warnings);
  const files = createFileService(context, host);
  const tasks = createTaskService(context);
  const project = createProjectService(context, foundation.project);
  const bench = createBenchService(context, project);
  const build = createBuildService(context, project, bench);
  const bundle = createBundleService(context, project, bench);
  const chips = createChipService(context, project, tasks);
  const debug = createDebugService(context, project, bench, chips);
  const registers = createRegisterService(context, project, chips, bench, tasks);

  const handlers = {
    ...app.handlers,
    ...files.handlers,
    ...tasks.handlers,
    ...project.handlers,
    ...bench.handlers,
    ...build.handlers,
    ...bundle.handlers,
    ...debug.handlers,
    ...chips.handlers,
    ...createVerifyService(project, chips, bench, tasks).handlers,
    ...registers.handlers,
  };
  return {
    context,
    app,
    project,
    bench,
    call: (name, input) => dispatch(calls, handlers, name, input),
    dispose: async () => {
      // Users before what they use, and one that fails must not leave the others' processes behind.
      for (const service of [tasks, bundle, registers, debug, build, bench, project, files, app])
        await service.dispose().catch(console.error);
    },
  };
}
