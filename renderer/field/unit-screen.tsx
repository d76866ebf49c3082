import { type ReactNode, useMemo, useState } from 'react';
import { differenceOn, type OpenUnitSnapshot, type UnitVerification } from '../../core/api/bundle.ts';
import { Button, EmptyState, Row, Section, Segmented } from '../components/index.ts';
import { Canvas } from '../pins/canvas.tsx';
import { ToneLegend } from '../pins/legend.tsx';
import type { PadDecoration } from '../pins/state.ts';
import { useSnapshot } from '../registers/chip.ts';
import { SnapshotScreen } from '../registers/snapshot-screen.tsx';
import { useSelection } from '../state/selection.ts';
import { closeUnitSnapshot } from './actions.ts';
import { ConsoleText } from './console-pane.tsx';
import { ScreenHeader } from './field-screen.tsx';
import { Findings, ResultBanner } from './result.tsx';
import { useUnitSnapshot } from './store.ts';

const TABS = [
  { id: 'pins', title: 'Pins' },
  { id: 'registers', title: 'Registers' },
  { id: 'console', title: 'Console' },
] as const;

export function UnitScreen(): ReactNode {
  const snapshot = useUnitSnapshot();
  const hasRegisters = useSnapshot((registers) => registers !== null);
  const [tab, setTab] = useState<(typeof TABS)[number]['id']>('pins');
  if (!snapshot) return null;
  const { bundle, unit } = snapshot;
  return (
    <div className="fill">
      <ScreenHeader icon="inbox" title={`${bundle.name}, unit ${unit.serial ?? unit.number}`} bundle={bundle}>
        <Segmented label="What to show" options={TABS} value={tab} onChange={(id) => setTab(id)} />
        <Button onPress={closeUnitSnapshot}>Close</Button>
      </ScreenHeader>
      {tab === 'pins' && <UnitPins snapshot={snapshot} />}
      {tab === 'registers' &&
        (hasRegisters ? (
          <SnapshotScreen />
        ) : (
          <EmptyState
            icon="symbol-field"
            title="This snapshot has no registers."
            description="They are read only from the right chip, through a debug probe, where the bundle describes them."
          />
        ))}
      {tab === 'console' && <ConsoleText text={snapshot.console} whenEmpty="Nothing was received from this unit." />}
    </div>
  );
}

function UnitPins({ snapshot }: { snapshot: OpenUnitSnapshot }): ReactNode {
  const { unit, verification, drawing, pads, isPackage } = snapshot;
  const marks = useMemo(() => Object.fromEntries(verification?.pads.flatMap(markOf) ?? []), [verification]);
  const selected = useSelection(({ selection }) => (selection?.kind === 'pad' ? selection.id : undefined));
  const pad = pads.pads.find(({ face }) => face.name === selected);
  const found = verification?.pads.find((one) => one.pad === selected);
  const difference = differenceOn(verification, selected);
  const legend = (
    <ToneLegend legend={pads.legend}>
      <li>
        <span className="pin-swatch" data-mark="changed" />
        Set by the app
      </li>
      <li>1 and 0: level when read</li>
      <li>!: differs</li>
    </ToneLegend>
  );
  return (
    <div className="snapshot-screen">
      <div className="fill pins-view">
        <Canvas drawing={drawing} found={undefined} scrolls={!isPackage} savedMarks={marks} legend={legend} />
      </div>
      <aside className="scroll" aria-label="Unit">
        <ResultBanner unit={unit}>{unit.summary}</ResultBanner>
        <Section title={pad?.face.name ?? 'Pad'}>
          {pad ? (
            <>
              {pad.position && <Row label="Pin">{pad.position}</Row>}
              <Row label="Meant for">{pad.face.label || 'nothing'}</Row>
              <Row label="Found">{found?.actual ?? 'not read'}</Row>
              <Row label="Level">{found?.level ?? 'not known'}</Row>
              {difference && <p className="muted">{difference.message}</p>}
            </>
          ) : (
            <p className="muted">Choose a pad to see what it was set to.</p>
          )}
        </Section>
        <Section title="Unit">
          <Row label="Read">{new Date(unit.time).toLocaleString()}</Row>
          <Row label="Chip">{unit.chip ?? 'not identified'}</Row>
          <Row label="Chip serial" mono>
            {unit.chipSerial ?? 'not known'}
          </Row>
          <Row label="Probe">{unit.probe}</Row>
          <Row label="Flashed">{unit.flashed ? 'yes' : 'no'}</Row>
        </Section>
        {verification && <Findings verification={verification} />}
      </aside>
    </div>
  );
}

function markOf({ pad, actual, level, differs }: UnitVerification['pads'][number]): [string, PadDecoration][] {
  const description = `found as ${actual}${level ? `, ${level}` : ''}`;
  if (differs) return [[pad, { glyph: '!', tone: 'error', description: `differs: ${description}` }]];
  if (!level) return [];
  return [[pad, { glyph: level === 'high' ? '1' : '0', tone: level === 'high' ? 'success' : 'muted', description }]];
}
