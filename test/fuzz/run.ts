import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findFault, type Parser } from './check.ts';
import { PARSERS } from './parsers.ts';

const { values } = parseArgs({
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string' }, only: { type: 'string' } },
});
const seed = Number(values.seed ?? Date.now() % 100_000);
const seconds = Number(values.seconds);
const parsers = PARSERS.filter(({ name }) => name.toLowerCase().includes(values.only?.toLowerCase() ?? ''));
if (!Number.isInteger(seed) || !(seconds > 0) || parsers.length === 0) {
  console.error('Usage: npm run fuzz -- [--seconds N] [--seed N] [--only NAME]');
  console.error(`Parsers: ${PARSERS.map(({ name }) => name).join(', ')}`);
  process.exit(2);
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** By processor time, so that a busy machine makes the run longer and no thinner. */
async function fuzz(parser: Parser, share: number) {
  const end = cpuSeconds() + share;
  let runs = 0;
  for (let round = 0; ; round++) {
    const result = await findFault(parser, { seed: seed * 10_000 + round, numRuns: parser.runs ?? 500 });
    runs += result.runs;
    if (result.fault || cpuSeconds() >= end) return { runs, fault: result.fault };
  }
}

console.log(`Seed ${seed}, ${seconds} s of processor time over ${parsers.length} parsers`);
let folder: string | undefined;
let total = 0;
for (const parser of parsers) {
  const { runs, fault } = await fuzz(parser, seconds / parsers.length);
  total += runs;
  console.log(`${parser.name.padEnd(28)}${String(runs).padStart(8)} inputs${fault ? '  FAULT' : ''}`);
  if (!fault) continue;
  folder ??= mkdtempSync(join(tmpdir(), 'pinwright-fuzz-'));
  const file = join(folder, parser.name.replace(/\W+/g, '-'));
  writeFileSync(file, fault.input);
  console.log(`The input is in ${file}.`, fault.error);
  process.exitCode = 1;
}
console.log(`${total} inputs in all`);
