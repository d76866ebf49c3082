import { type ReactNode, useEffect } from 'react';
import { MAX_SERIAL_LENGTH, type Step, type StepId, type UnitState } from '../../core/api/bundle.ts';
import type { IconProps } from '../components/icon.tsx';
import { Badge, Button, Icon, Notice, Progress, TextField } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { attempt } from '../state/notifications.ts';
import { connect, nextUnit, runUnit } from './actions.ts';
import { ProbeChoice } from './probe-choice.tsx';
import { Findings, ResultBanner } from './result.tsx';
import { useField } from './store.ts';

const STEP_ICONS: Record<Step['status'], IconProps> = {
  waiting: { name: 'circle-large', tone: 'muted', label: 'to do' },
  running: { name: 'loading', tone: 'info', label: 'under way', spin: true },
  done: { name: 'pass-filled', tone: 'success', label: 'done' },
  unknown: { name: 'question', tone: 'warning', label: 'not known' },
  skipped: { name: 'dash', tone: 'muted', label: 'skipped' },
  failed: { name: 'error', tone: 'error', label: 'failed' },
};

const serialInput = (): HTMLInputElement | null => document.querySelector('.field-setup .input');

interface UnitStepsProps {
  unit: UnitState;
  part: string | null;
  nextNumber: number;
}

export function UnitSteps({ unit, part, nextNumber }: UnitStepsProps): ReactNode {
  const serial = useField((store) => store.serial);
  const hasProbe = useField((store) => store.probe !== null);
  const { steps, isBusy, result, problem, progress, verification } = unit;
  const isConnected = steps.connect.status === 'done';
  const isWriting = steps.flash.status === 'running' || steps.verify.status === 'running';
  const titles: [StepId, string][] = [
    ['connect', 'Connect'],
    ['check', 'Check the chip'],
    ['flash', 'Flash'],
    ['verify', 'Verify'],
  ];
  const main = result
    ? { title: 'Next unit', run: nextUnit }
    : isConnected
      ? { title: 'Flash and verify', run: () => runUnit(true) }
      : { title: 'Connect', run: connect };
  // A barcode scanner types wherever the keyboard is, and ends with Enter. That must never start a flash.
  const hasResult = result !== null;
  useEffect(() => {
    if (!hasResult) serialInput()?.focus();
  }, [hasResult]);
  const onScanned = (): void => {
    serialInput()?.select();
    if (hasProbe && !isConnected && !isBusy) void attempt(connect);
  };
  return (
    <section className="field-card field-unit" aria-label="Unit">
      <div className="field-card-header">
        <h2>Unit {result?.number ?? nextNumber}</h2>
        {unit.simulated && (
          <Badge tone="warning" icon="vm">
            Simulated: no hardware is touched
          </Badge>
        )}
      </div>
      <div className="field-setup">
        <ProbeChoice isDisabled={isBusy || isConnected} />
        <TextField
          mono
          showLabel
          label="Serial number"
          placeholder="The chip's own"
          maxLength={MAX_SERIAL_LENGTH}
          isDisabled={isWriting || !!result}
          value={serial}
          onKeyDown={(event) => (event.key === 'Enter' ? onScanned() : event.continuePropagation())}
          onChange={(typed) => useField.setState({ serial: typed })}
        />
      </div>
      <ol className="field-steps">
        {titles.map(([id, title]) => (
          <li key={id} data-status={steps[id].status}>
            <Icon {...STEP_ICONS[steps[id].status]} />
            <strong>{title}</strong>
            {steps[id].status === 'running' && progress ? (
              <Progress label={progress.label} fraction={progress.fraction ?? undefined} />
            ) : (
              <span className="muted">
                {steps[id].detail || (id === 'check' && part ? `It should be ${part}` : '')}
              </span>
            )}
          </li>
        ))}
      </ol>
      {result ? (
        <ResultBanner unit={result}>{problem && `${problem.message} ${problem.remedy}`}</ResultBanner>
      ) : (
        problem && <Notice tone="error">{`${problem.message} ${problem.remedy}`}</Notice>
      )}
      <div className="field-actions">
        {/* One button all along, so that the keyboard stays on it from step to step. */}
        <Button variant="primary" isPending={isBusy} isDisabled={!hasProbe} onPress={() => attempt(main.run)}>
          {main.title}
        </Button>
        {isWriting && !result && <Button onPress={() => attempt(() => call('field.cancel', {}))}>Cancel</Button>}
        {isConnected && !isBusy && !result && (
          <>
            {unit.canVerify && <Button onPress={() => attempt(() => runUnit(false))}>Verify only</Button>}
            <Button onPress={() => attempt(() => call('field.next', {}))}>Disconnect</Button>
          </>
        )}
        {result && result.result !== 'passed' && <Button onPress={() => attempt(connect)}>Try again</Button>}
      </div>
      {verification && <Findings verification={verification} />}
    </section>
  );
}
