import type { ReactNode } from 'react';
import { hex } from '../../core/api/debug.ts';
import { useBench } from '../bench/store.ts';
import { Button, IconButton, Loading, Notice, Section, Toolbar, Tree } from '../components/index.ts';
import { findCommand, isEnabled, runCommand } from '../shell/commands.ts';
import { shortcutLabel } from '../shell/shortcuts.ts';
import { useQuery } from '../state/query.ts';
import { chooseThread } from './actions.ts';
import { BreakpointList } from './breakpoint-list.tsx';
import { Fault } from './fault.tsx';
import { FileLine } from './file-line.tsx';
import { selectFrame, useDebug } from './store.ts';
import { Variables } from './variables.tsx';

const ROW_HEIGHT = 24;
const MOST_ROWS = 8;
const ONE_CLIENT = 'Running. This server answers only GDB, so registers, memory and RTT wait for a halt.';

export default function DebugView(): ReactNode {
  const { status, stop, warning } = useDebug();
  const readsWhileRunning = useBench((bench) => bench.readsWhileRunning);
  const isLive = status === 'running' || status === 'stopped';
  return (
    <>
      {isLive && <Controls isRunning={status === 'running'} />}
      <div className="scroll">
        {status === 'off' && <Start />}
        {status === 'starting' && <Loading label="Starting GDB…" />}
        {isLive && (
          <>
            {warning && <Notice tone="warning">{warning}</Notice>}
            {stop?.fault ? (
              <Fault fault={stop.fault} />
            ) : (
              <p className="debug-reason muted" role="status">
                {stop?.reason ?? (readsWhileRunning ? 'Running' : ONE_CLIENT)}
              </p>
            )}
            <CallStack />
            <Variables />
          </>
        )}
        <BreakpointList />
      </div>
    </>
  );
}

function Start(): ReactNode {
  const lack = useQuery('debug.lack', {}).data;
  return (
    <div className="section-body debug-start">
      <div className="button-row">
        <Button variant="primary" icon="debug-alt" onPress={() => runCommand('debug.launch')}>
          Debug
        </Button>
        <Button onPress={() => runCommand('debug.attach')}>Attach</Button>
      </div>
      <p className="muted">
        {lack
          ? `${lack.message} ${lack.remedy} Halt, reset, registers and memory work without it, in the CPU view.`
          : 'Debug flashes if it must, resets and runs to main. Attach halts the firmware where it is.'}
      </p>
    </div>
  );
}

function Controls({ isRunning }: { isRunning: boolean }): ReactNode {
  const button = (id: string, icon: string): ReactNode => {
    const command = findCommand(id);
    const keys = shortcutLabel(id);
    return (
      command && (
        <IconButton
          icon={icon}
          label={keys ? `${command.title} (${keys})` : command.title}
          isDisabled={!isEnabled(command)}
          onPress={() => runCommand(id)}
        />
      )
    );
  };
  return (
    <Toolbar label="Debugging">
      {isRunning ? button('debug.halt', 'debug-pause') : button('debug.continue', 'debug-continue')}
      {button('debug.over', 'debug-step-over')}
      {button('debug.into', 'debug-step-into')}
      {button('debug.out', 'debug-step-out')}
      {button('debug.reset', 'debug-restart')}
      {button('debug.stop', 'debug-stop')}
    </Toolbar>
  );
}

function CallStack(): ReactNode {
  const { stop, frame } = useDebug();
  const frames = (stop?.frames ?? []).map((one) => ({ ...one, id: String(one.level) }));
  const back = stop?.thread && (
    <IconButton icon="discard" label="Back to the running thread" onPress={() => chooseThread(null)} />
  );
  return (
    <Section title={stop?.thread ? `Call stack of ${stop.thread.name}` : 'Call stack'} actions={back}>
      {frames.length === 0 ? (
        <p className="muted">Halt to see it.</p>
      ) : (
        <div className="debug-rows" style={{ height: Math.min(frames.length, MOST_ROWS) * ROW_HEIGHT }}>
          <Tree label="Call stack" items={frames} selectedId={String(frame)} onSelect={(one) => selectFrame(one)}>
            {({ isException, function: name, address, location }) =>
              isException ? (
                <span className="muted">exception entry</span>
              ) : (
                <span className="debug-frame" title={`${name ?? ''} ${hex(address, 8)}`}>
                  <span className="truncate">{name ?? hex(address, 8)}</span>
                  {location && <FileLine {...location} />}
                </span>
              )
            }
          </Tree>
        </div>
      )}
    </Section>
  );
}
