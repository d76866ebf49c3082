import { expect, test } from 'vitest';
import { devicetreeOf } from '../../support/devicetree.ts';

const bindings = {
  'adc.yaml': 'description: x\ncompatible: acme,adc\nio-channel-cells: [input]\n',
  'unit.yaml': `description: x
compatible: acme,unit
properties:
  peer: {type: phandle}
  friend: {type: phandle, dependency-mode: ignore}
  inner: {type: phandles, dependency-mode: child-ignore}
  user: {type: phandle, dependency-mode: reverse}
  phy-handle: {type: phandle}
  vref-io-channels: {type: phandle-array}
  gain: {type: int, enum: [-6, 0]}
  skew: {type: array, const: [-1, 1]}
  trims: {type: array, min: -8, max: 7}
  taps: {type: array, min-len: 2, max-len: 3}
  inputs-io-channels: {type: phandle-array, min-len: 2, max-len: 2}
`,
  'cpu.yaml': 'description: x\ncompatible: acme,cpu\nproperties: {clock-frequency: {type: int, required: true}}\n',
};
const board = `/ {
  adc: adc { compatible = "acme,adc"; #io-channel-cells = <1>; };
  a: a { compatible = "acme,unit"; part: part { }; };
  b: b { compatible = "acme,unit"; };
  c { compatible = "acme,unit"; peer = <&b>; };
  d { compatible = "acme,unit"; peer = <&part>; };
};`;

const load = (overlay, minor = 4) =>
  devicetreeOf({ board, overlay, bindings, input: { zephyrVersion: { major: 4, minor } } });
const codesOf = (overlay, minor?) => load(overlay, minor).diagnostics.map(({ code }) => code);

test.for([
  ['&a { friend = <&b>; }; &b { peer = <&a>; };', 'dts/dependency-loop'],
  ['&a { user = <&b>; }; &b { peer = <&a>; };', 'dts/dependency-loop'],
  ['&a { inner = <&part>; };', 'dts/dependency-loop'],
  ['&a { phy-handle = <&part>; };', 'dts/dependency-loop'],
  ['&a { gain = <(-6)>; };', 'binding/value-not-allowed'],
  ['/ { cpus { clock-frequency = <8>; cpu { compatible = "acme,cpu"; }; }; };', 'binding/missing-property'],
  ['&a { skew = <(-1) 1>; };', 'binding/value-not-allowed'],
])('%s is refused in 4.3, and sound after it', ([overlay, code]) => {
  expect([codesOf(overlay, 3), codesOf(overlay)]).toEqual([[code], []]);
});

test.for(['&a { inner = <&b>; }; &b { peer = <&a>; };', '&a { user = <&b>; peer = <&b>; };'])(
  '%s is still a loop',
  (overlay) => {
    expect(codesOf(overlay)).toEqual(['dts/dependency-loop']);
  },
);

test('a prefixed io-channels has the cells of io-channels', () => {
  const overlay = '&a { vref-io-channels = <&adc 3>; };';
  const { devices, diagnostics } = load(overlay);
  expect([devices.byLabel('a').specifiers('vref-io-channels')[0].cells, diagnostics]).toEqual([{ input: 3 }, []]);
  expect(codesOf(overlay, 3)).not.toEqual([]);
});

test('each cell is held to its bounds', () => {
  const { diagnostics, textAt } = load('&a { trims = <(-8) 7 8 (-9)>; };');
  expect(diagnostics.map(({ span }) => textAt(span))).toEqual(['8', '(-9)']);
  expect(diagnostics[0].message).toBe('trims must be at least -8 and at most 7.');
});

test('only a cell that is written as negative is negative', () => {
  const { devices, diagnostics } = load('&a { trims = <(-8) 1>; }; &b { gain = <0xfffffffa>; };');
  expect(devices.byLabel('a').typed.get('trims').value).toEqual([-8, 1]);
  expect(diagnostics.map(({ message }) => message)).toEqual(['gain cannot be 4294967290. It takes -6 or 0.']);
});

test.for([
  ['taps = <1>', ['taps has 1 item, and must have at least 2 and at most 3.']],
  ['taps = <1 2>, <3>', []],
  ['taps = <1 2 3 4>', ['taps has 4 items, and must have at least 2 and at most 3.']],
  ['inputs-io-channels = <&adc 1>', ['inputs-io-channels has 1 item, and must have 2.']],
])('%s is held to its length', ([property, messages]) => {
  expect(load(`&a { ${property}; };`).diagnostics.map(({ message }) => message)).toEqual(messages);
});

test.for([
  { major: 4, minor: 3, patch: 99 },
  { major: 4, minor: 4, patch: 0 },
])('in %j, a rule applies only if the edtlib there has it', (zephyrVersion) => {
  const codesWith = (edtlib) =>
    devicetreeOf({
      board,
      bindings,
      overlay: '&a { trims = <8>; taps = <1>; };',
      files: { '/zephyr/scripts/dts/python-devicetree/src/devicetree/edtlib.py': edtlib },
      input: { zephyrVersion, zephyrFolder: '/zephyr' },
    }).diagnostics.map(({ message }) => message.split(' ')[0]);
  expect(['keys = {"enum"}', 'keys = {"min"}', 'keys = {"min", "min-len"}'].map(codesWith)).toEqual([
    [],
    ['trims'],
    ['trims', 'taps'],
  ]);
});
