import assert from 'node:assert/strict';
import { parseHz } from '../../core/clocks/frequency.ts';
import { consoleLine } from '../../core/debug/console.ts';
import { valueOfField } from '../../core/language/inspector/field-text.ts';
import { languageQueries } from '../../core/language/queries.ts';
import { parseBytes } from '../../core/memory/sizes.ts';
import { parseRequests } from '../../core/pins/solver/requests.ts';
import { lookUp } from '../../core/registers/lookup.ts';
import { parseValue } from '../../core/registers/write.ts';
import { parseProbeSpec } from '../../core/target/probe-spec.ts';
import { openChipLibrary } from '../../main/chips/library.ts';
import { analysisOf, OVERLAY_FILE } from '../support/analysis.ts';
import { ofText, type Parser } from './check.ts';

// What a user types: in a field, on the command line, and half-way through a file.

const library = openChipLibrary();
const registers = () => library.registers('ATSAMD21J18A') ?? assert.fail();

const BINDING_FILE = '/zephyr/dts/bindings/acme,port.yaml';
const BINDING = `description: A port
compatible: "acme,port"
include: [base.yaml]
properties:
  mode:
    type: string
    enum: [slow, fast]
  gpios: {type: phandle-array}
gpio-cells:
  - pin
`;
const OVERLAY = `#include <pins.h>
&port { mode = "slow"; gpios = <&port PIN(1, 2)>; /* c */ inner: child@1 { reg = <1>; }; };
/ { chosen { a,b = &{/port}; }; /delete-node/ gone; };
`;

/** Asks what the editor asks, at places spread over the text. */
function editing(name: string, file: string, sample: string): Parser {
  const read = (text: string) => {
    const analysis = analysisOf({
      board: '/ { port: port { compatible = "acme,port"; #gpio-cells = <1>; }; };',
      headers: { 'pins.h': '#define PIN(a, b) (a + b)\n' },
      bindings: { 'base.yaml': 'properties: {compatible: {type: string-array}}' },
      files: { [OVERLAY_FILE]: OVERLAY, [BINDING_FILE]: BINDING, [file]: text },
    });
    languageQueries['bindings.list'](analysis, {});
    if (file === OVERLAY_FILE) languageQueries['language.hints'](analysis, { file });
    for (let offset = text.length; offset >= 0; offset -= 1 + Math.floor(text.length / 12)) {
      const position = analysis.lines(file).positionAt(offset);
      languageQueries['language.complete'](analysis, { file, position });
      languageQueries['language.actions'](analysis, { file, position, end: position });
      for (const query of ['hover', 'signature', 'definition'] as const)
        languageQueries[`language.${query}`](analysis, { file, position });
    }
  };
  return ofText(name, () => [sample], read, 25);
}

export const TYPED_PARSERS: Parser[] = [
  editing('editing an overlay', OVERLAY_FILE, OVERLAY),
  editing('editing a binding', BINDING_FILE, BINDING),
  ...(['array', 'uint8-array', 'string-array', 'compound'] as const).map((type) =>
    ofText(
      `inspector's ${type}`,
      () => ['&port 1 (2 | 3)', '<1>, <2>', '0a 1b', '"a", "b"'],
      (text) => valueOfField('a', type, text),
    ),
  ),
  ofText(
    'register values',
    () => ['0x1_f', '0b101', '12', 'dfll48m'],
    (text) => {
      const { register, field } = registers().field('GCLK.GENCTRL.SRC') ?? assert.fail();
      const value = parseValue(text, register, field);
      assert(Number.isInteger(value) && value >= 0 && value < 2 ** field.width);
    },
  ),
  ofText(
    'register names',
    () => ['sercom3.ctrla', 'PORT.GROUP[1]', 'PM.APBCMASK.ADC', '0x40000420'],
    (text) => lookUp(registers(), text),
    20,
  ),
  ofText('pad requests', () => ['a UART with flow control, two SPI, I2C on EXT1'], parseRequests),
  ofText(
    'sizes',
    () => ['64 KB', '0x2000'],
    (text) => assert(Number.isSafeInteger(parseBytes(text))),
  ),
  ofText(
    'frequencies',
    () => ['32.768 kHz', '48,000,000'],
    (text) => assert(Number.isFinite(parseHz(text) ?? 0)),
  ),
  ofText('probe names', () => ['gdb:[::1]:3333', 'openocd:board/a.cfg'], parseProbeSpec),
  ofText('debug console', () => ['continue', 'python print(1)'], consoleLine),
];
