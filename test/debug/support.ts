import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { dirname, join } from 'pathe';
import { expect, onTestFinished, vi } from 'vitest';
import type { CallName, Input, Output } from '../../core/api/contract.ts';
import type { Breakpoint } from '../../core/api/debug.ts';
import { layFoundation } from '../../main/foundation.ts';
import { startServices } from '../../main/services.ts';
import { PATIENCE } from '../support/bench.ts';
import { exampleApp } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

/** A copy of the SAM D21 example, in a folder whose name needs quoting. Gives the app's folder. */
export function copyOfExample(name = `my "board" [é] it's`) {
  const folder = join(temporaryFolder(), name);
  cpSync(dirname(exampleApp), folder, { recursive: true });
  return join(folder, 'app');
}

/** All the services behind a window, on a project, called as the window calls them. */
export async function windowOn(app: string) {
  vi.stubEnv('PINWRIGHT_HOME', temporaryFolder());
  vi.stubEnv('ZEPHYR_BASE', '');
  const printed = { build: '', debug: '' };
  const foundation = layFoundation((event) => {
    if (event.name === 'build.output') printed.build += event.payload.text;
    if (event.name === 'debug.output') printed.debug += event.payload.text;
  });
  const services = startServices({ kind: 'web', choosePath: async () => null, setMenus: () => {} }, foundation);
  onTestFinished(() => services.dispose().then(() => void vi.unstubAllEnvs()));
  await services.project.open(app);

  async function call<Name extends CallName>(name: Name, input: Input<Name>) {
    const reply = await services.call(name, input);
    if (!reply.ok) throw new Error(`${reply.problem.message} ${reply.problem.remedy}`);
    return reply.value as Output<Name>;
  }
  const state = () => call('debug.state', {});
  async function stopped() {
    await expect.poll(async () => (await state()).problem ?? (await state()).status, PATIENCE).toBe('stopped');
    const { stop } = await state();
    if (!stop) throw new Error('The core is running again.');
    return { ...stop, at: `${stop.frames[0]?.function}:${stop.frames[0]?.location?.line}` };
  }
  return {
    call,
    bench: services.bench,
    printed,
    state,
    stopped,
    run: (action: Input<'debug.control'>['action']) => call('debug.control', { action }).then(stopped),
    breakAt: (...breakpoints: Partial<Breakpoint>[]) =>
      call('debug.setBreakpoints', {
        breakpoints: breakpoints.map((breakpoint, index) => ({ id: `b${index}`, ...breakpoint }) as Breakpoint),
      }),
    values: async (watches: string[], frame = 0) =>
      (await call('debug.variables', { frame, watches, expanded: [] })).watches.map(({ value }) => value),
    async choose(kind: 'image' | 'script', path: string) {
      services.context.access.choose(path);
      await (kind === 'image'
        ? call('bench.chooseImage', { path })
        : call('bench.chooseProbe', { spec: `openocd:${path}` }));
    },
  };
}

export const lineOf = (source: string, text: string) => source.split('\n').findIndex((line) => line.includes(text)) + 1;

/** Compiles `main.c` of a new folder, with its vectors at address 0. Gives the folder, which holds `firmware.elf`. */
export function compiled(source: string, cpu: string, text = '0') {
  const folder = temporaryFolder({ 'main.c': source });
  const link = `-Wl,--section-start=.vectors=${text},-Ttext=${(Number.parseInt(text, 16) + 0x100).toString(16)},-Tdata=20000000,-ereset`;
  const options = [`-mcpu=${cpu}`, '-mthumb', '-g', '-O0', '-nostdlib', link, 'main.c', '-o', 'firmware.elf'];
  execFileSync('arm-none-eabi-gcc', options, { cwd: folder });
  return folder;
}
