import { type ReactNode, useState } from 'react';
import type { NodeEdit, PropertyField } from '../../core/api/language.ts';
import { Badge, Checkbox, Icon, IconButton, Menu } from '../components/index.ts';
import { reveal } from '../editor/actions.ts';
import { attempt, problemOf } from '../state/notifications.ts';
import { editNode } from './actions.ts';
import { ValueInput } from './value-input.tsx';

export function PropertyRow({ path, field }: { path: string; field: PropertyField }): ReactNode {
  const { name, type, text, origin, isSet, location } = field;
  const [refusal, setRefusal] = useState<{ text: string; message: string }>();
  const [isExplained, setExplained] = useState(false);
  const edit = (change: NodeEdit): Promise<void> => attempt(() => editNode(path, change));
  const commit = async (typed: string): Promise<void> => {
    try {
      await editNode(
        path,
        typed === '' && type !== 'string' ? { kind: 'unset', name } : { kind: 'set', name, text: typed },
      );
      setRefusal(undefined);
    } catch (error) {
      const { message, remedy } = problemOf(error);
      setRefusal({ text, message: `${message} ${remedy}` });
    }
  };
  const actions = [
    { title: 'Go to text', icon: 'go-to-file', isDisabled: !location, run: () => location && reveal(location) },
    {
      title: "Use the Board's Value",
      icon: 'discard',
      isDisabled: origin !== 'user',
      run: () => edit({ kind: 'reset', name }),
    },
    { title: 'Remove', icon: 'trash', isDisabled: !isSet, run: () => edit({ kind: 'unset', name }) },
  ];
  return (
    <div className="property">
      <div className="property-title">
        {type === 'boolean' ? (
          <Checkbox
            isSelected={isSet}
            onChange={(isOn) => edit(isOn ? { kind: 'set', name, text: '' } : { kind: 'unset', name })}
          >
            <span className="mono">{name}</span>
          </Checkbox>
        ) : (
          <span className="mono">{name}</span>
        )}
        {origin === 'user' && <Icon name="debug-breakpoint-log" tone="changed" label="in your overlay" />}
        {field.required && !isSet && <Badge tone="warning">required</Badge>}
        {field.deprecated && <Badge>deprecated</Badge>}
        <span className="spacer" />
        <span className="property-actions">
          {field.description && (
            <IconButton
              icon="info"
              label={`About ${name}`}
              isSelected={isExplained}
              onPress={() => setExplained(!isExplained)}
            />
          )}
          <Menu groups={[actions]}>
            <IconButton icon="ellipsis" label={`Actions for ${name}`} />
          </Menu>
        </span>
      </div>
      {type !== 'boolean' && (
        <ValueInput field={field} error={refusal?.text === text ? refusal.message : undefined} onCommit={commit} />
      )}
      {field.evaluated && <p className="mono muted property-result">= {field.evaluated}</p>}
      {isExplained && <p className="binding-text muted">{field.description}</p>}
    </div>
  );
}
