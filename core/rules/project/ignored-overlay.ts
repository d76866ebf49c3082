import { basename } from 'pathe';
import type { Analysis } from '../../analysis/analysis.ts';
import { shownStack } from '../../analysis/shown-stack.ts';
import { addIncludes, quotedName } from '../../edits/placement.ts';
import type { Fault, Fix } from '../../source/finding.ts';
import type { Rule } from '../rule.ts';

export const ignoredOverlay: Rule = {
  code: 'project/ignored-overlay',
  severity: 'warning',
  summary: 'An overlay that suits this board is passed over for another.',
  explanation:
    'Zephyr takes the first kind of overlay that it finds: those in socs/ and boards/, or else one named after the board beside prj.conf, or else app.overlay. It takes none of them when DTC_OVERLAY_FILE is set. To have both files apply, #include this one from the one that wins. If it is meant only for other boards, silence this check.',
  *check(analysis): Iterable<Fault> {
    const { applied, ignored } = shownStack(analysis);
    const related = applied
      .filter(({ role }) => role === 'app')
      .map(({ path }) => ({ message: 'This applies instead.', span: { file: path, start: 0, end: 0 } }));
    const winner = related.map(({ span }) => span.file).find((file) => analysis.isUserFile(file));
    for (const { path, reason } of ignored) {
      // An image's own overlay may lie in a module, and then the user's file is where to say so.
      const file = analysis.isUserFile(path) ? path : (winner ?? path);
      const fixes = winner ? [includeFix(analysis, path, winner)] : [];
      yield {
        message: `${basename(path)} is not applied. ${reason}`,
        span: { file, start: 0, end: 0 },
        related,
        fixes,
      };
    }
  },
};

function includeFix(analysis: Analysis, ignored: string, file: string): Fix {
  const { start, end, text } = addIncludes(analysis.lines(file).text, [quotedName(file, ignored)]);
  return { title: `Include ${basename(ignored)} in ${basename(file)}`, edits: [{ span: { file, start, end }, text }] };
}
