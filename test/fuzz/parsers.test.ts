import { describe, expect, test } from 'vitest';
import { UserError } from '../../core/errors.ts';
import { findFault } from './check.ts';
import { PARSERS } from './parsers.ts';

describe.for(PARSERS)('$name', (parser) => {
  test('accepts its samples, and reads or clearly refuses what is made of them', async () => {
    for (const sample of parser.samples())
      await parser.read(typeof sample === 'string' ? new TextEncoder().encode(sample) : sample);
    expect((await findFault(parser, { seed: 1, numRuns: parser.runs ?? 150 })).fault).toBeNull();
  });
});

test('a crash is a fault, and a clear refusal is not', async () => {
  const throwing = (error: Error) => ({
    name: 'made up',
    samples: () => ['one; two;'],
    read(bytes: Uint8Array) {
      if (!bytes.includes(0x3b)) throw error;
    },
  });
  const options = { seed: 1, numRuns: 200 };
  expect((await findFault(throwing(new TypeError('undefined')), options)).fault?.error).toBeInstanceOf(TypeError);
  expect((await findFault(throwing(new UserError('No end.', 'Add one.')), options)).fault).toBeNull();
});
