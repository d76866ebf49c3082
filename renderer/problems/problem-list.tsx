import { basename } from 'pathe';
import { type ReactNode, useMemo, useState } from 'react';
import type { Change, Finding, Location, Severity } from '../../core/api/common.ts';
import {
  Button,
  EmptyState,
  Icon,
  Loading,
  type MenuAction,
  SearchField,
  ToneIcon,
  Tree,
} from '../components/index.ts';
import { reveal } from '../editor/actions.ts';
import { useFindings } from '../state/project.ts';
import { findingId, selectFinding, useSelection } from '../state/selection.ts';
import { applyFix, asText, breaksText, byPlace, showFinding, silence } from './actions.ts';

/** A finding, or below it one of its other places or fixes. */
interface Row {
  id: string;
  finding: Finding;
  place?: Location & { message: string };
  fix?: Change;
  children?: Row[];
}

const RANKS: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

function rowsOf(findings: Finding[], filter: string): Row[] {
  const words = filter.toLowerCase().split(/\s+/);
  return [...new Map(findings.map((finding) => [findingId(finding), finding]))]
    .filter(([, finding]) => words.every((word) => asText(finding).toLowerCase().includes(word)))
    .sort(
      ([, a], [, b]) =>
        RANKS[a.severity] - RANKS[b.severity] || Number(breaksText(b)) - Number(breaksText(a)) || byPlace(a, b),
    )
    .map(([id, finding]) => {
      const children = [
        ...finding.related.map((place, index) => ({ id: `${id} place ${index}`, finding, place })),
        ...finding.fixes.map((fix, index) => ({ id: `${id} fix ${index}`, finding, fix })),
      ];
      return { id, finding, children: children.length > 0 ? children : undefined };
    });
}

function menuOf({ finding }: Row): MenuAction[][] {
  return [
    finding.fixes.map((fix) => ({ title: fix.title, icon: 'lightbulb', run: () => applyFix(fix) })),
    [
      { title: 'Copy', icon: 'copy', run: () => navigator.clipboard.writeText(asText(finding)) },
      {
        title: `Silence ${finding.code}`,
        icon: 'bell-slash',
        isDisabled: finding.blocksBuild,
        run: () => silence(finding.code),
      },
    ],
  ];
}

function show({ finding, place }: Row, focus: boolean): void {
  if (!place) {
    showFinding(finding, focus);
    return;
  }
  selectFinding(finding, 'problems');
  void reveal(place, { focus });
}

export function ProblemList(): ReactNode {
  const { findings, revision } = useFindings();
  const { selection, lit } = useSelection();
  const [filter, setFilter] = useState('');
  const rows = useMemo(() => rowsOf(findings, filter), [findings, filter]);
  if (revision === 0) return <Loading label="Checking…" />;
  if (findings.length === 0) {
    return <EmptyState icon="pass" title="No problems" description="The devicetree is checked as you type." />;
  }
  const isLit = ({ finding: { pad, node }, place, fix }: Row): boolean =>
    !place && !fix && (lit.pads.includes(pad ?? '') || lit.nodes.includes(node ?? ''));
  return (
    <>
      <div className="problems-filter">
        <SearchField label="Filter problems" value={filter} onChange={setFilter} />
      </div>
      {rows.length === 0 ? (
        <EmptyState icon="filter" title="No problem matches the filter">
          <Button onPress={() => setFilter('')}>Clear filter</Button>
        </EmptyState>
      ) : (
        <Tree
          label="Problems"
          items={rows}
          selectedId={selection?.kind === 'finding' ? selection.id : null}
          isLit={isLit}
          menuOf={menuOf}
          onSelect={(row) => show(row, false)}
          onActivate={(row) => (row.fix ? applyFix(row.fix) : show(row, true))}
        >
          {(row) => <RowContent row={row} />}
        </Tree>
      )}
    </>
  );
}

function RowContent({ row: { finding, place, fix } }: { row: Row }): ReactNode {
  if (fix) {
    return (
      <>
        <Icon name="lightbulb" tone="warning" label="Fix" />
        <Button variant="link" excludeFromTabOrder onPress={() => applyFix(fix)}>
          {fix.title}
        </Button>
      </>
    );
  }
  const { message, file, line } = place ?? finding;
  return (
    <>
      {place ? <Icon name="arrow-small-right" tone="muted" /> : <ToneIcon tone={finding.severity} />}
      <span className="truncate" title={message}>
        {message}
      </span>
      {!place && finding.fixes.length > 0 && <Icon name="lightbulb" tone="muted" label="has a fix" />}
      <span className="spacer" />
      {!place && <span className="mono muted">{finding.code}</span>}
      <span className="problem-place mono muted" title={file}>
        {basename(file)}:{line}
      </span>
    </>
  );
}
