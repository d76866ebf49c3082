import { type ReactNode, useState } from 'react';
import {
  Button,
  EmptyState,
  IconButton,
  Loading,
  Menu,
  ProblemState,
  SearchField,
  Toolbar,
} from '../components/index.ts';
import { attempt } from '../state/notifications.ts';
import { useShownChip, useSnapshot } from './chip.ts';
import { importChip } from './import-chip.ts';
import { useLive } from './live.ts';
import { LiveBadge, LiveNotice } from './live-status.tsx';
import { RegisterTree } from './register-tree.tsx';
import { SnapshotComparison } from './snapshot-comparison.tsx';
import { SnapshotNotice } from './snapshot-notice.tsx';
import { openSnapshotFile, snapshotMenu, takeSnapshot, useSnapshots } from './snapshots.ts';

export function RegistersView(): ReactNode {
  const { chip, problem } = useShownChip();
  const [query, setQuery] = useState('');
  const isSnapshot = useSnapshot((snapshot) => snapshot !== null);
  const comparison = useSnapshots((store) => store.comparison);
  const isLive = useLive(({ status }) => status === 'live');

  if (problem) return <ProblemState problem={problem} />;
  if (!chip) return <Loading />;
  if (comparison) return <SnapshotComparison comparison={comparison} />;
  if (chip.peripherals.length === 0) return <NoRegisters part={chip.part} />;
  return (
    <div className="registers" data-stale={(!isSnapshot && !isLive) || undefined}>
      <Toolbar label="Registers">
        <SearchField label="Search registers and fields" value={query} onChange={setQuery} />
        {!isSnapshot && <LiveBadge />}
        {!isSnapshot && (
          <IconButton icon="device-camera" label="Take a snapshot" onPress={() => attempt(takeSnapshot)} />
        )}
        <Menu
          groups={() => [
            ...snapshotMenu(),
            [{ title: 'Import SVD file or pack…', icon: 'desktop-download', run: importChip }],
          ]}
        >
          <IconButton icon="ellipsis" label="Snapshots and imports" />
        </Menu>
      </Toolbar>
      {isSnapshot ? <SnapshotNotice /> : <LiveNotice />}
      <RegisterTree chip={chip} query={query} />
    </div>
  );
}

function NoRegisters({ part }: { part: string | null }): ReactNode {
  return (
    <EmptyState
      icon="symbol-field"
      title={part ? `No registers are known for ${part}` : 'No board is chosen'}
      description={
        part
          ? 'Import its SVD file, CMSIS pack or Microchip pack once, and Pinwright remembers it.'
          : 'Choose a board to see its registers, or open a snapshot.'
      }
    >
      <Button variant="primary" onPress={() => attempt(importChip)}>
        Import…
      </Button>
      <Button onPress={() => attempt(openSnapshotFile)}>Open a snapshot…</Button>
    </EmptyState>
  );
}
