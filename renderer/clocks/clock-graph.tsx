import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import type { ClockView } from '../../core/api/clocks.ts';
import { ToneIcon } from '../components/index.ts';
import { useSize } from '../components/use-size.ts';
import { select, useSelection } from '../state/selection.ts';

/** A card and the wire before it, as in clocks.css. */
const COLUMN_WIDTH = 204;
const ARROW_STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

interface Branch {
  clock: ClockView;
  children: Branch[];
}

/** The tree that holds the CPU comes first. The members of a loop have no root, so the first of them stands for one. */
function forestOf(clocks: readonly ClockView[]): Branch[] {
  const left = new Set(clocks);
  const grow = (clock: ClockView): Branch[] =>
    left.delete(clock) ? [{ clock, children: clocks.filter(({ parent }) => parent === clock.name).flatMap(grow) }] : [];
  const roots = clocks.filter(({ parent, state }) => parent === null || state === 'loop');
  const holdsCpu = ({ clock, children }: Branch): boolean => clock.kind === 'cpu' || children.some(holdsCpu);
  const rank = (branch: Branch): number => (holdsCpu(branch) ? 0 : branch.children.length > 0 ? 1 : 2);
  return [...roots, ...clocks].flatMap(grow).sort((a, b) => rank(a) - rank(b));
}

function depthOf(branches: readonly Branch[]): number {
  return Math.max(0, ...branches.map(({ children }) => 1 + depthOf(children)));
}

/** Runs from left to right where there is room, and from top to bottom where there is not. */
export function ClockGraph({ clocks, selected }: { clocks: ClockView[]; selected: string | undefined }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const lit = useSelection((state) => state.lit.clocks);
  const forest = forestOf(clocks);
  const path = new Set(selected ? [selected] : []);
  for (const name of path) path.add(clocks.find((clock) => clock.name === name)?.parent ?? name);

  const firstLit = lit[0];
  useEffect(() => {
    if (firstLit)
      frame.current?.querySelector(`[data-clock="${CSS.escape(firstLit)}"]`)?.scrollIntoView({ block: 'nearest' });
  }, [firstLit]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const cards = [...(frame.current?.querySelectorAll<HTMLElement>('[data-clock]') ?? [])];
    const step = ARROW_STEPS[event.key];
    const next = step && cards[cards.indexOf(event.currentTarget as HTMLElement) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  };
  const tabStop = clocks.some(({ name }) => name === selected) ? selected : forest[0]?.clock.name;
  const card = (clock: ClockView): ReactNode => (
    <button
      key={clock.name}
      type="button"
      className="clock-card"
      data-body
      data-clock={clock.name}
      data-kind={clock.kind}
      data-state={clock.state}
      data-fault={clock.fault ?? undefined}
      data-lit={lit.includes(clock.name) || undefined}
      data-on-path={path.has(clock.name) || undefined}
      aria-pressed={clock.name === selected}
      tabIndex={clock.name === tabStop ? 0 : -1}
      title={`${clock.name}: ${clock.title}${clock.parent ? `, from ${clock.parent}` : ''}`}
      onClick={() => select({ kind: 'clock', id: clock.name }, 'clocks')}
      onKeyDown={onKeyDown}
    >
      <CardText clock={clock} />
    </button>
  );

  // Clocks that feed nothing further share one wire, and wrap into rows.
  const list = (branches: readonly Branch[]): ReactNode => {
    const leaves = branches.filter(({ children }) => children.length === 0).map(({ clock }) => clock);
    const inner = branches.filter(({ children }) => children.length > 0);
    return (
      <ul>
        {inner.map(({ clock, children }) => (
          <li key={clock.name}>
            {card(clock)}
            {list(children)}
          </li>
        ))}
        {leaves.length > 0 && (
          <li>
            <div className="clock-leaves" data-many={leaves.length > 1 || undefined}>
              {leaves.map(card)}
            </div>
          </li>
        )}
      </ul>
    );
  };

  return (
    <div className="scroll" ref={frame}>
      <section
        className="clock-graph"
        aria-label="Clock tree"
        data-flow={depthOf(forest) * COLUMN_WIDTH < width ? 'across' : 'down'}
      >
        {list(forest)}
      </section>
    </div>
  );
}

function CardText({ clock }: { clock: ClockView }): ReactNode {
  const { name, factor, frequency, limit, uart, fault, isOutOfLimit, state, parent } = clock;
  const tone = fault ?? (isOutOfLimit ? 'warning' : null);
  return (
    <>
      <span className="clock-line">
        <span className="clock-name truncate">{name.replace(/^\/.*\//, '')}</span>
        {tone && <ToneIcon tone={tone} />}
        <span className="clock-aside mono">{factor}</span>
      </span>
      <span className="clock-line">
        <span className="clock-frequency mono">{frequency}</span>
        <span className="clock-aside truncate">
          {state === 'loop' ? `from ${parent}` : limit?.brief !== frequency && limit?.brief}
        </span>
      </span>
      {uart && <span className="clock-aside clock-uart truncate">{uart.text}</span>}
    </>
  );
}
