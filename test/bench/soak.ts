import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { join } from 'pathe';
import { resourcesFolder } from '../../main/locations.ts';
import { startElectron } from '../e2e/support/hosts.ts';
import type { Benchmark } from './benchmark.ts';
import { realBoard } from './real-board.ts';

const MINUTES = Number(process.env.PINWRIGHT_SOAK_MINUTES ?? 60);

/** Linux's proportional set size, which counts a page that several of Electron's processes share once. */
function megabytesInUse() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' });
  const rows = table.split('\n').map((row) => row.trim().split(/\s+/).map(Number));
  const below = (parent: number): number =>
    rows.reduce((sum, [pid, ppid]) => (ppid === parent ? sum + kilobytesOf(pid) + below(pid) : sum), 0);
  return below(process.pid) / 1024;
}

function kilobytesOf(pid: number) {
  try {
    return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
  } catch {
    // It has ended since it was listed, as `ps` itself has.
    return 0;
  }
}

const benchmark: Benchmark = async (context) => {
  if (process.platform !== 'linux') throw new Error('This benchmark reads memory use from /proc.');
  const log = join(context.scratch, 'console.log');
  cpSync(join(resourcesFolder, 'examples/samd21/app/prebuilt'), join(context.scratch, 'app/prebuilt'), {
    recursive: true,
  });
  const { page, choosePath, close } = await startElectron({
    ...realBoard(context),
    onPage: (page) => page.setDefaultTimeout(120_000),
  });
  try {
    await page.locator('[data-pad="PA22"]').waitFor();
    await page.getByRole('button', { name: 'Flash', exact: true }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Flash', exact: true }).click();
    await choosePath(log, () => page.getByRole('button', { name: 'Log to a file' }).click());
    await page.getByRole('tab', { name: 'Registers' }).click();
    await page.getByRole('searchbox', { name: 'Search registers' }).fill('port.group1');
    await page.locator('.terminal-screen').click();

    const memory: number[] = [];
    for (const started = Date.now(); memory.length < MINUTES; await sleep(1000)) {
      await page.keyboard.insertText('help');
      await page.keyboard.press('Enter');
      if (Date.now() - started >= (memory.length + 1) * 60_000) memory.push(megabytesInUse());
    }
    // Figures from a run that had stopped polling would mean nothing.
    const led = page.getByRole('treeitem', { name: /^GROUP1.OUT .*0x40000000/ });
    for (const state of ['attached', 'detached'] as const) await led.waitFor({ state });
    console.log(`${statSync(log).size} bytes logged. Memory each minute, in MB: ${memory.map(Math.round).join(', ')}.`);
    return [
      {
        what: `Window: most MB in ${MINUTES} minutes of polling and logging`,
        measured: Math.max(...memory),
        atMost: 500,
      },
    ];
  } finally {
    await close();
  }
};

export default benchmark;
