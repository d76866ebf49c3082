import { type ReactNode, useState } from 'react';
import type { Variable } from '../../core/api/debug.ts';
import { type MenuAction, prompt, Section, TextField, Tree } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { usePreference } from '../state/preferences.ts';
import { useProject } from '../state/project.ts';
import { watchData } from './breakpoints.ts';
import { showMemory } from './cpu-page.ts';
import { useDebug, useHalt, useReading } from './store.ts';

const ROW_HEIGHT = 24;
const MOST_ROWS = 12;
/** GDB puts the address first, where it would push the text out of sight. */
const TEXT_POINTER = /^(0x\w+)(?: <[^>]*>)? (".*)$/;

function flattened(variables: readonly Variable[] = []): Variable[] {
  return variables.flatMap((variable) => [variable, ...flattened(variable.children)]);
}

export function Variables(): ReactNode {
  const frame = useDebug((debug) => debug.frame);
  const isStopped = useDebug(({ status }) => status === 'stopped');
  const isOtherThread = useDebug(({ stop }) => !!stop?.thread);
  const folder = useProject(({ project }) => project?.folder);
  const [watches, setWatches] = usePreference<string[]>(`debug.watches ${folder}`, []);
  const [expanded, setExpanded] = useState<string[]>([]);
  const [typed, setTyped] = useState('');
  const { data, earlier, problem } = useReading('debug.variables', { frame, watches, expanded }, useHalt());
  const before = new Map(
    flattened([...(earlier?.locals ?? []), ...(earlier?.watches ?? [])]).map((v) => [v.id, v.value]),
  );

  const watch = (expression: string): void => setWatches([...new Set([...watches, expression])]);
  const unwatch = ({ id }: Variable): void => setWatches(watches.filter((other) => `watch ${other}` !== id));
  const canAssign = ({ expression, value, children, failed }: Variable): boolean =>
    !!expression && isStopped && !failed && !value.startsWith('<') && (!children || value.startsWith('0x'));
  const assign = (variable: Variable): unknown =>
    canAssign(variable) &&
    prompt({
      title: `Set ${variable.name}`,
      label: 'Value',
      initial: variable.value.split(' ')[0],
      action: 'Set',
      accept: (value) => call('debug.assign', { frame, expression: variable.expression ?? '', value }),
    });
  const menuOf = (variable: Variable): MenuAction[][] => {
    const { expression, id, name, value, type } = variable;
    const copy = { title: 'Copy value', run: () => navigator.clipboard.writeText(value) };
    if (!expression) return [[copy]];
    // A watchpoint is set where the core stands, and there the name means something else, or nothing.
    const isDisabled = isOtherThread && id.startsWith('local ');
    return [
      [{ title: 'Set value…', isDisabled: !canAssign(variable), run: () => assign(variable) }, copy],
      [
        id === `watch ${name}`
          ? { title: 'Remove from watch', run: () => unwatch(variable) }
          : { title: 'Add to watch', run: () => watch(expression) },
        { title: 'Show in memory', run: () => showMemory(type.endsWith('*') ? expression : `&(${expression})`) },
      ],
      [
        { title: 'Break when changed', isDisabled, run: () => watchData(expression, 'write') },
        { title: 'Break when read', isDisabled, run: () => watchData(expression, 'read') },
      ],
    ];
  };
  const tree = (label: string, items: Variable[] = []): ReactNode =>
    items.length > 0 && (
      <div
        className="debug-rows"
        data-stale={!isStopped || undefined}
        style={{ height: Math.min(flattened(items).length, MOST_ROWS) * ROW_HEIGHT }}
      >
        <Tree
          label={label}
          items={items}
          selectOnFocus={false}
          menuOf={menuOf}
          keys={{ Delete: unwatch, F2: assign }}
          onActivate={(variable) => variable.children ?? assign(variable)}
          onToggle={({ id }, isOpen) =>
            setExpanded((old) => (isOpen ? [...old, id] : old.filter((other) => other !== id)))
          }
        >
          {(variable) => <VariableRow variable={variable} before={before.get(variable.id)} />}
        </Tree>
      </div>
    );

  return (
    <>
      <Section title="Locals">
        {tree('Locals', data?.locals) || (
          <p className="muted">{problem?.message ?? (isStopped ? data && 'None here.' : 'Halt to see them.')}</p>
        )}
      </Section>
      <Section title="Watch">
        {tree(
          'Watches',
          data?.watches.filter(({ name }) => watches.includes(name)),
        )}
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (typed.trim()) watch(typed.trim());
            setTyped('');
          }}
        >
          <TextField label="Add a watch" placeholder="Add an expression" mono value={typed} onChange={setTyped} />
        </form>
      </Section>
    </>
  );
}

function VariableRow({ variable, before }: { variable: Variable; before: string | undefined }): ReactNode {
  const { name, type, value, failed } = variable;
  const hasChanged = !failed && before !== undefined && before !== value;
  const inHex = /^\d+$/.test(value) ? ` (0x${BigInt(value).toString(16)})` : '';
  return (
    <span
      className="debug-variable mono"
      title={`${type} ${name} = ${value}${inHex}${hasChanged ? `\nIt was ${before}` : ''}`}
    >
      <span className="debug-name truncate">{name}</span>
      <span
        className={failed || value.startsWith('<') ? 'muted truncate' : 'truncate'}
        data-changed={hasChanged || undefined}
      >
        {value.replace(TEXT_POINTER, '$2 at $1')}
      </span>
    </span>
  );
}
