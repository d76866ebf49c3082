import { resolve } from '../../core/files/paths.ts';
import type { CheckInfo, Finding } from '../../core/source/finding.ts';
import type { LineMap } from '../../core/source/line-map.ts';
import { findingText, summaryOf } from './findings-text.ts';
import { EXIT, print, printJson } from './output.ts';
import type { ReportOptions } from './report-options.ts';
import { sarifLog } from './sarif.ts';

export interface FindingsReport {
  /** What was checked, for the last line: `samd21_xpro/samd21j18a`. */
  subject: string;
  files: readonly string[];
  findings: readonly Finding[];
  checks: readonly CheckInfo[];
  linesOf(file: string): LineMap;
  /** More keys for the JSON document. */
  extra?: object;
}

/** Prints findings in the chosen format, and sets the exit status. */
export function reportFindings(report: FindingsReport, options: ReportOptions): void {
  const { subject, files, findings, checks, linesOf, extra } = report;
  if (options.format === 'sarif') printJson(sarifLog(findings, checks, resolve('.')));
  else if (options.json || options.format === 'json') printJson({ files, diagnostics: findings, ...extra });
  else
    print(
      [...findings.map((finding) => findingText(finding, linesOf)), `${summaryOf(findings)} for ${subject}.`].join(
        '\n\n',
      ),
    );
  const fails = findings.some(
    ({ severity }) => severity === 'error' || (severity === 'warning' && options.denyWarnings),
  );
  process.exitCode = fails ? EXIT.failed : EXIT.fine;
}
