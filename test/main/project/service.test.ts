import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Findings } from '../../../core/api/project.ts';
import { FileAccess } from '../../../main/files/access.ts';
import { workerScript } from '../../../main/locations.ts';
import { CurrentProject } from '../../../main/project/current-project.ts';
import { createProjectService } from '../../../main/project/service.ts';
import { Settings } from '../../../main/settings/settings.ts';
import { smallZephyr } from '../../support/small-workspace.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const PATIENCE = { timeout: 60_000 };

// The real worker, which dies when it is sent the word "poison", once for the word "hiccup", and hangs once for "stuck".
const FRAGILE_WORKER = `
import { existsSync, writeFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import ${JSON.stringify(pathToFileURL(workerScript('project')).href)};
const mark = new URL('hiccuped', import.meta.url);
parentPort.on('message', (message) => {
  const text = [message.text, ...(message.opening?.buffers.values() ?? [])].join();
  if (text.includes('poison')) throw new Error('poisoned');
  if (!/hiccup|stuck/.test(text) || existsSync(mark)) return;
  writeFileSync(mark, '');
  while (text.includes('stuck'));
  process.exit(1);
});`;

function start(files: Record<string, string> = {}) {
  const top = temporaryFolder({
    ...smallZephyr('my ws/zephyr'),
    'my ws/app/app.overlay': '',
    'worker.mjs': FRAGILE_WORKER,
    ...files,
  });
  vi.stubEnv('ZEPHYR_BASE', '');
  vi.stubEnv('PINWRIGHT_HOME', `${top}/home`);
  const analysed: Findings[] = [];
  const access = new FileAccess();
  const emit = (name: string, payload: unknown) =>
    void (name === 'project.analysed' && analysed.push(payload as Findings));
  const context = { emit, access, settings: new Settings() };
  const service = createProjectService(context, new CurrentProject(context, `${top}/worker.mjs`));
  onTestFinished(() => service.dispose());
  const app = `${top}/my ws/app`;
  const type = (text: string) => service.handlers['project.setBuffer']({ path: `${app}/app.overlay`, text });
  const codes = async () => (await service.handlers['project.findings']({})).findings.map(({ code }) => code);
  return { top, app, access, service, calls: service.handlers, analysed, type, codes };
}

test('an app is opened, given a board, typed in and changed on disk', async () => {
  const { top, app, access, service, calls, analysed, type, codes } = start();
  expect(await calls['project.state']({})).toBeNull();
  expect(() => access.readable(app)).toThrow('outside the open project');
  expect(await service.open(app)).toMatchObject({ status: 'needs-board', workspace: { title: 'Zephyr 4.3.0' } });
  expect(await calls['project.targets']({})).toHaveLength(6);
  await expect(calls['project.stack']({})).rejects.toThrow('No board is chosen.');

  expect(await calls['project.choose']({ board: 'solo' })).toMatchObject({ status: 'ready' });
  expect(JSON.parse(readFileSync(`${app}/.pinwright.json`, 'utf8'))).toEqual({ formatVersion: 1, board: 'solo' });
  expect([`${app}/app.overlay`, `${top}/my ws/zephyr/VERSION`].map((path) => access.canWrite(path))).toEqual([
    true,
    false,
  ]);

  type('&nope { };');
  expect(await codes()).toEqual(['dts/unknown-label']);
  type('');
  expect(await codes()).toEqual([]);

  mkdirSync(`${app}/boards`);
  writeFileSync(`${app}/boards/solo.overlay`, '');
  await vi.waitFor(
    () => expect(analysed.at(-1)?.findings).toMatchObject([{ code: 'project/ignored-overlay' }]),
    PATIENCE,
  );
  expect(await calls['project.explain']({ code: 'project/ignored-overlay' })).toMatchObject({ severity: 'warning' });
});

test('a choice that cannot be saved says so, and holds for now', async () => {
  const { app, service, calls } = start({ 'my ws/app/.pinwright.json': '{}' });
  chmodSync(`${app}/.pinwright.json`, 0o444);
  await service.open(app);
  await expect(calls['project.choose']({ board: 'solo' })).rejects.toThrow('read-only');
  expect(await calls['project.state']({})).toMatchObject({ status: 'ready' });
});

test('a crashed worker is replaced, and the unsaved text is still there', async () => {
  const { top, app, service, type, codes } = start();
  await service.open(app, { board: 'solo' });
  type('&hiccup { };');
  expect(await codes()).toEqual(['dts/unknown-label']);
  expect(readFileSync(`${top}/hiccuped`, 'utf8')).toBe('');
});

test('a worker that hangs is replaced too', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { top, app, service, type, codes } = start();
  await service.open(app, { board: 'solo' });
  type('&stuck { };');
  const found = codes();
  while (!existsSync(`${top}/hiccuped`)) await pause(20);
  await pause(20);
  vi.advanceTimersByTime(35_000);
  expect(await found).toEqual(['dts/unknown-label']);
});

test('text that crashes every worker is reported, and the next edit recovers', async () => {
  const { app, service, calls, type } = start();
  await service.open(app, { board: 'solo' });
  type('poison');
  await vi.waitFor(
    () =>
      expect(service.state()).toMatchObject({
        status: 'failed',
        problem: { message: 'The analysis stopped: poisoned.' },
      }),
    PATIENCE,
  );
  type('');
  expect(await calls['project.state']({})).toMatchObject({ status: 'ready' });
});
