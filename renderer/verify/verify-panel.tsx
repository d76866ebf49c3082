import type { ReactNode } from 'react';
import { summaryOf } from '../../core/api/verify.ts';
import { Badge, Button, EmptyState, Loading, Notice, ProblemState } from '../components/index.ts';
import { runCommand } from '../shell/commands.ts';
import { useFindings } from '../state/project.ts';
import { ReportView } from './report-view.tsx';
import { useVerification } from './store.ts';

export function VerifyPanel(): ReactNode {
  const { report, revision, halted, saved, isRunning, problem } = useVerification();
  const isStale = useFindings((findings) => findings.revision !== revision);
  const again = <Button onPress={() => runCommand(halted ? 'verify.runHalted' : 'verify.run')}>Verify again</Button>;
  if (isRunning) return <Loading label="Reading the chip…" />;
  if (problem) return <ProblemState problem={problem}>{again}</ProblemState>;
  if (!report) {
    return (
      <EmptyState icon="verified" title="Is the chip what the devicetree says?">
        <Button variant="primary" onPress={() => runCommand('verify.run')}>
          Verify the chip
        </Button>
        <Button onPress={() => runCommand('verify.snapshot')}>Verify a snapshot…</Button>
      </EmptyState>
    );
  }
  const differs = report.differences.some(({ explanation }) => !explanation);
  const actions = !saved && (
    <>
      {report.unchecked.some(({ needsHalt }) => needsHalt) && (
        <Button
          tooltip="Halts the core for a moment to read what lies behind an index, and puts the index back"
          onPress={() => runCommand('verify.runHalted')}
        >
          Halt briefly and check more
        </Button>
      )}
      {again}
    </>
  );
  const source = saved?.title ?? `${report.part} at ${new Date(report.takenAt).toLocaleTimeString()}`;
  return (
    <div className="fill">
      <Notice
        tone={differs ? 'warning' : isStale || report.unchecked.length > 0 ? 'info' : 'success'}
        actions={actions}
      >
        {summaryOf(report)} <span className="muted">{isStale ? 'The project has changed since.' : source}</span>{' '}
        {report.simulated && (
          <Badge tone="changed" icon="vm">
            Simulated
          </Badge>
        )}
      </Notice>
      <ReportView report={report} />
    </div>
  );
}
