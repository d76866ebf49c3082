import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { Button, EmptyState } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { runCommand } from '../shell/commands.ts';
import { Log } from '../shell/output-panel.tsx';
import { problemOf } from '../state/notifications.ts';
import { printToConsole, useDebug } from './store.ts';

const MOST_SUGGESTIONS = 40;

export default function DebugConsole(): ReactNode {
  const text = useDebug((debug) => debug.console);
  const isLive = useDebug(({ status }) => status === 'running' || status === 'stopped');
  const [typed, setTyped] = useState('');
  const history = useRef({ lines: [] as string[], at: 0 });
  if (!isLive && !text) {
    return (
      <EmptyState
        icon="debug-console"
        title="No debug session"
        description="During one, GDB takes its own commands here."
      >
        <Button onPress={() => runCommand('debug.launch')}>Debug</Button>
      </EmptyState>
    );
  }

  async function send(): Promise<void> {
    const { lines } = history.current;
    const command = typed.trim();
    if (!command) return;
    if (lines.at(-1) !== command) lines.push(command);
    history.current.at = lines.length;
    setTyped('');
    printToConsole(`(gdb) ${command}\n`);
    await call('debug.console', { command, frame: useDebug.getState().frame });
  }

  function recall(step: number): void {
    const { lines, at } = history.current;
    history.current.at = Math.max(0, Math.min(lines.length, at + step));
    setTyped(lines[history.current.at] ?? '');
  }

  async function complete(): Promise<void> {
    const matches = await call('debug.complete', { command: typed });
    let shared = matches[0] ?? typed;
    while (!matches.every((match) => match.startsWith(shared))) shared = shared.slice(0, -1);
    if (shared.length > typed.length) setTyped((now) => (now === typed ? shared : now));
    else if (matches.length > 1)
      printToConsole(
        `${matches
          .slice(0, MOST_SUGGESTIONS)
          .map((match) => match.split(' ').at(-1))
          .join('  ')}\n`,
      );
  }

  async function onKeyDown(event: KeyboardEvent): Promise<void> {
    // In an empty field Tab moves on, as everywhere.
    const onTab = typed && !event.shiftKey ? complete : undefined;
    const action = { Enter: send, Tab: onTab, ArrowUp: () => recall(-1), ArrowDown: () => recall(1) }[event.key];
    if (!action) return;
    event.preventDefault();
    try {
      await action();
    } catch (error) {
      const { message, remedy } = problemOf(error);
      printToConsole(`${message} ${remedy}\n`);
    }
  }

  return (
    <>
      <div className="output">
        <Log label="GDB output" text={text} />
      </div>
      <input
        className="input mono debug-prompt"
        aria-label="GDB command"
        placeholder={isLive ? 'A GDB command, such as print/x $sp. Tab completes.' : 'The session has ended.'}
        disabled={!isLive}
        spellCheck={false}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={onKeyDown}
      />
    </>
  );
}
