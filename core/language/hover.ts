import { basename } from 'pathe';
import type { Analysis } from '../analysis/analysis.ts';
import type { Fact, Hover } from '../api/language.ts';
import type { Binding, PropertySpec } from '../bindings/binding.ts';
import type { DeviceNode } from '../devicetree/device.ts';
import type { Macro } from '../devicetree/preprocessed.ts';
import type { PropertySyntax, Statement } from '../devicetree/syntax.ts';
import type { TreeNode } from '../devicetree/tree.ts';
import { mentionsOf } from '../edits/plan.ts';
import { textOf } from '../edits/value-edits.ts';
import { hex } from '../hex.ts';
import type { Span } from '../source/location.ts';
import { bindingBelow, specOf } from './binding-lookup.ts';
import { type NamedCell, namedCells } from './cell-names.ts';
import { factsOf } from './facts.ts';
import { bullets, codeBlock, inlineCode, paragraphs, placeLink, plain, prose } from './markdown.ts';
import { type Assignment, type SourceSymbol, symbolAt } from './symbols.ts';
import { touches } from './text/structure.ts';
import { endOfGroup } from './text/tokens.ts';
import { allowedValues, cellText, constantText, evaluatedText } from './values.ts';

const LONGEST_CODE = 600;
const MOST_LISTED = 16;

export function hoverAt(analysis: Analysis, file: string, offset: number): Hover | null {
  const symbol = symbolAt(analysis, file, offset);
  const markdown = symbol && describe(analysis, symbol);
  return markdown ? { location: analysis.locate(symbol.span), markdown } : null;
}

function describe(analysis: Analysis, symbol: SourceSymbol): string | undefined {
  switch (symbol.kind) {
    case 'label':
      return symbol.node ? nodeText(analysis, symbol.node) : deletionText(analysis, symbol.name);
    case 'node':
      return symbol.node && nodeText(analysis, symbol.node);
    case 'include':
      return symbol.resolved && inlineCode(symbol.resolved);
    case 'compatible':
      return compatibleText(analysis, symbol.name, symbol.scope.parent);
    case 'macro': {
      const cell = symbol.within && cellsText(symbol.within, symbol.span);
      return paragraphs(macroText(analysis, symbol.macro, symbol.span), cell);
    }
    case 'value':
      return cellsText(symbol.within, symbol.span) || propertyText(analysis, symbol.within);
    case 'property':
      return propertyText(analysis, symbol.within);
  }
}

function nodeText(analysis: Analysis, source: TreeNode): string {
  const node = analysis.devicetree.devices.deviceOf(source);
  const heading = codeBlock([...source.labels.map((label) => `${label}:`), source.path].join(' '));
  const places = source.definitions.slice(-MOST_LISTED).map(({ nameSpan }) => link(analysis, nameSpan));
  const chain = places.length > 0 && `Written in ${places.join(', then ')}`;
  if (!node) return paragraphs(heading, 'It is left out of the tree for as long as nothing refers to it.', chain);
  const state = [
    node.enabled ? 'Enabled' : `**Not enabled**, as its status is ${inlineCode(node.status)}`,
    node.compatible && inlineCode(node.compatible),
    node.bus && `on ${inlineCode(node.bus.displayName)}`,
  ];
  const facts = factsText(factsOf(analysis, node));
  return paragraphs(heading, state.filter(Boolean).join(' · '), facts, chain, prose(node.binding?.description));
}

function deletionText(analysis: Analysis, label: string): string | undefined {
  const span = analysis.devicetree.tree.deletionOf(label);
  return span && `The node ${inlineCode(label)} is deleted in ${link(analysis, span)}.`;
}

function compatibleText(analysis: Analysis, compatible: string, parent: DeviceNode | undefined): string {
  const binding = bindingBelow(analysis, parent, compatible);
  if (binding) return bindingText(binding);
  const buses = analysis.devicetree.bindings.forCompatible(compatible).map(({ onBus }) => inlineCode(onBus ?? ''));
  if (buses.length === 0) return `No binding describes ${inlineCode(compatible)}.`;
  return `${inlineCode(compatible)} has a binding only for a node on a bus of the kind ${buses.join(' or ')}.`;
}

export function bindingText(binding: Binding): string {
  const required = [...binding.properties.values()].filter((spec) => spec.required && spec.name !== 'compatible');
  return paragraphs(
    `**${plain(binding.title ?? binding.compatible ?? 'Child node')}**${binding.onBus ? ` on ${plain(binding.onBus)}` : ''}`,
    required.length > 0 && `Requires ${required.map(({ name }) => inlineCode(name)).join(', ')}`,
    prose(binding.description),
    binding.file && placeLink({ file: binding.file, line: 1 }),
  );
}

/** What the binding says of a property. */
export function specText(spec: PropertySpec): string {
  const allowed = allowedValues(spec).map((value) => inlineCode(String(value)));
  const traits = [
    inlineCode(spec.type),
    spec.required && 'required',
    spec.deprecated && '**deprecated**',
    spec.default !== undefined && `default ${inlineCode(constantText(spec.type, spec.default))}`,
    allowed.length > 0 && `one of ${allowed.slice(0, 40).join(', ')}${allowed.length > 40 ? ', …' : ''}`,
  ];
  return paragraphs(traits.filter(Boolean).join(' · '), prose(spec.description));
}

function propertyText(analysis: Analysis, { scope: { node, binding }, name }: Assignment): string {
  const spec = specOf(binding, name);
  if (!node) return spec ? specText(spec) : '';
  const assignment = node.assignment(name);
  const mentions = mentionsOf(node, name);
  const history = mentions.slice(-MOST_LISTED).map((mention) => mentionText(analysis, mention, assignment));
  const facts = factsOf(analysis, node).filter(({ properties }) => properties?.includes(name));
  return paragraphs(
    assignment && !assignment.broken && codeBlock(shortened(statementText(assignment))),
    entriesText(namedCells(node, name), name),
    factsText(facts),
    spec && specText(spec),
    mentions.length > 1 ? `Set in this order:\n\n${bullets(history)}` : mentions[0] && `Set in ${history[0]}`,
    spec?.span && `Declared in ${link(analysis, spec.span)}`,
  );
}

function statementText(assignment: PropertySyntax): string {
  return assignment.values.length > 0 ? `${assignment.name} = ${evaluatedText(assignment)};` : `${assignment.name};`;
}

function mentionText(analysis: Analysis, mention: Statement, inForce: PropertySyntax | undefined): string {
  const place = link(analysis, mention.nameSpan);
  if (mention.kind !== 'property') return `${place} deletes it`;
  const value = mention.valueSpan ? ` ${inlineCode(shortened(textOf(analysis, mention.valueSpan), 80))}` : '';
  return `${place}${value}${mention === inForce ? '' : ', overridden'}`;
}

/** A line for each entry of a phandle-array: `porta`: pin 5, flags 1. */
function entriesText(cells: readonly NamedCell[], property: string): string {
  const entries = [...new Set(cells.flatMap(({ entry }) => entry ?? []))].slice(0, MOST_LISTED);
  const lines = entries.map((entry) => {
    const own = cells.filter((each) => each.entry === entry);
    const values = own.map(({ cell, name }) => `${plain(name)} ${plain(cellText(cell, property))}`).join(', ');
    const title = `${entry.name ? `${plain(entry.name)} on ` : ''}${inlineCode(entry.written.controller.displayName)}`;
    return `${title}: ${values}${mappedText(own[0])}`;
  });
  return bullets(lines);
}

function mappedText(named: NamedCell | undefined): string {
  if (!named?.entry || named.entry.via.length === 0) return '';
  const { controller, cells } = named.entry;
  const values = Object.entries(cells).map(([name, value]) => `${plain(name)} ${value}`);
  return `, which leads to ${inlineCode(controller.displayName)} ${values.join(', ')}`;
}

/** The meaning and the value of the cells that are written at a place. */
function cellsText({ scope: { node }, name }: Assignment, at: Span): string {
  if (!node) return '';
  const isHere = ({ span }: { span: Span }): boolean => span.file === at.file && touches(span, at.start);
  const named = namedCells(node, name).filter(({ cell }) => isHere(cell));
  const lines = named.map((each) => {
    const owner = each.entry ? ` of ${inlineCode(each.entry.written.controller.displayName)}` : '';
    return `**${plain(each.name)}**${owner}: ${numberText(each.cell.value)}${mappedText(each)}`;
  });
  return paragraphs(...lines);
}

function macroText(analysis: Analysis, macro: Macro, span: Span): string {
  const { macros } = analysis.devicetree.preprocessed;
  const use = analysis.devicetree.preprocessed.macroUsesIn(span.file).find((each) => each.span.start === span.start);
  const call = use ? textOf(analysis, use.span) : macro.name + argumentsAfter(analysis, span);
  const expansion = (use?.expansion ?? macros.expand(call)).trim();
  const value = macros.evaluate(expansion);
  const isNews = expansion !== macro.body.trim() && expansion !== call;
  return paragraphs(
    codeBlock(shortened(definitionText(macro)), 'c'),
    isNews && `Expands to ${inlineCode(shortened(expansion) || 'nothing')}`,
    value !== undefined && `Value: ${numberText(value)}`,
    macro.span && `Defined in ${link(analysis, macro.span)}`,
  );
}

export function definitionText({ name, parameters, body }: Macro): string {
  const list = parameters ? `(${parameters.join(', ').replace('__VA_ARGS__', '...')})` : '';
  return `#define ${name}${list} ${body}`.trimEnd();
}

/** With their parentheses, for a macro among the arguments of another. */
function argumentsAfter(analysis: Analysis, { file, end }: Span): string {
  const { text } = analysis.lines(file);
  return text[end] === '(' ? text.slice(end, endOfGroup(text, end, true)) : '';
}

function numberText(value: number): string {
  return value < 10 ? inlineCode(String(value)) : `${inlineCode(String(value))} (${inlineCode(hex(value))})`;
}

function factsText(facts: readonly Fact[]): string {
  return bullets(facts.slice(0, MOST_LISTED).map(({ label, value }) => `${plain(label)}: ${inlineCode(value)}`));
}

function shortened(text: string, longest = LONGEST_CODE): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

function link(analysis: Analysis, span: Span): string {
  return analysis.files.kind(span.file) ? placeLink(analysis.locate(span)) : plain(basename(span.file));
}
