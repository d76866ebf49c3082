import type { Span } from '../source/location.ts';
import type { MacroUse } from './preprocessed.ts';

// The syntax tree is what was written, after preprocessing. It is shared between analyses: never change it.
// Text that came out of a macro has the span of the outermost macro call, in the file where that call is written.

/** `name:`. The span covers the name without the colon. */
export interface Label {
  name: string;
  span: Span;
}

/** `&label` or `&{/path}`. The span includes the ampersand. */
export interface Reference {
  by: 'label' | 'path';
  /** The label, or what is between the braces. */
  target: string;
  span: Span;
}

/** One element between `<` and `>`. */
export interface Cell {
  /** Unsigned, as stored. 0 for a reference, and rounded where a `/bits/ 64` value exceeds 2^53. */
  value: number;
  /** The exact value, under `/bits/ 64` only. */
  wide?: bigint;
  /** It was written as a number below zero. Under 32 bits only. */
  negative?: true;
  reference?: Reference;
  /** The number, the whole parenthesised expression, or the macro call. Cells of one call share its span. */
  span: Span;
  /** The outermost macro call, where the whole cell came out of one. */
  macro?: MacroUse;
}

/** One of the comma-separated values of a property. Spans include the brackets or quotes. */
export type Value =
  | { kind: 'cells'; bits: 8 | 16 | 32 | 64; cells: Cell[]; span: Span }
  | { kind: 'string'; text: string; span: Span /** Only where the bytes are not UTF-8. */; bytes?: Uint8Array }
  | { kind: 'bytes'; bytes: Uint8Array; span: Span }
  | { kind: 'reference'; reference: Reference; span: Span };

/** `name;` or `name = values;`. */
export interface PropertySyntax {
  kind: 'property';
  name: string;
  nameSpan: Span;
  labels: readonly Label[];
  values: Value[];
  /** Labels written among the values, which devicetree allows and Zephyr makes no use of. */
  valueLabels: readonly Label[];
  /** From the first value to the last; undefined for `name;`. */
  valueSpan: Span | undefined;
  /** From the first label to the semicolon. */
  span: Span;
  /** The value had a syntax error, so `values` is only what could be read. Checks should stay quiet about it. */
  broken: boolean;
}

/** One `… { … };` block. */
export interface NodeSyntax {
  kind: 'node';
  /** `/`, `uart@4000`, or the reference as written, such as `&uart0`. */
  name: string;
  nameSpan: Span;
  /** Set for a top-level `&label { … }`. */
  reference: Reference | undefined;
  labels: readonly Label[];
  omitIfNoRef: boolean;
  body: Statement[];
  open: Span;
  /** Undefined where the closing brace is missing. */
  close: Span | undefined;
  /** From the first label to the semicolon. */
  span: Span;
  /** Some of the body was skipped after a syntax error. */
  broken: boolean;
}

/** `/delete-node/ name;` and `/delete-property/ name;` inside a node. */
export interface DeletionSyntax {
  kind: 'delete-node' | 'delete-property';
  name: string;
  nameSpan: Span;
  span: Span;
}

/** `/delete-node/ &label;` and `/omit-if-no-ref/ &label;` at the top level. */
export interface ReferenceDirective {
  kind: 'delete-reference' | 'omit-reference';
  reference: Reference;
  span: Span;
}

export interface VersionSyntax {
  kind: 'version';
  span: Span;
}

export interface MemoryReservation {
  kind: 'memreserve';
  labels: readonly Label[];
  address: bigint;
  size: bigint;
  span: Span;
}

export type Statement = PropertySyntax | NodeSyntax | DeletionSyntax;

export type TopStatement = NodeSyntax | ReferenceDirective | VersionSyntax | MemoryReservation;
