import { type Command, InvalidArgumentError } from 'commander';
import { PROBE_FORMS } from '../../../core/target/probe-spec.ts';
import { withConfiguration } from '../configuration-options.ts';
import { listed, parseNumber } from './bench.ts';

const BUNDLE_HELP = 'a .pwbundle file';

export function addBundleCommands(program: Command): void {
  const bundle = program.command('bundle').description('Export and use field bundles');

  withConfiguration(bundle.command('export').argument('<bundle>', BUNDLE_HELP))
    .description('Put the firmware, its configuration and the chip’s data in one file')
    .option('--firmware <file>', "an ELF, Intel HEX, BIN or UF2 file (default: the app's build)")
    .option('--address <address>', "where a BIN file goes (default: the board's code partition)", parseNumber)
    .option('--probe <probe>', "the probe to suggest (default: the board's, as far as it needs no script)")
    .option('--name <name>', "what the field sees it as (default: the app's folder)")
    .option('--notes <text>', 'for the field engineer')
    .option('--notes-file <file>', 'the same, from a text file')
    .option('--allow <refusal>', 'let the field override "bootloader" or "locked-regions"; may repeat', listed)
    .option('--json', 'print JSON')
    .action(async (path, app, options) => (await import('../bundle/export.ts')).runExport(path, app, options));

  bundle
    .command('show')
    .description('Check a bundle or a unit snapshot for damage, and say what it holds')
    .argument('<file>', 'a .pwbundle or .pwsnapshot file')
    .option('--json', 'print JSON')
    .action(async (path, options) => (await import('../bundle/show.ts')).runShow(path, options));

  withUnit(bundle.command('flash'))
    .description('Check the chip, flash it, verify it, and log the unit')
    .action(async (path, options) => (await import('../bundle/unit.ts')).runUnit(path, true, options));

  withUnit(bundle.command('verify'))
    .description('Check the chip, verify it with no flashing, and log the unit')
    .action(async (path, options) => (await import('../bundle/unit.ts')).runUnit(path, false, options));

  bundle
    .command('log')
    .description('List the units that were done with a bundle on this computer')
    .argument('<bundle>', BUNDLE_HELP)
    .option('--csv', 'print CSV')
    .option('--json', 'print JSON')
    .option('--report <page>', 'also write the log as a page')
    .action(async (path, options) => (await import('../bundle/show.ts')).runLog(path, options));
}

function withUnit(command: Command): Command {
  return command
    .argument('<bundle>', BUNDLE_HELP)
    .option('--probe <probe>', `${PROBE_FORMS} (default: the bundle's)`)
    .option('--serial <number>', 'chooses among several attached probes')
    .option('--unit <serial>', "the unit's serial number, for the log (default: the chip's own)")
    .option('--console <port>', 'the serial port of the unit’s console, or "rtt"')
    .option('--watch <seconds>', 'how long to go on watching the console afterwards', parseSeconds, 0)
    .option('--report <page>', 'write a page, and a .pwsnapshot file beside it')
    .option('--verbose', "show what the probe's tool prints")
    .option('--json', 'print JSON');
}

function parseSeconds(text: string): number {
  if (/^\d{1,5}(?:\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds.');
}
