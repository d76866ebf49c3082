import type { Analysis } from '../../analysis/analysis.ts';
import type { DeviceNode } from '../../devicetree/device.ts';
import { isEditable } from '../../edits/document.ts';
import { overlayFixes } from '../../edits/overlay.ts';
import type { Fix } from '../../source/finding.ts';
import { specOf } from '../binding-lookup.ts';
import { regCellNames } from '../cell-names.ts';
import { blankValue } from '../new-node.ts';

/** Brings the address in a node's name and its `reg` into step. Only the user's own nodes are renamed. */
export function unitAddressFixes(analysis: Analysis, node: DeviceNode): Fix[] {
  const reg = node.binding && specOf(node.binding, 'reg');
  if (reg?.required && !node.has('reg')) {
    return overlayFixes(analysis, 'Add reg', (overlay) =>
      overlay.setProperty(node, 'reg', blankValue(analysis, reg, node)),
    );
  }
  const address = node.regs[0]?.writtenAddress;
  if (address === undefined && (node.has('reg') || node.has('ranges'))) return [];
  const name = node.name.replace(/@.*/, '') + (address === undefined ? '' : `@${address.toString(16)}`);
  const canRename = !node.parent?.child(name) && node.definitions.every((block) => isEditable(analysis, block));
  const renaming = canRename
    ? overlayFixes(analysis, `Rename to ${name}`, (overlay) => overlay.renameNode(node, name))
    : [];
  const digits = /@(?:0x)?([\da-f]+)$/i.exec(node.name)?.[1];
  if (!digits || address === undefined || regCellNames(node.parent).filter(isAddress).length !== 1) return renaming;
  const moving = overlayFixes(analysis, `Write 0x${digits} in reg`, (overlay) =>
    overlay.replaceCells(node, 'reg', 0, 1, `0x${digits}`),
  );
  // The same digits in both mean that the 0x was forgotten.
  return String(address) === digits ? [...moving, ...renaming] : [...renaming, ...moving];
}

function isAddress(cellName: string): boolean {
  return cellName.startsWith('address');
}

/** For a `reg` of an address, or an address and a size, whose parent does not say how to read it. */
export function cellCountFixes(analysis: Analysis, node: DeviceNode): Fix[] {
  const { parent } = node;
  const { length } = node.cells('reg');
  if (!parent || parent.has('#address-cells') || parent.has('#size-cells') || length < 1 || length > 2) return [];
  return overlayFixes(analysis, `Add #address-cells and #size-cells to ${parent.displayName}`, (overlay) => {
    overlay.setProperty(parent, '#address-cells', '<1>');
    overlay.setProperty(parent, '#size-cells', `<${length - 1}>`);
  });
}
