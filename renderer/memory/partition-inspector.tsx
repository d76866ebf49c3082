import type { ReactNode } from 'react';
import {
  type DeviceView,
  describeFill,
  describeRange,
  describeSize,
  hex,
  type RegionView,
} from '../../core/api/memory.ts';
import {
  Breakable,
  Button,
  EditField,
  EmptyState,
  FindingNotice,
  IconButton,
  InspectorHeader,
  LocationLink,
  ProblemState,
  Row,
  Section,
} from '../components/index.ts';
import { call } from '../connection/api.ts';
import { applyChange } from '../editor/actions.ts';
import { attempt } from '../state/notifications.ts';
import { useQuery } from '../state/query.ts';
import { findingId, type Selection, select } from '../state/selection.ts';
import { applyPartitionEdit, regionId } from './actions.ts';
import { showAddDialog } from './add-dialog.tsx';

interface Props {
  device: DeviceView;
  region: RegionView;
}

export function PartitionInspector({ selection }: { selection: Selection }): ReactNode {
  const { data: map, problem } = useQuery('memory.map', {});
  if (problem) return <ProblemState problem={problem} />;
  if (!map) return null;
  for (const device of map.devices) {
    const region = device.regions.find((candidate) => regionId(device, candidate) === selection.id);
    if (region)
      return region.path ? (
        <Partition device={device} region={region} path={region.path} />
      ) : (
        <Gap device={device} region={region} />
      );
  }
  return (
    <EmptyState
      icon="database"
      title="That partition is no longer there"
      description="Choose one in the Memory view."
    />
  );
}

function Gap({ device, region }: Props): ReactNode {
  return (
    <>
      <InspectorHeader icon="database" title="Free space" subtitle={`In ${device.name}`} />
      <Section title="Place">
        <Row label="Offset" mono>
          {hex(region.offset)}
        </Row>
        <Row label="Size" mono>
          {describeSize(region.size)}
        </Row>
        <Extent region={region} />
        {region.depth === 0 && (
          <Button icon="add" onPress={() => showAddDialog(device, region)}>
            Add a partition here…
          </Button>
        )}
      </Section>
    </>
  );
}

function Extent({ region: { address, size, used } }: Pick<Props, 'region'>): ReactNode {
  if (size === 0) return null;
  return (
    <>
      {address !== null && (
        <Row label="CPU address" mono>
          {describeRange({ start: address, size })}
        </Row>
      )}
      {used !== null && <Row label="Image">{describeFill(used, size)}</Row>}
    </>
  );
}

function Partition({ device, region, path }: Props & { path: string }): ReactNode {
  const { name, offset, size, labels, roles, location, findings } = region;
  const place = async (typed: { offset?: string; size?: string }): Promise<void> =>
    applyPartitionEdit(await call('memory.place', { partition: path, ...typed }));
  const remove = (): Promise<void> =>
    attempt(async () => {
      await applyChange(await call('memory.remove', { partition: path }));
      select(null);
    });
  return (
    <>
      <InspectorHeader icon="database" title={name} subtitle={`Partition of ${device.name}`}>
        <IconButton icon="trash" label={`Remove ${name}`} onPress={remove} />
      </InspectorHeader>
      {findings.map((finding) => (
        <FindingNotice key={findingId(finding)} finding={finding} />
      ))}
      <Section title="Place">
        <Row label="Offset">
          <EditField label="Offset" value={hex(offset)} onCommit={(text) => place({ offset: text })} />
        </Row>
        <Row label="Size">
          <EditField label="Size" value={describeSize(size)} onCommit={(text) => place({ size: text })} />
        </Row>
        <Row label="Erase blocks">{device.eraseBlocks ?? 'unknown, so what you type is not rounded'}</Row>
        <Extent region={region} />
      </Section>
      <Section title="Devicetree">
        <Row label="Node">
          <Button variant="link" tooltip={path} onPress={() => select({ kind: 'node', id: path })}>
            <Breakable>{labels[0] ?? path}</Breakable>
          </Button>
        </Row>
        {roles.length > 0 && <Row label="Chosen as">{roles.join(', ')}</Row>}
        {location && (
          <Row label="Set in">
            <LocationLink location={location} />
          </Row>
        )}
      </Section>
    </>
  );
}
