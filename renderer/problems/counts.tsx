import type { ReactNode } from 'react';
import type { Severity } from '../../core/api/common.ts';
import { Badge, Button, Icon, StatusItem } from '../components/index.ts';
import { showView } from '../shell/layout.ts';
import { useFindings, useProject } from '../state/project.ts';
import { breaksText, showFinding } from './actions.ts';

function useCount(severity: Severity): number {
  return useFindings(({ findings }) => findings.filter((finding) => finding.severity === severity).length);
}

export function ProblemsBadge(): ReactNode {
  const all = useFindings(({ findings }) => findings.length);
  const errors = useCount('error');
  return all > 0 && <Badge tone={errors > 0 ? 'error' : undefined}>{all}</Badge>;
}

export function ProblemsStatus(): ReactNode {
  const isReady = useProject(({ project }) => project?.status === 'ready');
  const errors = useCount('error');
  const warnings = useCount('warning');
  if (!isReady) return null;
  return (
    <StatusItem tooltip="Show problems" onPress={() => showView('problems')}>
      <Icon name="error" label="Errors" tone={errors > 0 ? 'error' : undefined} /> {errors}
      <Icon name="warning" label="Warnings" tone={warnings > 0 ? 'warning' : undefined} /> {warnings}
    </StatusItem>
  );
}

/** For the bar above the chip views, where it moves nothing as it comes and goes with the typing. */
export function PartialMark(): ReactNode {
  const broken = useFindings(({ findings }) => findings.find(breaksText));
  if (!broken) return null;
  return (
    <Button
      variant="quiet"
      tooltip="The text is broken, so these views show only what can still be read. Press to go to the fault."
      onPress={() => showFinding(broken, true)}
    >
      <Badge tone="warning">Partial</Badge>
    </Button>
  );
}
