import { z } from 'zod';
import type { PropertyType } from '../bindings/binding.ts';
import { takes } from './call.ts';
import { type Change, type Location, noInput, pathSchema, positionSchema, type TextEdit } from './common.ts';

export type CompletionKind =
  'label' | 'property' | 'value' | 'compatible' | 'macro' | 'node' | 'keyword' | 'file' | 'folder';

export interface Completion {
  label: string;
  kind: CompletionKind;
  /** What an editor matches the typed text against. */
  filterText: string;
  detail: string;
  /** Markdown; empty for none. */
  documentation: string;
  /** In the snippet syntax that Monaco and LSP share. Lines after the first are indented relative to it. */
  snippet: string;
  /** Made with it, elsewhere in the file. */
  extraEdits: TextEdit[];
  /** There is more to choose once it is inserted. */
  continues: boolean;
}

export interface Completions {
  /** What an item replaces. */
  location: Location;
  /** The best first. */
  items: Completion[];
  /** Some were left out: ask again as the user types. */
  incomplete: boolean;
}

export interface Hover {
  location: Location;
  markdown: string;
}

/** A macro's parameters, or the cells that a controller takes. */
export interface Signature {
  label: string;
  /** Where each is in the label. */
  parameters: [start: number, end: number][];
  active: number;
}

export interface OutlineItem {
  name: string;
  detail: string;
  kind: 'node' | 'property' | 'macro';
  location: Location;
  nameLocation: Location;
  children: OutlineItem[];
}

export interface Fold {
  line: number;
  endLine: number;
  kind: 'block' | 'comment' | 'imports';
}

/** The name of a cell, to be drawn before it. */
export interface Hint {
  line: number;
  column: number;
  text: string;
}

export interface Action {
  change: Change;
  /** The code of the finding that it mends; null for one that is only on offer. */
  code: string | null;
}

/** Something worked out about a node. */
export interface Fact {
  label: string;
  value: string;
  /** The properties whose hovers show it too. */
  properties?: string[];
}

export interface NodeLink {
  path: string;
  /** The first label, or else the path. */
  title: string;
  enabled: boolean;
}

export interface NodeSummary {
  path: string;
  name: string;
  labels: string[];
  compatibles: string[];
  enabled: boolean;
  /** One of the user's files says something of it. */
  edited: boolean;
  propertyNames: string[];
  children: NodeSummary[];
}

export interface PropertyInfo {
  name: string;
  type: PropertyType;
  description: string;
  required: boolean;
  deprecated: boolean;
  /** As devicetree source. */
  default: string | null;
  /** What `enum` or `const` allows. */
  allowed: string[];
}

/** One line of a node's form. */
export interface PropertyField extends PropertyInfo {
  /** `user` where it can be reset to what the board says. */
  origin: 'user' | 'board' | 'unset';
  isSet: boolean;
  /** For a field to show, and to give back when it is edited: a string without its quotes, say. */
  text: string;
  /** What `text` comes to, where macros or expressions hide that. */
  evaluated: string | null;
  /** Texts to choose from, if only those make sense. */
  choices: string[];
  /** The form of a text, for an empty field to show: `&gpio0 pin flags`. */
  example: string;
  /** `set` includes what is required, `wiring` is what the board says of how the device is connected, and `rare` is unset and seldom matters. */
  group: 'set' | 'unset' | 'wiring' | 'rare';
  location: Location | null;
}

export interface NodeDetails extends NodeLink {
  name: string;
  labels: string[];
  status: string;
  compatible: string | null;
  binding: { file: string; summary: string } | null;
  facts: Fact[];
  fields: PropertyField[];
  /** The name in each block that opens it, in order. */
  definitions: Location[];
  /** What can be added below it: a device on its bus, a child that its binding describes, or any kind of node. */
  accepts: 'device' | 'child' | 'node';
  /** No binding limits its properties. */
  takesAnyProperty: boolean;
  needs: NodeLink[];
  neededBy: NodeLink[];
}

export interface BindingSummary {
  compatible: string;
  file: string;
  summary: string;
  onBus: string | null;
  /** The folder under `dts/bindings`. */
  category: string;
}

export interface BindingLevel {
  description: string;
  properties: (PropertyInfo & { isCommon: boolean; location: Location | null })[];
  cells: { space: string; names: string[] }[];
}

export interface BindingDetails {
  file: string;
  compatible: string | null;
  buses: string[];
  onBus: string | null;
  includedFiles: string[];
  /** The node's own, then its children's, and so on down. */
  levels: BindingLevel[];
  usedBy: NodeLink[];
  /** Where a node with this binding could be added. */
  parents: NodeLink[];
}

/** A node about to be added, with all that it must have. A field's text is empty where only the user can know it. */
export interface NodeProposal {
  name: string;
  label: string;
  fields: (PropertyInfo & { text: string; choices: string[]; example: string })[];
  /** The form of the entry that the bus's `cs-gpios` lacks for it; null where it needs none. */
  chipSelectExample: string | null;
}

export interface NodeChange {
  path: string;
  title: string;
  kind: 'added' | 'removed' | 'changed';
  /** Values as devicetree source, evaluated; empty for a property without one, and null where it is absent. */
  properties: { name: string; before: string | null; after: string | null; location: Location | null }[];
}

/** What one identifier in a compiler's or linker's message stands for. */
export interface DecodedSymbol {
  symbol: string;
  node: NodeLink | null;
  /** What C code can call the node: its labels, aliases, chosen names and compatibles. */
  names: string[];
  cause: string;
  remedy: string;
  fixes: Change[];
}

const inFile = z.object({ file: pathSchema });
const atPosition = inFile.extend({ position: positionSchema });
const nodePath = z.string().min(1).max(4096);
const name = z.string().min(1).max(256);
const fieldText = z.string().max(100_000);

const nodeEditSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('enable'), enabled: z.boolean() }),
  /** `text` is that of a `PropertyField`, and is ignored for a boolean. */
  z.object({ kind: z.literal('set'), name, text: fieldText }),
  z.object({ kind: z.enum(['unset', 'reset']), name }),
  z.object({ kind: z.literal('delete') }),
  z.object({
    kind: z.literal('add'),
    /** Null for a child that the parent's binding describes. */
    bindingFile: pathSchema.nullable(),
    /** Without a unit address, which follows from `reg`. */
    name,
    label: z.string().max(256),
    fields: z.record(name, fieldText),
    /** An entry to add to the bus's `cs-gpios`. */
    chipSelect: fieldText.optional(),
  }),
]);

export type NodeEdit = z.output<typeof nodeEditSchema>;

export const languageCalls = {
  'language.complete': takes(atPosition).gives<Completions>(),
  'language.hover': takes(atPosition).gives<Hover | null>(),
  'language.signature': takes(atPosition).gives<Signature | null>(),
  'language.definition': takes(atPosition).gives<Location[]>(),
  'language.references': takes(atPosition.extend({ withDefinitions: z.boolean() })).gives<Location[]>(),
  /** Fails with the reason where there is nothing to rename. */
  'language.prepareRename': takes(atPosition).gives<{ location: Location; text: string }>(),
  'language.rename': takes(atPosition.extend({ name })).gives<Change>(),
  'language.outline': takes(inFile).gives<OutlineItem[]>(),
  'language.folds': takes(inFile).gives<Fold[]>(),
  'language.format': takes(inFile).gives<TextEdit[]>(),
  'language.hints': takes(inFile).gives<Hint[]>(),
  'language.actions': takes(atPosition.extend({ end: positionSchema })).gives<Action[]>(),
  /** The path of the node whose block the position is in. */
  'language.nodeAt': takes(atPosition).gives<string | null>(),

  'devicetree.root': takes(noInput).gives<NodeSummary>(),
  /** Null for a node that is no longer there. */
  'devicetree.node': takes(z.object({ path: nodePath })).gives<NodeDetails | null>(),
  'devicetree.definitions': takes(z.object({ path: nodePath })).gives<Location[]>(),
  /** `path` is that of the node to show once the change is made. */
  'devicetree.edit': takes(z.object({ path: nodePath, edit: nodeEditSchema })).gives<Change & { path: string }>(),
  'devicetree.propose': takes(z.object({ path: nodePath, bindingFile: pathSchema.nullable() })).gives<NodeProposal>(),
  'devicetree.changes': takes(noInput).gives<NodeChange[]>(),
  /** The merged tree as DTS, with or without the app's overlays. */
  'devicetree.source': takes(z.object({ of: z.enum(['app', 'board']) })).gives<string>(),
  'devicetree.decodeError': takes(z.object({ text: z.string().max(1_000_000) })).gives<DecodedSymbol[]>(),

  /** With `parent`, only those that a child of that node could have. */
  'bindings.list': takes(z.object({ parent: nodePath.optional() })).gives<BindingSummary[]>(),
  /** Creates a binding file in the app, for a node that has none. */
  'bindings.draft': takes(z.object({ path: nodePath })).gives<Change>(),
  'bindings.describe': takes(z.object({ file: pathSchema })).gives<BindingDetails | null>(),
};
