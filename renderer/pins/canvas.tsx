import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useId, useRef, useState } from 'react';
import type { Box, Drawing, DrawnPad, Point } from '../../core/api/pins.ts';
import { IconButton } from '../components/index.ts';
import { markFirstPaint } from '../shell/launch-marks.ts';
import { attempt } from '../state/notifications.ts';
import { useSelection } from '../state/selection.ts';
import { pickFunction, pickMoveFrom, selectPad } from './actions.ts';
import { PadCard } from './pad-card.tsx';
import { type Emphasis, Pad, Shapes } from './shapes.tsx';
import { type Decorations, decorationsOf, toggleLock, useDecorations } from './state.ts';
import { padAt, useGestures } from './use-gestures.ts';
import { useViewport } from './use-viewport.ts';

export interface CanvasProps {
  drawing: Drawing;
  /** The pads that a search found, while there is one. */
  found: ReadonlySet<string> | undefined;
  /** A list more than a picture: the wheel scrolls it, and zooms only with Ctrl. */
  scrolls: boolean;
  /** Makes it a saved picture with these marks, in which pads can be selected but not changed. */
  savedMarks?: Decorations;
  legend: ReactNode;
  /** Further buttons, beside those that zoom. */
  children?: ReactNode;
}

const ZOOM_STEP = 1.25;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function Canvas({ drawing: whole, found, scrolls, savedMarks, legend, children }: CanvasProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const id = useId();
  const live = useDecorations();
  const decorations = savedMarks ? { savedMarks } : live;
  const badges = Object.values(decorations).filter((marks) => Object.keys(marks).length > 0).length;
  const viewport = useViewport(frame, whole, { scrolls, badges });
  const { drawing, shown } = viewport;
  const { drag, cancel, handlers } = useGestures(viewport, !savedMarks);
  const { selection, lit } = useSelection();
  const selected = selection?.kind === 'pad' ? selection.id : undefined;
  // A pad can be on several connectors, so the keys remember which of its places they are at.
  const [walkedTo, setWalkedTo] = useState(-1);
  const active =
    selected && drawing.pads[walkedTo]?.pad === selected
      ? walkedTo
      : drawing.pads.findIndex(({ pad }) => pad === selected);

  const revealActive = useEffectEvent((index: number) => {
    const box = drawing.pads[index]?.box;
    if (box) viewport.reveal(box);
  });
  const firstFound = found ? drawing.pads.findIndex(({ pad }) => pad !== null && found.has(pad)) : -1;
  const firstLit = selected ? -1 : drawing.pads.findIndex(({ pad }) => pad !== null && lit.pads.includes(pad));
  useEffect(() => markFirstPaint('pins'), []);
  useEffect(() => revealActive(firstLit), [firstLit]);
  useEffect(() => revealActive(active), [active]);
  useEffect(() => revealActive(firstFound), [firstFound]);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const origin = frame.current?.getBoundingClientRect() ?? { x: 0, y: 0 };
    if (scrolls && !event.ctrlKey && !event.metaKey) viewport.pan(-event.deltaX, -event.deltaY);
    else viewport.zoom(Math.exp(-event.deltaY / 500), { x: event.clientX - origin.x, y: event.clientY - origin.y });
  });
  useEffect(() => {
    // React's own wheel listener is passive, and could not keep Ctrl+wheel from zooming the whole page.
    const element = frame.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = DIRECTIONS[event.key];
    if (direction) {
      const next = neighbour(drawing.pads, active, direction);
      const pad = drawing.pads[next]?.pad;
      if (pad) {
        setWalkedTo(next);
        selectPad(pad);
      }
    } else if (event.key === 'Enter' && selected && !savedMarks) void attempt(() => pickFunction(selected));
    else if (event.key === 'm' && selected && !savedMarks) void attempt(() => pickMoveFrom(selected));
    else if (event.key === 'l' && selected && !savedMarks) toggleLock(selected);
    else if (event.key === '+' || event.key === '=') viewport.zoom(ZOOM_STEP);
    else if (event.key === '-') viewport.zoom(1 / ZOOM_STEP);
    else if (event.key === '0') viewport.fit();
    else if (event.key === 'Escape' && drag) cancel();
    else return;
    event.preventDefault();
  };

  const emphasisOf = (pad: string | null): Emphasis => {
    if (drag) {
      const target = drag.targets.find((candidate) => candidate.pad === pad);
      return !target ? 'dimmed' : drag.over === pad ? 'over' : target.takenBy ? 'taken' : 'target';
    }
    if (pad !== null && pad === selected) return 'selected';
    if (found) return pad !== null && found.has(pad) ? 'lit' : 'dimmed';
    return pad !== null && lit.pads.includes(pad) ? 'lit' : undefined;
  };
  const { takenBy, remark } = drag?.targets.find(({ pad }) => pad === drag.over) ?? {};

  return (
    <div className="pin-canvas">
      <div
        {...handlers}
        ref={frame}
        className="pin-frame"
        role="listbox"
        aria-label={`Pads. The arrow keys move, ${savedMarks ? '' : 'Enter chooses a function, M moves a signal, '}and plus, minus and zero zoom.`}
        aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
        tabIndex={0}
        data-dragging={drag ? '' : undefined}
        onKeyDown={onKeyDown}
        onDoubleClick={(event) => {
          const pad = padAt(event)?.dataset.pad;
          if (pad && !savedMarks) void attempt(() => pickFunction(pad));
        }}
      >
        <svg role="none">
          <g transform={viewport.transform}>
            <g aria-hidden>
              <Shapes shapes={drawing.shapes} />
            </g>
            {drawing.pads.map((pad, index) => (
              <Pad
                key={index}
                id={`${id}-${index}`}
                index={index}
                pad={pad}
                badgeRadius={drawing.badgeRadius}
                emphasis={emphasisOf(pad.pad)}
                decorations={decorationsOf(decorations, pad.pad)}
              />
            ))}
          </g>
        </svg>
        {shown && (
          <div className="pin-extent" style={{ top: `${shown.top * 100}%`, height: `${shown.height * 100}%` }} />
        )}
      </div>
      {!drag && <PadCard frame={frame} pads={drawing.pads} decorations={decorations} />}
      {drag && (
        <div className="pin-carried mono" style={{ left: drag.at.x, top: drag.at.y }}>
          {drag.title}
          {takenBy !== undefined && ` to ${drag.over}`}
          {remark && `, ${remark}`}
          {takenBy && `, used by ${takenBy}`}
        </div>
      )}
      <div className="pin-footer">
        {legend}
        {children}
        <IconButton icon="zoom-out" label="Zoom out" onPress={() => viewport.zoom(1 / ZOOM_STEP)} />
        <IconButton icon="zoom-in" label="Zoom in" onPress={() => viewport.zoom(ZOOM_STEP)} />
        <IconButton icon="screen-full" label="Fit" onPress={viewport.fit} />
      </div>
    </div>
  );
}

/** The nearest pad in a direction, where straying to the side counts for more than distance. */
function neighbour(pads: DrawnPad[], from: number, direction: Point): number {
  const start = pads[from];
  if (!start) return pads.findIndex(({ pad }) => pad !== null);
  const centre = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });
  const origin = centre(start.box);
  const distances = pads.map(({ pad, box }) => {
    const [right, down] = [centre(box).x - origin.x, centre(box).y - origin.y];
    const ahead = right * direction.x + down * direction.y;
    return pad !== null && ahead > 1 ? ahead + 3 * Math.abs(right * direction.y - down * direction.x) : Infinity;
  });
  const nearest = Math.min(...distances);
  return nearest === Infinity ? -1 : distances.indexOf(nearest);
}
