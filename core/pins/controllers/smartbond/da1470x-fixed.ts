import type { Chip } from '../../../chips/chip.ts';
import type { DeviceNode } from '../../../devicetree/device.ts';
import { lookUp } from '../../../table.ts';
import { ADC_INPUT_PROPERTIES, adcChannels } from '../../adc-channels.ts';
import type { FixedUse, ImpliedClaim, PinContext } from '../../controller.ts';

/** A block that takes pads of its own as soon as it is enabled. */
interface Taker {
  label: string;
  /** As the chip's data names it. */
  peripheral: string;
  /** The property that decides which of its signals are in use. */
  property?: string;
  /** Absent where it always uses all of them. */
  uses?(signal: string, node: DeviceNode): boolean;
}

const DISPLAY_SIGNALS: Record<string, string[]> = {
  spi3: ['SCLK', 'CS', 'SD'],
  spi4: ['SCLK', 'CS', 'SD', 'SD1'],
  'dual-spi': ['SCLK', 'CS', 'SD', 'SD1'],
  'quad-spi': ['SCLK', 'CS', 'SD', 'SD1', 'SD2', 'SD3'],
};

const TAKERS: Taker[] = [
  { label: 'qspi', peripheral: 'QSPIC' },
  { label: 'qspi2', peripheral: 'QSPIC2' },
  {
    label: 'oqspi',
    peripheral: 'OQSPIF',
    property: 'renesas,upper-pads',
    uses: (_, node) => node.string('renesas,upper-pads') === 'octal',
  },
  {
    label: 'emmc',
    peripheral: 'EMMC',
    uses: (signal, node) => !(Number(signal.slice(1)) >= (node.number('bus-width') ?? 8)),
  },
  { label: 'spi3', peripheral: 'SPI3' },
  { label: 'usbd', peripheral: 'USB' },
  { label: 'sdadc', peripheral: 'SDADC' },
  { label: 'charger', peripheral: 'CHARGER', property: 'renesas,ntc', uses: (_, node) => node.has('renesas,ntc') },
  { label: 'lcdc', peripheral: 'JDI', uses: (_, node) => node.string('interface') === 'jdi' },
  { label: 'lcdc', peripheral: 'LCD', uses: isSpiDisplaySignal },
  { label: 'snc_swd', peripheral: 'SNC' },
  { label: 'cmac_swd', peripheral: 'CMAC' },
  { label: 'trace', peripheral: 'TRACE' },
  {
    label: 'clock_outputs',
    peripheral: 'CLOCK',
    property: 'outputs',
    uses: (signal, node) => node.strings('outputs')?.includes(signal.toLowerCase()) ?? false,
  },
];

function isSpiDisplaySignal(signal: string, node: DeviceNode): boolean {
  const signals = lookUp(DISPLAY_SIGNALS, node.string('interface') ?? '');
  return signals !== undefined && (signals.includes(signal) || (signal === 'TE' && node.has('te-enable')));
}

export function fixedPadsOf(chip: Chip | undefined, peripheral: string): FixedUse[] {
  return (chip?.pads ?? []).flatMap(({ name, fixed = [] }) =>
    fixed.filter((use) => use.peripheral === peripheral).map((use) => ({ ...use, pad: name })),
  );
}

export function dedicatedClaims(context: PinContext): ImpliedClaim[] {
  const taken = TAKERS.flatMap(({ label, peripheral, property = 'status', uses }) => {
    const device = context.devices.byLabel(label);
    if (!device?.enabled) return [];
    return fixedPadsOf(context.chip, peripheral)
      .filter(({ signal }) => uses?.(signal, device) ?? true)
      .map(({ pad, signal, role }): ImpliedClaim => {
        const kind = role === 'analog' ? 'analog' : 'dedicated';
        return { pad, device, signal: `${peripheral}_${signal}`, kind, span: device.spanOf(property) };
      });
  });
  return [...taken, ...analogClaims(context)];
}

function analogClaims({ devices, chip }: PinContext): ImpliedClaim[] {
  return adcChannels(devices, 'renesas,da1470x-adc').flatMap(({ adc, channel }) =>
    ADC_INPUT_PROPERTIES.flatMap((property) =>
      fixedPadsOf(chip, 'GPADC')
        .filter(({ signal }) => signal === `CH${channel.number(property)}`)
        .map(
          ({ pad, signal }): ImpliedClaim => ({
            pad,
            device: adc,
            signal: `GPADC_${signal}`,
            kind: 'analog',
            span: channel.spanOf(property),
          }),
        ),
    ),
  );
}

export function crystalPads({ devices, chip }: PinContext): FixedUse[] {
  const crystal = devices.byLabel('xtal32k');
  if (!crystal?.enabled) return [];
  return fixedPadsOf(chip, 'XTAL32K')
    .filter(({ signal }) => signal === 'XTAL32Kp' || !crystal.has('external-clock'))
    .map((use) => ({ ...use, span: crystal.spanOf('status') }));
}
