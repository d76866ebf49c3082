import type { Change, Code, Finding } from '../../core/api/common.ts';
import { call } from '../connection/api.ts';
import { applyChange, reveal } from '../editor/actions.ts';
import { useCursor } from '../editor/cursor.ts';
import { choose } from '../project/actions.ts';
import { attempt, notify } from '../state/notifications.ts';
import { useFindings, useProject } from '../state/project.ts';
import { select, selectFinding, useSelection } from '../state/selection.ts';

type Place = Pick<Finding, 'file' | 'line' | 'column'>;

export function byPlace(a: Place, b: Place): number {
  return a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
}

const BREAKING: Code[] = ['dts/syntax', 'dts/missing-include', 'dts/preprocessor', 'dts/limit'];

/** After such a fault, part of the text is skipped or may be misread, so other findings may only follow from it. */
export function breaksText({ code }: Finding): boolean {
  return BREAKING.includes(code);
}

export function showFinding(finding: Finding, focus: boolean): void {
  selectFinding(finding, 'problems');
  void reveal(finding, { focus });
}

/** Goes to the next or the previous finding from the cursor, through all files and round the ends. */
export function stepFinding(step: 1 | -1): void {
  const ordered = useFindings.getState().findings.toSorted((a, b) => byPlace(a, b) * step);
  const cursor = useCursor.getState();
  const next = ordered.find((finding) => !cursor || byPlace(finding, cursor) * step > 0) ?? ordered[0];
  if (next) showFinding(next, true);
}

export async function silence(code: Code): Promise<void> {
  const silenced = (): string[] => useProject.getState().project?.configuration?.silenced ?? [];
  await choose({ silenced: [...new Set([...silenced(), code])] });
  if (!silenced().includes(code)) return;
  const undo = (): Promise<void> => choose({ silenced: silenced().filter((other) => other !== code) });
  notify({ tone: 'info', message: `${code} is silenced in this project.`, actions: [{ title: 'Undo', run: undo }] });
}

/** The selected finding moves with the text, so that its fixes never go stale. Once it is mended, it is let go. */
export function followSelectedFinding(): void {
  useFindings.subscribe(({ findings }) => {
    const { selection } = useSelection.getState();
    if (selection?.kind !== 'finding') return;
    const { code, file, message, line } = selection.finding;
    const [same] = findings
      .filter((other) => other.code === code && other.file === file && other.message === message)
      .sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line));
    if (!same) select(null);
    else if (JSON.stringify(same) !== JSON.stringify(selection.finding)) selectFinding(same, 'editor');
  });
}

export function asText({ file, line, column, severity, message, code }: Finding): string {
  return `${file}:${line}:${column}: ${severity}: ${message} [${code}]`;
}

let isFixing = false;

/** A fix holds positions, so it is applied only if the latest text still offers it: never twice on a double click. */
export async function applyFix(fix: Change): Promise<void> {
  if (isFixing) return;
  isFixing = true;
  await attempt(async () => {
    const { findings } = await call('project.findings', {});
    const offered = findings.flatMap(({ fixes }) => fixes.map((other) => JSON.stringify(other)));
    if (offered.includes(JSON.stringify(fix))) await applyChange(fix);
  });
  isFixing = false;
}
