import type { Span } from '../../source/location.ts';
import type { Report } from '../report.ts';
import type { Label, MemoryReservation, NodeSyntax, Reference } from '../syntax.ts';
import type { Tree, TreeProperty } from '../tree.ts';
import { MergedNode } from './nodes.ts';

/** The tree while it is being merged, and afterwards. */
export class MergedTree implements Tree {
  readonly root = new MergedNode('/', undefined);
  nodes: MergedNode[] = [];
  readonly labels = new Map<string, MergedNode>();
  readonly omitted: MergedNode[] = [];
  readonly reservations: MemoryReservation[] = [];
  readonly aliases = new Map<string, MergedNode>();
  /** Omitted nodes included. */
  readonly phandles = new Map<number, MergedNode>();
  /** Deleted and omitted ones included. */
  readonly created = [this.root];
  private blocks: Map<NodeSyntax, MergedNode> | undefined;
  /** Labels inside blocks that could not be applied. That is reported, so references to them are not. */
  readonly stranded = new Set<string>();
  /** Several nodes may hold a label for a while: it is a fault only if they all stay. */
  private readonly holders = new Map<string, MergedNode[]>();
  private readonly deletions = new Map<string, Span>();

  byPath(path: string): MergedNode | undefined {
    if (path.startsWith('/')) return this.root.descendant(path);
    const [alias = ''] = path.split('/');
    return this.aliases.get(alias)?.descendant(path.slice(alias.length));
  }

  resolve(reference: Reference): MergedNode | undefined {
    if (reference.by === 'label') return this.holders.get(reference.target)?.[0];
    if (!reference.target.startsWith('/')) return undefined;
    return this.root.descendant(reference.target) ?? this.omitted.find((node) => node.path === reference.target);
  }

  /** The node that `&label` or `"/path"` names. */
  pathTarget(property: TreeProperty): MergedNode | undefined {
    const [value, more] = property.values;
    if (more) return undefined;
    if (value?.kind === 'string') return this.byPath(value.text);
    return value?.kind === 'reference' ? this.resolve(value.reference) : undefined;
  }

  nodeOf(block: NodeSyntax): MergedNode | undefined {
    this.blocks ??= new Map(this.created.flatMap((node) => node.definitions.map((each) => [each, node] as const)));
    return this.blocks.get(block);
  }

  labelDefinitions(name: string): Label[] {
    const blocks = (this.holders.get(name) ?? []).flatMap((node) => node.definitions);
    return blocks.flatMap((block) => block.labels.filter((label) => label.name === name));
  }

  deletionOf(label: string): Span | undefined {
    return this.deletions.get(label);
  }

  addLabel(node: MergedNode, name: string): void {
    if (node.labels.includes(name)) return;
    node.labels = node.labels.length === 0 ? [name] : node.labels.concat(name);
    const holders = this.holders.get(name);
    if (!holders) this.holders.set(name, [node]);
    else holders.splice(holders[0] && precedes(node, holders[0]) ? 0 : holders.length, 0, node);
  }

  delete(node: MergedNode, span: Span): void {
    // The root cannot go: deleting it empties it.
    for (const gone of node.subtree().filter((each) => each.parent)) {
      for (const label of gone.labels) {
        this.holders.set(label, this.holders.get(label)?.filter((holder) => holder !== gone) ?? []);
        this.deletions.set(label, span);
      }
    }
    if (node.parent) node.parent.removeChild(node.name);
    else {
      for (const name of node.children.keys()) node.removeChild(name);
      node.properties.clear();
    }
  }

  reportUnresolved({ by, target, span }: Reference, report: Report, node?: string): void {
    if (by === 'path') {
      const advice = target.startsWith('/') ? '' : ' A path starts with "/".';
      report.add('dts/unknown-path', `No node has the path ${target}.${advice}`, span, {
        node,
        detail: { kind: 'unknown-path', name: target },
      });
      return;
    }
    const deletion = this.deletions.get(target);
    if (deletion) {
      const places = [
        { span, message: 'Referred to here' },
        { span: deletion, message: 'Deleted here' },
      ] as const;
      report.addAmong('dts/unknown-label', `&${target} is referred to, but its node has been deleted.`, places, {
        node,
      });
    } else {
      const detail = { kind: 'unknown-label', name: target } as const;
      report.add('dts/unknown-label', `No node has the label "${target}".`, span, { node, detail });
    }
  }
}

/** Whether a walk of the tree, parents first, meets `a` before `b`. */
function precedes(a: MergedNode, b: MergedNode): boolean {
  if (a.depth > b.depth && a.parent) return a.parent !== b && precedes(a.parent, b);
  if (b.depth > a.depth && b.parent) return b.parent === a || precedes(a, b.parent);
  if (a.parent && b.parent && a.parent !== b.parent) return precedes(a.parent, b.parent);
  for (const sibling of a.parent?.children.values() ?? []) if (sibling === a || sibling === b) return sibling === a;
  return false;
}
