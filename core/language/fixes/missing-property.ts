import type { Analysis } from '../../analysis/analysis.ts';
import type { PropertySpec } from '../../bindings/binding.ts';
import type { DeviceNode } from '../../devicetree/device.ts';
import { overlayFixes } from '../../edits/overlay.ts';
import type { Fix } from '../../source/finding.ts';
import { blankValue, requiredSpecs } from '../new-node.ts';
import type { DetailedFault } from './fault.ts';

export function missingPropertyFixes(analysis: Analysis, { detail, span, node }: DetailedFault): Fix[] {
  if (detail.kind !== 'missing-property' || !node) return [];
  const missing = requiredSpecs(node.binding).filter(({ name }) => !node.has(name));
  const own = missing.filter(({ name }) => name === detail.name);
  const file = analysis.isUserFile(span.file) ? span.file : undefined;
  return [
    ...adding(analysis, `Add ${detail.name}`, node, own, file),
    ...(missing.length > 1
      ? adding(
          analysis,
          `Add ${missing.length === 2 ? 'both' : `all ${missing.length}`} required properties`,
          node,
          missing,
          file,
        )
      : []),
  ];
}

function adding(analysis: Analysis, title: string, node: DeviceNode, specs: PropertySpec[], file?: string): Fix[] {
  return overlayFixes(
    analysis,
    title,
    (overlay) => {
      for (const spec of specs) overlay.setProperty(node, spec.name, blankValue(analysis, spec, node));
    },
    file,
  );
}
