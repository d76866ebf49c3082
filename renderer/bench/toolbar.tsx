import { type ReactNode, useState } from 'react';
import type { BenchState } from '../../core/api/bench.ts';
import {
  Badge,
  Button,
  Icon,
  IconButton,
  Menu,
  type MenuAction,
  type Option,
  Picker,
  StatusItem,
} from '../components/index.ts';
import { call } from '../connection/api.ts';
import { findCommand, isEnabled, runCommand } from '../shell/commands.ts';
import { attempt } from '../state/notifications.ts';
import { chooseProbe, idOf, loadProbeOptions } from './connecting.ts';
import { useBench, useBenchProgress } from './store.ts';

const MENU = [
  ['bench.connect', 'bench.disconnect'],
  ['bench.halt', 'bench.resume', 'bench.reset'],
  ['bench.flashFile', 'bench.readBack', 'bench.chipSettings', 'bench.eraseChip'],
];

export function FlashButton(): ReactNode {
  const busy = useBench((bench) => bench.busy);
  return (
    <Button
      variant="quiet"
      icon="zap"
      tooltip="Show the plan, then flash and verify"
      isDisabled={busy !== null}
      onPress={() => runCommand('bench.flash')}
    >
      Flash
    </Button>
  );
}

export function ProbeControls(): ReactNode {
  const bench = useBench();
  const [options, setOptions] = useState<Option[]>();
  const { icon, tone, text } = lookOf(bench);
  const isRunning = bench.run === 'running';
  return (
    <div className="probe-controls">
      <Picker
        label="Probe"
        variant="quiet"
        icon={bench.simulated ? 'vm' : 'plug'}
        isDisabled={bench.busy !== null}
        options={options}
        chosen={bench.probe ? [idOf(bench.probe)] : []}
        onOpen={() => attempt(async () => setOptions(await loadProbeOptions()))}
        onPick={(id) => attempt(() => chooseProbe(id))}
      >
        {bench.probe?.title ?? 'Choose a probe'}
      </Picker>
      <Menu groups={() => MENU.map((ids) => ids.flatMap(actionOf))}>
        <Button variant="quiet" aria-label={`Target: ${text}`} tooltip={`Target: ${text}`}>
          <Icon name={icon} tone={tone} spin={icon === 'loading'} />
          {text}
        </Button>
      </Menu>
      {bench.connection === 'connected' && (
        <>
          <IconButton
            icon={isRunning ? 'debug-pause' : 'debug-continue'}
            label={isRunning ? 'Halt' : 'Resume'}
            isDisabled={bench.busy !== null}
            onPress={() => runCommand(isRunning ? 'bench.halt' : 'bench.resume')}
          />
          <IconButton
            icon="debug-restart"
            label="Reset"
            isDisabled={bench.busy !== null}
            onPress={() => runCommand('bench.reset')}
          />
        </>
      )}
    </div>
  );
}

export function BenchStatus(): ReactNode {
  const isSimulated = useBench(({ simulated, connection }) => simulated && connection === 'connected');
  const progress = useBenchProgress();
  return (
    <>
      {progress && (
        <StatusItem icon="stop-circle" tooltip="Cancel" onPress={() => attempt(() => call('flash.cancel', {}))}>
          {progress.label} {progress.fraction !== null && `${Math.floor(progress.fraction * 100)}%`}
        </StatusItem>
      )}
      {isSimulated && (
        <StatusItem tooltip="The target is the built-in simulator, not a real chip.">
          <Badge tone="changed" icon="vm">
            Simulated
          </Badge>
        </StatusItem>
      )}
    </>
  );
}

function actionOf(id: string): MenuAction[] {
  const command = findCommand(id);
  return command ? [{ title: command.title, isDisabled: !isEnabled(command), run: command.run }] : [];
}

function lookOf({ connection, run, busy, problem }: BenchState): {
  icon: string;
  text: string;
  tone?: 'success' | 'warning' | 'error' | 'muted';
} {
  if (connection === 'connecting') return { icon: 'loading', text: 'Connecting' };
  if (busy) return { icon: 'loading', text: busy };
  if (connection === 'disconnected')
    return { icon: 'circle-outline', tone: problem ? 'error' : 'muted', text: 'Not connected' };
  if (run === 'running') return { icon: 'circle-filled', tone: 'success', text: 'Running' };
  return run === 'halted'
    ? { icon: 'debug-pause', tone: 'warning', text: 'Halted' }
    : { icon: 'question', tone: 'warning', text: 'State unknown' };
}
