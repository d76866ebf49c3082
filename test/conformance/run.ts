// Compares Pinwright with Zephyr's own tools. See docs/conformance.md.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { parseArgs } from 'node:util';
import { dirname, join, resolve } from 'pathe';
import { DevicetreeEngine } from '../../core/devicetree/engine.ts';
import { UserError } from '../../core/errors.ts';
import { disk } from '../../main/files/disk.ts';
import { Random } from '../support/random.ts';
import { type Case, Cases, type OverlayCase } from './cases.ts';
import { damage } from './damage.ts';
import { disagreement } from './facts.ts';
import { type Answer, fingerprintOf, Oracle } from './oracle.ts';
import { compareStacks, type StackOutcome } from './stack.ts';
import { compareSysbuilds } from './sysbuild.ts';

const PARTS = ['targets', 'overlays', 'damage', 'stack', 'sysbuild'];
const USAGE = `Usage: npm run conformance -- WORKSPACE [--quick | --sample N] [--only ${PARTS.join(',')}] [--match PATTERN] [--damages N]`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean' },
    sample: { type: 'string' },
    only: { type: 'string', default: PARTS.join() },
    match: { type: 'string', default: '' },
    damages: { type: 'string' },
  },
});
const parts = options.only.split(',');
/** How many targets, and how many overlays. */
const sample = Number(options.sample ?? (options.quick ? 25 : Number.POSITIVE_INFINITY));
if (positionals.length !== 1 || !(sample >= 1) || parts.some((part) => !PARTS.includes(part))) {
  console.error(USAGE);
  process.exit(2);
}

const workspace = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
const cases = new Cases(workspace);
const oracle = new Oracle(cases.zephyr, fingerprintOf(cases.folders));
const engine = new DevicetreeEngine(disk);

/** Counts the outcomes of one part, and prints each disagreement as it is found. */
class Tally {
  private compared = 0;
  private refused = 0;
  private differing = 0;

  add(name: string, difference: string | undefined, answer?: Answer) {
    this.compared++;
    if (difference) {
      this.differing++;
      console.log(`DIFFERS ${name}\n  ${difference}`);
    } else if (answer?.refusal !== undefined) this.refused++;
    if (this.compared % 500 === 0) console.log(`  ${this.compared} compared`);
  }

  print(what: string) {
    printOutcome(what, { compared: this.compared, refused: this.refused, differing: this.differing });
  }
}

function printOutcome(what: string, { compared, refused, differing }: StackOutcome) {
  console.log(`${what}: ${compared - differing} of ${compared} agree, ${refused} of them in being refused.`);
  if (differing > 0 || (compared === 0 && !options.match)) process.exitCode = 1;
}

function chosen<Item extends Case>(all: Item[], count: number) {
  const matching = all.filter(({ name }) => new RegExp(options.match).test(name));
  const step = Math.max(1, Math.ceil(matching.length / count));
  return matching.filter((_, index) => index % step === 0);
}

async function compare(what: string, list: Case[]) {
  const tally = new Tally();
  for (const { name, input: inputOf } of list) {
    try {
      const input = inputOf();
      const ours = engine.load(input);
      // The generator is slow and seldom has the last word, so it is run only where we expect it to.
      let answer = await oracle.ask(input);
      if (answer.refusal === undefined && ours.diagnostics.some(({ blocksBuild }) => blocksBuild)) {
        answer = await oracle.ask(input, { generate: true });
      }
      tally.add(name, disagreement(ours, answer), answer);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tally.add(name, `we cannot configure it: ${error.message}`);
    }
  }
  tally.print(what);
}

async function compareDamaged(list: OverlayCase[], count: number) {
  const tally = new Tally();
  const folder = mkdtempSync(join(tmpdir(), 'pinwright-damage-'));
  const file = join(folder, 'damaged.overlay');
  for (let round = 0; round < count && list.length > 0; round++) {
    // A few slips in each overlay, which then share the reading of the board.
    const { name, overlay, input: inputOf } = new Random(`overlay ${round >> 2}`).pick(list);
    const good = inputOf();
    const { kind, text } = damage(readFileSync(overlay, 'utf8'), new Random(`damage ${round}`));
    writeFileSync(file, text);
    engine.invalidate(file);
    const sources = good.sources.map((source) => (source === overlay ? file : source));
    const input = { ...good, sources, includeFolders: [...good.includeFolders, dirname(overlay)] };
    const answer = await oracle.ask(input, { generate: true, identity: [good.sources, text] });
    tally.add(`${name}, round ${round}: ${kind}`, disagreement(engine.load(input), answer), answer);
  }
  rmSync(folder, { recursive: true });
  tally.print('Damaged overlays');
}

if (parts.includes('targets')) await compare('Targets', chosen(cases.targets(), sample));
const overlays = cases.overlays();
if (parts.includes('overlays')) {
  await compare('Overlays', chosen(overlays.cases, sample));
  console.log(`  Left out, since neither their names nor a test scenario give a target: ${overlays.unmatched.length}`);
}
if (parts.includes('damage')) {
  const substantial = chosen(overlays.cases, Number.POSITIVE_INFINITY).filter(({ overlay }) =>
    readFileSync(overlay, 'utf8').includes('{'),
  );
  await compareDamaged(substantial, Number(options.damages ?? (options.quick ? 40 : 1000)));
}
oracle.close();
const pattern = new RegExp(options.match);
if (parts.includes('stack')) printOutcome('File stacks', compareStacks(workspace, options.quick ? 1 : 3, pattern));
if (parts.includes('sysbuild')) printOutcome('Sysbuilds', compareSysbuilds(workspace, !!options.quick, pattern));
