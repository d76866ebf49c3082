import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { hex, type PeripheralState, rangeText } from '../../core/api/registers.ts';
import { Badge, EmptyState, Icon, Tree } from '../components/index.ts';
import { select, useSelection } from '../state/selection.ts';
import { type Chip, useSnapshot } from './chip.ts';
import { usePeripheralStates, usePolling } from './live.ts';
import { fieldItemId, type Item, treeItems } from './tree-items.ts';
import { Value } from './values.tsx';

export function RegisterTree({ chip, query: typed }: { chip: Chip; query: string }): ReactNode {
  const query = useDeferredValue(typed.trim());
  const states = usePeripheralStates();
  const items = useMemo(() => treeItems(chip.peripherals, states, query), [chip, states, query]);
  const { selection, lit } = useSelection();
  const [chosenField, setChosenField] = useState<string>();
  const [visible, setVisible] = useState<Item[]>([]);
  const isLive = useSnapshot((snapshot) => !snapshot);
  const onScreen = items.length > 0 ? visible : [];
  usePolling(
    isLive
      ? {
          registers: onScreen.flatMap((item) => ('register' in item ? item.register.id : [])),
          peripherals: onScreen.map((item) => ('register' in item ? item.register.peripheral : item.peripheral.name)),
        }
      : null,
  );

  if (items.length === 0) {
    return (
      <EmptyState
        icon="search"
        title="No register matches"
        description="Try a name, an address, or a word of a description."
      />
    );
  }
  const selected = selection?.kind === 'register' || selection?.kind === 'peripheral' ? selection.id : null;
  const choose = (item: Item): void => {
    setChosenField(item.kind === 'field' ? item.id : undefined);
    if ('register' in item) select({ kind: 'register', id: item.register.id }, 'registers');
    else if (item.kind === 'peripheral') select({ kind: 'peripheral', id: item.id }, 'registers');
  };
  return (
    <Tree
      label="Registers"
      items={items}
      openLevels={query ? 1 : 0}
      selectedId={selected && chosenField?.startsWith(fieldItemId(selected, '')) ? chosenField : selected}
      isLit={(item) => item.kind === 'peripheral' && lit.peripherals.includes(item.id)}
      litId={lit.peripherals[0]}
      onSelect={choose}
      onVisibleChange={setVisible}
    >
      {(item) => <ItemRow item={item} state={states[item.id]} hazard={chip.hazards[item.id]} />}
    </Tree>
  );
}

function ItemRow({ item, state, hazard }: { item: Item; state?: PeripheralState; hazard?: string }): ReactNode {
  switch (item.kind) {
    case 'peripheral':
      return (
        <>
          <span className="register-name peripheral-name">{item.id}</span>
          <span className="register-about muted truncate">{item.peripheral.description}</span>
          {state?.layout && <Badge tone="info">{state.layout}</Badge>}
          {state?.off && (
            <span title={state.off}>
              <Badge icon="circle-slash">off</Badge>
            </span>
          )}
          <span className="register-address mono muted">{hex(item.peripheral.base, 8)}</span>
        </>
      );
    case 'group':
      return <span className="register-name">{item.title}</span>;
    case 'register':
      return (
        <>
          <span className="register-name">{item.title}</span>
          {hazard && <Icon name="shield" tone="warning" label={`Never polled. ${hazard}`} />}
          <span className="register-about muted truncate">{item.register.description}</span>
          <Value register={item.register} />
        </>
      );
    case 'field':
      return (
        <>
          <span className="register-name">{item.title}</span>
          <span className="mono muted">[{rangeText(item.field)}]</span>
          <span className="register-about muted truncate">{item.field.description}</span>
          <Value register={item.register} field={item.field} />
        </>
      );
  }
}
