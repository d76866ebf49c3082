import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { findElectron, sandboxFlags } from '../../main/cli/electron-runtime.ts';
import { packageFolder } from '../../main/locations.ts';
import { printedAddress } from '../e2e/support/hosts.ts';
import type { BenchContext, Benchmark } from './benchmark.ts';
import { median } from './figures.ts';
import { realBoard } from './real-board.ts';

/** A driver would slow the launch and take a core from it, so none is attached until this long after. */
const LEFT_ALONE_MS = 6000;

async function timeLaunch(context: BenchContext) {
  const { args, env } = realBoard(context);
  const flags = [...sandboxFlags(), '--disable-gpu', '--remote-debugging-port=0'];
  const started = Date.now();
  const electron = spawn(findElectron(), [packageFolder, ...flags, '--', ...args], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  try {
    const [address] = await Promise.all([printedAddress(electron), sleep(LEFT_ALONE_MS)]);
    return (await usableAt(address)) - started;
  } finally {
    if (electron.kill()) await once(electron, 'exit');
  }
}

/** When the page noted that both the overlay and the package had been painted. */
async function usableAt(address: string) {
  const browser = await chromium.connectOverCDP(address);
  const [page] = browser.contexts()[0].pages();
  await page.locator('[data-pad="PA22"]').waitFor();
  await page.locator('.view-line', { hasText: 'sercom3' }).waitFor();
  const painted = await page.waitForFunction(() => {
    const marks = ['text', 'pins'].map((name) => performance.getEntriesByName(name)[0]?.startTime);
    return marks.every(Boolean) && performance.timeOrigin + Math.max(...marks);
  });
  return Math.round(Number(await painted.jsonValue()));
}

const benchmark: Benchmark = async (context) => {
  const times: number[] = [];
  for (let run = 0; run < 3 * context.runs; run++) times.push(await timeLaunch(context));
  console.log(`Launch to the overlay and the pins, in ms; the first is with a new profile: ${times.join(', ')}.`);
  return [{ what: 'Window: ms from launch until a real board is usable', measured: median(times), atMost: 2000 }];
};

export default benchmark;
