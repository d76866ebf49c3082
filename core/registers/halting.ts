import type { Target } from '../target/target.ts';

/** Runs work with the core halted, and lets it run again unless it was halted before. Only for what the user asked. */
export async function whileHalted<Result>(target: Target, work: () => Promise<Result>): Promise<Result> {
  if ((await target.state()) === 'halted') return work();
  const goOn = await (target.pause?.() ?? target.halt().then(() => () => target.resume()));
  try {
    return await work();
  } finally {
    await goOn();
  }
}

export async function coreState(target: Target): Promise<'halted' | 'running'> {
  return (await target.state()) === 'halted' ? 'halted' : 'running';
}
