import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { PadSummary, PictureRequest, PinOverview } from '../../core/api/pins.ts';
import {
  Button,
  EmptyState,
  IconButton,
  Loading,
  Menu,
  Notice,
  ProblemState,
  SearchField,
  Segmented,
  Toolbar,
} from '../components/index.ts';
import { useSize } from '../components/use-size.ts';
import { ChooseBoardButton } from '../project/no-board.tsx';
import { findCommand, runCommand } from '../shell/commands.ts';
import { usePreference } from '../state/preferences.ts';
import { useQuery } from '../state/query.ts';
import { select } from '../state/selection.ts';
import { LiveNotice, LiveToggle } from '../verify/live-controls.tsx';
import { exportPins, ownersOf } from './actions.ts';
import { Canvas } from './canvas.tsx';
import { Legend } from './legend.tsx';
import { PadTable, UndecodedStates } from './pad-table.tsx';
import { showSolver } from './solver-dialog.tsx';
import { choosePackage, type PinsTab, usePackage } from './state.ts';

const IMPORT_COMMAND = 'chips.import';
/** A picture is laid out again only when its room has changed by this many pixels. */
const WIDTH_STEP = 20;

export function PinsView(): ReactNode {
  const chosenPackage = usePackage();
  const { data: overview, problem } = useQuery('pins.overview', { package: chosenPackage });
  const [wantedTab, setTab] = usePreference<PinsTab>('pins.tab', 'package');
  const [from, setFrom] = usePreference<PictureRequest['from']>('pins.from', 'top');
  const [query, setQuery] = useState('');
  const found = useMemo(() => matching(overview?.pads ?? [], query), [overview, query]);
  if (problem) return <ProblemState problem={problem} />;
  if (!overview) return <Loading />;

  const tabs = [
    ...(overview.package ? [{ id: 'package', title: 'Package' } as const] : []),
    { id: 'ports', title: 'Ports' } as const,
    { id: 'table', title: 'Table' } as const,
    ...(overview.hasConnectors ? [{ id: 'connectors', title: 'Headers' } as const] : []),
  ];
  const tab = (tabs.find(({ id }) => id === wantedTab) ?? tabs[0])?.id ?? 'ports';
  const packages = overview.packages.map((name) => ({
    title: name,
    icon: name === overview.package ? 'check' : 'blank',
    run: () => choosePackage(name),
  }));
  const exports = (['csv', 'svg'] as const).map((format) => ({
    title: `Export ${format.toUpperCase()}…`,
    icon: 'export',
    run: () => exportPins(format),
  }));
  const exportC = { title: 'Export C…', icon: 'export', run: () => runCommand('export.c') };
  const turnOver = (
    <IconButton
      icon="mirror"
      label="View from the bottom"
      isSelected={from === 'bottom'}
      onPress={() => setFrom(from === 'top' ? 'bottom' : 'top')}
    />
  );

  return (
    <div className="fill pins-view">
      <Toolbar label="Pins">
        <Segmented<PinsTab> label="How to show the pins" options={tabs} value={tab} onChange={setTab} />
        <SearchField
          label="Find pads"
          placeholder="Find"
          value={query}
          onChange={setQuery}
          onSubmit={() => found[0] && select({ kind: 'pad', id: found[0].name })}
        />
        <LiveToggle />
        <IconButton icon="wand" label="Find pads for peripherals" isDisabled={!overview.decoded} onPress={showSolver} />
        <Menu groups={[packages, [...exports, exportC]]}>
          <IconButton icon="ellipsis" label="Packages and exports" />
        </Menu>
      </Toolbar>
      <LiveNotice />
      <Caveats overview={overview} tab={tab} />
      {tab !== 'table' && found.length === 0 && query.trim() !== '' && (
        <Notice tone="info">No pad matches “{query.trim()}”.</Notice>
      )}
      {overview.pads.length === 0 ? (
        <EmptyState
          icon="chip"
          title="This board's devicetree names no pads"
          description="It has no enabled GPIO port. Enable one in the overlay, or choose another board."
        >
          <ChooseBoardButton />
        </EmptyState>
      ) : tab === 'table' ? (
        <PadTable pads={found} />
      ) : (
        <Picture
          request={{ view: tab, from, package: chosenPackage }}
          found={query.trim() ? found : undefined}
          legend={<Legend overview={overview} />}
        >
          {tab === 'package' && turnOver}
        </Picture>
      )}
      <UndecodedStates states={overview.undecoded} />
    </div>
  );
}

interface PictureProps {
  request: PictureRequest;
  found: PadSummary[] | undefined;
  legend: ReactNode;
  children: ReactNode;
}

function Picture({ request, found, legend, children }: PictureProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const scrolls = request.view !== 'package';
  const room = scrolls ? Math.ceil(width / WIDTH_STEP) * WIDTH_STEP : undefined;
  const { data: drawing, problem } = useQuery('pins.drawing', width > 1 ? { ...request, width: room } : null);
  const names = useMemo(() => found && new Set(found.map(({ name }) => name)), [found]);
  return (
    <div ref={frame} className="fill">
      {problem ? (
        <ProblemState problem={problem} />
      ) : drawing ? (
        <Canvas
          key={`${request.view} ${request.package}`}
          drawing={drawing}
          found={names}
          scrolls={scrolls}
          legend={legend}
        >
          {children}
        </Canvas>
      ) : (
        <Loading />
      )}
    </div>
  );
}

function Caveats({ overview, tab }: { overview: PinOverview; tab: PinsTab }): ReactNode {
  if (overview.undecoded.length > 0) {
    return (
      <Notice tone="warning">
        Muxing is not decoded for this pin controller: a pad with no owner may be in a state below.
      </Notice>
    );
  }
  if (overview.package || tab !== 'ports' || overview.pads.length === 0) return null;
  const importing = findCommand(IMPORT_COMMAND) && (
    <Button variant="link" onPress={() => runCommand(IMPORT_COMMAND)}>
      Import…
    </Button>
  );
  return (
    <Notice tone="info" actions={importing}>
      The package may lack some of these pads. ST's and Microchip's packages can be imported.
    </Notice>
  );
}

/** The pads that hold every word, in their name, pin number, owners, functions or connectors. */
function matching(pads: PadSummary[], query: string): PadSummary[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return pads.filter((pad) => {
    const owned = pad.owners.flatMap((owner) => [owner.signal, owner.class, owner.settings]);
    const unpadded = pad.name.replace(/(?<!\d)0+(?=\d)/g, '');
    const text = [pad.name, unpadded, ownersOf(pad) || 'free', ...owned, ...pad.connectors, pad.fault]
      .join(' ')
      .toLowerCase();
    return words.every((word) => text.includes(word) || word === pad.position?.toLowerCase());
  });
}
