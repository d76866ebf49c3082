import { type ReactNode, useEffect, useState } from 'react';
import { describeSize, type FlashPlan, hex, type Override, totalSize } from '../../core/api/bench.ts';
import type { Problem } from '../../core/api/common.ts';
import { Badge, Button, Checkbox, Dialog, Loading, Notice, Progress, Row, TextField } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { showView } from '../shell/layout.ts';
import { attempt, notify, problemOf } from '../state/notifications.ts';
import { PlanView } from './plan-view.tsx';
import { fileName, refreshBench, useBench, useBenchProgress } from './store.ts';

interface FlashDialogProps {
  onClose(flashed?: boolean): void;
  onChooseImage(): Promise<boolean>;
}

export default function FlashDialog({ onClose, onChooseImage }: FlashDialogProps): ReactNode {
  const { image, isImageChosen, probe, simulated } = useBench();
  const progress = useBenchProgress();
  /** A new object asks for a new plan. */
  const [request, setRequest] = useState<{ address?: number }>({});
  const [plan, setPlan] = useState<FlashPlan>();
  const [problem, setProblem] = useState<Problem>();
  const [allowed, setAllowed] = useState<Override[]>([]);
  const [addressError, setAddressError] = useState<string>();
  const [phase, setPhase] = useState<'planning' | 'ready' | 'flashing'>('planning');

  useEffect(() => {
    setPhase('planning');
    setProblem(undefined);
    setPlan(undefined);
    setAllowed([]);
    call('flash.plan', request)
      .then(setPlan, (error) => setProblem(problemOf(error)))
      .finally(() => setPhase('ready'));
  }, [request]);

  const isIdle = phase === 'ready';
  const canFlash = isIdle && !addressError && !!plan && plan.refusals.every(({ name }) => allowed.includes(name));
  const cancel = (): void => void (phase === 'flashing' ? attempt(() => call('flash.cancel', {})) : onClose());

  async function run(): Promise<void> {
    setPhase('flashing');
    setProblem(undefined);
    try {
      const done = await call('flash.run', { ...request, allow: allowed });
      const size = describeSize(totalSize(done.write));
      notify({ tone: 'success', message: `Flashed and verified ${size}${simulated ? ', on the simulator' : ''}.` });
      if ((await call('terminal.list', {})).length > 0) showView('terminal');
      onClose(true);
    } catch (error) {
      setProblem(problemOf(error));
      setPhase('ready');
    }
  }

  const changeImage = (change: () => Promise<unknown>): Promise<void> =>
    attempt(async () => {
      if ((await change()) === false) return;
      await refreshBench();
      setAddressError(undefined);
      setRequest({});
    });

  function commitAddress(text: string): void {
    const isValid = /^0x[0-9a-f]{1,8}$/i.test(text.trim());
    setAddressError(isValid ? undefined : 'Write it in hexadecimal, such as 0x2000.');
    if (isValid) setRequest({ address: Number(text) });
  }

  return (
    <Dialog
      title="Flash"
      size="wide"
      onClose={cancel}
      footer={
        <>
          <Button onPress={cancel}>Cancel</Button>
          {isIdle && !plan ? (
            <Button variant="primary" onPress={() => setRequest({ ...request })}>
              Try again
            </Button>
          ) : (
            <Button
              key={String(plan !== undefined)}
              variant={plan?.refusals.length ? 'danger' : 'primary'}
              autoFocus={plan?.refusals.length === 0}
              isDisabled={!canFlash}
              onPress={run}
            >
              Flash
            </Button>
          )}
        </>
      }
    >
      <div className="flash-plan">
        <Row label="Image">
          <div className="button-row">
            <span className="truncate" title={image ?? undefined}>
              {image ? fileName(image) : 'None'}
            </span>
            <Button variant="link" isDisabled={!isIdle} onPress={() => changeImage(onChooseImage)}>
              Choose another…
            </Button>
            {isImageChosen && (
              <Button
                variant="link"
                isDisabled={!isIdle}
                onPress={() => changeImage(() => call('bench.chooseImage', { path: null }))}
              >
                Use the project's
              </Button>
            )}
          </div>
        </Row>
        {plan?.format === 'bin' && (
          <Row label="Address">
            <TextField
              label="Address"
              mono
              isDisabled={!isIdle}
              defaultValue={hex(request.address ?? plan.write[0]?.start ?? 0, 8)}
              error={addressError}
              onCommit={commitAddress}
            />
          </Row>
        )}
        <Row label="Chip">
          <div className="button-row">
            {plan && <span>{plan.chip.name ?? 'Not identified'}</span>}
            {simulated ? (
              <Badge tone="changed">Simulated</Badge>
            ) : (
              <span className="muted">through {probe?.title}</span>
            )}
          </div>
        </Row>
        {plan && <PlanView plan={plan} />}
      </div>
      {phase === 'planning' && <Loading label="Reading the chip…" />}
      {plan?.notes.map((note) => (
        <Notice key={note} tone="info">
          {note}
        </Notice>
      ))}
      {plan?.refusals.map(({ name, message, remedy, ifAllowed }) => (
        <Notice key={message} tone="warning">
          <p>
            {message} {remedy}
          </p>
          <Checkbox
            isDisabled={!isIdle}
            isSelected={allowed.includes(name)}
            onChange={(isOn) => setAllowed(isOn ? [...allowed, name] : allowed.filter((other) => other !== name))}
          >
            <span>
              Allow <span className="mono">{name}</span>: {ifAllowed}
            </span>
          </Checkbox>
        </Notice>
      ))}
      {problem && (
        <Notice tone="error">
          {problem.message} {problem.remedy}
        </Notice>
      )}
      {phase === 'flashing' && (
        <Progress label={progress?.label ?? 'Flashing'} fraction={progress?.fraction ?? undefined} />
      )}
    </Dialog>
  );
}
