import type { BuildResult, BuildState, buildCalls } from '../../core/api/build.ts';
import { checkedArguments } from '../../core/build/cmake-arguments.ts';
import { progressIn } from '../../core/build/messages.ts';
import { UserError } from '../../core/errors.ts';
import type { BenchService } from '../bench/service.ts';
import type { ProjectService } from '../project/service.ts';
import type { Service, ServiceContext } from '../service.ts';
import { runBuild } from './run.ts';

export function createBuildService(
  { emit, settings }: ServiceContext,
  project: ProjectService,
  bench: BenchService,
): Service<typeof buildCalls> {
  let state: BuildState = { isBuilding: false, fraction: null };
  let running: { abort: AbortController; ended: Promise<unknown>; folder: string | undefined } | undefined;

  function announce(now: BuildState): void {
    state = now;
    emit('build.changed', state);
  }

  function onOutput(text: string): void {
    emit('build.output', { text });
    const fraction = progressIn(text);
    if (fraction !== undefined) announce({ isBuilding: true, fraction });
  }

  async function build(pristine: boolean, signal: AbortSignal): Promise<BuildResult> {
    const now = await project.handlers['project.state']({});
    if (!now?.configuration)
      throw new UserError('There is nothing to build yet.', 'Open an app, and choose its board.');
    const { outcome, folder, findings } = await runBuild(now.configuration, {
      settings,
      signal,
      pristine,
      onOutput,
      definitions: [],
      openedFolder: now.folder,
      decode: async (text) => project.handlers['devicetree.decodeError']({ text }),
    });
    if (project.state()?.folder === now.folder) {
      project.takeBuild(folder, findings);
      // A file that was chosen by hand would otherwise be flashed in place of what was just built.
      if (outcome === 'built') await bench.handlers['bench.chooseImage']({ path: null });
    }
    const image = outcome === 'built' ? (await bench.handlers['bench.state']({})).image : null;
    const count = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
    return { outcome, folder, image, errors: count('error'), warnings: count('warning') };
  }

  async function cancel(): Promise<void> {
    running?.abort.abort();
    await running?.ended;
  }
  const stopFollowing = project.onState(({ folder }) => running?.folder !== folder && void cancel());

  return {
    handlers: {
      'build.state': () => state,
      'build.cancel': () => cancel().then(() => null),
      'build.setArguments': async ({ lines }) => {
        const args = checkedArguments(lines.filter((line) => line.trim()));
        await project.handlers['project.choose']({ cmakeArguments: args.length > 0 ? args : null });
        return null;
      },
      'build.run': ({ pristine }) => {
        if (running) throw new UserError('A build is running already.', 'Wait for it to end, or cancel it.');
        const abort = new AbortController();
        announce({ isBuilding: true, fraction: null });
        const result = build(pristine, abort.signal).finally(() => {
          running = undefined;
          announce({ isBuilding: false, fraction: null });
        });
        running = { abort, ended: result.catch(() => undefined), folder: project.state()?.folder };
        return result;
      },
    },
    async dispose(): Promise<void> {
      stopFollowing();
      await cancel();
    },
  };
}
