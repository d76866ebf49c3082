import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { lackOfElectron } from '../e2e/support/hosts.ts';
import type { BenchContext } from './benchmark.ts';

/** How to start the window on an app for Zephyr's samd21_xpro. */
export function realBoard({ zephyr, scratch }: BenchContext) {
  const lack = lackOfElectron();
  if (lack) throw new Error(`This benchmark needs ${lack}.`);
  const app = join(scratch, 'app');
  mkdirSync(app, { recursive: true });
  writeFileSync(join(app, 'app.overlay'), '&sercom3 {\n\tcurrent-speed = <115200>;\n};\n');
  return {
    args: [app, '--zephyr', zephyr, '--board', 'samd21_xpro'],
    env: { ...process.env, PINWRIGHT_HOME: join(scratch, 'home') },
  };
}
