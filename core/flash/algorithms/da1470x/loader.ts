import { concatBytes, firstDifference, fromHexDigits, toLittleEndian } from '../../../bytes.ts';
import { UserError } from '../../../errors.ts';
import { ConnectionLostError, readValue, type Target } from '../../../target/target.ts';
import { waitForChip } from '../../wait.ts';

/** What the assembler makes of loader.s. */
const CODE_DIGITS = [
  '72b622482249016023a511cd01281bd1204f7e68012086437e602021002200f018f8fc22a858013002d1043afad503e0',
  '0432022100f00df80120000224182d182005eed101367e6013a1d020086000befde71020386006203876202038601020',
  '386020ba08430023b861934202d0e8580433f9e7202038601020386005203876397f202038604908f6d2704700070050',
  'ff1f000000000036',
];
export const LOADER_CODE = fromHexDigits(CODE_DIGITS.join('')) ?? new Uint8Array();

/** The start of RAM3. The cells below it are the sensor node's. */
export const LOADER_ADDRESS = 0x20010000;
const JOB = LOADER_ADDRESS + LOADER_CODE.length;
const JOB_STATE = { trial: 0, write: 1, done: 0xd0 };
const THUMB_STATE = 1 << 24;
const TRIAL_MILLISECONDS = 1000;

/**
 * Puts the loader in RAM and has the halted core run it once, with nothing to do. False where the RAM or the probe's
 * server does not allow that: the core is then halted again, but may have run other code.
 */
export async function installLoader(target: Target): Promise<boolean> {
  const trial = concatBytes([LOADER_CODE, toLittleEndian(JOB_STATE.trial, 4)]);
  try {
    await target.writeMemory(LOADER_ADDRESS, trial);
    if (firstDifference(trial, await target.readMemory(LOADER_ADDRESS, trial.length)) >= 0) return false;
    // After a reset into blank flash the core is not in Thumb state.
    await target.writeCoreRegister('xpsr', THUMB_STATE);
    await runJob(target, TRIAL_MILLISECONDS);
    return true;
  } catch (error) {
    if (error instanceof ConnectionLostError || !(error instanceof UserError)) throw error;
    return false;
  }
}

/** Needs the controller in auto mode, on one line, and leaves it so. `offset` counts from the start of the flash. */
export async function rewriteSectorByLoader(target: Target, offset: number, data: Uint8Array): Promise<void> {
  await target.writeMemory(JOB, concatBytes([toLittleEndian(JOB_STATE.write, 4), toLittleEndian(offset, 4), data]));
  await runJob(target);
}

async function runJob(target: Target, milliseconds?: number): Promise<void> {
  await target.writeCoreRegister('pc', LOADER_ADDRESS);
  await target.resume();
  try {
    await waitForChip('writing', async () => (await target.state()) === 'halted', milliseconds);
  } catch (error) {
    if (!(error instanceof ConnectionLostError)) await target.halt();
    throw error;
  }
  if ((await readValue(target, JOB)) === JOB_STATE.done) return;
  throw new UserError(
    'The core stopped before it had written the sector.',
    "Check the board's power, close any other debugger, and flash again.",
  );
}
