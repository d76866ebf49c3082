import type { Analysis } from '../analysis/analysis.ts';
import { CannotStartError, UserError, withCommandLine } from '../errors.ts';
import { da1470xExporter } from './da1470x/exporter.ts';
import type { Exporter } from './exporter.ts';
import { commentOf, commentText, Program } from './program.ts';
import { samd21Exporter } from './samd21/exporter.ts';

const EXPORTERS: Exporter[] = [samd21Exporter, da1470xExporter];
const LINE_WIDTH = 96;
/** Faults in these can make the set-up wrong. */
const CONCERNED = /^(dts|pin|clock|peripheral)\//;

/** One C file that sets up the clocks and pins. It depends on nothing but the configuration: no date, and no path. */
export function exportC(analysis: Analysis): string {
  const { chip, configuration } = analysis;
  const exporter = EXPORTERS.find(({ family }) => family === chip?.family);
  const map = chip && exporter && analysis.chips.registers(chip.name);
  if (!chip || !exporter || !map) {
    throw new CannotStartError(
      `C is exported for the ${EXPORTERS.map(({ family }) => family).join(' and the ')}, and ${configuration.target.target} has neither.`,
      'Choose a board with one of those chips. If this one has, name its part.',
    );
  }
  refuseErrors(analysis);
  const program = new Program(map);
  exporter.writeClocks(program, analysis);
  const clocks = program.takeLines();
  exporter.writePins(program, analysis);
  const pins = program.takeLines();
  const definitions = program.definitions();
  const widths = [8, 16, 32].filter((bits) => definitions.some((line) => line.includes(` REG${bits}(`)));
  const head = [
    `Clocks and pins of the ${chip.name} on ${configuration.target.target}.`,
    'Exported by Pinwright from the devicetree: change that, and export again.',
    '',
    'Call pinwright_init() once, early after a reset.',
    ...exporter.cautions,
  ];
  return [
    ['/*', ...head.map((line) => ` * ${commentText(line)}`.trimEnd()), ' */', '#include <stdint.h>'],
    widths.map((bits) => `#define REG${bits}(address) (*(volatile uint${bits}_t *)(address))`),
    definitions,
    ['void pinwright_init_clocks(void);', 'void pinwright_init_pins(void);', 'void pinwright_init(void);'],
    functionOf('pinwright_init_clocks', clocks),
    functionOf('pinwright_init_pins', pins.length > 0 ? pins : [commentOf('No pad is in use.')]),
    functionOf('pinwright_init', ['pinwright_init_clocks();', 'pinwright_init_pins();']),
  ]
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function refuseErrors(analysis: Analysis): void {
  const errors = analysis
    .diagnostics()
    .filter(({ code, severity, blocksBuild }) => blocksBuild || (severity === 'error' && CONCERNED.test(code)));
  const [first] = errors;
  if (!first) return;
  const count = errors.length === 1 ? 'an error' : `${errors.length} errors. The first`;
  throw new UserError(
    `Nothing was exported, because the configuration has ${count}: ${first.message}`,
    withCommandLine(
      'Put that right and export again. The Problems panel shows where it is.',
      'so does `pinwright check`.',
    ),
  );
}

function functionOf(name: string, lines: string[]): string[] {
  return [`void ${name}(void)`, '{', ...lines.flatMap(folded).map((line) => line && `\t${line}`), '}'];
}

/** A long statement breaks after an operator. */
function folded(statement: string): string[] {
  if (statement.startsWith('/*')) return [statement];
  const lines: string[] = [];
  for (const piece of statement.split(/(?<= \|) /)) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(piece);
    else if (last.length + piece.length < LINE_WIDTH) lines[lines.length - 1] = `${last} ${piece}`;
    else lines.push(`\t${piece}`);
  }
  return lines;
}
