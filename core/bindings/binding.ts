import type { Span } from '../source/location.ts';
import type { BindingFile } from './catalog.ts';

export const PROPERTY_TYPES = [
  'boolean',
  'int',
  'array',
  'uint8-array',
  'string',
  'string-array',
  'phandle',
  'phandles',
  'phandle-array',
  'path',
  'compound',
] as const;

export type PropertyType = (typeof PROPERTY_TYPES)[number];

export type Constant = number | string | readonly (number | string)[];

/** One entry under `properties:`, with the binding's includes merged in. */
export interface PropertySpec {
  readonly name: string;
  readonly type: PropertyType;
  readonly description: string | undefined;
  readonly required: boolean;
  readonly deprecated: boolean;
  readonly default: Constant | undefined;
  readonly const: Constant | undefined;
  readonly enum: readonly (number | string)[] | undefined;
  /** Bounds of an integer, or of each in an array. Zephyr has them after 4.3. */
  readonly min?: number;
  readonly max?: number;
  /** Bounds of the length of a list. After 4.3. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Whether a reference makes its node depend on the target: `ignore`, `child-ignore`, `reverse`. After 4.3. */
  readonly dependencyMode?: string;
  /** For a phandle-array: `gpio` for `cs-gpios`, `pwm` for `pwms`, or what `specifier-space:` says. */
  readonly specifierSpace: string | undefined;
  /** The property's name in the last file that says something of it; undefined for a spec that no file gives. */
  readonly span: Span | undefined;
}

export interface Binding {
  /** Undefined for the binding that is inferred for `/zephyr,user`. */
  readonly file: string | undefined;
  /** Undefined for most child bindings. */
  readonly compatible: string | undefined;
  readonly title: string | undefined;
  readonly description: string | undefined;
  /** The buses that a node with this binding provides. */
  readonly buses: readonly string[];
  readonly onBus: string | undefined;
  readonly properties: ReadonlyMap<string, PropertySpec>;
  /** Cell names by specifier space: `gpio` gives `['pin', 'flags']`. */
  readonly specifierCells: ReadonlyMap<string, readonly string[]>;
  readonly childBinding: Binding | undefined;
  /** The files merged in by `include:`, at any depth. */
  readonly includedFiles: readonly string[];
}

/** The bindings under some folders. Files are parsed when first asked for. */
export interface BindingCatalog {
  /** Every binding file. */
  files(): readonly string[];
  /** Every compatible with a file that declares it, sorted. It reads every file once but parses none. */
  compatibles(): readonly { compatible: string; file: string }[];
  /** The bindings of one compatible: one for each bus that it can be on. */
  forCompatible(compatible: string): readonly Binding[];
  /** Any binding file, even one that is only included; undefined where it cannot be read as a binding. */
  load(file: string): Binding | undefined;
  /** The same, with its faults. */
  read(file: string): BindingFile;
  /** The file that `include: name` means. */
  fileNamed(name: string): string | undefined;
}
