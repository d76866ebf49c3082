import { basename } from 'pathe';
import type { Binding, PropertySpec, PropertyType } from '../../bindings/binding.ts';
import { bareSpec } from '../../bindings/property-spec.ts';
import type { Span } from '../../source/location.ts';
import type { TypedProperty, TypedValue } from '../device.ts';
import { counted } from '../report.ts';
import type { TreeProperty } from '../tree.ts';
import { type BindContext, type Cause, cellsOf, valueSpanOf } from './context.ts';
import type { Device } from './device-node.ts';
import { hasForm } from './forms.ts';
import { isIncomplete, readSpecifiers, reportOmitted } from './specifiers.ts';

const STANDARD_TYPES: Record<string, PropertyType> = {
  compatible: 'string-array',
  status: 'string',
  reg: 'array',
  'reg-names': 'string-array',
  label: 'string',
  interrupts: 'array',
  'interrupt-names': 'string-array',
  'interrupt-controller': 'boolean',
};
/** What is typed in a node that has no binding. */
const STANDARD_SPECS = new Map(Object.entries(STANDARD_TYPES).map(([name, type]) => [name, bareSpec(name, type)]));
const NEEDS_NO_DECLARATION =
  /^#|-controller$|^(?:compatible|status|ranges|phandle|interrupt-parent|interrupts-extended|device_type)$/;

/** Fills in `typed`, and holds the node's properties against its binding. */
export function bindProperties(context: BindContext, device: Device): void {
  const { binding } = device;
  if (!binding || binding.properties.size === 0) {
    for (const name of device.properties.keys()) {
      const spec = STANDARD_SPECS.get(name);
      if (spec) bindProperty(context, device, spec);
    }
    return;
  }
  for (const spec of binding.properties.values()) {
    // Most of what a binding declares is optional and left out.
    const mattersIfAbsent = spec.required || spec.type === 'boolean' || spec.default !== undefined;
    if (mattersIfAbsent || holderOf(context, device, spec.name).has(spec.name)) bindProperty(context, device, spec);
  }
  for (const { name, syntax } of device.properties.values()) {
    if (binding.properties.has(name) || NEEDS_NO_DECLARATION.test(name) || context.unsound.has(binding)) continue;
    const message = `${device.displayName} cannot have "${name}": ${describe(binding)} does not declare it.`;
    const detail = { kind: 'undeclared-property', name } as const;
    context.fault(
      'binding/undeclared-property',
      message,
      device,
      syntax.nameSpan,
      changedCompatible(context, device, syntax.span),
      { detail },
    );
  }
}

function describe(binding: Binding): string {
  return binding.compatible
    ? `the binding of ${binding.compatible}`
    : `the child binding in ${basename(binding.file ?? '')}`;
}

/** A `compatible` in another of the user's files may be what gave the node a binding that its other properties do not fit. */
function changedCompatible(context: BindContext, device: Device, span: Span): Cause[] {
  const compatible = (device.has('compatible') ? device : device.parent)?.properties.get('compatible');
  const file = compatible?.syntax.span.file ?? span.file;
  return file !== span.file && context.report.isUserFile(file) ? [compatible] : [];
}

function bindProperty(context: BindContext, device: Device, spec: PropertySpec): void {
  const { name } = spec;
  const holder = holderOf(context, device, name);
  const source = holder.properties.get(name);
  if (!source && spec.required && device.enabled && !isIncomplete(device)) reportMissing(context, device, spec);
  if (source && spec.deprecated) {
    context.fault('binding/deprecated-property', `${name} is deprecated.`, device, source.syntax.nameSpan, [], {
      related: declaration(spec),
    });
  }
  const written = source && writtenValue(context, holder, source, spec);
  const typed = source ? written && propertyOf(written, spec, source) : absentValue(spec);
  if (!typed) return;
  if (spec.enum || spec.const !== undefined) checkAllowed(context, holder, spec, typed);
  if (source && context.release.isLater) checkBounds(context, holder, spec, typed);
  if (!name.startsWith('#') && !name.endsWith('-map')) device.typed.set(name, typed);
}

/** The node whose property counts for this one: itself, or `/cpus` for what all CPUs share. */
function holderOf({ release }: BindContext, device: Device, name: string): Device {
  const { parent } = device;
  const mayShare = release.sharesCpuProperties && parent?.path === '/cpus' && device.name.startsWith('cpu');
  return mayShare && !device.has(name) && parent.has(name) ? parent : device;
}

function declaration({ span }: PropertySpec): { message: string; span: Span }[] {
  return span ? [{ message: 'In the binding', span }] : [];
}

function reportMissing(context: BindContext, device: Device, spec: PropertySpec): void {
  const block = device.definitions.findLast(({ nameSpan }) => context.report.isUserFile(nameSpan.file));
  const message = `${device.displayName} needs "${spec.name}": ${device.binding && describe(device.binding)} requires it.`;
  const span = block?.nameSpan ?? device.span;
  const extras = { detail: { kind: 'missing-property', name: spec.name } as const, related: declaration(spec) };
  context.fault('binding/missing-property', message, device, span, changedCompatible(context, device, span), extras);
}

/** One object for all the nodes that leave a property out: most of a large board's typed values are such. */
const absentValues = new WeakMap<PropertySpec, TypedProperty>();

function absentValue(spec: PropertySpec): TypedProperty | undefined {
  const known = absentValues.get(spec);
  const value = known ? undefined : defaultValue(spec);
  if (!value) return known;
  const typed = propertyOf(value, spec, undefined);
  absentValues.set(spec, typed);
  return typed;
}

function propertyOf({ type, value }: TypedValue, spec: PropertySpec, source: TreeProperty | undefined): TypedProperty {
  return { type, value, spec, source } as TypedProperty;
}

function defaultValue({ type, default: value }: PropertySpec): TypedValue | undefined {
  if (type === 'boolean') return { type, value: false };
  // Reading the binding has checked that a default is of its property's type.
  return value === undefined ? undefined : ({ type, value } as TypedValue);
}

function writtenValue(
  context: BindContext,
  device: Device,
  source: TreeProperty,
  spec: PropertySpec,
): TypedValue | undefined {
  const { name, type } = spec;
  if (type === 'compound' || !hasForm(context, device, source, type)) return undefined;
  switch (type) {
    case 'boolean':
      return { type, value: true };
    case 'int':
      return { type, value: integersOf(context, source)[0] ?? 0 };
    case 'array':
      return { type, value: integersOf(context, source) };
    case 'uint8-array':
      return { type, value: device.numbers(name) ?? [] };
    case 'string':
      return { type, value: device.string(name) ?? '' };
    case 'string-array':
      return { type, value: device.strings(name) ?? [] };
    case 'phandle-array':
      return { type, value: readSpecifiers(context, device, source, specifierSpaceIn(context, spec)) };
    case 'phandles': {
      const value = device.nodes(name);
      if (value.length < cellsOf(source).length) reportOmitted(context, device, valueSpanOf(source));
      return { type, value };
    }
    default: {
      const value = device.node(name);
      if (value) return { type, value };
      if (source.shape !== 'string') reportOmitted(context, device, valueSpanOf(source));
      else
        context.fault(
          'dts/unknown-path',
          `No node has the path "${device.string(name)}".`,
          device,
          valueSpanOf(source),
        );
      return undefined;
    }
  }
}

function specifierSpaceIn({ release }: BindContext, { name, specifierSpace = '' }: PropertySpec): string {
  if (`${specifierSpace}s` !== name) return specifierSpace;
  if (release.groupsIoChannels && name.endsWith('io-channels')) return 'io-channel';
  return release.groupsCounterCaptures && name.endsWith('counter-captures') ? 'counter-capture' : specifierSpace;
}

function integersOf({ release }: BindContext, source: TreeProperty): number[] {
  return source.broken
    ? []
    : cellsOf(source).map(({ value, negative }) => (negative && release.keepsSigns ? value | 0 : value));
}

function checkBounds(context: BindContext, device: Device, spec: PropertySpec, typed: TypedValue): void {
  const { name, min, max, minLength, maxLength } = spec;
  const refuse = (message: string, span: Span): void =>
    context.fault('binding/value-not-allowed', message, device, span, changedCompatible(context, device, span), {
      related: declaration(spec),
    });
  if (context.release.checksBounds && (typed.type === 'int' || typed.type === 'array')) {
    for (const [index, value] of [typed.value].flat().entries()) {
      if (!isBetween(value, min, max))
        refuse(`${name} must be ${boundsOf(min, max)}.`, device.cells(name)[index]?.span ?? device.spanOf(name));
    }
  }
  const length = context.release.checksLengths && Array.isArray(typed.value) ? typed.value.length : undefined;
  if (length !== undefined && !isBetween(length, minLength, maxLength))
    refuse(
      `${name} has ${counted(length, 'item')}, and must have ${boundsOf(minLength, maxLength)}.`,
      device.spanOf(name),
    );
}

function isBetween(value: number, min: number | undefined, max: number | undefined): boolean {
  return value >= (min ?? value) && value <= (max ?? value);
}

function boundsOf(min: number | undefined, max: number | undefined): string {
  if (min === max) return String(min);
  return [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(Boolean).join(' and ');
}

function checkAllowed(context: BindContext, device: Device, spec: PropertySpec, typed: TypedValue): void {
  const { name } = spec;
  // The status has a check of its own, with or without a binding.
  if (name === 'status' || typed.type === 'boolean' || typed.type === 'path' || typed.type.startsWith('phandle'))
    return;
  const isList = Array.isArray(typed.value);
  const values = (isList ? typed.value : [typed.value]) as readonly (string | number)[];
  const refuse = (message: string, span: Span, value: string | number, allowed: readonly (string | number)[]): void => {
    const detail =
      allowed.length > 0 ? ({ kind: 'value-not-allowed', property: name, value, allowed } as const) : undefined;
    context.fault('binding/value-not-allowed', message, device, span, changedCompatible(context, device, span), {
      detail,
      related: declaration(spec),
    });
  };
  const isHeldWhole = isList && !context.release.checksArrayEnums;
  // An entry of an enum that is itself a list is kept as its items with commas between them.
  if (isHeldWhole && spec.enum && !(values.length > 1 && spec.enum.includes(String(values)))) {
    const reason = 'before Zephyr 4.0, an enum is compared with the whole array and not with each item';
    refuse(`${name} cannot be ${show(values)}: ${reason}.`, device.spanOf(name), values[0] ?? '', []);
  }
  const choices = isHeldWhole ? undefined : spec.enum;
  for (const [index, value] of values.entries()) {
    if (!choices || choices.includes(value)) continue;
    const item = typeof value === 'string' ? device.properties.get(name)?.values[index] : device.cells(name)[index];
    refuse(
      `${name} cannot be ${show(value)}. It takes ${listOf(choices)}.`,
      item?.span ?? device.spanOf(name),
      value,
      choices,
    );
  }
  if (spec.const === undefined) return;
  const wanted = [spec.const].flat();
  const isAlike = isList === Array.isArray(spec.const) && wanted.length === values.length;
  if (isAlike && values.every((value, index) => value === wanted[index])) return;
  const span = (isList ? undefined : device.cells(name)[0]?.span) ?? device.spanOf(name);
  refuse(
    `${name} must be ${show(spec.const)}.`,
    span,
    values[0] ?? '',
    typeof spec.const === 'object' ? [] : [spec.const],
  );
}

function show(value: unknown): string {
  return JSON.stringify(value);
}

function listOf(choices: readonly (string | number)[]): string {
  const shown = choices.slice(0, 12).map(show);
  const last = choices.length > shown.length ? `one of ${choices.length - shown.length} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} or ${last}` : (last ?? '');
}
