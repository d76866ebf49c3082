import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { type Problem, withoutCommandLine } from '../../core/api/problem.ts';
import type { Tone } from '../state/notifications.ts';
import { Button } from './button.tsx';
import { Icon, ToneIcon } from './icon.tsx';

export interface EmptyStateProps {
  icon: string;
  title: string;
  /** What to do next. */
  description?: ReactNode;
  /** The buttons that do it. */
  children?: ReactNode;
}

export function EmptyState({ icon, title, description, children }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state">
      <Icon name={icon} tone="muted" />
      <p className="empty-state-title">{title}</p>
      {description && <p className="muted">{description}</p>}
      {children && <div className="button-row">{children}</div>}
    </div>
  );
}

/** A failure that fills a view. */
export function ProblemState({ problem, children }: { problem: Problem; children?: ReactNode }): ReactNode {
  return (
    <EmptyState icon="error" title={problem.message} description={withoutCommandLine(problem.remedy)}>
      {children}
    </EmptyState>
  );
}

export function Loading({ label = 'Loading…' }: { label?: string }): ReactNode {
  return (
    <div className="loading muted" role="status">
      <Icon name="loading" spin />
      {label}
    </div>
  );
}

/** A strip within a view, for what the user should know while they go on working. */
export function Notice({
  tone,
  actions,
  children,
}: {
  tone: Tone;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="notice" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <ToneIcon tone={tone} />
      <div className="notice-text">{children}</div>
      {actions && <div className="button-row">{actions}</div>}
    </div>
  );
}

export interface ProgressProps {
  label: string;
  /** From 0 to 1; leave it out where the end is not known. */
  fraction?: number;
  onCancel?(): void;
}

export function Progress({ label, fraction, onCancel }: ProgressProps): ReactNode {
  return (
    <div className="progress">
      <Aria.ProgressBar aria-label={label} value={fraction} maxValue={1} isIndeterminate={fraction === undefined}>
        {({ percentage, valueText }) => (
          <>
            <span className="truncate">{label}</span>
            <span className="mono muted">{valueText}</span>
            <div className="progress-track">
              <div style={percentage === undefined ? undefined : { width: `${percentage}%` }} />
            </div>
          </>
        )}
      </Aria.ProgressBar>
      {onCancel && <Button onPress={onCancel}>Cancel</Button>}
    </div>
  );
}

export function Badge({
  tone,
  icon,
  children,
}: {
  tone?: Tone | 'changed';
  icon?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {icon && <Icon name={icon} />}
      {children}
    </span>
  );
}
