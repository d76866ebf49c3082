import type { ReactNode } from 'react';
import { type BundleInfo, resultTitle, shortId, type Unit } from '../../core/api/bundle.ts';
import { Badge, Button, type Column, Icon, Notice, ProblemState, Table } from '../components/index.ts';
import { attempt } from '../state/notifications.ts';
import { chooseBundle, closeBundle, saveLog, saveReport } from './actions.ts';
import { ConsolePane } from './console-pane.tsx';
import { RESULT_LOOKS } from './result.tsx';
import { useField } from './store.ts';
import { UnitSteps } from './unit-steps.tsx';

const SHOWN_UNITS = 200;

const LOG_COLUMNS: Column<Unit>[] = [
  { title: 'Unit', mono: true, width: 48, cell: ({ number }) => number },
  { title: 'Serial number', mono: true, cell: ({ serial }) => serial ?? 'none' },
  {
    title: 'Result',
    cell: (unit) => (
      <span title={unit.summary}>
        <Badge {...RESULT_LOOKS[unit.result]}>{resultTitle(unit)}</Badge>
      </span>
    ),
  },
  { title: 'Time', cell: ({ time }) => new Date(time).toLocaleString() },
];

export function FieldScreen(): ReactNode {
  const field = useField((store) => store.field);
  const refusal = useField((store) => store.refusal);
  if (!field) {
    return (
      refusal && (
        <ProblemState problem={refusal}>
          <Button variant="primary" onPress={() => attempt(chooseBundle)}>
            Open another bundle…
          </Button>
          <Button onPress={() => attempt(closeBundle)}>Close</Button>
        </ProblemState>
      )
    );
  }
  const { bundle, unit, log } = field;
  const { isBusy } = unit;
  return (
    <div className="fill field-screen">
      <ScreenHeader icon="package" title={bundle.name} bundle={bundle}>
        <Button icon="save" isDisabled={isBusy || log.length === 0} onPress={() => attempt(saveReport)}>
          Save report…
        </Button>
        <Button isDisabled={isBusy} onPress={() => attempt(closeBundle)}>
          Close
        </Button>
      </ScreenHeader>
      <div className="field-columns">
        <div className="field-column scroll">
          {bundle.notes && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: long notes scroll, also by keyboard.
            <section className="field-card field-notes" aria-label="Notes" tabIndex={0}>
              {bundle.notes}
            </section>
          )}
          {bundle.allow.length > 0 && (
            <Notice tone="warning">The developer allows this firmware to overwrite protected flash.</Notice>
          )}
          <UnitSteps unit={unit} part={bundle.part} nextNumber={(log.at(-1)?.number ?? 0) + 1} />
        </div>
        <div className="field-column">
          <ConsolePane console={field.console} simulated={unit.simulated} />
          <UnitLog log={log} />
        </div>
      </div>
    </div>
  );
}

interface ScreenHeaderProps {
  icon: string;
  title: string;
  bundle: BundleInfo;
  children: ReactNode;
}

export function ScreenHeader({ icon, title, bundle, children }: ScreenHeaderProps): ReactNode {
  const exported = `exported ${new Date(bundle.createdAt).toLocaleDateString()}`;
  const facts = [bundle.board, bundle.part, bundle.firmware.name, exported, `bundle ${shortId(bundle.id)}`];
  return (
    <header className="field-header">
      <Icon name={icon} tone="info" />
      <div>
        <h1 className="truncate">{title}</h1>
        <p className="muted truncate">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {children}
    </header>
  );
}

function UnitLog({ log }: { log: Unit[] }): ReactNode {
  const passed = log.filter(({ result }) => result === 'passed').length;
  return (
    <section className="field-card field-log" aria-label="Log">
      <div className="field-card-header">
        <h2>Log</h2>
        {log.length > 0 && <span className="muted">{`${passed} of ${log.length} passed`}</span>}
        <span className="spacer" />
        <Button variant="quiet" isDisabled={log.length === 0} onPress={() => attempt(saveLog)}>
          Save as CSV…
        </Button>
      </div>
      {log.length === 0 ? (
        <p className="muted field-empty">Each unit adds a line here.</p>
      ) : (
        <Table
          label="Units"
          columns={LOG_COLUMNS}
          items={log.slice(-SHOWN_UNITS).reverse()}
          idOf={({ number, time }) => `${number} ${time}`}
        />
      )}
    </section>
  );
}
