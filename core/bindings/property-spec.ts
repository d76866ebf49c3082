import type { Span } from '../source/location.ts';
import { type Constant, PROPERTY_TYPES, type PropertySpec, type PropertyType } from './binding.ts';
import { isList, isStringList, type Mapping, type Yaml } from './yaml-value.ts';

const WITH_CONSTANTS: readonly PropertyType[] = ['int', 'array', 'uint8-array', 'string', 'string-array'];

/** `gpio` for `cs-gpios`, `pwm` for `pwms`. */
export function specifierSpaceOf(propertyName: string): string {
  return propertyName.endsWith('gpios') ? 'gpio' : propertyName.slice(0, -1);
}

/** A spec that no file gives. */
export function bareSpec(name: string, type: PropertyType): PropertySpec {
  return {
    name,
    type,
    description: undefined,
    required: false,
    deprecated: false,
    default: undefined,
    const: undefined,
    enum: undefined,
    specifierSpace: type === 'phandle-array' ? specifierSpaceOf(name) : undefined,
    span: undefined,
  };
}

/** A type that is missing or unknown is read as `compound`, which takes any value. */
export function readSpec(name: string, options: Mapping, span: Span | undefined): PropertySpec {
  const type = typeOf(options) ?? 'compound';
  const choices = options.get('enum');
  return {
    name,
    type,
    description: options.string('description'),
    required: options.get('required') === true,
    deprecated: options.get('deprecated') === true,
    default: isValidDefault(type, options.get('default')) ? constantOf(options.get('default')) : undefined,
    const: constantOf(options.get('const')),
    enum: isList(choices) && choices.length > 0 ? choices.map(itemOf) : undefined,
    min: numberOf(options.get('min')),
    max: numberOf(options.get('max')),
    minLength: numberOf(options.get('min-len')),
    maxLength: numberOf(options.get('max-len')),
    dependencyMode: options.string('dependency-mode'),
    specifierSpace:
      type === 'phandle-array' ? (options.string('specifier-space') ?? specifierSpaceOf(name)) : undefined,
    span,
  };
}

/** Why edtlib would refuse the entry, if it would. */
export function specFault(name: string, options: Mapping): string | undefined {
  const type = typeOf(options);
  if (!type) return `${name} needs a "type", one of: ${PROPERTY_TYPES.join(', ')}.`;
  if (options.has('specifier-space') && type !== 'phandle-array')
    return `${name} has a specifier-space, so its type must be phandle-array.`;
  if (type === 'phandle-array' && !name.endsWith('s') && !options.has('specifier-space')) {
    return `${name} is a phandle-array whose name does not end in "s", so it needs a specifier-space.`;
  }
  const fallback = options.get('default') ?? undefined;
  if (!WITH_CONSTANTS.includes(type)) {
    if (options.get('const')) return `${name} has the type ${type}, which takes no "const".`;
    if (fallback !== undefined) return `${name} has the type ${type}, which takes no "default".`;
  }
  if (fallback !== undefined && !isValidDefault(type, fallback))
    return `The default of ${name} is not of its type, ${type}.`;
  for (const flag of ['required', 'deprecated']) {
    if (options.has(flag) && typeof options.get(flag) !== 'boolean')
      return `"${flag}" of ${name} must be true or false.`;
  }
  if (options.get('required') && options.get('deprecated')) return `${name} cannot be both required and deprecated.`;
  if (options.has('description') && options.string('description') === undefined)
    return `The description of ${name} must be text.`;
  return options.has('enum') && !isList(options.get('enum')) ? `The enum of ${name} must be a list.` : undefined;
}

function typeOf(options: Mapping): PropertyType | undefined {
  return PROPERTY_TYPES.find((type) => type === options.get('type'));
}

function isValidDefault(type: PropertyType, value: Yaml | undefined): boolean {
  // To Python, true and false are integers.
  const isInteger = (item: Yaml | undefined): boolean => Number.isInteger(item) || typeof item === 'boolean';
  if (!WITH_CONSTANTS.includes(type)) return false;
  if (!isList(value)) return type === 'int' ? isInteger(value) : type === 'string' && typeof value === 'string';
  if (type === 'array' && value.every(isInteger)) return true;
  if (type === 'uint8-array') return value.every((item) => isInteger(item) && Number(item) >= 0 && Number(item) <= 255);
  return isStringList(value);
}

function numberOf(value: Yaml | undefined): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

function constantOf(value: Yaml | undefined): Constant | undefined {
  if (value === undefined || value === null) return undefined;
  return isList(value) ? value.map(itemOf) : itemOf(value);
}

function itemOf(value: Yaml): number | string {
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : String(value);
}
