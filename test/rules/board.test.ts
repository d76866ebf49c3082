import { describe, expect, test } from 'vitest';
import { analysisOf, findingsOf } from '../support/analysis.ts';
import { textAfter } from '../support/changes.ts';
import { testCases } from './support/cases.ts';
import { binding, sourcesOf } from './support/sources.ts';

const BUS = '#address-cells = <1>; #size-cells = <0>;';
const PINS = 'pinctrl-names:string-array';
const sources = sourcesOf(
  `aliases { serial = &uart; spare = &i2c1; };
  chosen { zephyr,console = &uart; };
  cpus { cpu { compatible = "arm,cortex-m4"; }; };
  interrupt-parent = <&nvic>;
  nvic: nvic { compatible = "t,nvic"; interrupt-controller; #interrupt-cells = <2>; arm,num-irq-priority-bits = <3>; };
  pins { sck: spi_sck_a1 {}; nss: spi_nss_a2 {}; other: other {}; };
  clk: clk { compatible = "t,provider"; #clock-cells = <0>; };
  dma: dma { compatible = "t,provider"; #dma-cells = <0>; status = "disabled"; };
  gpio0: gpio0 { compatible = "t,provider"; #gpio-cells = <2>; };
  gpio1: gpio1 { compatible = "t,provider"; #gpio-cells = <2>; status = "disabled"; };
  uart: uart@1000 { compatible = "t,part"; reg = <0x1000 0x100>; interrupts = <1 0>; clocks = <&clk>; dmas = <&dma>; };
  i2c0: i2c@2000 { compatible = "t,i2c"; reg = <0x2000 0x100>; pinctrl-0 = <&other>; pinctrl-names = "default"; ${BUS}
    eeprom: eeprom@50 { compatible = "t,part"; reg = <0x50>; }; };
  spi1: spi@2000 { compatible = "t,spi"; reg = <0x2000 0x100>; pinctrl-0 = <&sck>; pinctrl-names = "default"; ${BUS} status = "disabled"; };
  i2c1: i2c@3000 { compatible = "t,i2c"; reg = <0x3000 0x100>; ${BUS} status = "disabled"; };
  spi0: spi@4000 { compatible = "t,spi"; reg = <0x4000 0x100>; pinctrl-0 = <&sck>; pinctrl-names = "default"; ${BUS} };`,
  [
    binding('t,nvic', 'arm,num-irq-priority-bits:int', { 'interrupt-cells': ['irq', 'priority'] }),
    binding('t,provider', '', { 'gpio-cells': ['pin', 'flags'] }),
    binding('t,part', 'int-gpios:phandle-array clocks:phandle-array dmas:phandle-array'),
    binding('gpio-leds'),
    binding('fixed-partitions'),
    binding('t,mdio', `pinctrl-0:phandles ${PINS}`, { bus: 'mdio' }),
    binding('t,strip', 'chain-length:int'),
    binding('t,i2c', `pinctrl-0:phandles ${PINS}`, { bus: 'i2c' }),
    binding('t,spi', `pinctrl-0:phandles ${PINS} cs-gpios:phandle-array`, { bus: 'spi' }),
  ],
);

const part = (name: string, address: string, more = '') =>
  `${name}: ${name}@${address} { compatible = "t,part"; reg = <0x${address}>; ${more} };`;
const codesWith = (overlay: string) => findingsOf(analysisOf({ ...sources, overlay })).map(({ code }) => code);
const TWO_SELECTS = 'cs-gpios = <&gpio0 1 0>, <&gpio0 2 0>;';

testCases(sources, [
  ['bus/i2c-address-twice', `&i2c0 { ${part('a', '«50|51»')} };`, /a and eeprom .* 0x50/, 'Disable eeprom'],
  ['bus/i2c-address-twice', `&i2c0 { ${part('a', '50', '«|status = "disabled";»')} };`, /0x50/, 'Disable eeprom'],
  [
    'bus/i2c-address-twice',
    `&i2c0 { ${part(
      'mux',
      '70',
      `${BUS} bus@0 { compatible = "t,i2c"; reg = <0>; ${BUS} ${part('a', '«50|20»')} };
      bus@1 { compatible = "t,i2c"; reg = <1>; ${BUS} ${part('b', '20')} };`,
    )} };`,
    /a and eeprom/,
    'Disable eeprom',
  ],
  ['bus/i2c-reserved-address', `&i2c0 { ${part('a', '«7|8»')} };`, /high-speed/],
  ['bus/i2c-reserved-address', `&i2c0 { ${part('a', '«78|77»')} };`, /10-bit/, 'Use the address 0x3c'],
  ['bus/i2c-reserved-address', `&i2c0 { ${part('a', '«d0|68»')} };`, /7 bits/, 'Use the address 0x68'],
  ['bus/spi-select-not-listed', `&spi0 { ${TWO_SELECTS} ${part('a', '«2|1»')} };`, /select 2.* 2 entries/],
  ['bus/spi-select-not-listed', `&spi0 { cs-gpios = «|<0>,» <&gpio0 1 0>; ${part('a', '1')} };`, /1 entry/],
  ['bus/spi-no-select', `&spi0 { «|${TWO_SELECTS}» ${part('a', '0')} };`, /Nothing will select a/],
  ['bus/spi-no-select', `&spi0 { «|pinctrl-0 = <&sck &nss>;» ${part('a', '0')} };`, /no select line/],
  [
    'bus/spi-no-select',
    `/ { own: SPIM2_«MISO|CSEL»_GPIO8 {}; }; &spi0 { pinctrl-0 = <&sck &own>; ${part('a', '0')} };`,
    /spi0/,
  ],
  ['bus/spi-no-select', '&spi0 { a@0 { compatible = "t,«part|strip»"; reg = <0>; }; };', /no cs-gpios/],
  [
    'bus/spi-select-twice',
    `&spi0 { ${TWO_SELECTS} ${part('a', '0')} ${part('b', '«0|1»')} };`,
    /select 0/,
    'Disable a',
  ],
  [
    'bus/spi-select-twice',
    `&spi0 { cs-gpios = <&gpio0 1 0>, <&gpio0 «1|2» 0>; ${part('a', '0')} ${part('b', '1')} };`,
    /both chip select 0 and 1/,
    'Disable a',
  ],
  ['bus/disabled', `&i2c1 { «|status = "okay";» ${part('a', '20')} };`, /bus i2c1 is disabled/, 'Enable i2c1'],
  [
    'bus/disabled',
    '&i2c0 { status = "disabled"; }; «|&eeprom { status = "disabled"; };»',
    /eeprom is enabled/,
    'Enable i2c0',
  ],
  ['peripheral/needs-disabled', '&uart { int-gpios = <&gpio«1|0» 3 0>; };', /GPIO port gpio1/, 'Enable gpio1'],
  ['peripheral/needs-disabled', '&clk { status = "«disabled|okay»"; };', /uart needs the clock clk/, 'Enable clk'],
  ['peripheral/needs-disabled', '&uart { dmas = <&dma>; }; «|&dma { status = "okay"; };»', /DMA/, 'Enable dma'],
  ['dts/disabled-alias', '/ { aliases { bus = &i2c«1|0»; }; };', /alias bus names i2c1/, 'Enable i2c1'],
  ['dts/disabled-chosen', '/ { chosen { zephyr,shell-uart = &«i2c1|uart»; }; };', /shell-uart is i2c1/, 'Enable i2c1'],
  [
    'peripheral/overlapping-registers',
    '/ { a@«10fc|1100» { compatible = "t,part"; reg = <0x«10fc|1100» 4>; }; };',
    /0x10fc to 0x10ff.* uart \(0x1000 to 0x10ff\)/,
  ],
  [
    'peripheral/shared-instance',
    '/delete-node/ &eeprom; &spi1 { status = "okay"; }; «|&i2c0 { status = "disabled"; };»',
    /spi1 and i2c0 .* 0x2000/,
    'Disable i2c0',
  ],
  ['peripheral/interrupt-priority', '&uart { interrupts = <1 «7|6»>; };', /0 to 6/, 'Use priority 6'],
  [
    'peripheral/interrupt-priority',
    '&{/cpus/cpu} { /delete-property/ compatible; }; &nvic { compatible = "t,nvic", "arm,v6m-nvic"; }; &uart { interrupts = <1 «8|7»>; };',
    /0 to 7/,
    'Use priority 7',
  ],
]);

test('an MDIO port may have the registers of its controller', () => {
  const port = 'compatible = "t,mdio"; reg = <0x2000 0x100>; pinctrl-0 = <&nss>; pinctrl-names = "default";';
  expect(codesWith(`/ { mdio@2000 { ${port} }; };`).filter((code) => code.startsWith('peripheral/'))).toEqual([]);
});

test("disabling a node is blamed for the board's names of it", () => {
  const findings = findingsOf(analysisOf({ ...sources, overlay: '&uart { status = "disabled"; };' }));
  expect(findings.map(({ code, text }) => [code, text]).sort()).toEqual([
    ['dts/disabled-alias', '"disabled"'],
    ['dts/disabled-chosen', '"disabled"'],
  ]);
});

test("a disabled bus is an error for the user's device, and a warning for the board's", () => {
  const overlay = `&i2c0 { status = "disabled"; ${part('a', '20')} };`;
  expect(findingsOf(analysisOf({ ...sources, overlay }))).toMatchObject([
    { severity: 'warning', node: '/i2c@2000/eeprom@50' },
    { severity: 'error', node: '/i2c@2000/a@20' },
  ]);
  expect(codesWith(overlay.replace('disabled', 'reserved'))).toEqual([]);
});

test('a comment silences one line', () => {
  expect(codesWith(`&i2c0 { ${part('a', '4')} // pinwright-ignore bus/i2c-reserved-address\n};`)).toEqual([]);
});

describe('project/driver-off', () => {
  const overlay = `&i2c0 { ${part('a', '20')} };`;
  const built = (config: string | undefined, text = overlay) =>
    analysisOf({
      ...sources,
      overlay: text,
      files: {
        '/zephyr/drivers/sensor/Kconfig': 'menuconfig SENSOR\n\tbool\n',
        '/zephyr/drivers/sensor/t/Kconfig':
          'config PART\n\tdepends on DT_HAS_T_OLD_ENABLED || \\\n\t\tDT_HAS_T_PART_ENABLED\n',
        '/zephyr/drivers/gauge/Kconfig': 'menuconfig GAUGES\nconfig GAUGE\n\tdepends on DT_HAS_T_PART_ENABLED && X\n',
        '/app/CMakeLists.txt': '',
        '/app/prj.conf': 'CONFIG_LOG=y',
        ...(config !== undefined && {
          '/app/build/CMakeCache.txt':
            'APPLICATION_SOURCE_DIR:PATH=/app\nCACHED_BOARD:STRING=board\nZEPHYR_BASE:PATH=/zephyr\n',
          '/app/build/zephyr/.config': config,
        }),
      },
    });
  const found = (config?: string) => findingsOf(built(config), 'project/driver-off');
  const SEEN = 'CONFIG_DT_HAS_T_PART_ENABLED=y\n';

  test('names the option that is off, and sets it', () => {
    const config = `${SEEN}CONFIG_SENSOR=y\n# CONFIG_PART is not set\n`;
    const [finding, ...others] = found(config);
    expect([finding.message, others]).toEqual([expect.stringMatching(/^a is enabled.* CONFIG_PART off/), []]);
    expect(textAfter(built(config), finding.fixes[0], '/app/prj.conf')).toBe('CONFIG_LOG=y\nCONFIG_PART=y\n');
    expect(found(SEEN)).toMatchObject([{ message: expect.stringMatching(/CONFIG_(GAUGES|SENSOR) off/) }]);
  });

  test('leaves alone a node that is only opened, LEDs and partitions', () => {
    const codes = (text: string) => findingsOf(built(SEEN, text), 'project/driver-off').length;
    expect(codes('&uart { child { }; };')).toBe(0);
    expect(codes('&uart { interrupts = <1 1>; };')).toBe(1);
    expect(codes('/ { leds { compatible = "gpio-leds", "t,part"; }; };')).toBe(0);
    expect(codes('/ { partitions { compatible = "fixed-partitions", "t,part"; }; };')).toBe(0);
  });

  test('is quiet with any driver on, with no build, and with a build from before the node', () => {
    expect(found(`${SEEN}CONFIG_SENSOR=y\nCONFIG_PART=y\n`)).toEqual([]);
    expect(found(`${SEEN}CONFIG_GAUGES=y\nCONFIG_GAUGE=y\n`)).toEqual([]);
    expect(found()).toEqual([]);
    expect(found('CONFIG_SENSOR=y\n')).toEqual([]);
  });
});
