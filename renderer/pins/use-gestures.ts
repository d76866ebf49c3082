import { type PointerEvent, useRef, useState } from 'react';
import type { MoveTarget, Point } from '../../core/api/pins.ts';
import { attempt } from '../state/notifications.ts';
import { movableOwner, moveSignal, selectPad } from './actions.ts';
import type { Viewport } from './use-viewport.ts';

/** A signal on its way to another pad. */
export interface Drag {
  claim: string;
  title: string;
  targets: MoveTarget[];
  /** The pointer, within the element. */
  at: Point;
  over: string | undefined;
}

interface Press {
  pad: string | undefined;
  carries: boolean;
  last: Point;
  hasMoved: boolean;
}

export interface Gestures {
  drag: Drag | undefined;
  cancel(): void;
  handlers: Record<
    'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel',
    (event: PointerEvent) => void
  >;
}

const CLICK_SLACK = 4;

export function padAt({ clientX, clientY }: { clientX: number; clientY: number }): SVGElement | undefined {
  return document.elementFromPoint(clientX, clientY)?.closest<SVGElement>('[data-pad]') ?? undefined;
}

/** A click selects, a drag from a pad in use moves its signal, and any other drag pans. */
export function useGestures(viewport: Viewport, canMove: boolean): Gestures {
  const press = useRef<Press>(undefined);
  const [drag, setDrag] = useState<Drag>();
  const cancel = (): void => {
    press.current = undefined;
    setDrag(undefined);
  };

  const pickUp = async (from: Press, pad: string, at: Point): Promise<void> => {
    const owner = await movableOwner(pad);
    if (!owner || press.current !== from) return;
    setDrag({ claim: owner.id, title: `${owner.name} ${owner.purpose}`, targets: owner.moves, at, over: undefined });
  };

  const onPointerMove = (event: PointerEvent): void => {
    const from = press.current;
    if (!from) return;
    const [right, down] = [event.clientX - from.last.x, event.clientY - from.last.y];
    if (!from.hasMoved && Math.hypot(right, down) < CLICK_SLACK) return;
    const frame = event.currentTarget.getBoundingClientRect();
    const at = { x: event.clientX - frame.x, y: event.clientY - frame.y };
    const { pad } = from;
    if (!from.hasMoved) event.currentTarget.setPointerCapture(event.pointerId);
    if (!from.carries || !pad) viewport.pan(right, down);
    else if (!from.hasMoved) void attempt(() => pickUp(from, pad, at));
    else setDrag((before) => before && { ...before, at, over: padAt(event)?.dataset.pad });
    from.hasMoved = true;
    from.last = { x: event.clientX, y: event.clientY };
  };

  return {
    drag,
    cancel,
    handlers: {
      onPointerDown(event): void {
        const { pad, owned } = padAt(event)?.dataset ?? {};
        const carries = canMove && owned !== undefined && event.button === 0;
        if (event.button !== 2)
          press.current = { pad, carries, last: { x: event.clientX, y: event.clientY }, hasMoved: false };
      },
      onPointerMove,
      onPointerUp(event): void {
        const to = padAt(event)?.dataset.pad;
        if (press.current?.pad && !press.current.hasMoved) selectPad(press.current.pad);
        if (to && drag?.targets.some(({ pad }) => pad === to)) void moveSignal(drag.claim, to);
        cancel();
      },
      onPointerCancel: cancel,
    },
  };
}
