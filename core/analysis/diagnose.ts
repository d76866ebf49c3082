import { problemOf, UserError } from '../errors.ts';
import type { Rule } from '../rules/rule.ts';
import type { CheckInfo, Diagnostic } from '../source/finding.ts';
import type { Analysis } from './analysis.ts';
import { isSilenced } from './silencing.ts';

export const checkFailed: CheckInfo = {
  code: 'project/check-failed',
  severity: 'warning',
  summary: 'A check could not be run to its end.',
  explanation:
    'One of the checks failed on these files, so the faults that it looks for may be there unreported. All other checks have run. Please report it, with the files that cause it.',
};

/** What the engine and the rules find, less what is silenced: the user's files first, each from top to bottom. */
export function diagnose(analysis: Analysis, rules: readonly Rule[]): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  const found = rules.map((rule) => ({ rule, diagnostics: runRule(analysis, rule) }));
  const isSuperseded = ({ code, node }: Diagnostic): boolean =>
    found.some(({ rule, diagnostics }) => rule.supersedes === code && diagnostics.some((own) => own.node === node));
  const general = analysis.devicetree.diagnostics.filter((diagnostic) => !isSuperseded(diagnostic));
  for (const diagnostic of [...general, ...found.flatMap(({ diagnostics }) => diagnostics)]) {
    const { code, span, message } = diagnostic;
    const key = `${code} ${span.file} ${span.start} ${message}`;
    if (!distinct.has(key) && !isSilenced(analysis, diagnostic)) distinct.set(key, diagnostic);
  }
  const ownFirst = (diagnostic: Diagnostic): string =>
    `${analysis.isUserFile(diagnostic.span.file) ? 0 : 1}${diagnostic.span.file}`;
  return [...distinct.values()]
    .map((diagnostic) => ({ diagnostic: tempered(analysis, diagnostic), key: ownFirst(diagnostic) }))
    .sort((a, b) => (a.key === b.key ? a.diagnostic.span.start - b.diagnostic.span.start : a.key < b.key ? -1 : 1))
    .map(({ diagnostic }) => diagnostic);
}

function runRule(analysis: Analysis, rule: Rule): Diagnostic[] {
  const { code, severity, blocksBuild = false } = rule;
  const found: Diagnostic[] = [];
  try {
    for (const fault of rule.check(analysis)) found.push({ ...fault, code, severity, blocksBuild });
  } catch (error) {
    // A file that cannot be read stops many checks, and is told once.
    const what = error instanceof UserError ? 'Some checks' : `The check ${code}`;
    found.push({
      code: checkFailed.code,
      severity: checkFailed.severity,
      blocksBuild: false,
      message: `${what} did not finish. ${problemOf(error).message}`,
      span: {
        file: analysis.configuration.stack.applied.at(-1)?.path ?? analysis.configuration.editOverlay,
        start: 0,
        end: 0,
      },
    });
  }
  return found;
}

/** A fault that lies wholly in Zephyr's or a module's files, and that the build passes, is at most a warning. */
function tempered(analysis: Analysis, diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.severity !== 'error' || diagnostic.blocksBuild) return diagnostic;
  const involvesUser = [diagnostic, ...(diagnostic.related ?? [])].some(({ span }) => analysis.isUserFile(span.file));
  return involvesUser && !diagnostic.isConditional ? diagnostic : { ...diagnostic, severity: 'warning' };
}
