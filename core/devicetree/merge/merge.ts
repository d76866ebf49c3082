import type { Span } from '../../source/location.ts';
import { LIMITS } from '../limits.ts';
import type { Report } from '../report.ts';
import type { NodeSyntax, PropertySyntax, Reference, TopStatement } from '../syntax.ts';
import { MergedTree } from './merged-tree.ts';
import { MergedNode, MergedProperty } from './nodes.ts';
import { resolveReferences } from './references.ts';

/** Applies the statements in order, as dtlib does. `start` is the top of the board's file. */
export function merge(
  statements: readonly TopStatement[],
  start: Span,
  report: Report,
  movesReassigned = true,
): MergedTree {
  checkOrder(statements, start, report);
  const merger = new Merger(report, movesReassigned);
  for (const statement of statements) merger.apply(statement);
  merger.reportUnresolved();
  resolveReferences(merger.tree, report);
  return merger.tree;
}

function checkOrder(statements: readonly TopStatement[], start: Span, report: Report): void {
  if (statements[0]?.kind !== 'version')
    report.add('dts/syntax', "The board's devicetree must start with /dts-v1/;.", start);
  let reached: TopStatement['kind'] = 'version';
  for (const { kind, span } of statements) {
    if (kind === 'version' && reached !== 'version') {
      report.add('dts/syntax', "/dts-v1/; belongs only at the top of the board's file. Remove it here.", span);
    } else if (kind === 'memreserve' && reached === 'node') {
      report.add('dts/syntax', '/memreserve/ must come before the first node.', span);
    } else reached = kind === 'version' || kind === 'memreserve' ? kind : 'node';
  }
  const first = statements.find(({ kind }) => kind !== 'version' && kind !== 'memreserve');
  if (first?.kind !== 'node' || first.reference) {
    report.add('dts/syntax', 'The root node, / { … };, must be defined first.', first?.span ?? start);
  }
}

class Merger {
  readonly tree = new MergedTree();
  private readonly report: Report;
  private readonly unresolved: Reference[] = [];
  private readonly movesReassigned: boolean;

  constructor(report: Report, movesReassigned: boolean) {
    this.report = report;
    this.movesReassigned = movesReassigned;
  }

  apply(statement: TopStatement): void {
    const { tree } = this;
    if (statement.kind === 'version') return;
    if (statement.kind === 'memreserve') {
      tree.reservations.push(statement);
      return;
    }
    const node = statement.reference ? tree.resolve(statement.reference) : tree.root;
    if (!node) {
      if (statement.reference) this.unresolved.push(statement.reference);
      if (statement.kind === 'node') this.keepLabels(statement);
    } else if (statement.kind === 'node') this.open(node, statement);
    else if (statement.kind === 'delete-reference') tree.delete(node, statement.span);
    else node.omitIfNoRef = true;
  }

  reportUnresolved(): void {
    for (const reference of this.unresolved) {
      const later = reference.by === 'label' ? this.tree.labelDefinitions(reference.target)[0] : undefined;
      if (later && !this.tree.deletionOf(reference.target)) {
        const message = `The label "${reference.target}" is defined only later. Move this below its definition.`;
        this.report.add('dts/unknown-label', message, reference.span, {
          related: [{ message: 'Defined here', span: later.span }],
        });
      } else if (reference === this.unresolved[0] || !this.tree.stranded.has(reference.target)) {
        this.tree.reportUnresolved(reference, this.report);
      }
    }
  }

  private keepLabels(block: NodeSyntax): void {
    for (const { name } of block.labels) if (name !== block.reference?.target) this.tree.stranded.add(name);
    for (const statement of block.body) if (statement.kind === 'node') this.keepLabels(statement);
  }

  private open(node: MergedNode, block: NodeSyntax): void {
    if (node.definitions[0] !== block) node.definitions.push(block);
    node.omitIfNoRef ||= block.omitIfNoRef;
    for (const label of block.labels) this.tree.addLabel(node, label.name);

    for (const statement of block.body) {
      if (statement.kind === 'property') this.assign(node, statement);
      else if (statement.kind === 'node') this.openChild(node, statement, block);
      else if (statement.kind === 'delete-property') node.properties.delete(statement.name);
      else {
        const child = node.children.get(statement.name);
        if (child) this.tree.delete(child, statement.span);
      }
    }
  }

  private openChild(parent: MergedNode, block: NodeSyntax, outer: NodeSyntax): void {
    const { name, nameSpan } = block;
    let child = parent.children.get(name);
    if (!child) {
      if (parent.depth >= LIMITS.nesting) {
        this.report.add('dts/limit', `Nodes are nested more than ${LIMITS.nesting} deep.`, nameSpan);
        return;
      }
      child = new MergedNode(name, parent, [block]);
      child.createdIn = outer;
      parent.addChild(child);
      this.tree.created.push(child);
      const bad = /([*#?])|@.*@/.exec(name);
      if (bad)
        this.report.add(
          'dts/name',
          `The name of a node cannot hold ${bad[1] ? `"${bad[1]}"` : 'more than one "@"'}.`,
          nameSpan,
        );
    } else if (child.createdIn === outer) {
      const related = child.definitions
        .slice(0, 1)
        .map((first) => ({ message: 'The first one', span: first.nameSpan }));
      this.report.add('dts/duplicate-node', `This block already has a node named ${name}.`, nameSpan, {
        related,
        node: child.path,
      });
    }
    this.open(child, block);
  }

  private assign(node: MergedNode, syntax: PropertySyntax): void {
    const property = node.properties.get(syntax.name);
    if (!property) {
      node.properties.set(syntax.name, new MergedProperty(node, syntax));
      return;
    }
    // Whether it moves to the end decides the order in which phandles are given out.
    if (this.movesReassigned) node.properties.delete(syntax.name);
    node.properties.set(syntax.name, property);
    property.record(syntax);
    if (syntax.values.length > 0 || syntax.broken || property.values.length === 0) property.syntax = syntax;
    else {
      const related = [{ message: 'The value that stays', span: property.syntax.span }];
      const message = `${syntax.name} keeps its earlier value. To empty it, write /delete-property/ ${syntax.name}; first.`;
      this.report.add('dts/value-kept', message, syntax.nameSpan, { related, node: node.path });
    }
  }
}
