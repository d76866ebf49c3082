import { type ReactNode, useEffect, useEffectEvent } from 'react';
import {
  fieldValue,
  formatNumber,
  hex,
  meaningOf,
  NUMBER_FORMATS,
  type NumberFormat,
  type Reading,
  type Sample,
  toCsv,
  type Variable,
} from '../../core/api/registers.ts';
import { Button, choosePath, EmptyState, IconButton, Segmented, Select, Toolbar } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { showView } from '../shell/layout.ts';
import { quickPick } from '../shell/palette.tsx';
import { attempt, notify } from '../state/notifications.ts';
import { usePreference } from '../state/preferences.ts';
import { useQuery } from '../state/query.ts';
import { select } from '../state/selection.ts';
import { type Chip, useChip } from './chip.ts';
import { history, LONGEST_SECONDS, record } from './history.ts';
import { sampleListeners, useLive, usePolling } from './live.ts';
import { LiveBadge, LiveNotice } from './live-status.tsx';
import { Plot } from './plot.tsx';
import { UnreadValue } from './values.tsx';
import { nameOf, useWatchList, type WatchItem, type WatchList } from './watch-list.ts';

const SPANS = [
  { id: '10', title: '10 s' },
  { id: '60', title: '1 min' },
  { id: String(LONGEST_SECONDS), title: '5 min' },
];
const FORMATS = NUMBER_FORMATS.map((id) => ({ id, title: id }));
const GONE: Reading = { state: 'failed', reason: 'The firmware or the chip has nothing of this name.' };

/** A watched thing, with what the chip and the firmware say of it. */
interface Watched {
  item: WatchItem;
  name: string;
  bits: number;
  format: NumberFormat;
  read(sample: Pick<Sample, 'registers' | 'variables'>): Reading | undefined;
  meaning(raw: number): string | undefined;
}

function watchedOf(item: WatchItem, chip: Chip | undefined, variables: Variable[] | undefined): Watched {
  const register = chip?.byId.get(item.register ?? '');
  const field = register?.fields.find(({ name }) => name === item.field);
  const variable = variables?.find(({ name }) => name === item.variable);
  const isGone = item.variable ? variables && !variable : chip && !(item.field ? field : register);
  return {
    item,
    name: nameOf(item),
    bits: field?.width ?? register?.bits ?? (variable?.size ?? 4) * 8,
    format: item.format ?? (register && (field?.width ?? register.bits) > 4 ? 'hex' : 'unsigned'),
    read(sample): Reading | undefined {
      const whole = isGone
        ? GONE
        : item.variable
          ? sample.variables[item.variable]
          : sample.registers[register?.id ?? ''];
      return field && typeof whole === 'number' ? fieldValue(field, whole) : whole;
    },
    meaning: (raw) => field && meaningOf(field, raw)?.name,
  };
}

export function WatchView(): ReactNode {
  const list = useWatchList();
  const { chip } = useChip();
  const [span, setSpan] = usePreference('registers.plotSeconds', '10');
  const isLive = useLive(({ status }) => status === 'live');
  const names = list.items.flatMap(({ variable }) => variable ?? []);
  const variables = useQuery('registers.variables', names.length > 0 ? {} : null);
  const watched = list.items.map((item) => watchedOf(item, chip, variables.data));
  usePolling(
    watched.length > 0 ? { registers: list.items.flatMap(({ register }) => register ?? []), variables: names } : null,
  );

  // A flash interrupts the values, and may bring other variables.
  const refetch = useEffectEvent(variables.refetch);
  useEffect(() => {
    if (isLive) refetch();
  }, [isLive]);

  const onSample = useEffectEvent((sample: Sample) => {
    const time = Date.now() / 1000;
    for (const name of history.keys()) if (!watched.some((one) => one.name === name)) history.delete(name);
    for (const { name, read } of watched) {
      const reading = read(sample);
      const value = typeof reading === 'number' ? reading : null;
      // While nothing can be read, the plot stands still.
      if (value !== null || history.get(name)?.values.at(-1) !== null) record(name, time, value);
    }
  });
  useEffect(() => {
    const listener = (sample: Sample): void => onSample(sample);
    sampleListeners.add(listener);
    return () => void sampleListeners.delete(listener);
  }, []);

  const add = (
    <Button icon="add" onPress={() => attempt(() => addVariable(list))}>
      Watch a variable…
    </Button>
  );
  if (watched.length === 0) {
    return (
      <EmptyState
        icon="eye"
        title="Nothing is watched"
        description="Watch a register or field from the inspector, or a variable of the firmware."
      >
        {add}
        <Button onPress={() => showView('registers')}>Show registers</Button>
      </EmptyState>
    );
  }
  return (
    <div className="registers" data-stale={!isLive || undefined}>
      <Toolbar label="Watch">
        {add}
        <Segmented label="Time shown" options={SPANS} value={span} onChange={setSpan} />
        <span className="spacer" />
        <LiveBadge />
        <IconButton
          icon="save"
          label="Export the history as CSV"
          onPress={() => attempt(() => exportHistory(watched))}
        />
        <IconButton icon="clear-all" label="Clear the plots" onPress={() => history.clear()} />
      </Toolbar>
      <LiveNotice />
      <ul className="watch-list scroll" aria-label="Watched values">
        {watched.map((one) => (
          <WatchRow key={one.name} watched={one} list={list} seconds={Number(span) || 10} />
        ))}
      </ul>
    </div>
  );
}

function WatchRow({ watched, list, seconds }: { watched: Watched; list: WatchList; seconds: number }): ReactNode {
  const { item, name, bits, format } = watched;
  const { register } = item;
  return (
    <li className="watch-row">
      {register ? (
        <Button variant="link" onPress={() => select({ kind: 'register', id: register })}>
          <span className="truncate">{name}</span>
        </Button>
      ) : (
        <span className="truncate">{name}</span>
      )}
      <WatchValue watched={watched} />
      <Select
        label={`Format of ${name}`}
        options={FORMATS}
        value={format}
        onChange={(id) => list.setFormat(item, id)}
      />
      <Plot name={name} seconds={seconds} bits={bits} format={format} />
      <IconButton icon="close" label={`Stop watching ${name}`} onPress={() => list.toggle(item)} />
    </li>
  );
}

function WatchValue({ watched: { read, meaning, bits, format } }: { watched: Watched }): ReactNode {
  const reading = useLive(read);
  if (typeof reading === 'object') return <UnreadValue unread={reading} />;
  const text =
    reading === undefined ? '–' : [meaning(reading), formatNumber(reading, bits, format)].filter(Boolean).join(' ');
  return <span className="register-value watch-value mono truncate">{text}</span>;
}

async function addVariable({ isWatched, toggle }: WatchList): Promise<void> {
  const options = (await call('registers.variables', {}))
    .filter(({ name }) => !isWatched({ variable: name }))
    .map(({ name, address, size }) => ({ id: name, title: name, detail: `${size * 8} bits`, hint: hex(address, 8) }));
  const emptyText =
    options.length > 0 ? undefined : 'There are none. Build the firmware, or choose its ELF file under Flash.';
  const variable = await quickPick({
    label: 'Variable to watch',
    placeholder: 'A variable of 1, 2 or 4 bytes',
    options,
    emptyText,
  });
  if (variable) toggle({ variable });
}

async function exportHistory(watched: Watched[]): Promise<void> {
  const path = await choosePath({ purpose: 'save', title: 'Export watched values', extensions: ['csv'] });
  if (!path) return;
  const rows = watched.flatMap(({ name, bits, format }) => {
    const { times = [], values = [] } = history.get(name) ?? {};
    return times.flatMap((time, index) => {
      const raw = values[index];
      return typeof raw === 'number'
        ? [[new Date(time * 1000).toISOString(), name, formatNumber(raw, bits, format)]]
        : [];
    });
  });
  await call('files.write', { path, text: toCsv([['Time', 'Name', 'Value'], ...rows]) });
  notify({ tone: 'success', message: `Saved ${rows.length} values to ${path}.` });
}
