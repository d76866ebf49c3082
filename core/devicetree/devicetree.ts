import type { BindingCatalog, PropertyType } from '../bindings/binding.ts';
import type { Diagnostic } from '../source/finding.ts';
import type { DeviceTree } from './device.ts';
import type { Preprocessed } from './preprocessed.ts';
import type { TopStatement } from './syntax.ts';
import type { Tree } from './tree.ts';

/** What Zephyr's build hands to its devicetree step. */
export interface DevicetreeInput {
  /** The board's `.dts`, then every overlay, in order. */
  sources: readonly string[];
  /** Where `#include` looks, in order. */
  includeFolders: readonly string[];
  /** Every `dts/bindings` folder. */
  bindingFolders: readonly string[];
  /** Every `vendor-prefixes.txt`. */
  vendorPrefixFiles?: readonly string[];
  /** As after `-D`: `NAME` or `NAME=text`. */
  defines?: readonly string[];
  /** The release whose rules apply, where releases differ. The default is the newest known. */
  zephyrVersion?: { major: number; minor: number; patch?: number };
  /** Zephyr's own folder, whose scripts tell the rules where the version does not. */
  zephyrFolder?: string;
  /** A fault with several places is reported in a file of the user's. By default those are the sources but the first. */
  isUserFile?: (path: string) => boolean;
}

/** What a quick fix needs to know. The node concerned is the diagnostic's `node`. */
export type Detail =
  /** The span is the reference, with its ampersand. */
  | { kind: 'unknown-label'; name: string }
  /** The span is the reference, with its ampersand and braces. */
  | { kind: 'unknown-path'; name: string }
  /** The span is the name. */
  | { kind: 'alias-name'; name: string }
  /** A name where a number should be. The span is the name, or the macro call that it came out of. */
  | { kind: 'unknown-macro'; name: string }
  /** The span is the name with its quotes or angle brackets. */
  | { kind: 'missing-include'; name: string }
  /** Inserting `text` at the end of the span mends it. */
  | { kind: 'missing-text'; text: string }
  /** The span is the property's name. */
  | { kind: 'undeclared-property'; name: string }
  | { kind: 'missing-property'; name: string }
  | { kind: 'wrong-type'; property: string; expected: PropertyType }
  /** For `enum`, `const` and `status`. The span is the one string with its quotes, or the one cell. */
  | { kind: 'value-not-allowed'; property: string; value: string | number; allowed: readonly (string | number)[] }
  /** The span is the string with its quotes. */
  | { kind: 'unknown-compatible'; name: string };

export interface DevicetreeDiagnostic extends Diagnostic {
  detail?: Detail;
}

/** Everything that the engine knows of one configuration. It never changes. */
export interface Devicetree {
  readonly input: DevicetreeInput;
  readonly preprocessed: Preprocessed;
  /** The top-level statements of all sources and what they include, in order. */
  readonly syntax: readonly TopStatement[];
  readonly tree: Tree;
  readonly devices: DeviceTree;
  readonly bindings: BindingCatalog;
  readonly diagnostics: readonly DevicetreeDiagnostic[];
}
