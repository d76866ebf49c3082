import { basename } from 'pathe';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Location } from '../../core/api/common.ts';
import { hex } from '../../core/api/debug.ts';
import { EmptyState, Icon, ProblemState } from '../components/index.ts';
import { useDebug, useHalt, useReading } from './store.ts';

export function Disassembly(): ReactNode {
  const address = useDebug(({ stop, frame }) => stop?.frames[frame]?.address);
  const file = useDebug(({ stop, frame }) => stop?.frames[frame]?.location?.file);
  const halt = useHalt();
  const { data, problem } = useReading('debug.disassemble', address === undefined ? null : { address }, halt);
  const current = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (data && address !== undefined) current.current?.scrollIntoView({ block: 'center' });
  }, [data, address]);
  if (problem) return <ProblemState problem={problem} />;
  if (!data) return halt ? null : <EmptyState icon="debug-pause" title="Halt to see the code" />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section className="scroll cpu-code mono" aria-label="Disassembly" tabIndex={0} data-stale={!halt || undefined}>
      {data.map((row) => (
        <div key={row.address} ref={row.address === address ? current : undefined}>
          {row.source && (
            <div className="cpu-source">
              <span className="muted">{lineLabel(row.location, file)}</span> {row.source}
            </div>
          )}
          <div className="cpu-instruction" aria-current={row.address === address || undefined}>
            <span>{row.address === address && <Icon name="debug-stackframe" tone="warning" />}</span>
            <span className="muted">{hex(row.address, 8).slice(2)}</span>
            <span>{row.text}</span>
          </div>
        </div>
      ))}
    </section>
  );
}

/** Inlined code comes from other files. */
function lineLabel(location: Location | null, ownFile: string | undefined): string {
  if (!location) return '';
  return ownFile && location.file !== ownFile ? `${basename(location.file)}:${location.line}` : `${location.line}`;
}
