import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import type { Drawing, Face } from '../../core/pins/drawing/drawing.ts';
import { drawPackage } from '../../core/pins/drawing/package.ts';
import { centredBox, extentOf, overlap } from '../../core/pins/drawing/shapes.ts';
import { pinQueries } from '../../core/pins/queries.ts';
import { openChipLibrary } from '../../main/chips/library.ts';
import { analysisOf, exampleAnalysis, exampleApp, findingsOf } from '../support/analysis.ts';
import { pinwright } from '../support/command-line.ts';

const example = exampleAnalysis();
const picture = { view: 'package', from: 'top' } as const;

function overlappingTexts({ shapes, pads }: Drawing) {
  const texts = [...shapes, ...pads.flatMap((pad) => pad.shapes)].filter((shape) => shape.kind === 'text');
  const boxes = texts.map(extentOf);
  return texts.flatMap((text, index) =>
    texts
      .filter((_, other) => other > index && overlap(boxes[index], boxes[other]))
      .map((other) => `${text.text} / ${other.text}`),
  );
}

function formsOf(drawing: Drawing): Drawing[] {
  return drawing.compact ? [drawing, ...formsOf(drawing.compact.drawing)] : [drawing];
}

function textsOf({ pads }: Drawing, name: string, role: string) {
  return pads
    .filter(({ pad }) => pad === name)[0]
    .shapes.filter((shape) => shape.kind === 'text')
    .filter((shape) => shape.role === role);
}

/** How large a text is drawn in the 400 pixels that a 1280×720 window leaves. */
const pixelsOf = (size: number, { bounds }: Drawing) => (size * 400) / Math.max(bounds.width, bounds.height);

describe('drawings', () => {
  const boxOf = (drawing: Drawing, name: string) => drawing.pads.filter(({ pad }) => pad === name)[0].box;

  test('pins run counter-clockwise from the top left, and are mirrored from below', () => {
    const top = pinQueries['pins.drawing'](example, picture);
    const [first, sixteenth, fortyThird, last] = ['PA00', 'PA07', 'PA22', 'PB03'].map((name) => boxOf(top, name));
    expect(first.x).toBe(sixteenth.x);
    expect(first.y).toBeLessThan(sixteenth.y);
    expect([first.x < 0, fortyThird.x > 0, last.y < first.y, last.x < 0]).toEqual([true, true, true, true]);
    const bottom = boxOf(pinQueries['pins.drawing'](example, { ...picture, from: 'bottom' }), 'PA00');
    expect([bottom.x, bottom.y]).toEqual([expect.closeTo(-first.x - first.width), first.y]);
  });

  test('no two texts overlap in any built-in package, however long the owners', () => {
    const library = openChipLibrary();
    const chips = library.entries().flatMap(({ part }) => library.find(part.name) ?? []);
    const packages = new Map(chips.flatMap((chip) => chip.packages.map((each) => [each.name, each])));
    expect(new Set([...packages.values()].map(({ kind }) => kind))).toEqual(
      new Set(['qfp', 'qfn', 'dual', 'bga', 'wlcsp']),
    );
    const label = 'a_long_name_of_an_owner TX, and_another_one reset';
    for (const { name, kind, pins } of packages.values()) {
      const faces = pins.map(({ position, name }) => {
        const face: Face = { pad: name, name, tone: 'uart', label, description: '', fault: 'error', changed: true };
        return { position, face };
      });
      for (const from of ['top', 'bottom'] as const) {
        const drawing = drawPackage({ part: 'ATSAMD21J18A', package: name, kind, pins: faces, from });
        expect(drawing.pads).toHaveLength(pins.length);
        expect(formsOf(drawing).flatMap(overlappingTexts), name).toEqual([]);
      }
    }
  });

  test('with little room, a 64-pin package has its owners beside it in full, and then on its body', () => {
    const [, beside, inside] = formsOf(pinQueries['pins.drawing'](example, picture));
    const owners = (form: Drawing) =>
      ['PA00', 'PA07', 'PA08', 'PA15'].map((pad) => textsOf(form, pad, 'label')[0].text);
    expect(owners(beside)).toEqual(['XIN32', 'sercom0 SCK', 'sercom2 SDA', 'button0']);
    expect(owners(inside)).toEqual(['XIN32', 'SCK', 'SDA', 'button0']);
    expect(pixelsOf(textsOf(inside, 'PA22', 'label')[0].size, inside)).toBeGreaterThan(11);
  });

  test('the badges of a package cover none of its words', () => {
    for (const form of formsOf(pinQueries['pins.drawing'](example, picture))) {
      const words = [...form.shapes, ...form.pads.flatMap(({ shapes }) => shapes)].filter(
        ({ kind }) => kind === 'text',
      );
      const owned = form.pads
        .filter(({ label }) => label)
        .map(({ badges: [first] }) => centredBox(first, form.badgeRadius));
      expect(words.filter((word) => owned.some((badge) => overlap(badge, extentOf(word))))).toEqual([]);
    }
  });

  test('a grid of 17 by 17 balls keeps its names at 8 pixels or more, on two lines', () => {
    const pins = [...'ABCDEFGHJKLMNPRTU'].flatMap((row) =>
      Array.from({ length: 17 }, (_, column) => {
        const name = `P${row}${column}`;
        const face: Face = { pad: name, name, tone: 'free', label: '', description: '', fault: null, changed: false };
        return { position: `${row}${column + 1}`, face };
      }),
    );
    const [, , far] = formsOf(drawPackage({ part: 'BIG', package: 'BGA289', kind: 'bga', pins, from: 'top' }));
    const lines = textsOf(far, 'PK15', 'pad-name');
    expect(lines.map(({ text }) => text)).toEqual(['PK', '15']);
    expect(pixelsOf(lines[0].size, far)).toBeGreaterThan(8);
    expect(overlappingTexts(far)).toEqual([]);
  });

  test.each(['ports', 'connectors'] as const)('nor in the view by %s', (view) => {
    expect(overlappingTexts(pinQueries['pins.drawing'](example, { ...picture, view }))).toEqual([]);
  });

  test('an Xplained Pro header has its 20 positions, each with its pad and owner', () => {
    const { pads } = pinQueries['pins.drawing'](example, { ...picture, view: 'connectors' });
    expect(pads).toHaveLength(20);
    expect(pads[5]).toMatchObject({ pad: 'PA08', label: 'sercom2 SDA' });
    expect(pinQueries['pins.pad'](example, { pad: 'PA08' })?.connectors).toEqual(['ext1_header 11 SDA']);
  });
});

test('an unknown controller shows its GPIO claims and its states, and guesses no pad', () => {
  const analysis = analysisOf({
    board: `/ {
      pins { compatible = "acme,pinctrl"; uart_pins: uart { mux = <7>; }; };
      gpio0: gpio { gpio-controller; #gpio-cells = <2>; ngpios = <4>; };
      uart0: uart { pinctrl-0 = <&uart_pins>; pinctrl-names = "default"; };
      a: a { reset-gpios = <&gpio0 1 0>; wake-gpios = <&gpio0 2 0>; };
      b: b { reset-gpios = <&gpio0 1 0>; busy-gpios = <&gpio0 2 0>; };
    };`,
  });
  const { part, decoded, undecoded, pads } = pinQueries['pins.overview'](analysis, {});
  expect({ part, decoded }).toEqual({ part: null, decoded: false });
  expect(undecoded).toMatchObject([{ name: 'uart0', state: 'default', groups: ['uart_pins'] }]);
  expect(pads.map(({ name, owners }) => `${name} ${owners.length}`)).toEqual([
    'gpio0.0 0',
    'gpio0.1 2',
    'gpio0.2 2',
    'gpio0.3 0',
  ]);
  expect(findingsOf(analysis, 'pin/').map(({ pad }) => pad)).toEqual(['gpio0.2']);
});

describe('exports', () => {
  const odd = exampleAnalysis((text) => `${text}/ { +sum,x { gpios = <&porta 2 0>; }; };`);

  test('CSV quotes commas, and starts no field as a formula', () => {
    const rows = pinQueries['pins.export'](odd, { ...picture, format: 'csv' }).split('\r\n');
    expect(rows).toContain('PA22,43,sercom3,TX,SERCOM3_PAD0,default,,,/soc/sercom@42001400');
    expect(rows).toContain('PA02,3,"\'+sum,x",,gpios,,,,"/+sum,x"');
  });

  test('SVG is well-formed, and holds the pads and their owners', () => {
    const texts: string[] = [];
    const parser = new SaxesParser();
    parser.on('text', (text) => texts.push(text));
    parser.write(pinQueries['pins.export'](odd, { ...picture, format: 'svg' })).close();
    expect(texts).toEqual(expect.arrayContaining(['ATSAMD21J18A', 'PA22', 'sercom3 TX', 'UART']));
  });
});

describe('pinwright pins', () => {
  test('gives the documented JSON', async () => {
    const { status, stdout } = await pinwright(['pins', exampleApp, '--json']);
    const document = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(document).toMatchObject({ part: 'ATSAMD21J18A', package: 'TQFP64' });
    expect(document.pads).toHaveLength(52);
    const pad = (name: string) => document.pads.find((candidate: { name: string }) => candidate.name === name);
    expect(pad('PA22')).toMatchObject({
      position: '43',
      claims: [{ node: '/soc/sercom@42001400', signal: 'SERCOM3_PAD0', state: 'default' }],
    });
    expect(pad('PB30').claims).toMatchObject([{ node: '/leds/led_0', state: null }]);
  });

  test('exits with 1 where the requests collide', async () => {
    const { status, stdout } = await pinwright(['pins', exampleApp, '--solve', 'PWM on PA23', '--lock', 'PA22,PA23']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('PWM on PA23 cannot be had')]);
  });
});
