import type { Binding, PropertySpec, PropertyType } from '../../bindings/binding.ts';
import type { Catalog } from '../../bindings/catalog.ts';
import { bareSpec } from '../../bindings/property-spec.ts';
import type { BindingFault } from '../../bindings/yaml.ts';
import type { Span } from '../../source/location.ts';
import type { Shape } from '../tree.ts';
import { type BindContext, valueSpanOf } from './context.ts';
import type { Device } from './device-node.ts';

export const INFERRED_TYPES: Record<Shape, PropertyType> = {
  empty: 'boolean',
  bytes: 'uint8-array',
  number: 'int',
  numbers: 'array',
  string: 'string',
  strings: 'string-array',
  path: 'path',
  phandle: 'phandle',
  phandles: 'phandles',
  'phandles-and-numbers': 'phandle-array',
  compound: 'compound',
};

/** Chooses each node's binding among those of the compatibles that the tree names. */
export class Matcher {
  private readonly context: BindContext;
  private readonly catalog: Catalog;
  private readonly byCompatible = new Map<string, Binding[]>();

  constructor(context: BindContext, catalog: Catalog) {
    this.context = context;
    this.catalog = catalog;
    const seen = new Set<string>();
    for (const node of context.tree.nodes) {
      for (const value of node.properties.get('compatible')?.values ?? []) {
        if (value.kind !== 'string' || seen.has(value.text)) continue;
        seen.add(value.text);
        for (const file of catalog.filesFor(value.text)) this.register(file, value.span);
      }
    }
  }

  bindingOf(device: Device): Binding | undefined {
    if (device.path === '/zephyr,user' || (device.path === '/cpus' && this.context.release.infersCpus))
      return this.infer(device);
    if (device.compatibles.length === 0)
      return device.has('compatible') ? undefined : device.parent?.binding?.childBinding;
    for (const compatible of device.compatibles) {
      for (const bus of [...device.onBuses, undefined]) {
        const binding = this.byCompatible.get(compatible)?.find(({ onBus }) => onBus === bus);
        if (binding) return binding;
      }
    }
    this.reportUnmatched(device);
    return undefined;
  }

  private register(file: string, use: Span): void {
    const { report, release, unsound } = this.context;
    const { binding: top, faults, unknownKeys, titles = [] } = this.catalog.read(file);
    const used = { span: use, message: 'The binding is needed here' };
    const isUsers = ({ span }: BindingFault): boolean => report.isUserFile(span.file);
    const certain = release.isKnown
      ? [...faults, ...unknownKeys.filter(isUsers)]
      : faults.filter((fault) => !release.isLater || !top || isUsers(fault));
    if (!release.takesTitles) certain.push(...titles.filter(isUsers));
    for (const { message, span, isLimit } of certain) {
      report.add(isLimit ? 'dts/limit' : 'binding/invalid', message, span, { related: [used] });
    }
    for (let binding = top; binding; binding = binding.childBinding) {
      if (faults.some((fault) => certain.includes(fault))) unsound.add(binding);
      const { compatible, onBus } = binding;
      if (!compatible) continue;
      const known = this.byCompatible.get(compatible) ?? [];
      const rival = known.find((other) => other.onBus === onBus);
      this.byCompatible.set(compatible, [...known, binding]);
      if (!rival) continue;
      const message = `Two bindings have the compatible "${compatible}": ${rival.file} and ${file}. Remove or rename one.`;
      report.add('binding/invalid', message, use);
    }
  }

  /** Zephyr's own boards have many such nodes on purpose, so only the user's are reported. */
  private reportUnmatched(device: Device): void {
    const [value] = device.properties.get('compatible')?.values ?? [];
    if (!device.parent || value?.kind !== 'string' || !this.context.report.isUserFile(value.span.file)) return;
    if (device.compatibles.some((compatible) => compatible === 'simple-bus' || this.isUnreadable(compatible))) return;
    const name = value.text;
    const buses = (this.byCompatible.get(name) ?? []).map(({ onBus }) => onBus).join(' or ');
    const message = buses
      ? `"${name}" is for a device on ${buses}, but ${device.displayName} is not inside such a controller.`
      : `No binding has the compatible "${name}".`;
    const detail = buses ? undefined : ({ kind: 'unknown-compatible', name } as const);
    this.context.fault('binding/unknown-compatible', message, device, value.span, [], { detail });
  }

  private isUnreadable(compatible: string): boolean {
    return this.catalog.filesFor(compatible).some((file) => !this.catalog.load(file));
  }

  private infer(device: Device): Binding {
    const { context } = this;
    if (device.compatibles.length > 0) {
      const message = `${device.path} takes no compatible: Zephyr makes its binding from its properties.`;
      context.fault('binding/compatible', message, device, device.spanOf('compatible'));
    }
    const properties = new Map<string, PropertySpec>();
    for (const property of device.properties.values()) {
      const { name, broken } = property;
      const type = INFERRED_TYPES[property.shape];
      const isMisnamed = type === 'phandle-array' && !name.endsWith('s');
      properties.set(name, bareSpec(name, isMisnamed ? 'compound' : type));
      if (broken) continue;
      if (isMisnamed) {
        const message = `${name} mixes references and numbers, so its name must end in "s", as "gpios" and "pwms" do.`;
        context.fault('binding/wrong-type', message, device, property.syntax.nameSpan);
      } else if (type === 'compound') {
        context.fault(
          'binding/wrong-type',
          `Zephyr can give ${name} no type: use values of one kind, and 32-bit cells.`,
          device,
          valueSpanOf(property),
        );
      }
    }
    return {
      file: undefined,
      compatible: undefined,
      title: undefined,
      description: 'Zephyr takes the type of each property here from its value.',
      buses: [],
      onBus: undefined,
      properties,
      specifierCells: new Map(),
      childBinding: undefined,
      includedFiles: [],
    };
  }
}
