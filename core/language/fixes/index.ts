import type { Analysis } from '../../analysis/analysis.ts';
import type { Detail, DevicetreeDiagnostic } from '../../devicetree/devicetree.ts';
import type { Fix } from '../../source/finding.ts';
import { draftFixes } from '../binding-yaml/draft.ts';
import { missingIncludeFixes } from './missing-include.ts';
import { missingPropertyFixes } from './missing-property.ts';
import { missingTextFixes } from './missing-text.ts';
import { misspellingFixes } from './misspelling.ts';
import { slipFixes } from './slips.ts';
import { cellCountFixes, unitAddressFixes } from './unit-address.ts';
import { wrongTypeFixes } from './wrong-type.ts';

const FIXERS = [missingIncludeFixes, misspellingFixes, missingPropertyFixes, missingTextFixes, wrongTypeFixes];

/** The quick fixes for a fault that the engine found, the likeliest first. They change only the user's files. */
export function fixesFor(analysis: Analysis, { code, detail, span, node: path }: DevicetreeDiagnostic): Fix[] {
  const node = path === undefined ? undefined : analysis.devicetree.devices.byPath(path);
  if (node && (code === 'dts/unit-name' || code === 'dts/unit-address')) return unitAddressFixes(analysis, node);
  if (node && code === 'dts/reg') return cellCountFixes(analysis, node);
  const slips = isSlip(code, detail) ? slipFixes(analysis, span) : [];
  const mending = detail ? FIXERS.flatMap((fixer) => fixer(analysis, { detail, span, node })) : [];
  return [
    ...slips,
    ...mending,
    ...(code === 'binding/unknown-compatible' && detail ? draftFixes(analysis, node) : []),
  ].filter(({ edits }) => edits.every((edit) => analysis.isUserFile(edit.span.file)));
}

function isSlip(code: string, detail: Detail | undefined): boolean {
  return detail ? detail.kind === 'unknown-macro' : code === 'dts/syntax';
}
