import type { ReactNode } from 'react';
import { bitsOfFloat, type CoreRegister, describeFloat, hex, SINGLE } from '../../core/api/debug.ts';
import { useBench } from '../bench/store.ts';
import { Button, EmptyState, IconButton, prompt, Section, Segmented, Toolbar } from '../components/index.ts';
import { CallError, call } from '../connection/api.ts';
import { runCommand } from '../shell/commands.ts';
import { type CpuPage, useCpuPage } from './cpu-page.ts';
import { Disassembly } from './disassembly.tsx';
import { Fault } from './fault.tsx';
import { Memory } from './memory.tsx';
import { noteEdit, useDebug, useHalt, useReading } from './store.ts';
import { Threads } from './threads.tsx';

const PAGES: { id: CpuPage; title: string }[] = [
  { id: 'code', title: 'Disassembly' },
  { id: 'memory', title: 'Memory' },
  { id: 'threads', title: 'Threads' },
];

export default function CpuView(): ReactNode {
  const isConnected = useBench(({ connection }) => connection === 'connected');
  const status = useDebug((debug) => debug.status);
  const chosen = useCpuPage(({ page }) => page);
  const halt = useHalt();
  const { data, earlier, problem } = useReading('debug.core', {}, halt);
  if (!isConnected) {
    return (
      <EmptyState
        icon="chip"
        title="Not connected"
        description="Core registers and memory need only a probe. Disassembly and threads need a debug session."
      >
        <Button onPress={() => runCommand('bench.connect')}>Connect</Button>
      </EmptyState>
    );
  }
  const hasGdb = status === 'stopped' || status === 'running';
  const floats = data?.registers.filter(({ name }) => SINGLE.test(name)) ?? [];
  const page = hasGdb ? chosen : 'memory';
  return (
    <>
      <div className="cpu-core">
        {!hasGdb && halt && data?.fault && <Fault fault={data.fault} />}
        <Section title={halt || !data ? 'Core registers' : 'Core registers, at the last halt'}>
          {data ? (
            <CoreRegisters
              now={data.registers.filter((register) => !floats.includes(register))}
              before={earlier?.registers}
              isHalted={halt !== null}
            />
          ) : (
            <p className="muted">
              {halt ? problem?.message : 'The core is running. '}
              {!halt && (
                <Button variant="link" onPress={() => runCommand('bench.halt')}>
                  Halt it
                </Button>
              )}
            </p>
          )}
        </Section>
        {floats.length > 0 && (
          <Section title="Floating-point registers" startsClosed>
            <CoreRegisters now={floats} before={earlier?.registers} isHalted={halt !== null} />
          </Section>
        )}
      </div>
      <Toolbar label="CPU">
        <Segmented
          label="Page"
          options={PAGES.map((option) => ({ ...option, isDisabled: !hasGdb && option.id !== 'memory' }))}
          value={page}
          onChange={(id) => useCpuPage.setState({ page: id })}
        />
        {page === 'code' && (
          <IconButton
            icon="debug-step-into"
            label="Step one instruction"
            isDisabled={!halt}
            onPress={() => runCommand('debug.instruction')}
          />
        )}
      </Toolbar>
      {page === 'code' && <Disassembly />}
      {page === 'memory' && <Memory />}
      {page === 'threads' && <Threads />}
    </>
  );
}

function CoreRegisters({
  now,
  before,
  isHalted,
}: {
  now: CoreRegister[];
  before?: CoreRegister[];
  isHalted: boolean;
}): ReactNode {
  return (
    <div
      className="cpu-registers mono"
      data-stale={!isHalted || undefined}
      data-floats={SINGLE.test(now[0]?.name ?? '') || undefined}
    >
      {now.map(({ name, value }) => (
        <button
          key={name}
          type="button"
          disabled={!isHalted}
          title={`${name} = ${SINGLE.test(name) ? hex(value, 8) : value}`}
          onClick={() => editRegister(name, value)}
        >
          <span className="muted truncate">{name}</span>
          <span data-changed={before?.some((old) => old.name === name && old.value !== value) || undefined}>
            {SINGLE.test(name) ? describeFloat(value) : hex(value, 8).slice(2)}
          </span>
        </button>
      ))}
    </div>
  );
}

function editRegister(name: string, old: number): Promise<unknown> {
  return prompt({
    title: `Set ${name}`,
    label: 'Value',
    initial: SINGLE.test(name) ? describeFloat(old) : hex(old, 8),
    action: 'Set',
    async accept(text) {
      await call('debug.writeRegister', { name, value: SINGLE.test(name) ? floatBitsIn(text) : wordIn(text) });
      noteEdit();
    },
  });
}

function wordIn(text: string): number {
  if (/^(?:0x[\da-f]+|\d+)$/i.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new CallError({ message: 'That is not a 32-bit number.', remedy: 'Write it as 42 or 0x2a.' });
}

function floatBitsIn(text: string): number {
  if (/^0x/i.test(text)) return wordIn(text);
  if (text === 'NaN' || !Number.isNaN(Number(text))) return bitsOfFloat(Number(text));
  throw new CallError({ message: 'That is not a number.', remedy: 'Write it as 1.5, or its bits as 0x3fc00000.' });
}
