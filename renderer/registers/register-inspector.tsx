import type { ReactNode } from 'react';
import {
  type Field,
  fieldText,
  hex,
  type Register,
  rangeText,
  registerText,
  resetOfField,
} from '../../core/api/registers.ts';
import { Button, IconButton, InspectorHeader, Menu, Notice, Row, Section } from '../components/index.ts';
import { attempt } from '../state/notifications.ts';
import type { Selection } from '../state/selection.ts';
import { askAndWrite, readOnRequest, writeChoices } from './access.ts';
import { BitDiagram } from './bit-diagram.tsx';
import { useShownChip, useSnapshot } from './chip.ts';
import { useLive, usePolling, useReading } from './live.ts';
import { Value } from './values.tsx';
import { useWatchList } from './watch-list.ts';

const WRITE_EFFECTS: Record<NonNullable<Field['write']>, string> = {
  oneToClear: 'a one clears it',
  oneToSet: 'a one sets it',
  oneToToggle: 'a one inverts it',
  zeroToClear: 'a zero clears it',
  zeroToSet: 'a zero sets it',
  zeroToToggle: 'a zero inverts it',
};

export function RegisterInspector({ selection }: { selection: Selection }): ReactNode {
  const { chip } = useShownChip();
  const isSnapshot = useSnapshot((snapshot) => snapshot !== null);
  const isLive = useLive(({ status }) => status === 'live');
  const register = chip?.byId.get(selection.id);
  usePolling(register && !isSnapshot ? { registers: [register.id] } : null);
  if (!register)
    return (
      <InspectorHeader icon="symbol-field" title={selection.id} subtitle={chip && 'This chip has no such register.'} />
    );

  return (
    <div className="register-inspector" data-stale={(!isSnapshot && !isLive) || undefined}>
      <InspectorHeader icon="symbol-field" title={breakable(register.id)} subtitle={register.description}>
        {!isSnapshot && <RegisterActions register={register} />}
      </InspectorHeader>
      <ReadNotice register={register} hazard={chip?.hazards[register.id]} canRead={!isSnapshot} />
      <Section title={isSnapshot ? 'Value in the snapshot' : isLive ? 'Value' : 'Value (not live)'}>
        <Row label="Value">
          <Value register={register} />
        </Row>
        <Row label="After reset" mono>
          {register.reset === undefined ? 'unknown' : registerText(register, register.reset)}
        </Row>
        <Row label="Address" mono>
          {hex(register.address, 8)}
        </Row>
        <Row label="Access">{[`${register.bits} bits`, register.access].filter(Boolean).join(', ')}</Row>
        <BitDiagram register={register} />
      </Section>
      {register.fields.length > 0 && (
        <Section title="Fields">
          {register.fields.toReversed().map((field) => (
            <FieldEntry key={`${field.name} ${field.lsb}`} register={register} field={field} canAct={!isSnapshot} />
          ))}
        </Section>
      )}
    </div>
  );
}

/** Lets a long name wrap at its dots and underscores. */
function breakable(name: string): ReactNode {
  const [head, rest] = name.split(/(?<=[._])(.+)/);
  return (
    <>
      {head}
      <wbr />
      {rest && breakable(rest)}
    </>
  );
}

function RegisterActions({ register }: { register: Register }): ReactNode {
  const { isWatched, toggle } = useWatchList();
  const item = { register: register.id };
  return (
    <>
      <IconButton icon="eye" label="Watch this register" isSelected={isWatched(item)} onPress={() => toggle(item)} />
      {register.access !== 'read-only' && (
        <IconButton icon="edit" label="Write this register" onPress={() => attempt(() => askAndWrite(register))} />
      )}
    </>
  );
}

function ReadNotice({
  register,
  hazard,
  canRead,
}: {
  register: Register;
  hazard?: string;
  canRead: boolean;
}): ReactNode {
  const reading = useReading(register.id);
  const reason = typeof reading === 'object' && reading.state !== 'on-request' ? reading.reason : undefined;
  const read = <Button onPress={() => attempt(() => readOnRequest(register))}>Read once</Button>;
  return (
    <>
      {reason && <Notice tone="info">{reason}</Notice>}
      {hazard && register.access !== 'write-only' && (
        <Notice tone="warning" actions={canRead && read}>
          {hazard} {typeof reading === 'number' ? 'This is the value last asked for.' : 'It is never polled.'}
        </Notice>
      )}
    </>
  );
}

function FieldEntry({ register, field, canAct }: { register: Register; field: Field; canAct: boolean }): ReactNode {
  const { isWatched, toggle } = useWatchList();
  const item = { register: register.id, field: field.name };
  const access = field.access ?? register.access;
  const effect = field.write ?? register.write;
  const reset = resetOfField(register, field);
  const facts = [
    `${field.width === 1 ? 'bit' : 'bits'} ${rangeText(field)}`,
    reset !== undefined && `reset ${fieldText(field, reset)}`,
    access !== 'read-write' && access,
    effect && access !== 'read-only' && WRITE_EFFECTS[effect],
  ];
  const actions = [
    [{ title: isWatched(item) ? 'Stop watching' : 'Watch', icon: 'eye', run: () => toggle(item) }],
    access === 'read-only' ? [] : writeChoices(register, field),
  ];
  return (
    <div className="field-entry">
      <div className="field-entry-head">
        <span className="register-name truncate spacer">{field.name}</span>
        <Value register={register} field={field} />
        {canAct && (
          <Menu groups={actions}>
            <IconButton icon="ellipsis" label={`Watch or write ${field.name}`} />
          </Menu>
        )}
      </div>
      <p className="muted">
        {field.description && <span className="field-entry-about">{field.description}</span>}
        {facts.filter(Boolean).join(' · ')}
      </p>
    </div>
  );
}
