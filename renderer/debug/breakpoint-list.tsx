import { basename } from 'pathe';
import type { ReactNode } from 'react';
import type { Breakpoint } from '../../core/api/debug.ts';
import { Badge, Button, Checkbox, IconButton, Menu, Section } from '../components/index.ts';
import { reveal } from '../editor/actions.ts';
import { addFunctionBreakpoint, addWatchpoint, editCondition, putBreakpoint, removeBreakpoint } from './breakpoints.ts';
import { FileLine } from './file-line.tsx';
import { useDebug } from './store.ts';

const ACCESSES = { write: 'changes', read: 'is read', access: 'is used' };

const ADDITIONS = [
  [{ title: 'At a function…', run: addFunctionBreakpoint }],
  [
    { title: 'When data changes…', run: () => addWatchpoint('write') },
    { title: 'When data is read…', run: () => addWatchpoint('read') },
    { title: 'When data is read or written…', run: () => addWatchpoint('access') },
  ],
];

export function BreakpointList(): ReactNode {
  const breakpoints = useDebug((debug) => debug.breakpoints);
  const add = (
    <Menu groups={ADDITIONS}>
      <IconButton icon="add" label="Add a breakpoint or watchpoint" />
    </Menu>
  );
  return (
    <Section title="Breakpoints" actions={add}>
      {breakpoints.length === 0 && <p className="muted">Click left of a line number in a source file.</p>}
      {breakpoints.map((breakpoint) => (
        <BreakpointRow key={breakpoint.id} breakpoint={breakpoint} />
      ))}
    </Section>
  );
}

function titleOf(breakpoint: Breakpoint): string {
  if (breakpoint.kind === 'line') return `${basename(breakpoint.file)}:${breakpoint.line}`;
  return breakpoint.kind === 'function' ? breakpoint.name : `${breakpoint.expression} ${ACCESSES[breakpoint.on]}`;
}

function BreakpointRow({ breakpoint }: { breakpoint: Breakpoint }): ReactNode {
  const status = useDebug(({ statuses }) => statuses[breakpoint.id]);
  const title = titleOf(breakpoint);
  const isElsewhere = breakpoint.kind === 'line' && status?.line && status.line !== breakpoint.line;
  const note =
    status?.problem ?? status?.note ?? (isElsewhere ? `In the firmware it is at line ${status.line}.` : null);
  return (
    <div>
      <div className="debug-breakpoint">
        <Checkbox
          aria-label={`Enable ${title}`}
          isSelected={breakpoint.enabled}
          onChange={(enabled) => putBreakpoint({ ...breakpoint, enabled })}
        />
        {breakpoint.kind === 'line' ? (
          <Button
            variant="link"
            onPress={() => reveal({ ...breakpoint, column: 1, endLine: breakpoint.line, endColumn: 1 })}
          >
            <FileLine file={breakpoint.file} line={breakpoint.line} />
          </Button>
        ) : (
          <span className="truncate" title={title}>
            {title}
          </span>
        )}
        <span className="spacer" />
        {!!status?.hits && <Badge>{status.hits}×</Badge>}
        <IconButton icon="edit" label={`Condition of ${title}`} onPress={() => editCondition(breakpoint)} />
        <IconButton icon="close" label={`Remove ${title}`} onPress={() => removeBreakpoint(breakpoint)} />
      </div>
      {breakpoint.condition && <p className="debug-note muted mono">if {breakpoint.condition}</p>}
      {note && <p className="debug-note muted">{note}</p>}
    </div>
  );
}
