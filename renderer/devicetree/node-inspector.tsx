import { basename } from 'pathe';
import type { ReactNode } from 'react';
import type { NodeDetails, NodeEdit, PropertyField } from '../../core/api/language.ts';
import { showBinding } from '../bindings/shown-binding.ts';
import {
  Breakable,
  Button,
  Checkbox,
  EmptyState,
  IconButton,
  InspectorHeader,
  Loading,
  LocationLink,
  Menu,
  ProblemState,
  Row,
  Section,
} from '../components/index.ts';
import { attempt } from '../state/notifications.ts';
import { useQuery } from '../state/query.ts';
import type { Selection } from '../state/selection.ts';
import { draftBinding, editNode, revealNode } from './actions.ts';
import { addNode } from './add-node.tsx';
import { addProperty } from './add-property.tsx';
import { NodeLinks } from './node-links.tsx';
import { PropertyRow } from './property-row.tsx';

const ADDING = { device: 'Add a device…', child: 'Add a child…', node: 'Add a node…' };

/** The top of the inspector. What other views know of the node comes between this and its form. */
export function NodeHeader({ selection }: { selection: Selection }): ReactNode {
  const { data: node, problem } = useQuery('devicetree.node', { path: selection.id });
  if (problem) return <ProblemState problem={problem} />;
  if (node === undefined) return <Loading />;
  if (node === null)
    return <EmptyState icon="circle-slash" title={selection.id} description="This node is no longer in the tree." />;
  const { path, binding } = node;
  const edit = (change: NodeEdit): Promise<void> => attempt(() => editNode(path, change));
  const draft = (): Promise<void> => attempt(() => draftBinding(path));
  const hasCompatible = node.fields.some(({ name, isSet }) => name === 'compatible' && isSet);
  const actions = [
    [
      { title: 'Go to text', icon: 'go-to-file', run: () => revealNode(path) },
      { title: 'Copy path', icon: 'copy', run: () => navigator.clipboard.writeText(path) },
      { title: ADDING[node.accepts], icon: 'add', run: () => addNode(node) },
      { title: 'New binding from this node', icon: 'new-file', isDisabled: !hasCompatible, run: draft },
    ],
    [{ title: 'Delete node', icon: 'trash', isDisabled: path === '/', run: () => edit({ kind: 'delete' }) }],
  ];
  return (
    <>
      <InspectorHeader
        icon="symbol-structure"
        title={node.labels[0] ?? node.name}
        subtitle={
          <span className="mono">
            <Breakable>{path}</Breakable>
          </span>
        }
      >
        <Menu groups={actions}>
          <IconButton icon="ellipsis" label="Actions for the node" />
        </Menu>
      </InspectorHeader>
      <div className="section-body">
        {binding && <p>{binding.summary}</p>}
        {binding && (
          <Button variant="link" icon="book" tooltip="Show the binding" onPress={() => showBinding(binding.file)}>
            {node.compatible ?? basename(binding.file)}
          </Button>
        )}
        <div className="node-controls">
          {path !== '/' && (binding || !node.enabled || hasCompatible) && (
            <Checkbox isSelected={node.enabled} onChange={(enabled) => edit({ kind: 'enable', enabled })}>
              Enabled
            </Checkbox>
          )}
          {hasCompatible && !binding && path !== '/' && (
            <Button icon="new-file" onPress={draft}>
              New binding from this node
            </Button>
          )}
          {(node.accepts !== 'node' || path === '/') && (
            <Button icon="add" onPress={() => addNode(node)}>
              {ADDING[node.accepts]}
            </Button>
          )}
        </div>
        {node.facts.map(({ label, value }) => (
          <Row key={`${label} ${value}`} label={label} mono>
            {value}
          </Row>
        ))}
      </div>
    </>
  );
}

export function NodeForm({ selection }: { selection: Selection }): ReactNode {
  const { data: node } = useQuery('devicetree.node', { path: selection.id });
  if (!node) return null;
  return (
    <>
      <Fields title="Properties" node={node} group="set" />
      {node.takesAnyProperty && (
        <div className="section-body">
          <Button icon="add" onPress={() => addProperty(node)}>
            Add a property…
          </Button>
        </div>
      )}
      <Fields title="Not set" node={node} group="unset" />
      <Fields title="Wiring" node={node} group="wiring" startsClosed />
      <Fields title="Seldom used" node={node} group="rare" startsClosed />
      <Section title="Relations">
        {node.labels.length > 1 && (
          <Row label="Labels" mono>
            {node.labels.join(', ')}
          </Row>
        )}
        {node.needs.length > 0 && (
          <Row label="Needs">
            <NodeLinks nodes={node.needs} />
          </Row>
        )}
        {node.neededBy.length > 0 && (
          <Row label="Needed by">
            <NodeLinks nodes={node.neededBy} />
          </Row>
        )}
        <Row label="Written in">
          <span className="node-links">
            {node.definitions.map((location) => (
              <LocationLink key={JSON.stringify(location)} location={location} />
            ))}
          </span>
        </Row>
      </Section>
    </>
  );
}

interface FieldsProps {
  title: string;
  node: NodeDetails;
  group: PropertyField['group'];
  startsClosed?: boolean;
}

function Fields({ title, node, group, startsClosed }: FieldsProps): ReactNode {
  const fields = node.fields.filter((field) => field.group === group);
  if (fields.length === 0) return null;
  return (
    <Section title={title} startsClosed={startsClosed}>
      {fields.map((field) => (
        <PropertyRow key={field.name} path={node.path} field={field} />
      ))}
    </Section>
  );
}
