import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runWithCodeCache } from '../../main/start/code-cache.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

function launcher(home = 'home') {
  const folder = temporaryFolder({ 'a file': '' });
  vi.stubEnv('PINWRIGHT_HOME', `${folder}/${home}`);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs().unstubAllGlobals());
  const launch = (answer: number) => {
    const said = vi.fn();
    vi.stubGlobal('say', said);
    writeFileSync(`${folder}/app.cjs`, `say(${answer});`);
    runWithCodeCache(`${folder}/app.cjs`);
    const keeps = vi.getTimerCount() > 0;
    vi.runAllTimers();
    return { said: said.mock.calls[0]?.[0], keeps };
  };
  return { launch, cache: () => `${folder}/${home}/code-cache/${readdirSync(`${folder}/${home}/code-cache`)[0]}` };
}

test('a launch uses the bytecode of the last, but not that of another version of the same length', () => {
  const { launch } = launcher();
  expect(launch(1)).toEqual({ said: 1, keeps: true });
  expect(launch(1)).toEqual({ said: 1, keeps: false });
  expect(launch(2)).toEqual({ said: 2, keeps: true });
});

test.each([
  ['empty', () => Buffer.alloc(0)],
  ['cut short', (bytes: Buffer) => bytes.subarray(0, 100)],
  ['changed', (bytes: Buffer) => bytes.fill(0xaa, 60, 120)],
])('bytecode that is %s is replaced', (_name, damage) => {
  const { launch, cache } = launcher();
  launch(1);
  writeFileSync(cache(), damage(readFileSync(cache())));
  expect(launch(1)).toEqual({ said: 1, keeps: true });
  expect(launch(1).keeps).toBe(false);
});

test('a home that cannot be written to stops nothing', () => {
  expect(launcher('a file').launch(3).said).toBe(3);
});
