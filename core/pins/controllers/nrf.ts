import type { DeviceNode } from '../../devicetree/device.ts';
import { lookUp } from '../../table.ts';
import type { Mux, Offer, PinContext, PinController, PinEntry, Properties, Signal } from '../controller.ts';
import { headerMacros } from '../header-macros.ts';
import { groupIdiom } from '../idioms/groups.ts';
import { fromLabel, socOf } from '../instances.ts';
import { groupEntries, perContext } from './cells.ts';
import { splitName } from './macro-family.ts';
import { analogClaims, nrfPad, ownPads } from './nrf-pads.ts';

/** What the header calls the functions of each `nordic,nrf-…` compatible. */
const KINDS: Record<string, string> = {
  uart: 'UART',
  uarte: 'UART',
  spi: 'SPIM',
  spim: 'SPIM',
  spis: 'SPIS',
  twi: 'TWIM',
  twim: 'TWIM',
  twis: 'TWIS',
  pwm: 'PWM',
  pdm: 'PDM',
  i2s: 'I2S',
  qdec: 'QDEC',
  qspi: 'QSPI',
  tdm: 'TDM',
  can: 'CAN',
};
const INPUT = /^(UART_(RX|CTS)|SPIM_MISO|SPIS_(SCK|MOSI|CSN)|\w+_(S?DIN|S)|QDEC_[AB]|CAN_RX)$/;
const CLOCK = /^(SCK|SCL|CLK|MCK)/;
const NRF54L15_CLOCK_PADS = ['P0.03', 'P0.04', 'P1.03', 'P1.04', 'P1.08', 'P1.11', 'P1.12'];
const PULLED_UP: Properties = { 'bias-pull-up': true };

/** The fields have moved between Zephyr's releases, so the header is asked. */
const layoutOf = perContext((context) => {
  const constant = (name: string): number => context.macros.evaluate(name) ?? 0;
  const functions = headerMacros(context, /^NRF_FUN_([A-Z0-9]+_\w+)$/);
  return {
    names: new Map(functions.map(({ value, parts: [name = ''] }) => [value, name])),
    functionShift: constant('NRF_FUN_POS'),
    functionMask: constant('NRF_FUN_MSK'),
    pinMask: constant('NRF_PIN_MSK') || 0x1ff,
  };
});

/** Nordic nRF: each peripheral has a register for each of its signals, which names any pad. */
export const nrf: PinController = {
  compatibles: ['nordic,nrf-pinctrl'],
  idiom: groupIdiom({ pinProperty: 'psels', sleep: { 'low-power-enable': true } }),
  offersSomePads: true,
  namedValues: { 'nordic,drive-mode': /^NRF_DRIVE_([A-Z]0[A-Z]1)$/ },

  gpioPad(port, pin): string | undefined {
    const number = port.compatibles.includes('nordic,nrf-gpio') ? port.number('port') : undefined;
    return number === undefined ? undefined : nrfPad(number, pin);
  },

  decode(state, _device, context): PinEntry[] {
    const { names, functionShift, functionMask, pinMask } = layoutOf(context);
    return groupEntries(state, 'psels', ({ value }) => {
      const pin = value & pinMask;
      // All ones disconnects the signal.
      if (pin === pinMask) return undefined;
      const number = (value >>> functionShift) & functionMask;
      return { pad: nrfPad(pin >> 5, pin & 31), ...functionOf(names.get(number) ?? `function ${number}`, number) };
    });
  },

  offers,
  serves,
  impliedClaims: analogClaims,
  fixedUses: ownPads,

  ignored: ({ peripheral }, property) =>
    property === 'nordic,invert' && peripheral !== 'PWM' ? 'only a PWM output can be inverted' : undefined,
};

function functionOf(name: string, number: number): Omit<Mux, 'pad'> {
  return { ...splitName(name), select: INPUT.test(name) ? undefined : String(number) };
}

function kindOf({ compatibles }: DeviceNode): string | undefined {
  return lookUp(KINDS, compatibles[0]?.replace('nordic,nrf-', '') ?? '');
}

function serves({ peripheral, pad }: Mux, device: DeviceNode, context: PinContext): boolean | undefined {
  const kind = kindOf(device);
  if (!kind || !Object.values(KINDS).includes(peripheral)) return undefined;
  // The two I2C blocks have their pin registers at the same offsets.
  if (kind !== peripheral) return kind.startsWith('TWI') && peripheral.startsWith('TWI') ? undefined : false;
  if (!socOf(context).startsWith('nrf54l') || pad.startsWith('P2.')) return true;
  // A peripheral reaches the ports of its own power domain, which is the first digit of its number.
  const domain = fromLabel(device, /^[a-z][a-z0-9]*?(\d)\d$/);
  return domain === (pad.startsWith('P0.') ? '3' : '2') || undefined;
}

function offers(context: PinContext): Offer[] {
  const { devices } = context;
  const soc = socOf(context);
  const kinds = new Set(devices.nodes.map(kindOf));
  const pins = devices.byCompatible('nordic,nrf-gpio').flatMap((port) =>
    Array.from({ length: Math.min(port.number('ngpios') ?? 32, 32) }, (_, pin) => ({
      port: port.number('port') ?? 0,
      pin,
    })),
  );
  return [...layoutOf(context).names].flatMap(([number, name]) => {
    const mux = functionOf(name, number);
    if (!kinds.has(mux.peripheral)) return [];
    const settings = /^UART_(RX|CTS)$/.test(name) ? PULLED_UP : undefined;
    return pins.flatMap(({ port, pin }) => {
      const pad = nrfPad(port, pin);
      const isAble = reaches(soc, mux, pad);
      const source = `NRF_PSEL(${name}, ${port}, ${pin})`;
      return isAble === false ? [] : [{ ...mux, pad, source, settings, unconfirmed: !isAble }];
    });
  });
}

/** Undefined where the part keeps some signals to certain pads, and it is not known which. */
function reaches(soc: string, { peripheral, signal }: Signal, pad: string): boolean | undefined {
  if (/^nrf(51|52|91)/.test(soc)) return true;
  if (soc.startsWith('nrf53')) return peripheral !== 'QSPI' || undefined;
  if (!soc.startsWith('nrf54l') || pad.startsWith('P2.')) return undefined;
  if (!CLOCK.test(signal)) return true;
  return /^nrf54l(05|10|15)$/.test(soc) ? NRF54L15_CLOCK_PADS.includes(pad) : undefined;
}
