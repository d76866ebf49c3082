import { type ReactNode, useMemo, useState } from 'react';
import {
  Button,
  EmptyState,
  Icon,
  IconButton,
  Loading,
  Menu,
  ProblemState,
  SearchField,
  Segmented,
  ToneIcon,
  Toolbar,
  Tree,
} from '../components/index.ts';
import { explainError } from '../language/explain-error.tsx';
import { focusView } from '../shell/focus.ts';
import { attempt } from '../state/notifications.ts';
import { useFindings } from '../state/project.ts';
import { useQuery } from '../state/query.ts';
import { select, useSelection } from '../state/selection.ts';
import { revealNode } from './actions.ts';
import { Changes } from './changes.tsx';
import { showSource } from './merged-source.ts';
import { type NodeRow, rowsOf } from './node-rows.ts';

const MODES = [
  { id: 'all', title: 'All' },
  { id: 'enabled', title: 'Enabled' },
  { id: 'changes', title: 'Changes' },
] as const;

const MORE = [
  [
    { title: 'Show merged DTS', icon: 'file-code', run: () => showSource('merged-tree') },
    { title: 'Compare with the bare board', icon: 'diff', run: () => showSource('board-and-app') },
  ],
  [
    { title: 'Browse bindings', icon: 'book', run: () => focusView('bindings') },
    { title: 'Explain a compiler error…', icon: 'question', run: () => explainError() },
  ],
];

export function DevicetreeView(): ReactNode {
  const [query, setQuery] = useState('');
  const [mode, setMode] = useState<(typeof MODES)[number]['id']>('all');
  return (
    <div className="fill">
      <Toolbar label="Devicetree">
        <SearchField label="Search nodes" value={query} onChange={setQuery} />
        <Menu groups={MORE}>
          <IconButton icon="ellipsis" label="More about the devicetree" />
        </Menu>
      </Toolbar>
      <div className="node-modes">
        <Segmented label="Nodes to show" options={MODES} value={mode} onChange={(id) => setMode(id)} />
      </div>
      {mode === 'changes' ? (
        <Changes query={query} />
      ) : (
        <Nodes query={query} onlyEnabled={mode === 'enabled'} onClear={() => setQuery('')} />
      )}
    </div>
  );
}

function Nodes({ query, onlyEnabled, onClear }: { query: string; onlyEnabled: boolean; onClear(): void }): ReactNode {
  const { data: root, problem } = useQuery('devicetree.root', {});
  const { selection, lit } = useSelection();
  const rows = useMemo(() => (root ? rowsOf(root, query, onlyEnabled) : []), [root, query, onlyEnabled]);
  if (problem) return <ProblemState problem={problem} />;
  if (!root) return <Loading />;
  if (rows.length === 0) {
    return (
      <EmptyState
        icon="search"
        title="No node matches"
        description="Search by label, name, path, compatible or property."
      >
        <Button onPress={onClear}>Clear the search</Button>
      </EmptyState>
    );
  }
  return (
    <Tree
      label="Nodes"
      items={rows}
      openLevels={query.trim() ? Number.POSITIVE_INFINITY : 1}
      selectedId={selection?.kind === 'node' || selection?.kind === 'partition' ? selection.id : null}
      isLit={({ id }) => lit.nodes.includes(id)}
      litId={lit.nodes[0]}
      onSelect={({ id }) => select({ kind: 'node', id }, 'devicetree')}
      onActivate={({ id }) => attempt(() => revealNode(id))}
    >
      {(row) => <NodeLine row={row} />}
    </Tree>
  );
}

function NodeLine({ row: { node, matched } }: { row: NodeRow }): ReactNode {
  const severity = useFindings(({ findings }) =>
    (['error', 'warning'] as const).find((each) =>
      findings.some((finding) => finding.node === node.path && finding.severity === each),
    ),
  );
  const [label] = node.labels;
  const detail = node.compatibles[0]?.replace(/.*,/, '') ?? (label && label !== node.name ? node.name : '');
  const isDevice = node.compatibles.length > 0 && node.path !== '/';
  return (
    <>
      {!node.enabled && <Icon name="circle" tone="muted" label="disabled" />}
      {node.enabled &&
        (isDevice ? <Icon name="circle-filled" tone="success" label="enabled" /> : <Icon name="json" tone="muted" />)}
      <span className={node.enabled ? 'node-title truncate' : 'node-title truncate muted'}>{label ?? node.name}</span>
      <span className="spacer muted truncate node-detail">{matched ?? detail}</span>
      {severity && <ToneIcon tone={severity} />}
      {node.edited && <Icon name="debug-breakpoint-log" tone="changed" label="in your overlay" />}
    </>
  );
}
