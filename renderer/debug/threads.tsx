import type { ReactNode } from 'react';
import type { ZephyrThread } from '../../core/api/debug.ts';
import { type Column, EmptyState, Icon, Loading, Notice, ProblemState, Table } from '../components/index.ts';
import { chooseThread } from './actions.ts';
import { useDebug, useHalt, useReading } from './store.ts';

const NEARLY_FULL = 0.9;

const COLUMNS: Column<ZephyrThread>[] = [
  { title: 'Thread', cell: ({ name }) => name },
  { title: 'State', cell: ({ state }) => (state === 'running' ? <strong>{state}</strong> : state) },
  { title: 'Priority', cell: ({ priority }) => priority, align: 'end', mono: true },
  { title: 'Stack bytes', cell: ({ stack }) => (stack ? <StackUse {...stack} /> : 'unknown') },
];

export function Threads(): ReactNode {
  const halt = useHalt();
  const { data, problem } = useReading('debug.threads', {}, halt);
  const chosen = useDebug(({ stop }) => stop?.thread?.address);
  if (problem) return <ProblemState problem={problem} />;
  if (!data) return halt ? <Loading /> : <EmptyState icon="debug-pause" title="Halt to see the threads" />;
  if (data.threads.length === 0)
    return (
      <EmptyState
        icon="list-tree"
        title="No threads"
        description={data.lack ?? 'The kernel has not started any yet.'}
      />
    );
  return (
    <div className="fill" data-stale={!halt || undefined}>
      {data.lack && <Notice tone="info">{data.lack}</Notice>}
      <Table
        label="Threads"
        columns={COLUMNS}
        items={data.threads}
        idOf={({ address }) => String(address)}
        selectedId={String(chosen ?? data.threads.find(({ state }) => state === 'running')?.address)}
        onSelect={({ address }) => halt && chooseThread(address)}
      />
    </div>
  );
}

function StackUse({ size, now, peak }: NonNullable<ZephyrThread['stack']>): ReactNode {
  const most = peak ?? now;
  const isTight = most !== null && most / size >= NEARLY_FULL;
  return (
    <div
      className="cpu-stack"
      data-tight={isTight || undefined}
      title={`${now ?? 'Unknown'} now, ${peak ?? 'unknown'} at most`}
    >
      <span>
        {isTight && <Icon name="warning" tone="warning" label="Nearly full" />}
        {most === null ? '?' : `${peak === null ? 'now' : 'peak'} ${most}`} of {size}
      </span>
      <div>
        <div style={{ width: `${((peak ?? 0) / size) * 100}%` }} />
        <div style={{ width: `${((now ?? 0) / size) * 100}%` }} />
      </div>
    </div>
  );
}
