import { type Command, Option } from 'commander';
import { withConfiguration } from '../configuration-options.ts';

export function addVerifyCommands(program: Command): void {
  withConfiguration(program.command('verify'))
    .description('Read a running chip, and hold it against the devicetree and the built image')
    .option('--probe <probe>', "sim:PART, gdb:HOST:PORT, openocd[:CONFIG], jlink or pyocd (default: the board's)")
    .option('--serial <number>', 'chooses among several attached probes')
    .addOption(
      new Option('--snapshot <file>', 'a register snapshot, in place of a chip').conflicts([
        'probe',
        'serial',
        'firmware',
        'halt',
      ]),
    )
    .option('--firmware <file>', 'the image that the flash should hold (default: the built one)')
    .option('--halt', 'halt the core for a moment, to read what lies behind an index too')
    .option('--allow-explained', 'exit with 0 where the build explains every difference')
    .option('--all', 'list what is as configured too')
    .option('--json', 'print JSON')
    .action(async (app, options) => (await import('../verify.ts')).runVerify(app, options));
}
