import type { ReactNode } from 'react';
import { useBench } from '../bench/store.ts';
import { Button, IconButton, Notice } from '../components/index.ts';
import { runCommand } from '../shell/commands.ts';
import { forgetChip, useLivePins, useLivePolling } from './live.ts';
import { useVerification } from './store.ts';

export function LiveToggle(): ReactNode {
  const isOn = useLivePins((live) => live.isOn);
  useLivePolling();
  return <IconButton icon="pulse" label="Live pins" isSelected={isOn} onPress={() => runCommand('verify.live')} />;
}

/** Says what the marks on the pads come from, or why there are none. */
export function LiveNotice(): ReactNode {
  const { isOn, sample, problem } = useLivePins();
  const saved = useVerification((verification) => verification.saved);
  const busy = useBench((bench) => bench.busy);
  const command = (id: string, title: string): ReactNode => <Button onPress={() => runCommand(id)}>{title}</Button>;
  if (saved && !isOn) {
    return (
      <Notice tone="info" actions={<Button onPress={forgetChip}>Close</Button>}>
        The pads are shown as in {saved.title}.
      </Notice>
    );
  }
  if (problem) return <Notice tone="error">{`${problem.message} ${problem.remedy}`}</Notice>;
  if (!isOn || !sample) return null;
  if (sample.reason) return <Notice tone={sample.status === 'wrong-chip' ? 'error' : 'info'}>{sample.reason}</Notice>;
  if (sample.status === 'needs-halt') {
    return (
      <Notice tone="warning" actions={command('bench.halt', 'Halt')}>
        This server reads only while the core is halted.
      </Notice>
    );
  }
  if (sample.status === 'no-target') {
    return (
      <Notice tone="info" actions={!busy && command('bench.connect', 'Connect')}>
        {busy ? `${busy}: the probe is in use.` : 'No target is connected.'}
      </Notice>
    );
  }
  const differing = sample.pads.filter(({ verdict }) => verdict === 'differs').length;
  const count = differing === 0 ? 'no pad differs' : differing === 1 ? '1 pad differs' : `${differing} pads differ`;
  return (
    <Notice
      tone={differing > 0 ? 'warning' : 'success'}
      actions={differing > 0 && sample.canChange && command('verify.apply', 'Apply to chip')}
    >
      {sample.simulated ? 'Live, simulated' : 'Live'}: {count}.
    </Notice>
  );
}
