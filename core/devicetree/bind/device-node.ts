import type { Binding } from '../../bindings/binding.ts';
import { specifierSpaceOf } from '../../bindings/property-spec.ts';
import type { Span } from '../../source/location.ts';
import type { AddressRange, DeviceNode, PinctrlState, Register, SpecifierEntry, TypedProperty } from '../device.ts';
import { Report } from '../report.ts';
import type { Cell, NodeSyntax, PropertySyntax } from '../syntax.ts';
import type { TreeNode, TreeProperty } from '../tree.ts';
import { BindContext, cellsOf, valueSpanOf } from './context.ts';
import { readSpecifiers } from './specifiers.ts';

const NONE: readonly never[] = [];

/** Its fields are filled in while the tree is bound, and stay as they are afterwards. */
export class Device implements DeviceNode {
  readonly source: TreeNode;
  readonly name: string;
  readonly path: string;
  readonly labels: readonly string[];
  readonly definitions: readonly NodeSyntax[];
  readonly properties: ReadonlyMap<string, TreeProperty>;
  readonly span: Span;
  readonly parent: Device | undefined;
  readonly children: Device[] = [];
  readonly typed = new Map<string, TypedProperty>();
  readonly status: string;
  readonly compatibles: readonly string[];
  readonly bus: Device | undefined;
  binding: Binding | undefined = undefined;
  unitAddress: bigint | undefined = undefined;
  regs: readonly Register[] = NONE;
  ranges: readonly AddressRange[] = NONE;
  interrupts: readonly SpecifierEntry[] = NONE;
  pinctrl: readonly PinctrlState[] = NONE;
  ordinal = -1;
  dependsOn: readonly Device[] = NONE;
  readonly requiredBy: Device[] = [];
  private readonly context: BindContext;

  constructor(context: BindContext, source: TreeNode, fallback: Span) {
    this.context = context;
    this.source = source;
    this.name = source.name;
    this.path = source.path;
    this.labels = source.labels;
    this.definitions = source.definitions;
    this.properties = source.properties;
    this.span = source.definitions.at(-1)?.nameSpan ?? fallback;
    this.parent = context.deviceOf(source.parent);
    const status = this.string('status') ?? 'okay';
    this.status = status === 'ok' && !context.release.refusesOk ? 'okay' : status;
    this.compatibles = this.strings('compatible') ?? NONE;
    // Partitions are on no bus, whichever bus their flash is on.
    const isOffBus = this.compatibles.includes('fixed-partitions');
    this.bus = isOffBus ? undefined : this.parent?.binding?.buses.length ? this.parent : this.parent?.bus;
  }

  get displayName(): string {
    return this.labels[0] ?? this.path;
  }

  get enabled(): boolean {
    return this.status === 'okay';
  }

  get compatible(): string | undefined {
    return this.binding?.compatible;
  }

  get onBuses(): readonly string[] {
    return this.bus?.binding?.buses ?? NONE;
  }

  child(name: string): Device | undefined {
    return this.context.deviceOf(this.source.children.get(name));
  }

  has(name: string): boolean {
    return this.properties.has(name);
  }

  assignment(name: string): PropertySyntax | undefined {
    return this.properties.get(name)?.syntax;
  }

  spanOf(name: string): Span {
    const property = this.properties.get(name);
    return property ? valueSpanOf(property) : this.span;
  }

  number(name: string): number | undefined {
    const property = this.properties.get(name);
    if (property) return property.shape === 'number' && !property.broken ? cellsOf(property)[0]?.value : undefined;
    const fallback = this.binding?.properties.get(name)?.default;
    return typeof fallback === 'number' ? fallback : undefined;
  }

  numbers(name: string): readonly number[] | undefined {
    const property = this.properties.get(name);
    if (!property) return this.defaults(name, (item) => typeof item === 'number');
    if (property.broken || !['number', 'numbers', 'bytes'].includes(property.shape)) return undefined;
    const [first] = property.values;
    return first?.kind === 'bytes' ? [...first.bytes] : cellsOf(property).map((cell) => cell.value);
  }

  cells(name: string): readonly Cell[] {
    return cellsOf(this.properties.get(name));
  }

  string(name: string): string | undefined {
    const property = this.properties.get(name);
    if (!property) {
      const fallback = this.binding?.properties.get(name)?.default;
      return typeof fallback === 'string' ? fallback : undefined;
    }
    const [first] = property.values;
    return first?.kind === 'string' && property.values.length === 1 ? first.text : undefined;
  }

  strings(name: string): readonly string[] | undefined {
    const property = this.properties.get(name);
    if (!property) return this.defaults(name, (item) => typeof item === 'string');
    if (property.shape !== 'string' && property.shape !== 'strings') return undefined;
    const texts = property.values.map((value) => (value.kind === 'string' ? value.text : ''));
    return texts.some((text) => text.includes('\0')) ? texts.join('\0').split('\0') : texts;
  }

  node(name: string): Device | undefined {
    const property = this.properties.get(name);
    if (property?.shape === 'phandle') return this.nodes(name)[0];
    return property && this.context.deviceOf(this.context.tree.pathTarget(property));
  }

  nodes(name: string): Device[] {
    const { context } = this;
    const targets: Device[] = [];
    for (const value of this.properties.get(name)?.values ?? NONE) {
      for (const { reference } of value.kind === 'cells' ? value.cells : value.kind === 'reference' ? [value] : NONE) {
        const target = reference && context.deviceOf(context.tree.resolve(reference));
        if (target) targets.push(target);
      }
    }
    return targets;
  }

  specifiers(name: string, space?: string): readonly SpecifierEntry[] {
    const typed = this.typed.get(name);
    if (typed?.type === 'phandle-array' && (space ?? typed.spec.specifierSpace) === typed.spec.specifierSpace) {
      return typed.value.filter((entry) => entry !== undefined);
    }
    const property = this.properties.get(name);
    if (!property || property.syntax.broken) return NONE;
    const { tree, release, devices } = this.context;
    const quiet = new BindContext(tree, release, new Report(), devices);
    const chosen = space ?? this.binding?.properties.get(name)?.specifierSpace ?? specifierSpaceOf(name);
    return readSpecifiers(quiet, this, property, chosen).filter((entry) => entry !== undefined);
  }

  private defaults<Item extends number | string>(
    name: string,
    is: (item: number | string) => item is Item,
  ): Item[] | undefined {
    const fallback = this.binding?.properties.get(name)?.default;
    const items = typeof fallback === 'object' ? [...fallback] : fallback === undefined ? undefined : [fallback];
    return items?.every(is) ? items : undefined;
  }
}
