import { buildError, buildWarning } from '../build/checks.ts';
import { devicetreeChecks } from '../devicetree/checks.ts';
import { rules } from '../rules/index.ts';
import type { CheckInfo } from '../source/finding.ts';
import { checkFailed } from './diagnose.ts';

/** Every code that an analysis or a build can report, sorted. */
export function allChecks(): CheckInfo[] {
  return [...devicetreeChecks, ...rules, checkFailed, buildError, buildWarning]
    .map(({ code, severity, summary, explanation }) => ({ code, severity, summary, explanation }))
    .sort((a, b) => (a.code < b.code ? -1 : 1));
}
