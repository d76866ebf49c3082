import { existsSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import type { Analysis } from '../../core/analysis/analysis.ts';
import { uartRate } from '../../core/clocks/baud.ts';
import { parseHz } from '../../core/clocks/frequency.ts';
import { clockTree } from '../../core/clocks/model.ts';
import { clockQueries } from '../../core/clocks/queries.ts';
import { samd21Settings } from '../../core/clocks/samd21/settings.ts';
import { GENERATOR_SOURCES } from '../../core/clocks/samd21/setup.ts';
import { factsOf } from '../../core/language/facts.ts';
import { analysisOf, exampleAnalysis, exampleApp, findingsOf, referenceAnalysis } from '../support/analysis.ts';
import { pinwright } from '../support/command-line.ts';
import { cacheFolder, needReference } from '../support/outside.ts';
import { exampleFirmware, simulatedChip } from '../support/simulated-chip.ts';
import { hzOf, pic32cz, samd21 } from './support/boards.ts';

/** Runs firmware, and holds what it wrote to the clock registers against the model. */
function expectSetUpBy(firmware: string, analysis: Analysis) {
  const chip = simulatedChip(firmware);
  chip.run(200);
  const settings = samd21Settings(analysis);
  const console = clockTree(analysis).byName.get('sercom3');
  const generator = (id: number) => {
    chip.machine.debugBus.write(0x40000c04, 1, id);
    const control = chip.read('GCLK.GENCTRL');
    return control & 0x10000 ? GENERATOR_SOURCES[(control >> 8) & 31] : 'off';
  };
  const multiplication = chip.read('SYSCTRL.DFLLMUL');
  expect(settings?.generators.map(({ on, source }) => (on ? source : 'off'))).toEqual(
    [0, 1, 2, 3, 4, 5, 6, 7, 8].map(generator),
  );
  expect(settings).toMatchObject({
    waitStates: (chip.read('NVMCTRL.CTRLB') >> 1) & 15,
    osc8m: { on: (chip.read('SYSCTRL.OSC8M') & 2) !== 0, prescaler: 2 ** ((chip.read('SYSCTRL.OSC8M') >> 8) & 3) },
    xosc32k: {
      startup: (chip.read('SYSCTRL.XOSC32K') >> 8) & 7,
      amplitudeControl: (chip.read('SYSCTRL.XOSC32K') & 32) !== 0,
    },
    dfll: {
      multiplier: multiplication & 0xffff,
      fineStep: (multiplication >> 16) & 1023,
      coarseStep: multiplication >>> 26,
    },
  });
  expect(console && uartRate(console)?.result?.registers).toEqual({ BAUD: chip.machine.debugBus.read(0x4200140c, 2) });
}

test("the example's devicetree says what its firmware sets up", () => {
  expectSetUpBy(exampleFirmware, exampleAnalysis());
  expect(hzOf(exampleAnalysis(), 'cpu')).toBe(1465 * 32768);
});

test("the model of samd21_xpro says what Zephyr's start-up code sets up", (context) => {
  needReference(context);
  const firmware = join(cacheFolder, 'zephyr-builds/hello_world/zephyr/zephyr.elf');
  if (!existsSync(firmware)) context.skip("needs a build of Zephyr's hello_world");
  expectSetUpBy(firmware, referenceAnalysis('samd21_xpro'));
});

describe('a SAM D21 under Zephyr', () => {
  const option = (name: string, value = 'y') => `CONFIG_SOC_ATMEL_SAMD_${name}=${value}\n`;
  const withConf = (conf: string, overlay = '') =>
    analysisOf({
      soc: 'samd21j18a',
      board: '/ { cpus { cpu0: cpu { clock-frequency = <48000000>; }; }; };',
      overlay,
      files: {
        '/app/prj.conf': conf,
        '/zephyr/boards/test/board/board_defconfig': option('XOSC32K') + option('XOSC32K_AS_MAIN'),
      },
    });

  test("the app's choice wins over the board's, and is traced to its line", () => {
    expect(hzOf(withConf(''), 'cpu')).toBe(1464 * 32768);
    const analysis = withConf(option('OSC8M') + option('OSC8M_AS_MAIN'));
    expect([hzOf(analysis, 'gclk1'), hzOf(analysis, 'cpu')]).toEqual([31250, 48e6]);
    expect(clockQueries['clocks.clock'](analysis, { name: 'gclk1' })?.settings[1]).toMatchObject({
      origin: 'CONFIG_SOC_ATMEL_SAMD_OSC8M_AS_MAIN',
      location: { file: '/app/prj.conf', line: 2 },
      isEditable: false,
    });
  });

  test('a reference that is not turned on leaves the CPU at 8 MHz', () => {
    expect(findingsOf(withConf(option('OSC32K_AS_MAIN')), 'clock/')).toMatchObject([
      { code: 'clock/stated-frequency', file: '/app/prj.conf', message: expect.stringContaining('runs at 8 MHz') },
    ]);
  });

  test('a CPU frequency that does not divide 48 MHz drags the DFLL out of its range', () => {
    const analysis = withConf('', '&cpu0 { clock-frequency = <20000000>; };');
    expect(findingsOf(analysis, 'clock/')).toMatchObject([
      { code: 'clock/out-of-range', severity: 'error', text: '<20000000>' },
    ]);
  });

  test('too few wait states are reported in the .conf file', () => {
    expect(findingsOf(withConf(option('NVM_WAIT_STATES', '0')), 'clock/')).toMatchObject([
      { code: 'clock/wait-states', file: '/app/prj.conf' },
    ]);
  });
});

test.for([
  ['sam_e54_xpro', 120e6],
  ['same54_xpro', 119_999_488],
  ['da1469x_dk_pro', 32e6],
] as const)("the CPU of Zephyr's %s", ([board, hz], context) => {
  needReference(context);
  expect(hzOf(referenceAnalysis(board), 'cpu')).toBe(hz);
});

test('the PLLs of a PIC32CZ CA', () => {
  const names = ['dpll0', 'cpu', 'dpll1', 'pll1-frc-clkout0', 'pll0-clkout1'];
  expect(names.map((name) => hzOf(pic32cz(''), name))).toEqual([1e9, 200e6, 1200e6, 48e6, 0]);
});

test('fixed clocks are followed, and what cannot be known is unknown', () => {
  const analysis = analysisOf({
    board: `/ {
      quartz: quartz { compatible = "fixed-clock"; clock-frequency = <12000000>; #clock-cells = <0>; };
      scaled: scaled { compatible = "fixed-factor-clock"; clocks = <&quartz>; clock-mult = <5>; clock-div = <3>; };
      other: other { compatible = "test,pll"; #clock-cells = <0>; };
      control: control { compatible = "test,rcc"; clock-frequency = <96000000>; #clock-cells = <2>; };
      after: after { compatible = "fixed-factor-clock"; clocks = <&other>; clock-div = <2>; };
      stopped: stopped { compatible = "fixed-factor-clock"; clocks = <&quartz>; clock-div = <0>; };
    };`,
  });
  expect(['scaled', 'after', 'stopped', 'cpu'].map((name) => hzOf(analysis, name))).toEqual([20e6, null, null, null]);
  expect(hzOf(analysis, 'control')).toBe(96e6);
  expect(findingsOf(analysis, 'clock/')).toEqual([]);
});

test.each(['multiplier = <14', 'multiplier = <NOT_YET>;', 'clocks = <&gcl>;', 'mode = "clo";'])(
  'half-typed text makes the clocks after it unknown, with no finding of their own: %s',
  (text) => {
    const analysis = samd21(`&dfll48m { ${text} };`);
    expect([hzOf(analysis, 'gclk1'), hzOf(analysis, 'cpu')]).toEqual([32768, null]);
    expect(findingsOf(analysis, 'clock/')).toEqual([]);
  },
);

test("the crystal's pads are taken while it runs", () => {
  const led = '/ { leds { compatible = "gpio-leds"; led { gpios = <&porta 1 0>; }; }; };';
  expect(findingsOf(samd21(led), 'pin/')).toMatchObject([{ code: 'pin/crystal-pad', pad: 'PA01' }]);
  expect(findingsOf(samd21(`${led} &xosc32k { external-clock; };`), 'pin/')).toEqual([]);
});

test("a UART's hover gives its real rate", () => {
  const analysis = samd21('');
  const node = analysis.devicetree.devices.byLabel('sercom4');
  expect(node && factsOf(analysis, node)).toContainEqual(expect.objectContaining({ value: '115186 baud, -0.01%' }));
});

test('frequencies are taken as people write them', () => {
  expect(['48 MHz', '32.768k', '12_000_000', '1,000 hz', '1.2G'].map(parseHz)).toEqual([
    48e6, 32768, 12e6, 1000, 1.2e9,
  ]);
  expect(['', '0', '-1', 'fast', '1,5 MHz'].map(parseHz)).toEqual(Array(5).fill(undefined));
});

test('pinwright clocks --json', async () => {
  const { status, stdout } = await pinwright(['clocks', exampleApp, '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).clocks).toContainEqual(
    expect.objectContaining({ name: 'cpu', hz: 48_005_120, parent: 'gclk0' }),
  );
});
