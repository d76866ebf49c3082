import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { hex, type MemoryBlock } from '../../core/api/debug.ts';
import { IconButton, Notice, ProblemState, prompt, TextField, Toolbar } from '../components/index.ts';
import { CallError, call } from '../connection/api.ts';
import { useCpuPage } from './cpu-page.ts';
import { useDebug, useHalt, useReading } from './store.ts';

const PAGE_BYTES = 256;
const ROW_BYTES = 8;

export function Memory(): ReactNode {
  const at = useCpuPage((place) => place.at);
  const frame = useDebug((debug) => debug.frame);
  const halt = useHalt();
  const [asked, setAsked] = useState(0);
  // Reading a peripheral can change it, so that happens only on request, and not again at every stop.
  const [device, setDevice] = useState<{ at: string; halt: string | null; frame: number }>();
  const seen = device?.at === at ? device : { halt, frame };
  const input = { at, frame: seen.frame, length: PAGE_BYTES };
  const { data, earlier, problem } = useReading('debug.memory', input, `${asked} ${seen.halt}`);
  const [judged, setJudged] = useState(data);
  if (judged !== data) {
    setJudged(data);
    setDevice(data?.isDevice ? { at, ...seen } : undefined);
  }
  const move = (pages: number): void =>
    data && useCpuPage.setState({ at: hex((data.address + pages * PAGE_BYTES) >>> 0, 8) });
  const edit = async (address: number, old: number): Promise<void> => {
    if (await editBytes(address, old)) setAsked((count) => count + 1);
  };
  return (
    <>
      <Toolbar label="Memory">
        <div className="cpu-address">
          <TextField
            key={at}
            label="Address, symbol or expression"
            mono
            defaultValue={at}
            onCommit={(text) => text.trim() && useCpuPage.setState({ at: text })}
          />
        </div>
        <IconButton
          icon="chevron-up"
          label="Previous page"
          isDisabled={!data || data.address < PAGE_BYTES}
          onPress={() => move(-1)}
        />
        <IconButton icon="chevron-down" label="Next page" isDisabled={!data} onPress={() => move(1)} />
        <IconButton icon="refresh" label="Read again" onPress={() => setAsked(asked + 1)} />
      </Toolbar>
      {data?.isDevice && (
        <Notice tone="warning">Reading peripherals can change them, so these are not read again by themselves.</Notice>
      )}
      {problem && <ProblemState problem={problem} />}
      {data && <Dump block={data} before={earlier?.address === data.address ? earlier : undefined} onEdit={edit} />}
    </>
  );
}

function editBytes(address: number, old: number): Promise<boolean | undefined> {
  return prompt({
    title: `Write at ${hex(address, 8)}`,
    label: 'Bytes',
    description: 'In hexadecimal, from this address upwards, such as 2a 00 ff.',
    initial: hex(old, 2).slice(2),
    action: 'Write',
    async accept(text) {
      const words = text.split(/[\s,]+/);
      if (!words.every((word) => /^(?:0x)?[\da-f]{1,2}$/i.test(word)))
        throw new CallError({
          message: 'Those are not bytes.',
          remedy: 'Give each as two digits, with spaces between.',
        });
      await call('debug.writeMemory', { address, bytes: words.map((word) => Number.parseInt(word, 16)) });
      return true;
    },
  });
}

interface DumpProps {
  block: MemoryBlock;
  before?: MemoryBlock;
  onEdit(address: number, old: number): void;
}

function Dump({ block: { address, wanted, bytes }, before, onEdit }: DumpProps): ReactNode {
  // One byte takes the Tab key, and the arrows move from there.
  const [current, setCurrent] = useState(0);
  const onKeyDown = (event: KeyboardEvent<HTMLElement>, offset: number): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -ROW_BYTES, ArrowDown: ROW_BYTES }[event.key];
    if (!step) return;
    event.preventDefault();
    event.currentTarget.closest('section')?.querySelectorAll('button')[offset + step]?.focus();
  };
  const cells = bytes.map((byte, offset) => ({
    byte,
    offset,
    hasChanged: before !== undefined && before.bytes[offset] !== byte,
  }));
  const starts = cells.map(({ offset }) => offset).filter((offset) => offset % ROW_BYTES === 0);
  const characterOf = (byte: number | null): string =>
    byte && byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
  return (
    <section className="scroll cpu-memory mono" aria-label="Memory contents">
      {starts.map((start) => (
        <div key={start}>
          <span className="muted">{hex(address + start, 8).slice(2)}</span>
          <span className="cpu-bytes">
            {cells.slice(start, start + ROW_BYTES).map(({ byte, offset, hasChanged }) => (
              <button
                key={offset}
                type="button"
                className="cpu-byte"
                title={hex(address + offset, 8)}
                tabIndex={offset === current ? 0 : -1}
                aria-current={address + offset === wanted || undefined}
                data-changed={hasChanged || undefined}
                onFocus={() => setCurrent(offset)}
                onKeyDown={(event) => onKeyDown(event, offset)}
                onClick={() => byte !== null && onEdit(address + offset, byte)}
              >
                {byte === null ? '??' : hex(byte, 2).slice(2)}
              </button>
            ))}
          </span>
          <span className="muted">
            {bytes
              .slice(start, start + ROW_BYTES)
              .map(characterOf)
              .join('')}
          </span>
        </div>
      ))}
    </section>
  );
}
