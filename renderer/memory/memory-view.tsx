import { basename } from 'pathe';
import { type ReactNode, useRef } from 'react';
import {
  type DeviceView,
  describeFill,
  describeSize,
  hex,
  type MemoryMap,
  type RegionView,
} from '../../core/api/memory.ts';
import {
  Button,
  type Column,
  EmptyState,
  FindingNotice,
  Loading,
  Notice,
  ProblemState,
  Table,
  ToneIcon,
} from '../components/index.ts';
import { useSize } from '../components/use-size.ts';
import { ChooseBoardButton } from '../project/no-board.tsx';
import { useQuery } from '../state/query.ts';
import { findingId, select, useSelection } from '../state/selection.ts';
import { regionId, selectPartition } from './actions.ts';
import { showAddDialog } from './add-dialog.tsx';
import { FlashBar, hueOf } from './flash-bar.tsx';

/** With less room, a partition's CPU address goes under its offset, so that names stay whole. */
const ROOM_FOR_ALL_COLUMNS = 480;

export function MemoryView(): ReactNode {
  const { data: map, problem } = useQuery('memory.map', {});
  if (problem) return <ProblemState problem={problem} />;
  if (!map) return <Loading />;
  if (map.devices.length === 0) {
    return (
      <EmptyState
        icon="database"
        title="This board's devicetree describes no flash or RAM"
        description="Enable a memory node in the overlay, or choose another board."
      >
        <ChooseBoardButton />
      </EmptyState>
    );
  }
  const rams = map.devices.filter(({ kind }) => kind === 'ram');
  return (
    <div className="scroll memory-view">
      {map.devices.map((device) => device.kind === 'flash' && <Flash key={device.path} device={device} />)}
      {rams.length > 0 && <Ram devices={rams} />}
      <ImageNote image={map.image} />
    </div>
  );
}

function ImageNote({ image }: Pick<MemoryMap, 'image'>): ReactNode {
  if (image?.problem)
    return <Notice tone="warning">{`${basename(image.path)} could not be read. ${image.problem}`}</Notice>;
  return (
    <p className="muted memory-note" title={image?.path}>
      {image
        ? `The image is ${image.path.split('/').slice(-2).join('/')}.`
        : 'Build the app to see how much its image fills.'}
    </p>
  );
}

function Fill({ used, size }: { used: number | null; size: number | null }): ReactNode {
  if (!used || !size) return null;
  return (
    <span className="memory-fill" title={describeFill(used, size)}>
      <meter value={used} max={size} aria-label="Filled by the image" data-over={used > size || undefined} />
      {Math.ceil((100 * used) / size)}%
    </span>
  );
}

function RegionName({ device, region }: { device: DeviceView; region: RegionView }): ReactNode {
  const { name, path, depth, findings } = region;
  const worst = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  return (
    <span className={path ? 'memory-name' : 'memory-name muted'} style={{ paddingLeft: depth * 14 }} title={name}>
      <span className="memory-swatch" data-hue={hueOf(device, region)} />
      <span className="truncate">{name}</span>
      {worst && <ToneIcon tone={worst.severity} />}
    </span>
  );
}

function stacked(upper: Column<RegionView>, lower: Column<RegionView>): Column<RegionView> {
  const cell = (region: RegionView): ReactNode => (
    <>
      {upper.cell(region)}
      <div className="muted">{lower.cell(region)}</div>
    </>
  );
  return { title: 'Offset, CPU', cell, mono: true, width: 100 };
}

function Flash({ device }: { device: DeviceView }): ReactNode {
  const { path, name, address, size, eraseBlocks, free, regions, findings } = device;
  const selection = useSelection((state) => state.selection);
  const lit = useSelection((state) => state.lit.nodes);
  const frame = useRef<HTMLElement>(null);
  const isNarrow = useSize(frame).width < ROOM_FOR_ALL_COLUMNS;
  const digits = (device.extent - 1).toString(16).length;
  const offset: Column<RegionView> = {
    title: 'Offset',
    cell: (region) => hex(region.offset, digits),
    mono: true,
    width: 34 + digits * 7.5,
  };
  const cpuAddress: Column<RegionView> = {
    title: 'CPU address',
    cell: (region) => hex(region.address ?? 0, 8),
    mono: true,
    width: 98,
  };
  const columns: Column<RegionView>[] = [
    { title: 'Partition', cell: (region) => <RegionName device={device} region={region} /> },
    ...(address === null ? [offset] : isNarrow ? [stacked(offset, cpuAddress)] : [offset, cpuAddress]),
    {
      title: 'Size',
      cell: (region) => describeSize(region.size).replace('bytes', 'B'),
      mono: true,
      align: 'end',
      width: 84,
    },
    ...(device.used ? [{ title: 'Image', cell: (region: RegionView) => <Fill {...region} />, width: 80 }] : []),
  ];
  const facts = [
    size === null ? 'size unknown' : describeSize(size),
    address === null ? 'not in the CPU’s map' : `at ${hex(address, 8)}`,
    eraseBlocks ? `erase blocks of ${eraseBlocks}` : 'erase blocks unknown',
    ...(free === null ? [] : [`${free === 0 ? 'none' : describeSize(free)} free`]),
  ];
  return (
    <section className="memory-device" aria-label={`Flash ${name}`} ref={frame}>
      <header>
        <h3>
          <Button variant="link" tooltip={path} onPress={() => select({ kind: 'node', id: path }, 'memory')}>
            {name}
          </Button>
        </h3>
        <span className="muted">{facts.map((fact) => fact.replaceAll(' ', '\u00a0')).join(' · ')}</span>
        <Button
          variant="quiet"
          icon="add"
          aria-label={`Add a partition to ${name}`}
          onPress={() => showAddDialog(device)}
        >
          Add
        </Button>
      </header>
      {findings.map((finding) => (
        <FindingNotice key={findingId(finding)} finding={finding} />
      ))}
      {device.extent > 0 && <FlashBar device={device} />}
      {regions.length > 0 && (
        <Table
          label={`Partitions of ${name}`}
          columns={columns}
          items={regions}
          idOf={(region) => regionId(device, region)}
          selectedId={selection?.kind === 'partition' ? selection.id : null}
          isLit={(region) => lit.includes(region.path ?? '')}
          onSelect={(region) => selectPartition(regionId(device, region))}
        />
      )}
    </section>
  );
}

const RAM_COLUMNS: Column<DeviceView>[] = [
  { title: 'Region', cell: ({ name }) => name },
  { title: 'CPU address', cell: ({ address }) => (address === null ? '' : hex(address, 8)), mono: true, width: 98 },
  {
    title: 'Size',
    cell: ({ size }) => describeSize(size ?? 0).replace('bytes', 'B'),
    mono: true,
    align: 'end',
    width: 84,
  },
  { title: 'Image', cell: (device) => <Fill {...device} />, width: 80 },
];

function Ram({ devices }: { devices: DeviceView[] }): ReactNode {
  const { selection, lit } = useSelection();
  return (
    <section className="memory-device" aria-label="RAM">
      <header>
        <h3>RAM</h3>
      </header>
      <Table
        label="RAM regions"
        columns={devices.some(({ used }) => used) ? RAM_COLUMNS : RAM_COLUMNS.slice(0, -1)}
        items={devices}
        idOf={({ path }) => path}
        selectedId={selection?.kind === 'node' ? selection.id : null}
        isLit={({ path }) => lit.nodes.includes(path)}
        onSelect={({ path }) => select({ kind: 'node', id: path }, 'memory')}
      />
    </section>
  );
}
