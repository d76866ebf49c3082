import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { type ConsoleState, RTT_CONSOLE } from '../../core/api/bundle.ts';
import type { PortInfo } from '../../core/api/terminal.ts';
import { Notice, prompt, Select } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { attempt } from '../state/notifications.ts';

const NO_PORT = 'none';
const TYPED = 'typed';
const END_SLACK = 24;

export function ConsolePane({ console, simulated }: { console: ConsoleState; simulated: boolean }): ReactNode {
  const [ports, setPorts] = useState<PortInfo[]>([]);
  const { port, text, problem } = console;
  const isUnlisted = port && port !== RTT_CONSOLE && !ports.some(({ path }) => path === port);
  const options = [
    { id: NO_PORT, title: 'No port' },
    ...(isUnlisted ? [{ id: port, title: port }] : []),
    ...ports.map(({ path, usb }) => ({ id: path, title: path, detail: usb?.product ?? undefined })),
    { id: RTT_CONSOLE, title: 'RTT', detail: 'through the probe' },
    { id: TYPED, title: 'Another port…' },
  ];
  return (
    <section className="field-card field-console" aria-label="Console">
      <div className="field-card-header">
        <h2>Console</h2>
        <span className="spacer" />
        <Select
          label="Console port"
          options={options}
          value={port ?? NO_PORT}
          onOpen={() => attempt(async () => setPorts(await call('terminal.ports', {})))}
          onChange={(id) => attempt(() => watch(id))}
        />
      </div>
      {problem && <Notice tone="info">{`${problem.message} ${problem.remedy}`}</Notice>}
      <ConsoleText
        text={text}
        whenEmpty={port || simulated ? 'Nothing has come yet.' : 'Choose its port to see what the unit prints.'}
      />
    </section>
  );
}

function watch(id: string): Promise<unknown> {
  if (id !== TYPED) return call('field.watch', { port: id === NO_PORT ? null : id });
  return prompt({
    title: 'Another port',
    label: 'Serial port',
    action: 'Watch',
    description: 'Such as COM5 or /dev/ttyACM0. It is opened as soon as it is there.',
    accept: (port) => call('field.watch', { port }),
  });
}

/** Follows the end, unless the user has scrolled up. */
export function ConsoleText({ text, whenEmpty }: { text: string; whenEmpty: string }): ReactNode {
  const element = useRef<HTMLPreElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (text && follows.current) element.current?.scrollTo({ top: element.current.scrollHeight });
  }, [text]);
  if (!text) return <p className="muted field-empty">{whenEmpty}</p>;
  return (
    <pre
      ref={element}
      className="mono field-output"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard.
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        follows.current = scrollHeight - scrollTop - clientHeight < END_SLACK;
      }}
    >
      {text}
    </pre>
  );
}
