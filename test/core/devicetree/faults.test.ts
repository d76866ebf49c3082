import { expect, test } from 'vitest';
import { devicetreeChecks } from '../../../core/devicetree/checks.ts';
import { DevicetreeEngine } from '../../../core/devicetree/engine.ts';
import { disk } from '../../../main/files/disk.ts';
import { damage } from '../../conformance/damage.ts';
import { disagreement } from '../../conformance/facts.ts';
import { Oracle } from '../../conformance/oracle.ts';
import { devicetreeOf, OVERLAY_FILE } from '../../support/devicetree.ts';
import { needReference, needTools } from '../../support/outside.ts';
import { Random } from '../../support/random.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { bindings, board } from './sample-board.ts';

/** An overlay, then each finding as its code and the text that it marks. */
const CASES: [string, ...string[]][] = [
  [''],
  ['&uart { speed = <1>\n flow\n parity = "odd" };', 'dts/syntax >', 'dts/syntax w', 'dts/syntax "'],
  ['&uart { speed = 5; parity = odd; flow; };', 'dts/syntax 5', 'dts/syntax odd'],
  ['&uart { speed = <1; };\n&nope { };', 'dts/syntax 1', 'dts/unknown-label &nope'],
  ['&uart {\n\tflow;\n&spare { flow = <1>; };', 'dts/syntax ;', 'binding/wrong-type <1>'],
  ['&uart { flow; }\n&spare { flow; };', 'dts/syntax }'],
  ['&uart { flow; };\n};', 'dts/syntax };'],
  ['/ {\n\t&uart { flow; };\n};', 'dts/syntax &uart'],
  ['uart { flow; };', 'dts/syntax uart'],
  ['&uart {\n\tparity = "odd;\n\tstatus = "okay";\n};', 'dts/syntax "odd'],
  ['&uart { speed <1>; };', 'dts/syntax d'],
  ['&uart { speed = <-1>; };', 'dts/syntax -1'],
  ['&uart { widths = <7, 8>; };', 'dts/syntax ,'],
  ['&uart { key = [1]; };', 'dts/syntax 1'],
  ['&uart { flow;\u00a0};', 'dts/syntax \u00a0'],
  ['a: b: &uart { };', 'dts/syntax b'],
  ['/dts-v1/;', 'dts/syntax /dts-v1/;'],
  ['/memreserve/ 1 2;', 'dts/syntax /memreserve/ 1 2;'],
  ['/ { p = "<"; };', 'dts/syntax "<"'],
  ['/* open', 'dts/syntax /*'],
  ['#if 1\n', 'dts/preprocessor #if'],
  ['#define F(x) x\n/ { p = <F(1>; };', 'dts/preprocessor F', 'dts/syntax >'],
  ['#define F(x) x\n/ { p = <F(1, 2) F>; };', 'dts/preprocessor F', 'dts/unknown-macro F'],
  ['&own { own: a { }; };', 'dts/unknown-label &own'],
  ['/ { built = __DATE__, __TIME__; };\n/ { /delete-property/ built; };'],
  ['#warning careful\n', 'dts/preprocessor-warning #warning careful'],
  ['#include "none.dtsi"\n&from_there { };', 'dts/missing-include "none.dtsi"'],
  [
    '&uart { speed = <FAST>; wake-gpios = <&gpio PIN(1, 2) (LOW | 1)>; };',
    'dts/unknown-macro FAST',
    'dts/unknown-macro PIN',
    'dts/unknown-macro LOW',
  ],
  ['&uart { speed = <0x100000000>; };', 'dts/number 0x100000000'],
  ['&uart { speed = <09>; };', 'dts/number 09'],
  ['&uart { speed = <(1 / 0)>; };', 'dts/number 1 / 0'],
  ['&uart { speed = <1.5>; };', 'dts/number 1.5'],
  [
    '/ { p = <(-7 / 2) (-7 % 2) (1 << 40 >> 39) (~0) \'a\' 010 1UL (0 ? 1 : 2)>, /bits/ 64 <(1 << 63)>, /bits/ 8 <(-1)>, &uart, "\\x41\\n"; };',
  ],
  ['/ { a#b { }; };', 'dts/name a#b'],
  ['/ { a@zz { }; };', 'dts/unit-name a@zz', 'dts/name a@zz'],
  ['/ { aliases { my_uart = &uart; }; };', 'dts/name my_uart'],
  ['/ { aliases { a = <&uart>; }; };', 'binding/wrong-type <&uart>'],
  ['&later { };\n/ { later: n { }; };', 'dts/unknown-label &later'],
  ['&nope { a: a { }; };\n&uart { peer = <&a>; };', 'dts/unknown-label &nope'],
  ['/delete-node/ &used;', 'dts/unknown-label /delete-node/ &used;'],
  ['/delete-node/ &spare;\n/ { spare: other { }; };\n&spare { p; };'],
  ['&{/soc/uart} { };', 'dts/unknown-path &{/soc/uart}'],
  ['&uart { log = "/nowhere"; };', 'dts/unknown-path "/nowhere"'],
  ['&uart { peer = <&inner>; };', 'dts/unknown-label <&inner>'],
  ['&uart { peer = <&unused>; log = &inner; };'],
  ['/ { uart: second { }; };', 'dts/duplicate-label uart'],
  ['/ { unused: second { }; };'],
  ['/ { a { }; a { }; };', 'dts/duplicate-node a'],
  ['/ { soc { }; soc { }; };'],
  ['/ { a { phandle = <0>; }; };', 'dts/phandle phandle = <0>;'],
  ['/ { a: a { phandle = <1>; }; b: b { phandle = <&b>; }; c { p = <&b &a>; }; };'],
  ['&uart { speed; };', 'dts/value-kept speed'],
  ['&uart { status = "ok"; };', 'dts/status "ok"'],
  ['&uart { reg = <0x200>; };', 'dts/reg <0x200>'],
  ['&uart { reg = <0x200 0>; };', 'dts/reg 0x200 0'],
  ['&uart { reg = <0x204 4>; };', 'dts/unit-address reg = <0x204 4>;'],
  ['&{/soc} { ranges = <1 2>; };', 'dts/reg <1 2>', 'dts/unit-name ranges = <1 2>;'],
  ['&i2c { s { compatible = "acme,sensor"; reg = <0x48>; }; };', 'dts/unit-name s'],
  ['&uart { reg-names = "a", "b"; };', 'dts/names "a", "b"'],
  ['&uart { pinctrl-1 = <&used>; };', 'dts/names pinctrl-1 = <&used>;'],
  ['&spare { pinctrl-1 = <&used>; };', 'dts/pinctrl pinctrl-1'],
  ['&uart { wake-gpios = <&gpio 1>; };', 'dts/cells &gpio 1'],
  ['&uart { wake-gpios = <&gpio 1>, <&gpio 2 0>; };', 'dts/cells &gpio 1'],
  ['&uart { wake-gpios = <&gpio 1>, <&gpio 50 0>; };', 'dts/stray-cell &gpio 1'],
  ['&uart { wake-gpios = <&gpio 1 (2 | 4>; };', 'dts/syntax 4'],
  ['&uart { wake-gpios = <&i2c 1 0>; };', 'dts/cells &i2c'],
  ['&uart { wake-gpios = <&gpio 1 0 2>; };', 'dts/cells 2'],
  ['&uart { wake-gpios = <&gpio 1 0 99>; };', 'dts/stray-cell 99'],
  ['&uart { wake-gpios = <0>, <&header 0 0x81>; };'],
  ['&uart { wake-gpios = <&header 9 0>; };', 'dts/map &header 9 0'],
  ['&uart { interrupts = <1>; };', 'dts/cells <1>'],
  ['&uart { interrupt-parent = <&gpio>; };', 'dts/interrupts <&gpio>'],
  ['/ { a { interrupts = <1 2>; }; };', 'dts/interrupts interrupts'],
  ['/ { a { interrupts-extended = <&intc 1 2>, <&intc 3 4>; interrupt-names = "x", "y"; }; };'],
  ['&bridge { a@11 { reg = <0x11>; interrupts = <7>; }; };'],
  ['&bridge { a@2 { reg = <2>; interrupts = <7>; }; };', 'dts/map 7'],
  ['&gpio { hog { gpio-hog; gpios = <1>; }; };', 'dts/cells <1>'],
  [
    '&uart { peer = <&spare>; };\n&spare { peer = <&uart>; };\n/ { zephyr,user { u = <&uart>; }; };',
    'dts/dependency-loop peer = <&spare>;',
  ],
  ['&uart { zephyr,memory-region = "A"; };\n&spare { zephyr,memory-region = "A"; };', 'dts/memory-region "A"'],
  [
    '/ { a { compatible = "two words"; }; };',
    'binding/unknown-compatible "two words"',
    'binding/compatible "two words"',
  ],
  ['/ { a { compatible = "acme,sensor"; }; };', 'binding/unknown-compatible "acme,sensor"'],
  ['/ { zephyr,user { n = <1>; s = "a"; io-gpios = <&gpio 1 0>; }; };'],
  [
    '/ { zephyr,user { mixed = <1>, "a"; pin = <&gpio 1 0>; }; };',
    'binding/wrong-type <1>, "a"',
    'binding/wrong-type pin',
  ],
  ['&uart { sped = <1>; };', 'binding/undeclared-property sped'],
  ['&spare { status = "okay"; };', 'binding/missing-property &spare'],
  ['/ { leds { compatible = "acme,leds"; a { }; b { gpios = <&gpio 1 0>; }; }; };', 'binding/missing-property a'],
  [
    '&uart { speed = "fast"; flow = <0>; peer = &gpio; };',
    'binding/wrong-type "fast"',
    'binding/wrong-type <0>',
    'binding/wrong-type &gpio',
  ],
  ['&uart { parity = "even"; widths = <7 9>; };', 'binding/value-not-allowed "even"', 'binding/value-not-allowed 9'],
  ['&gpio { #gpio-cells = <3>; };', 'binding/value-not-allowed 3'],
  ['&uart { old = <1>; };', 'binding/deprecated-property old'],
];

test.for(CASES)('%j', ([overlay, ...expected]) => {
  const { diagnostics, textAt } = devicetreeOf({ board, bindings, overlay });
  expect(diagnostics.map(({ code, span }) => `${code} ${textAt(span)}`)).toEqual(expected);
  for (const { span } of diagnostics) expect(span.file).toBe(OVERLAY_FILE);
});

test('every code has a case, here or beside its own subject', () => {
  const elsewhere = ['dts/encoding', 'dts/limit', 'binding/invalid', 'binding/unknown-vendor'];
  const covered = new Set([...CASES.flatMap(([, ...found]) => found.map((each) => each.split(' ')[0])), ...elsewhere]);
  expect(devicetreeChecks.map(({ code }) => code).filter((code) => !covered.has(code))).toEqual([]);
});

test("Zephyr's tools agree on every case, and on the board with random slips in it", async (context) => {
  const oracle = new Oracle(needReference(context));
  needTools(context, 'gcc', 'python3');
  const pairs = [
    ...CASES.map(([overlay]) => [board, overlay]),
    ...Array.from({ length: Number(process.env.PINWRIGHT_RUNS ?? 60) }, (_, round) => [
      damage(board, new Random(`${round}`)).text,
      '',
    ]),
  ];
  const differences = [];
  const folder = temporaryFolder(
    Object.fromEntries([
      ...Object.entries(bindings).map(([name, text]) => [`bindings/${name}`, text]),
      ...pairs.flatMap(([dts, overlay], index) => [
        [`${index}.dts`, dts],
        [`${index}.overlay`, overlay],
      ]),
    ]),
  );
  const engine = new DevicetreeEngine(disk);
  for (const [index, [dts, overlay]] of pairs.entries()) {
    const input = {
      sources: [`${folder}/${index}.dts`, `${folder}/${index}.overlay`],
      includeFolders: [],
      bindingFolders: [`${folder}/bindings`],
    };
    const difference = disagreement(engine.load(input), await oracle.ask(input, { generate: true }));
    if (difference)
      differences.push([
        overlay ||
          dts
            .split('\n')
            .filter((line) => !board.includes(`${line}\n`))
            .join('\n'),
        difference,
      ]);
  }
  oracle.close();
  expect(differences).toEqual([]);
});
