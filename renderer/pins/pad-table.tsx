import { type ReactNode, useState } from 'react';
import type { PadSummary, PinOverview } from '../../core/api/pins.ts';
import { type Column, EmptyState, Icon, LocationLink, Row, Section, Table, ToneIcon } from '../components/index.ts';
import { useSelection } from '../state/selection.ts';
import { ownersOf, selectPad } from './actions.ts';
import { decorationsOf, useDecorations } from './state.ts';

const collator = new Intl.Collator('en', { numeric: true });

export function PadTable({ pads }: { pads: PadSummary[] }): ReactNode {
  const { selection, lit } = useSelection();
  const decorations = useDecorations();
  const [sort, setSort] = useState({ column: 'Pad', descending: false });
  if (pads.length === 0)
    return (
      <EmptyState
        icon="search"
        title="No pad matches"
        description="Try a pad, an owner, a function, or the word free."
      />
    );

  const listed = (values: string[]): string => values.filter(Boolean).join(', ');
  const texts: Record<string, (pad: PadSummary) => string> = {
    Pad: (pad) => pad.name,
    Pin: (pad) => pad.position ?? '',
    Owner: ownersOf,
    Function: (pad) =>
      listed(pad.owners.map(({ signal, kind }) => (kind === 'pinctrl' || kind === 'analog' ? signal : 'GPIO'))),
    Notes: (pad) =>
      listed([
        pad.bonded ? '' : 'not bonded',
        ...decorationsOf(decorations, pad.name).map(({ description }) => description),
      ]),
    Settings: (pad) => listed(pad.owners.map(({ settings }) => settings)),
    Header: (pad) => listed(pad.connectors),
  };
  const columns = Object.entries(texts)
    .filter(([title, textOf]) => title === 'Owner' || pads.some(textOf))
    .map(
      ([title, textOf]): Column<PadSummary> => ({ title, mono: true, cell: title === 'Owner' ? ownerCell : textOf }),
    );
  const keyOf = texts[sort.column] ?? ownersOf;
  // Empty cells come last either way.
  const sorted = pads.toSorted(
    (a, b) =>
      Number(!keyOf(a)) - Number(!keyOf(b)) || collator.compare(keyOf(a), keyOf(b)) * (sort.descending ? -1 : 1),
  );
  return (
    <div className="fill pin-table">
      <Table
        label="Pads"
        columns={columns}
        items={sorted}
        idOf={({ name }) => name}
        selectedId={selection?.kind === 'pad' ? selection.id : null}
        isLit={({ name }) => lit.pads.includes(name)}
        onSelect={({ name }) => selectPad(name)}
        sort={sort}
        onSort={(column) => setSort({ column, descending: column === sort.column && !sort.descending })}
      />
    </div>
  );
}

function ownerCell(pad: PadSummary): ReactNode {
  if (!ownersOf(pad)) return null;
  return (
    <span className="pin-owner">
      <span className="pin-swatch" data-pin-tone={pad.tone} />
      {ownersOf(pad)}
      {pad.fault ? (
        <ToneIcon tone={pad.fault} />
      ) : (
        pad.changed && <Icon name="debug-breakpoint-log" tone="changed" label="Set by your app" />
      )}
    </span>
  );
}

export function UndecodedStates({ states }: { states: PinOverview['undecoded'] }): ReactNode {
  if (states.length === 0) return null;
  return (
    <div className="pin-states">
      <Section title={`States that are not decoded (${states.length})`}>
        {states.map(({ node, name, state, groups, location }) => (
          <Row key={`${node} ${state}`} label={`${name}, ${state}`} mono>
            {groups.join(', ')} <LocationLink location={location} />
          </Row>
        ))}
      </Section>
    </div>
  );
}
