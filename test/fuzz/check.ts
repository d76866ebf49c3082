import { createContext, Script } from 'node:vm';
import fc from 'fast-check';
import { UserError } from '../../core/errors.ts';
import { decodeText } from '../../core/files/encoding.ts';
import { mutationsOf } from './mutate.ts';

export interface Parser {
  name: string;
  /** Inputs that it accepts. */
  samples: () => (string | Uint8Array)[];
  /** May throw a UserError, and nothing else. */
  read(bytes: Uint8Array): unknown;
  /** How many inputs the test suite gives it. */
  runs?: number;
}

export function ofText(
  name: string,
  samples: Parser['samples'],
  read: (text: string) => unknown,
  runs?: number,
): Parser {
  return { name, samples, read: (bytes) => read(decodeText(bytes).text), runs };
}

/** Not a goal for speed: a read that takes this long would never have ended. */
const HANG_MILLISECONDS = 60_000;
/** Only a script's time limit can stop code that never yields. */
const READ = new Script('read()');
const context = createContext();

/** Gives the smallest input found that makes the parser crash, hang, or refuse without a cause and a remedy. */
export async function findFault(parser: Parser, options: { seed: number; numRuns: number }) {
  const property = fc.asyncProperty(mutationsOf(parser.samples()), async (bytes) => {
    try {
      context.read = () => parser.read(bytes);
      await READ.runInContext(context, { timeout: HANG_MILLISECONDS });
    } catch (error) {
      if (!(error instanceof UserError && error.message && error.remedy)) throw error;
    }
  });
  const result = await fc.check(property, options);
  const fault = result.counterexample && { input: result.counterexample[0], error: result.errorInstance };
  return { runs: result.numRuns, fault };
}
