import { spawn } from 'node:child_process';
import type { Launch } from '../app/launch.ts';
import { packageFolder } from '../locations.ts';
import { findElectron, hasDisplay, sandboxFlags } from './electron-runtime.ts';
import { EXIT, remark, untilInterrupted } from './output.ts';
import { serve } from './serve.ts';

/** A runtime that fails this soon never showed a window: a library is missing, or its sandbox is not set up. */
const START_UP_MS = 5000;

/** Opens the Electron window with the command line's own arguments, or else serves the same IDE to a browser. */
export async function openWindow(launch: Launch, args: string[]): Promise<void> {
  const obstacle = await runElectron(args);
  if (obstacle === undefined) return;
  remark(`${obstacle}, so Pinwright is served to your browser instead.`);
  await serve(launch, 0);
}

/** Resolves when the window is closed, or with the reason why it could not open. */
async function runElectron(args: string[]): Promise<string | undefined> {
  const electron = findElectron();
  if (!electron) return "Electron's runtime is not installed";
  if (!hasDisplay()) return 'There is no display for the window';
  const started = Date.now();
  // VS Code's terminals set this, and it would make Electron a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, [packageFolder, ...sandboxFlags(), '--', ...args], { stdio: 'inherit', env });
  void untilInterrupted().then(() => child.kill());
  const status = await new Promise<number | null>((resolve) => {
    child.once('error', () => resolve(null));
    child.once('exit', resolve);
  });
  if (status === 0 || child.killed) return undefined;
  if (Date.now() - started < START_UP_MS) return "Electron's runtime did not start";
  process.exitCode = EXIT.failed;
  return undefined;
}
