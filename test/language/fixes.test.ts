import { expect, test } from 'vitest';
import { languageQueries as queries } from '../../core/language/queries.ts';
import { analysisOf, exampleAnalysis, OVERLAY_FILE, projectOf } from '../support/analysis.ts';
import { textAfter } from '../support/changes.ts';
import { withCursor } from './cursor.ts';

test.for([
  ['&sercmo4 {};', '&sercom4 {};'],
  ['&sercom4 { current_speed = <1>; };', '&sercom4 { current-speed = <1>; };'],
  ['&sercom4 { status = "enabled"; };', '&sercom4 { status = "okay"; };'],
  ['&sercom4 { status = "disable"; };', '&sercom4 { status = "disabled"; };'],
  ['&sercom4 { rxpo = <4>; };', '&sercom4 { rxpo = <3>; };'],
  ['&sercom4 { rxpo = "1"; };', '&sercom4 { rxpo = <1>; };'],
  ['&sercom4 { rxpo = <1> };', '&sercom4 { rxpo = <1>; };'],
  ['&sercom2 { clock-frequency = <I2C_BITRATE_FATS>; };', '&sercom2 { clock-frequency = <I2C_BITRATE_FAST>; };'],
  ['/ { a { compatible = "gpio-led"; }; };', '/ { a { compatible = "gpio-leds"; }; };'],
  [
    '&sercom2 { t@48 { compatible = "tmp112"; reg = <0x48>; }; };',
    '&sercom2 { t@48 { compatible = "ti,tmp112"; reg = <0x48>; }; };',
  ],
  [
    '&sercom2 { t@48 { compatible = "ti,tmp112"; }; };',
    '&sercom2 { t@48 { compatible = "ti,tmp112"; reg = <0x48>; }; };',
  ],
  ['#include <dt-bindings/pwm.h>', '#include <zephyr/dt-bindings/pwm/pwm.h>'],
  [
    '&sercom2 { t@48 { compatible = "ti,tmp112"; reg = <0x49>; }; };',
    '&sercom2 { t@49 { compatible = "ti,tmp112"; reg = <0x49>; }; };',
  ],
  ['/ { a@1 {}; };', '/ { a {}; };'],
  ['#include <meme.h>', '#include <mem.h>'],
  [
    '&sercom2 { t@48 { compatible = "ti,tmp112"; reg = <48>; }; };',
    '&sercom2 { t@48 { compatible = "ti,tmp112"; reg = <0x48>; }; };',
  ],
  [
    '/ {\n\ta {\n\t\tb@1 { reg = <1>; };\n\t};\n};',
    '/ {\n\ta {\n\t\t#address-cells = <1>;\n\t\t#size-cells = <0>;\n\n\t\tb@1 { reg = <1>; };\n\t};\n};',
  ],
  ['/ { aliases { My_uart = &sercom4; }; };', '/ { aliases { my-uart = &sercom4; }; };'],
  ['&{/chsoen} {};', '&{/chosen} {};'],
  ['&{/soc/chosen} {};', '&{/chosen} {};'],
  ['sercom4 {};', '&sercom4 {};'],
  ['chosen {\n\ta = &sercom4;\n};', '/ {\n\tchosen {\n\t\ta = &sercom4;\n\t};\n};'],
  ['&sercom4 {};\n};\n', '&sercom4 {};\n'],
  ['# the console\n&sercom4 {};', '// the console\n&sercom4 {};'],
  ['&sercom4 { # the console\n};', '&sercom4 { // the console\n};'],
  ['&sercom4 { status = okay; };', '&sercom4 { status = "okay"; };'],
  ['&sercom4 { status = <okay>; };', '&sercom4 { status = "okay"; };'],
  ['&sercom4 { status = false; };', '&sercom4 { status = "disabled"; };'],
  ["&sercom4 { status = 'okay'; };", '&sercom4 { status = "okay"; };'],
  ['/ { a = “b”, “c”; };', '/ { a = "b", "c"; };'],
  ['/ { a { compatible = ti,tmp112; }; };', '/ { a { compatible = "ti,tmp112"; }; };'],
  ['&sercom4 { rxpo = 1; };', '&sercom4 { rxpo = <1>; };'],
  ['&sercom2 { clock-frequency = I2C_BITRATE_FAST; };', '&sercom2 { clock-frequency = <I2C_BITRATE_FAST>; };'],
  ['/ { a = true; };', '/ { a; };'],
  ['/ { a = <false>; };', '/ { /delete-property/ a; };'],
  ['/ { chosen { a = sercom4; }; };', '/ { chosen { a = &sercom4; }; };'],
  ['/ { a = <porta 3 0>; };', '/ { a = <&porta 3 0>; };'],
  ['/ { a = <&porta, 3, (1 | 2)>, <4>; };', '/ { a = <&porta 3 (1 | 2)>, <4>; };'],
  ['/ { a = <&porta 3 GPIO_ACTIVE_LOW | GPIO_PULL_UP>; };', '/ { a = <&porta 3 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>; };'],
  ['/ { a = <5 -1 2*(3 + 4) 1 << 2>; };', '/ { a = <5 (-1) (2*(3 + 4)) (1 << 2)>; };'],
])('the first fix of %j', ([before, after]) => {
  const analysis = exampleAnalysis(before);
  const finding = analysis.findings().find(({ code }) => /^(?:dts|binding)\//.test(code));
  expect(finding?.fixes[0] && textAfter(analysis, finding.fixes[0])).toBe(after);
});

test.for(['/ { a = <1 2 +>; };', '/ { a = ; };', '&sercom4 { rxpo = one; };', '&sercom4 { rxpo = <true>; };'])(
  'the slip in %j gets no guess',
  (overlay) => {
    expect(exampleAnalysis(overlay).findings()[0]).toMatchObject({ severity: 'error', fixes: [] });
  },
);

test('a name that is like no other gets no guess', () => {
  expect(exampleAnalysis('&ethernet {};').findings()).toMatchObject([{ fixes: [] }]);
});

test("the missing include is the one for the board's chip", () => {
  const headers = { 'dt-bindings/chipa_clock.h': '#define BUS 1\n', 'dt-bindings/chipb_clock.h': '#define BUS 2\n' };
  const analysis = analysisOf({ board: '/ {};', soc: 'chipb12', headers, overlay: '/ { a = <BUS>; };' });
  expect(textAfter(analysis, analysis.findings()[0].fixes[0])).toBe(
    '#include <dt-bindings/chipb_clock.h>\n\n/ { a = <BUS>; };',
  );
});

test('all missing properties can be added at once', () => {
  const { analysis, at } = withCursor('&sercom0 {\n\t‸f@1 {\n\t\tcompatible = "jedec,spi-nor";\n\t};\n};\n');
  const all = queries['language.actions'](analysis, { ...at, end: at.position }).find(({ change }) =>
    change.title.startsWith('Add both'),
  );
  const after = exampleAnalysis(all && textAfter(analysis, all.change));
  expect(after.devicetree.diagnostics).toEqual([]);
  expect(after.devicetree.devices.byLabel('sercom0')?.child('f@1')?.number('reg')).toBe(1);
});

test.for([
  '/ { chosen { zephyr,console = &ser‸com4; }; };\n',
  '&sercom2 { ‸t@48 { compatible = "ti,tmp112"; reg = <0x48>; }; };',
])('a disabled dependency can be enabled from %j', (marked) => {
  const { analysis, at } = withCursor(marked);
  const action = queries['language.actions'](analysis, { ...at, end: at.position }).find(({ change }) =>
    change.title.startsWith('Enable'),
  );
  const label = /sercom\d/.exec(marked.replace('‸', ''))?.[0] ?? '';
  expect(exampleAnalysis(action && textAfter(analysis, action.change)).devicetree.devices.byLabel(label)?.enabled).toBe(
    true,
  );
});

test('a guess follows the labels as they are edited', () => {
  const project = projectOf({ board: '/ {};' });
  const guesses = ['lamp1', 'lamps'].map((label) => {
    project.setBuffer(OVERLAY_FILE, `/ { ${label}: l {}; }; &lamp {};`);
    return project.analysis().findings()[0].fixes[0].title;
  });
  expect(guesses).toEqual(['Change to lamp1', 'Change to lamps']);
});
