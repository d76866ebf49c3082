import { LIMITS } from '../devicetree/limits.ts';
import type { Span } from '../source/location.ts';
import type { Binding, PropertySpec } from './binding.ts';
import { flatten, type IncludeLoader } from './includes.ts';
import { readSpec, specFault } from './property-spec.ts';
import type { BindingFault } from './yaml.ts';
import { isStringList, Mapping } from './yaml-value.ts';

export interface ReadBinding {
  readonly binding: Binding;
  /** Its own, and those of its child bindings and of what it includes. */
  readonly faults: readonly BindingFault[];
  /** Keys that the newest Zephyr known here would refuse, and that a later one may have added. */
  readonly unknownKeys: readonly BindingFault[];
  /** Its `title` keys, which are faults before Zephyr 4.2. */
  readonly titles?: readonly BindingFault[];
}

const TOP_KEYS = ['title', 'description', 'compatible', 'bus', 'on-bus', 'properties', 'child-binding'];
const PROPERTY_KEYS = ['description', 'type', 'required', 'enum', 'const', 'default', 'deprecated', 'specifier-space'];
const RETIRED_KEYS = new Map([
  ['#cells', 'a key such as gpio-cells'],
  ['child', 'bus'],
  ['child-bus', 'bus'],
  ['parent', 'on-bus'],
  ['parent-bus', 'on-bus'],
  ['sub-node', 'child-binding'],
]);

/** Most properties come unchanged from a few files that nearly every binding includes. */
const soundSpecs = new WeakMap<Mapping, PropertySpec>();

/** Makes as much of a binding as can be made, whatever its faults. */
export function readBinding(file: string, own: Mapping, load: IncludeLoader): ReadBinding {
  const reader = new BindingReader(file, load);
  const { faults, unknownKeys, titles } = reader;
  return { binding: reader.read(own, 0), faults, unknownKeys, titles };
}

class BindingReader {
  readonly faults: BindingFault[] = [];
  readonly unknownKeys: BindingFault[] = [];
  readonly titles: BindingFault[] = [];
  private readonly top: Span;
  private readonly load: IncludeLoader;

  constructor(file: string, load: IncludeLoader) {
    this.top = { file, start: 0, end: 0 };
    this.load = load;
  }

  read(own: Mapping, depth: number): Binding {
    const { mapping, includedFiles, faults } = flatten(own, this.load, this.top);
    this.faults.push(...faults);
    this.checkKeys(mapping);
    if (depth === 0 && !mapping.has('description'))
      this.fault('The binding needs a description.', mapping, 'compatible');
    const title = mapping.spans.get('title');
    if (title) this.titles.push({ message: 'A binding can have a "title" only from Zephyr 4.2 on.', span: title });
    const bus = mapping.get('bus');
    const child = mapping.mapping('child-binding');
    const isEndless = depth >= LIMITS.nesting;
    if (isEndless) this.fault('The binding includes itself as its child binding.', mapping, 'child-binding');
    return {
      file: this.top.file,
      compatible: mapping.string('compatible'),
      title: mapping.string('title'),
      description: mapping.string('description'),
      buses: typeof bus === 'string' ? [bus] : isStringList(bus) ? bus : [],
      onBus: mapping.string('on-bus'),
      properties: this.readProperties(mapping.mapping('properties') ?? new Mapping()),
      specifierCells: specifierCellsOf(mapping),
      childBinding: child && !isEndless ? this.read(child, depth + 1) : undefined,
      includedFiles,
    };
  }

  private checkKeys(mapping: Mapping): void {
    for (const [key, value] of mapping) {
      const needs = (what: string, holds: boolean): void => {
        if (!holds) this.fault(`"${key}" must be ${what}.`, mapping, key);
      };
      if (RETIRED_KEYS.has(key)) this.fault(`"${key}" is no longer read. Use ${RETIRED_KEYS.get(key)}.`, mapping, key);
      else if (key.endsWith('-cells')) needs('a list of names', isStringList(value));
      else if (!TOP_KEYS.includes(key)) this.unknownKey(mapping, key);
      else if (key === 'properties' || key === 'child-binding') needs('a map', value instanceof Mapping);
      else if (key === 'bus') needs('a name or a list of names', typeof value === 'string' || isStringList(value));
      else needs('text', typeof value === 'string' && value !== '');
    }
  }

  private readProperties(entries: Mapping): Map<string, PropertySpec> {
    const properties = new Map<string, PropertySpec>();
    for (const name of entries.keys()) {
      const options = entries.mapping(name) ?? new Mapping();
      properties.set(name, soundSpecs.get(options) ?? this.readProperty(name, options, entries));
    }
    return properties;
  }

  private readProperty(name: string, options: Mapping, entries: Mapping): PropertySpec {
    const unknown = [...options.keys()].filter((key) => !PROPERTY_KEYS.includes(key));
    for (const key of unknown) this.unknownKey(options, key);
    const fault = specFault(name, options);
    if (fault) this.fault(fault, entries, name);
    const spec = readSpec(name, options, entries.spans.get(name));
    if (!fault && unknown.length === 0) soundSpecs.set(options, spec);
    return spec;
  }

  private fault(message: string, mapping: Mapping, key: string): void {
    this.faults.push({ message, span: mapping.spans.get(key) ?? this.top });
  }

  private unknownKey(mapping: Mapping, key: string): void {
    this.unknownKeys.push({ message: `This Zephyr knows no "${key}" here.`, span: mapping.spans.get(key) ?? this.top });
  }
}

function specifierCellsOf(mapping: Mapping): Map<string, readonly string[]> {
  const cells = new Map<string, readonly string[]>();
  for (const [key, names] of mapping) {
    if (key.endsWith('-cells') && isStringList(names)) cells.set(key.slice(0, -'-cells'.length), names);
  }
  return cells;
}
