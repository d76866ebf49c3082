import type { DeviceNode } from '../devicetree/device.ts';
import type { ClockSpec } from './clock.ts';
import { clockName, type SettingReader } from './reader.ts';
import { oscillator, statedFrequency } from './stages.ts';

const ONLY_STATED = 'This is what the devicetree states. Pinwright has no model of this chip to check it by.';

/** The `fixed-clock` and `fixed-factor-clock` nodes that the family has not described, and what hangs on them. */
export function genericClocks(reader: SettingReader, described: readonly ClockSpec[]): ClockSpec[] {
  const names = new Map<DeviceNode | undefined, string>(described.map(({ node, name }) => [node, name]));
  const nameOf = (node: DeviceNode): string => names.get(node) ?? clockName(node);
  const unclaimed = (compatible: string): DeviceNode[] =>
    reader.devices.byCompatible(compatible).filter((node) => !names.has(node));
  const fixed = unclaimed('fixed-clock');
  const scaled = unclaimed('fixed-factor-clock');
  const providers = new Set([...fixed, ...scaled]);
  const cpu = reader.cpu();

  const opaque = new Set(scaled.flatMap((node) => node.nodes('clocks').slice(0, 1)));
  const consumers = [...new Set([...providers].flatMap(({ requiredBy }) => requiredBy))].filter(
    (node) => node.enabled && node !== cpu && !providers.has(node) && !opaque.has(node) && !names.has(node),
  );
  // Where a family has a model, that knows better than what is stated.
  const stating = (described.length > 0 ? [] : reader.devices.nodes).filter(
    (node) => node.has('#clock-cells') && node.has('clock-frequency') && !providers.has(node) && !opaque.has(node),
  );
  return [
    ...fixed.map((node) => fixedClock(reader, node)),
    ...stating.map((node) => statedClock(reader, node)),
    ...[...opaque].filter((node) => !providers.has(node) && !names.has(node)).map(opaqueClock),
    ...scaled.map((node) => fixedFactorClock(reader, node, nameOf)),
    ...(described.some(({ name }) => name === 'cpu') ? [] : [cpuClock(reader, providers)]),
    ...consumers.flatMap((node) => consumerClocks(node, providers)),
  ];
}

function fixedClock(reader: SettingReader, node: DeviceNode): ClockSpec {
  const power = reader.status(node);
  return {
    name: clockName(node),
    kind: 'oscillator',
    title: 'Fixed clock',
    node,
    power,
    ...oscillator(reader.frequency(node)),
  };
}

function statedClock(reader: SettingReader, node: DeviceNode): ClockSpec {
  return { ...fixedClock(reader, node), title: node.compatibles[0] ?? 'Clock', notes: [ONLY_STATED] };
}

function fixedFactorClock(reader: SettingReader, node: DeviceNode, nameOf: (node: DeviceNode) => string): ClockSpec {
  const [input] = node.nodes('clocks');
  const multiply = reader.number(node, 'clock-mult', 'Multiplier', { fallback: 1 });
  const divide = reader.number(node, 'clock-div', 'Divider', { fallback: 1 });
  return {
    name: clockName(node),
    kind: 'divider',
    title: 'Fixed-factor clock',
    node,
    power: reader.status(node),
    parent: input && nameOf(input),
    multiply: multiply.value,
    divide: divide.value,
    factors: [divide, multiply],
    generic: true,
  };
}

function opaqueClock(node: DeviceNode): ClockSpec {
  const notes = [`Pinwright has no model of ${node.compatibles[0] ?? 'this controller'}.`];
  return { name: clockName(node), kind: 'pll', title: 'Clock controller', node, notes };
}

function cpuClock(reader: SettingReader, providers: ReadonlySet<DeviceNode>): ClockSpec {
  const node = reader.cpu();
  const base = { name: 'cpu', kind: 'cpu', title: 'Processor', node, generic: true } as const;
  const stated = statedFrequency(reader);
  if (stated) return { ...base, hz: stated.value, factors: [stated], notes: [ONLY_STATED] };
  const [input] = node?.nodes('clocks') ?? [];
  if (input && providers.has(input)) return { ...base, parent: clockName(input) };
  return { ...base, notes: ['The devicetree states no frequency, and Pinwright has no model of this chip.'] };
}

function consumerClocks(node: DeviceNode, providers: ReadonlySet<DeviceNode>): ClockSpec[] {
  const inputs = [...new Set(node.nodes('clocks'))];
  return inputs
    .filter((input) => providers.has(input))
    .map((input) => ({
      // The input of a clock controller or of a block with several clocks is not that block's own frequency.
      name:
        inputs.length > 1 || node.has('#clock-cells') ? `${clockName(node)} (${clockName(input)} in)` : clockName(node),
      kind: 'peripheral',
      title: node.compatibles[0] ?? 'Device',
      node,
      parent: clockName(input),
      generic: true,
    }));
}
