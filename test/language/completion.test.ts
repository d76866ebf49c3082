import { expect, test } from 'vitest';
import { allBindings, summaryOf } from '../../core/language/binding-index.ts';
import { languageQueries } from '../../core/language/queries.ts';
import { withoutTabStops } from '../../main/lsp/convert.ts';
import { analysisOf, referenceAnalysis } from '../support/analysis.ts';
import { textAfter } from '../support/changes.ts';
import { needReference } from '../support/outside.ts';
import { withCursor } from './cursor.ts';

function complete(...[marked, load]: Parameters<typeof withCursor>) {
  const { analysis, at } = withCursor(marked, load);
  const { location, items } = languageQueries['language.complete'](analysis, at);
  const accept = (label: string) => {
    const item = items.find((each) => each.label === label);
    return (
      item && textAfter(analysis, { edits: [{ location, text: withoutTabStops(item.snippet) }, ...item.extraEdits] })
    );
  };
  return { items, labels: items.map(({ label }) => label), accept };
}

const led = (value: string) => `/ { leds { compatible = "gpio-leds"; a { gpios = ${value}; }; }; };`;

test.for([
  ['&sercom4‸', '&sercom4', '&sercom4 {\n\t\n};'],
  ['&serc‸om { a; };', '&sercom4', '&sercom4 { a; };'],
  ['&sercom4 {\n\tcurr‸\n\ttxpo = <1>;\n};', 'current-speed', '&sercom4 {\n\tcurrent-speed = <>;\n\ttxpo = <1>;\n};'],
  ['&sercom4 { curr‸ = <1>; };', 'current-speed', '&sercom4 { current-speed = <1>; };'],
  ['&sercom4 { status = "‸"; };', 'okay', '&sercom4 { status = "okay"; };'],
  ['&sercom4 { status = ‸; };', '"okay"', '&sercom4 { status = "okay"; };'],
  ['&sercom4 {\n\tstatus = "o‸\n};', 'okay', '&sercom4 {\n\tstatus = "okay\n};'],
  ['&sercom4 { /delete-property/ ‸; };', 'rxpo', '&sercom4 { /delete-property/ rxpo; };'],
  ['/delete-node/ &stor‸;', '&storage_partition', '/delete-node/ &storage_partition;'],
  ['/ { chosen { ‸ }; };', 'zephyr,console', '/ { chosen { zephyr,console = ; }; };'],
  ['/ { aliases { a = &serc‸; }; };', '&sercom2', '/ { aliases { a = &sercom2; }; };'],
  ['&{/so‸} {};', 'soc', '&{/soc} {};'],
  ['#include <zephyr/dt-bindings/‸>', 'pwm', '#include <zephyr/dt-bindings/pwm/>'],
  ['#include <zephyr/dt-bindings/pwm/‸', 'pwm.h', '#include <zephyr/dt-bindings/pwm/pwm.h>'],
  ['#include <pwm‸>', 'zephyr/dt-bindings/pwm/pwm.h', '#include <zephyr/dt-bindings/pwm/pwm.h>'],
  ['&sercom4 { dma-names = "‸"; };', 'rx', '&sercom4 { dma-names = "rx"; };'],
  ['#if DT_SIZE_‸\n#endif', 'DT_SIZE_K', '#if DT_SIZE_K(count)\n#endif'],
  [led('<&port‸>'), '&portb', led('<&portb pin flags>')],
  [led('<&port‸ 1 0>'), '&portb', led('<&portb 1 0>')],
  [led('<&portb ‸>'), 'pin flags', led('<&portb pin flags>')],
  [led('<&portb 1 (GPIO_PULL_UP | ‸)>'), 'GPIO_ACTIVE_LOW', led('<&portb 1 (GPIO_PULL_UP | GPIO_ACTIVE_LOW)>')],
])('%j offers %s', ([marked, label, after]) => expect(complete(marked).accept(label)).toBe(after));

test('only what fits is offered', () => {
  expect(complete(led('<‸>')).labels).toEqual(['&porta', '&portb', '&ext1_header']);
  expect(complete(led('<&portb 1 ‸>')).labels.filter((label) => !label.startsWith('GPIO_'))).toEqual([]);
  expect(complete('&sercom4 { rxpo = <‸>; };').labels).toEqual(['0', '1', '2', '3']);
  expect(complete('&sercom4 { rxpo = <1>; ‸ };').labels).not.toContain('rxpo');
  expect(complete('&sercom4 { status = "okay"‸ };').labels).toEqual([]);
  expect(complete('&sercom4 { /* cur‸ */ };').labels).toEqual([]);
  expect(complete('&sercom2 { a@1 { compatible = "‸"; }; };').labels).not.toContain('jedec,spi-nor');
});

test('the likeliest comes first', () => {
  expect(complete('&sercom4 { pinctrl-0 = <&‸>; };').labels[0]).toBe('&sercom4_uart_default');
  expect(complete('&sercom0 { a@0 { compatible = "jedec,spi-nor"; reg = <0>; ‸ }; };').items[0].detail).toContain(
    'required',
  );
  expect(complete('&sercom2 { clock-frequency = <‸>; };').labels[0]).toMatch(/^I2C_BITRATE/);
  expect(complete('&sercom2 { a@1 { compatible = "tmp‸"; }; };').labels[0]).toBe('ti,tmp112');
});

test('a new node comes with its required properties, its address tied to reg', () => {
  const { items, accept } = complete('&sercom0 {\nflash@0 { reg = <0>; };\nnor‸\n};');
  expect(accept('jedec,spi-nor')).toContain(
    'spi_nor: spi-nor@1 {\n\tcompatible = "jedec,spi-nor";\n\treg = <0x1>;\n\tspi-max-frequency = <>;',
  );
  expect(items[0].snippet.match(/\$\{3:1\}/g)).toHaveLength(2);
  expect(complete('/ { leds { compatible = "gpio-leds"; led_0 {}; ‸ }; };').accept('new child node')).toContain(
    'led_1: led_1 {\n\tgpios = <&porta pin flags>;\n};',
  );
});

test('choosing a compatible adds what it requires', () => {
  expect(complete('&sercom2 {\n\tt@48 {\n\t\tcompatible = "tmp‸"; // warm\n\t};\n};').accept('ti,tmp112')).toBe(
    '&sercom2 {\n\tt@48 {\n\t\tcompatible = "ti,tmp112"; // warm\n\t\treg = <0x48>;\n\t};\n};',
  );
});

test('a macro of a header that is not included brings its include', () => {
  const headers = { 'zephyr/dt-bindings/adc/adc.h': '#define ADC_GAIN_2 2\n' };
  const { accept } = complete('/ { gain = <ADC_G‸>; };', (overlay) => analysisOf({ board: '/ {};', headers, overlay }));
  expect(accept('ADC_GAIN_2')).toBe('#include <zephyr/dt-bindings/adc/adc.h>\n\n/ { gain = <ADC_GAIN_2>; };');
});

test('an argument that is pasted onto a prefix is completed from the names with that prefix', () => {
  const board =
    '#define FUN_TX 1\n#define FUN_RX 2\n#define FUN_MASK 3\n#define INNER(f) FUN_ ## f\n#define SELECT(pin, fun) (INNER(fun) + pin)\n/dts-v1/; / {};';
  const load = (overlay: string) => analysisOf({ board, overlay });
  expect(complete('/ { a = <SELECT(1, ‸)>; };', load).labels).toEqual(['TX', 'RX']);
  const { analysis, at } = withCursor('/ { a = <SELECT(1, R‸X)>; };', load);
  expect(languageQueries['language.hover'](analysis, at)?.markdown).toContain('#define FUN_RX 2');
});

test.for([
  [led('<&porta ‸>'), '<&porta [pin] flags>'],
  [led('<&porta 1‸>'), '<&porta [pin] flags>'],
  [led('<&porta DT_SIZE_K(1)‸>'), '<&porta [pin] flags>'],
  [led('<&porta 1 (GPIO_PULL_UP | ‸)>'), '<&porta pin [flags]>'],
  [led('<&porta DT_SIZE_K(‸)>'), 'DT_SIZE_K([count])'],
  ['&sercom4 { interrupts = <1‸>; };', '<[irq] priority>'],
  [led('<&porta 1 0 ‸>'), undefined],
])('the signature at %j', ([marked = '', expected]) => {
  const { analysis, at } = withCursor(marked);
  const signature = languageQueries['language.signature'](analysis, at);
  const [start, end] = signature?.parameters[signature.active] ?? [];
  const label = signature?.label;
  expect(label && `${label.slice(0, start)}[${label.slice(start, end)}]${label.slice(end)}`).toBe(expected);
});

test("the quick index of Zephyr's bindings says what parsing them says", (context) => {
  needReference(context);
  const analysis = referenceAnalysis('samd21_xpro');
  for (const { file, onBus, summary } of allBindings(analysis).filter((_, index) => index % 10 === 0)) {
    const binding = analysis.devicetree.bindings.load(file);
    expect(onBus, file).toBe(binding?.onBus ?? null);
    expect(summary.slice(0, 20), file).toBe(binding && summaryOf(binding).slice(0, 20));
  }
});

test("the aliases that the app's code asks for are offered", () => {
  const files = {
    '/app/CMakeLists.txt': '',
    '/app/src/main.c': 'a = DT_ALIAS(die_temp0); /* DT_ALIAS(old) */ b = DT_ALIAS(sw0);',
  };
  const load = (overlay: string) => analysisOf({ board: '/ { aliases { sw0 = &k; }; k: key {}; };', overlay, files });
  expect(complete('/ { aliases { ‸ }; };', load).labels.filter((label) => !label.startsWith('/'))).toEqual([
    'die-temp0',
    'sw0',
  ]);
});

test.for([
  ['nucleo_h743zi', '&timers2 { pwm { pinctrl-0 = <‸>; }; };', /^&tim2_/],
  ['nucleo_h743zi', '/ { chosen { zephyr,console = ‸ }; };', /^&usart3$/],
  ['nrf52840dk/nrf52840', '&adc { channel@0 { zephyr,acquisition-time = <‸>; }; };', /^ADC_ACQ_TIME/],
  ['nrf52840dk/nrf52840', '&adc { channel@0 { zephyr,input-positive = <‸>; }; };', /^NRF_SAADC_/],
] as const)('on %s, %j offers %s first', ([board, marked, first], context) => {
  needReference(context);
  expect(complete(marked, (overlay) => referenceAnalysis(board, overlay)).labels[0]).toMatch(first);
});

test('the slash that ends a comment offers nothing', () => {
  expect(complete('/* a */‸\n').labels).toEqual([]);
  expect(complete('/* a */ ‸\n').labels).toContain('#include');
});
