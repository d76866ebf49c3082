import type { DeviceNode, TypedProperty } from '../device.ts';
import type { BindContext, Cause } from './context.ts';
import type { Device } from './device-node.ts';

/** Links each node to those that it needs, and numbers them as Zephyr does: by Tarjan's order, ties by name. */
export function assignOrdinals(context: BindContext, devices: readonly Device[]): void {
  const sorted = devices
    .map(keyOf)
    .sort(byKey)
    .map(({ device }) => device);
  const rank = new Map<DeviceNode, number>(sorted.map((device, index) => [device, index]));
  const needs = new Map(
    sorted.map((device): [DeviceNode, Set<DeviceNode>] => [device, new Set(device.parent && [device.parent])]),
  );
  for (const device of sorted) visitDependencies(context, device, (from, to) => needs.get(from)?.add(to));
  for (const device of sorted) {
    const needed = needs.get(device) ?? [];
    device.dependsOn = [...needed]
      .map((target) => rank.get(target) ?? 0)
      .sort((a, b) => a - b)
      .map((index) => sorted[index] as Device);
    for (const target of device.dependsOn) if (target !== device) target.requiredBy.push(device);
  }
  const roots = sorted.filter((device) => device.requiredBy.length === 0);
  // Zephyr walks only from nodes that nothing needs, so a loop that no such node leads to goes unnumbered and unnoticed.
  const groups = roots.length > 0 ? stronglyConnected(roots) : stronglyConnected(sorted);
  let ordinal = 0;
  for (const group of groups) {
    if (group.length > 1) reportLoop(context, group);
    else if (group[0]) group[0].ordinal = ordinal++;
  }
}

interface SortKey {
  device: Device;
  parent: string;
  name: string;
  address: bigint;
}

function keyOf(device: Device): SortKey {
  const { name, parent, unitAddress } = device;
  return {
    device,
    parent: parent?.path ?? '/',
    name: unitAddress === undefined ? name : name.slice(0, name.indexOf('@')),
    address: unitAddress ?? -1n,
  };
}

function byKey(a: SortKey, b: SortKey): number {
  if (a.parent !== b.parent) return a.parent < b.parent ? -1 : 1;
  if (a.name !== b.name) return a.name < b.name ? -1 : 1;
  return a.address < b.address ? -1 : Number(a.address > b.address);
}

/** A node also needs what its children refer to, where they are described by its child binding. */
function visitDependencies(
  context: BindContext,
  owner: Device,
  visit: (from: DeviceNode, to: DeviceNode, cause: Cause) => void,
  device: Device = owner,
): void {
  const refer = (target: DeviceNode, { spec, source }: TypedProperty): void => {
    const mode = dependencyModeOf(context, spec);
    if (mode === 'ignore' || (mode === 'child-ignore' && isInside(target, owner))) return;
    if (mode === 'reverse') visit(target, owner, source);
    else visit(owner, target, source);
  };
  for (const typed of device.typed.values()) {
    const { type, value } = typed;
    if (type === 'phandle') refer(value, typed);
    else if (type === 'phandles') for (const target of value) refer(target, typed);
    else if (type === 'phandle-array') for (const entry of value) if (entry) refer(entry.controller, typed);
  }
  for (const { controller, span } of device.interrupts)
    visit(owner, controller, { span, message: `An interrupt of ${device.displayName}` });
  if (!device.binding?.childBinding) return;
  for (const child of device.children)
    if (!child.typed.has('compatible')) visitDependencies(context, owner, visit, child);
}

/** An Ethernet controller may hold its own PHY. */
function dependencyModeOf({ release }: BindContext, spec: TypedProperty['spec']): string | undefined {
  if (release.takesDependencyModes && spec.dependencyMode) return spec.dependencyMode;
  return release.exemptsPhyHandle && spec.name === 'phy-handle' ? 'child-ignore' : undefined;
}

function isInside(node: DeviceNode | undefined, ancestor: DeviceNode): boolean {
  return node !== undefined && (node === ancestor || isInside(node.parent, ancestor));
}

/** Tarjan's algorithm with a stack of its own, since a chain of references may be longer than the call stack. */
function stronglyConnected(roots: readonly Device[]): Device[][] {
  const groups: Device[][] = [];
  const visits = new Map<Device, { index: number; low: number; next: number; open: boolean }>();
  const open: Device[] = [];
  for (const root of roots) {
    const path = visits.has(root) ? [] : [root];
    for (let device = path.at(-1); device; device = path.at(-1)) {
      let visit = visits.get(device);
      if (!visit) {
        visit = { index: visits.size, low: visits.size, next: 0, open: true };
        visits.set(device, visit);
        open.push(device);
      }
      const target = device.dependsOn[visit.next];
      const seen = target && visits.get(target);
      if (seen) {
        if (seen.open) visit.low = Math.min(visit.low, seen.low);
        visit.next++;
      } else if (target) path.push(target);
      else {
        path.pop();
        if (visit.low < visit.index) continue;
        const group = open.splice(open.lastIndexOf(device));
        for (const member of group) Object.assign(visits.get(member) ?? {}, { open: false });
        groups.push(group);
      }
    }
  }
  return groups;
}

function reportLoop(context: BindContext, group: readonly Device[]): void {
  const members = new Set<DeviceNode>(group);
  const causes: Cause[] = [];
  for (const device of group.slice(0, 20)) {
    visitDependencies(context, device, (from, to, cause) => {
      if (from !== to && members.has(from) && members.has(to)) causes.push(cause);
    });
  }
  const [first] = group;
  const [cause, ...others] = causes;
  if (!first) return;
  const names = group
    .slice(0, 8)
    .map((device) => device.displayName)
    .join(', ');
  const span = cause && 'syntax' in cause ? cause.syntax.span : (cause?.span ?? first.span);
  context.fault(
    'dts/dependency-loop',
    `These nodes depend on each other in a loop: ${names}${group.length > 8 ? ' and more' : ''}.`,
    first,
    span,
    others,
  );
}
