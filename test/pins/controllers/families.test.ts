import { describe, expect, test } from 'vitest';
import { pinQueries } from '../../../core/pins/queries.ts';
import { solvePins } from '../../../core/pins/solver/solve.ts';
import { findingsOf } from '../../support/analysis.ts';
import { afterChoice, afterMove, afterSetting, overlayAfter, ownersOf } from '../support/editing.ts';
import { type FamilyName, familyAnalysis, ledOn } from '../support/families.ts';

/** The family, an owner, its pad, that pad as a GPIO, a pad to move it to, and what the overlay must then hold. */
const MOVES: [FamilyName, string, string, string, string, string[]][] = [
  ['nrf', 'uart0 TX', 'P0.06', '&gpio0 6', 'P1.02', ['NRF_PSEL(UART_TX, 1, 2)']],
  ['stm32', 'usart1 TX', 'PA9', '&gpioa 9', 'PB6', ['<&usart1_tx_pb6 &usart1_rx_pa10>']],
  ['stm32f1', 'usart1 TX', 'PA9', '&gpioa 9', 'PB6', ['<&usart1_tx_remap1_pb6 &usart1_rx_remap1_pb7>']],
  ['esp32', 'uart0 TX', 'GPIO21', '&gpio0 21', 'GPIO4', ['UART0_TX_GPIO4']],
  ['rp2', 'uart0 TX', 'GPIO0', '&gpio0 0', 'GPIO12', ['UART0_TX_P12']],
  ['nxp', 'uart0 TX', 'PTB17', '&gpio1 17', 'PTD7', ['<UART0_TX_PTD7>, <UART0_RX_PTB16>']],
  ['dbus', 'usart0 TX', 'PA5', '&gpioa 5', 'PB2', ['USART0_TX_PB2']],
  ['ra', 'sci2 SCI_2', 'P411', '&ioport4 11', 'PB01', ['RA_PSEL(RA_PSEL_SCI_2, 11, 1)']],
  ['sam', 'uart1 TX', 'PA4', '&pioa 4', 'PD26', ['PD26D_UART1_TXD']],
  ['apollo4', 'uart0 TX', 'GPIO60', '&bank1 28', 'GPIO12', ['UART0TX_P12']],
  ['cat1', 'scb5 TX', 'P5.1', '&gpio_prt5 1', 'P11.1', ['&p11_1_scb5_uart_tx', 'drive-push-pull']],
  [
    'ite',
    'i2c3 SCL',
    'GPH1',
    '&gpioh 1',
    'GPF2',
    ['<&i2c3_clk_gpf2_default &i2c3_data_gpf3_default>', 'scl-gpios = <&gpiof 2 0>'],
  ],
  ['geckoSeries1', 'usart0 RX', 'PA1', '&gpioa 1', 'PC6', ['<GECKO_PSEL(UART_RX, C, 6)>, <GECKO_LOC(UART_RX, 10)>']],
  [
    'geckoSeries0',
    'usart0 TX',
    'PE10',
    '&gpioe 10',
    'PB7',
    ['(UART_TX, B, 7)', '(UART_RX, B, 8)', 'GECKO_LOC(UART, 4)'],
  ],
  ['gd32Af', 'usart0 TX', 'PA9', '&gpioa 9', 'PB6', ['USART0_TX_PB6']],
  ['gd32Afio', 'usart0 TX', 'PA9', '&gpioa 9', 'PB6', ['USART0_TX_PB6_RMP', 'USART0_RX_PB7_RMP']],
];

const faultsWith = (family: FamilyName, overlay: string) =>
  findingsOf(familyAnalysis(family, overlay))
    .filter(({ code, severity }) => code.startsWith('pin/') || severity === 'error')
    .map(({ message }) => message);

function solved(family: FamilyName, requests: string, overlay = '', soc?: string) {
  const analysis = familyAnalysis(family, overlay, soc);
  const solution = solvePins(analysis, requests, []);
  if (!solution.solved) throw new Error(solution.message);
  const text = overlayAfter(analysis, solution.change);
  expect(faultsWith(family, text)).toEqual([]);
  return { ...solution, text };
}

describe.each(MOVES)('%s', (family, owner, from, gpio, to, writes) => {
  test('a GPIO on a muxed pad is a conflict', () => {
    expect(faultsWith(family, '')).toEqual([]);
    expect(ownersOf(familyAnalysis(family), from)).toContain(owner);
    expect(faultsWith(family, ledOn(`${gpio} 0`))[0]).toContain(`${from} is claimed by both led (gpios) and`);
  });

  test("a dragged signal is written in the vendor's idiom", () => {
    const text = afterMove(familyAnalysis(family), from, to, owner.split(' ')[0]);
    for (const words of writes) expect(text).toContain(words);
    expect(faultsWith(family, text)).toEqual([]);
    const after = familyAnalysis(family, text);
    expect([ownersOf(after, from), ownersOf(after, to)[0]]).toEqual([[], owner]);
  });

  test('a clicked function does the same', () => {
    const text = afterChoice(familyAnalysis(family), to, owner);
    expect(faultsWith(family, text)).toEqual([]);
    expect(ownersOf(familyAnalysis(family, text), to)).toContain(owner);
  });
});

test('a cell that is written as a number, or a node under another name, is named by its value', () => {
  expect(ownersOf(familyAnalysis('gd32Af', '&serial { group1 { pinmux = <0x761>; }; };'), 'PB6')).toEqual([
    'usart0 TX',
  ]);
  const renamed =
    '&pinctrl { usart2_rx_pb6: usart2_rx_pb6 { pinmux = <0x2c7>; }; }; &usart1 { pinctrl-0 = <&usart2_rx_pb6>; };';
  expect(ownersOf(familyAnalysis('stm32', renamed), 'PB6')).toEqual(['usart1 TX']);
});

test("a conflict of the board's stays a warning when an overlay repeats it to move another signal", () => {
  const board = '&usart2 { status = "okay"; pinctrl-0 = <&usart2_tx_pa2>; pinctrl-names = "default"; };';
  const withLed = (overlay: string) =>
    findingsOf(familyAnalysis('stm32', overlay, undefined, board + ledOn('&gpioa 10 0')), 'pin/');
  expect(withLed('&usart1 { pinctrl-0 = <&usart1_tx_pb6 &usart1_rx_pa10>; };')).toMatchObject([
    { severity: 'warning' },
  ]);
  expect(withLed('&usart2 { pinctrl-0 = <&usart2_tx_pa2 &usart1_rx_pa10>; };')[0]).toMatchObject({ severity: 'error' });
});

test("an nRF's drive mode is chosen and written by its name", () => {
  expect(afterSetting(familyAnalysis('nrf'), 'P0.06', 'nordic,drive-mode', '3')).toContain('<NRF_DRIVE_H0H1>');
});

test("a JTAG pad in the debug connector's states, and a pad that a hog only pulls, can be used", () => {
  const swj =
    '&swj_port { status = "okay"; pinctrl-0 = <&debug_jtdi_pa15>; pinctrl-1 = <&analog_pa15>; pinctrl-names = "default", "sleep"; };';
  expect(faultsWith('stm32', swj + ledOn('&gpioa 15 0'))).toEqual([]);
  const adc = '&adc1 { status = "okay"; pinctrl-0 = <&adc1_in0_pa0>; pinctrl-names = "default"; };';
  const hog = (way: string) => `${adc} &gpioa { idle { gpio-hog; gpios = <0 0>; ${way}; }; };`;
  const conflicts = (way: string) => findingsOf(familyAnalysis('stm32', hog(way)), 'pin/');
  expect([conflicts('input').length, conflicts('output-high').length]).toEqual([0, 1]);
});

test('a disconnected nRF signal claims no pad', () => {
  const analysis = familyAnalysis('nrf', '&serial { group2 { psels = <(0x20000 | 0x1ff)>; }; };');
  expect(pinQueries['pins.claims'](analysis, { node: '/uart0' }).map(({ pad }) => pad)).toEqual(['P0.06']);
});

test('a pad is related to its owners alone, and a pinctrl state or group to its own pads', () => {
  const analysis = familyAnalysis('nrf', '&serial { group2 { psels = <0x10008>; }; };');
  const padsOf = (asked) => pinQueries['pins.claims'](analysis, asked).map(({ pad }) => pad);
  const state = analysis.devicetree.devices.byLabel('serial')?.path;
  expect(padsOf({ pad: 'P0.06' })).toEqual(['P0.06']);
  expect(padsOf({ node: state })).toEqual(['P0.06', 'P0.08']);
  expect(padsOf({ node: `${state}/group2` })).toEqual(['P0.08']);
});

test('ADC channels, USB and location properties claim their pads', () => {
  const channel = (adc: string, more: string) =>
    `&${adc} { status = "okay"; #address-cells = <1>; #size-cells = <0>; channel@3 { reg = <3>; ${more} }; };`;
  expect(ownersOf(familyAnalysis('nrf', channel('adc', 'zephyr,input-positive = <5>;')), 'P0.28')).toEqual([
    'adc AIN4',
  ]);
  expect(ownersOf(familyAnalysis('dbus', channel('adc0', 'zephyr,input-positive = <0x91>;')), 'PB1')).toEqual([
    'adc0 CH3',
  ]);
  expect(ownersOf(familyAnalysis('esp32', channel('adc0', '')), 'GPIO3')).toEqual(['adc0 CH3']);
  expect(ownersOf(familyAnalysis('esp32', '&usb_serial { status = "okay"; };'), 'GPIO19')).toEqual(['usb_serial DP']);
  const located = '&leuart0 { status = "okay"; location-tx = <18 3 10>; };';
  expect(ownersOf(familyAnalysis('geckoSeries1', located), 'PD10')).toEqual(['leuart0 TX']);
});

test("a Series 2 pad's new mode takes the place of its old one", () => {
  const text = afterSetting(familyAnalysis('dbus'), 'PA6', 'Drive', 'drive-open-drain');
  expect(text).toContain('/delete-property/ input-enable');
  expect(faultsWith('dbus', text)).toEqual([]);
});

test('a pad whose functions are not known is offered with a doubt, and never as a fix or by the solver', () => {
  const analysis = familyAnalysis('ra', ledOn('&ioport4 11 0'));
  const sci = pinQueries['pins.pad'](analysis, { pad: 'P410' })?.owners[0];
  expect(sci?.moves[0].remark).toBe('if the datasheet allows');
  expect(
    findingsOf(analysis, 'pin/')[0]
      .fixes.map(({ title }) => title)
      .join(),
  ).not.toContain('Move sci2');
  expect(() => solvePins(analysis, 'UART', [])).toThrow('no UART peripheral whose possible pads are known');
});

describe('the solver', () => {
  test.each([
    ['gd32Afio', ['USART0_TX_PB6_RMP', 'USART0_RX_PB7_RMP']],
    ['stm32f1', ['usart1_tx_remap1_pb6', 'usart1_rx_remap1_pb7']],
  ] as const)('sets the remap on %s', (family, writes) => {
    const { text, moves } = solved(family, '', ledOn('&gpioa 10 0'));
    expect(moves.map(({ to }) => to)).toEqual(['PB6', 'PB7']);
    for (const words of writes) expect(text).toContain(words);
  });

  test('makes an SCB what was asked for, with drive modes', () => {
    const { text } = solved('cat1', 'I2C');
    expect(text).toContain('compatible = "infineon,cat1-i2c"');
    expect(text.match(/drive-open-drain/g)).toHaveLength(2);
  });

  test('writes one location for a Series 0 UART', () => {
    expect(solved('geckoSeries0', 'UART').text.match(/GECKO_LOC\(UART, \d\)/g)).toHaveLength(1);
  });

  test('keeps an nRF off its NFC pads, and says where the pads are not known', () => {
    expect(solvePins(familyAnalysis('nrf'), 'UART tx=P0.09', []).solved).toBe(false);
    expect(solved('nrf', 'UART').caveats).toEqual([]);
    expect(solved('nrf', 'UART', '', 'nrf54h20').caveats).toEqual([
      expect.stringContaining('It is not known which pads'),
    ]);
  });
});

test("NXP's PORT is known by the name that it had before Zephyr 4.1", () => {
  const analysis = familyAnalysis('nxp', '&pinctrl { compatible = "nxp,kinetis-pinctrl"; };');
  expect(ownersOf(analysis, 'PTB17')).toEqual(['uart0 TX']);
});
