import type { Place, Report } from '../report.ts';
import type { Reference } from '../syntax.ts';
import type { MergedTree } from './merged-tree.ts';
import type { MergedNode, MergedProperty } from './nodes.ts';

/** Finishes a merged tree, in dtlib's order: phandles, references, aliases, omissions, labels. */
export function resolveReferences(tree: MergedTree, report: Report): void {
  const everyNode = tree.root.subtree();
  for (const node of everyNode) registerPhandle(tree, node, report);
  markReferenced(tree, everyNode, report);
  registerAliases(tree, report);
  for (const node of everyNode) {
    if (!node.omitIfNoRef || node.referenced || !node.parent) continue;
    node.parent.removeChild(node.name);
    tree.omitted.push(node);
  }
  tree.nodes = tree.omitted.length > 0 ? tree.root.subtree() : everyNode;
  registerLabels(tree, report);
}

function registerPhandle(tree: MergedTree, node: MergedNode, report: Report): void {
  const property = node.properties.get('phandle');
  if (!property || property.broken) return;
  const fault = (message: string): void =>
    report.add('dts/phandle', message, property.syntax.span, { node: node.path });
  const [value] = property.values;
  const cell = value?.kind === 'cells' && ['number', 'phandle'].includes(property.shape) ? value.cells[0] : undefined;
  const holder = cell && tree.phandles.get(cell.value);
  if (!cell) fault('A phandle is exactly one cell.');
  else if (cell.reference) {
    if ((tree.resolve(cell.reference) ?? node) !== node) fault('A phandle cannot refer to another node.');
  } else if (cell.value === 0 || cell.value === 0xffffffff) fault('A phandle cannot be 0 or 0xffffffff.');
  else if (holder) fault(`${holder.path} already has the phandle ${cell.value}.`);
  else {
    node.phandle = cell.value;
    tree.phandles.set(cell.value, node);
  }
}

function markReferenced(tree: MergedTree, nodes: readonly MergedNode[], report: Report): void {
  let next = 1;
  const follow = (reference: Reference, property: MergedProperty): MergedNode | undefined => {
    const target = tree.resolve(reference);
    if (target) target.referenced = true;
    else {
      property.dangling = true;
      if (!tree.stranded.has(reference.target)) tree.reportUnresolved(reference, report, property.node.path);
    }
    return target;
  };
  for (const node of nodes) {
    for (const property of node.properties.values()) {
      for (const value of property.values) {
        if (value.kind === 'reference') follow(value.reference, property);
        if (value.kind !== 'cells') continue;
        for (const { reference } of value.cells) {
          const target = reference && follow(reference, property);
          if (!target || target.phandle !== undefined) continue;
          while (tree.phandles.has(next)) next++;
          target.phandle = next;
          tree.phandles.set(next, target);
        }
      }
    }
  }
}

function registerAliases(tree: MergedTree, report: Report): void {
  const found = new Map<string, MergedNode>();
  const node = '/aliases';
  for (const property of tree.root.children.get('aliases')?.properties.values() ?? []) {
    const { name, syntax } = property;
    if (!/^[0-9a-z-]+$/.test(name)) {
      report.add(
        'dts/name',
        `The alias "${name}" may hold only lower-case letters, digits and dashes.`,
        syntax.nameSpan,
        { node, detail: { kind: 'alias-name', name } },
      );
    }
    const target = tree.pathTarget(property);
    if (target) found.set(name, target);
    if (target || property.broken) continue;
    const span = syntax.valueSpan ?? syntax.nameSpan;
    if (property.shape === 'string')
      report.add('dts/unknown-path', `No node has the path that the alias ${name} gives.`, span, { node });
    else {
      const detail = { kind: 'wrong-type', property: name, expected: 'path' } as const;
      report.add('binding/wrong-type', `An alias is written ${name} = &label;, without < and >.`, span, {
        node,
        detail,
      });
    }
  }
  // An alias cannot be defined by way of another, so none is visible until all are read.
  for (const [name, target] of found) tree.aliases.set(name, target);
}

function registerLabels(tree: MergedTree, report: Report): void {
  const onProperties = new Map<string, Place>();
  const placeOn = (node: MergedNode | undefined, name: string): Place | undefined => {
    const label = node?.definitions.flatMap((block) => block.labels).find((each) => each.name === name);
    return label && { span: label.span, message: `The label of ${node?.path}` };
  };
  const checkUnique = (name: string, place: () => Place | undefined, node: MergedNode): void => {
    const holder = tree.labels.get(name);
    const first = holder ? placeOn(holder, name) : onProperties.get(name);
    const second = first && place();
    if (!first || !second) return;
    const message = `The label "${name}" is given twice: in ${node.path}, and in ${holder?.path ?? 'a property'}.`;
    report.addAmong('dts/duplicate-label', message, [second, first], { node: node.path });
  };
  for (const node of tree.nodes) {
    for (const name of node.labels) {
      checkUnique(name, () => placeOn(node, name), node);
      if (!tree.labels.has(name)) tree.labels.set(name, node);
    }
    for (const property of node.properties.values()) {
      if (!property.hasLabels) continue;
      const { assignments, syntax } = property;
      const own = new Map(assignments.flatMap(({ labels }) => labels).map((label) => [label.name, label]));
      for (const { name, span } of [...own.values(), ...syntax.valueLabels]) {
        const place = { span, message: `A label in ${syntax.name}` };
        checkUnique(name, () => place, node);
        onProperties.set(name, place);
      }
    }
  }
}
