import { type RefObject, useState } from 'react';
import type { Box, Drawing, Point } from '../../core/api/pins.ts';
import { useSize } from '../components/use-size.ts';

/** A point of the drawing is on the screen at `offset + scale * point`. */
interface Placement extends Point {
  scale: number;
}

export interface Viewport {
  transform: string;
  /** The form of the drawing that can be read at this scale. */
  drawing: Drawing;
  /** Which part of its height is showing, in shares of the whole; undefined where all is. */
  shown: { top: number; height: number } | undefined;
  fit(): void;
  /** About a point of the element; by default its middle. */
  zoom(factor: number, about?: Point): void;
  pan(right: number, down: number): void;
  /** Pans as little as will bring the box into view. */
  reveal(box: Box): void;
}

export interface ViewportOptions {
  /** A list more than a picture: it starts no smaller than can be read, from its top. */
  scrolls: boolean;
  /** How many badges each pad needs room for. */
  badges: number;
}

const SCALE = { least: 0.1, most: 8, mostFitted: 2, legible: 1 };
const EDGE = 40;

/** Fits the drawing to the element, until the user zooms or pans. It can never be moved out of sight. */
export function useViewport(element: RefObject<Element | null>, whole: Drawing, options: ViewportOptions): Viewport {
  const { scrolls, badges } = options;
  const size = useSize(element);
  const [chosen, setChosen] = useState<Placement | 'whole'>();

  const fitOf = ({ width, height }: Box): number => Math.min(size.width / width, size.height / height);
  const fitting = formOf(whole, (form) => fitOf(boundsOf(form, badges)));
  const bounds = boundsOf(fitting, badges);
  const all = Math.min(fitOf(bounds), SCALE.mostFitted);
  const scale = scrolls && chosen !== 'whole' ? Math.max(all, Math.min(size.width / bounds.width, SCALE.legible)) : all;
  const fitted = {
    scale,
    x: (size.width - bounds.width * scale) / 2 - bounds.x * scale,
    y: Math.max(0, (size.height - bounds.height * scale) / 2) - bounds.y * scale,
  };
  const formAt = (zoomed: number): Drawing => (zoomed > scale * 1.01 ? formOf(whole, () => zoomed) : fitting);

  const inSight = (placement: Placement): Placement => {
    const { x, y, width, height } = boundsOf(formAt(placement.scale), badges);
    const held = (offset: number, start: number, length: number, room: number): number => {
      const [first, last] = [-start * placement.scale, room - (start + length) * placement.scale];
      const slack = scrolls ? 0 : room / 2;
      return Math.max(Math.min(first, last) - slack, Math.min(Math.max(first, last) + slack, offset));
    };
    return { ...placement, x: held(placement.x, x, width, size.width), y: held(placement.y, y, height, size.height) };
  };
  const current = (placement: typeof chosen): Placement =>
    typeof placement === 'object' ? inSight(placement) : fitted;
  const now = current(chosen);
  const pan = (right: number, down: number): void =>
    setChosen((before) => {
      const old = current(before);
      return { ...old, x: old.x + right, y: old.y + down };
    });

  const height = size.height / (bounds.height * now.scale);
  return {
    transform: `translate(${now.x} ${now.y}) scale(${now.scale})`,
    drawing: formAt(now.scale),
    shown: scrolls && height < 0.99 ? { top: (-now.y / now.scale - bounds.y) / bounds.height, height } : undefined,
    fit: () => setChosen('whole'),
    pan,
    zoom: (factor, about = { x: size.width / 2, y: size.height / 2 }) =>
      setChosen((before) => {
        const old = current(before);
        const zoomed = Math.min(SCALE.most, Math.max(SCALE.least, old.scale * factor));
        const ratio = zoomed / old.scale;
        return { scale: zoomed, x: about.x + (old.x - about.x) * ratio, y: about.y + (old.y - about.y) * ratio };
      }),
    reveal(box): void {
      const shift = (start: number, length: number, room: number): number =>
        start < 0 ? EDGE - start : start + length > room ? room - EDGE - start - length : 0;
      const right = shift(now.x + box.x * now.scale, box.width * now.scale, size.width);
      const down = shift(now.y + box.y * now.scale, box.height * now.scale, size.height);
      if ((right || down) && size.width > 1) pan(right, down);
    },
  };
}

/** The fullest form that can be read at the scale that it would have. */
function formOf(drawing: Drawing, scaleOf: (form: Drawing) => number): Drawing {
  const { compact } = drawing;
  return compact && scaleOf(drawing) < compact.under ? formOf(compact.drawing, scaleOf) : drawing;
}

function boundsOf({ bounds, pads, badgeRadius }: Drawing, badges: number): Box {
  if (badges === 0) return bounds;
  const last = pads.map(({ badges: [first, step] }) => ({
    x: first.x + step.x * (badges - 1),
    y: first.y + step.y * (badges - 1),
  }));
  const span = (start: number, length: number, centres: number[]): [number, number] => {
    const from = Math.min(start, Math.min(...centres) - badgeRadius - 2);
    return [from, Math.max(start + length, Math.max(...centres) + badgeRadius + 2) - from];
  };
  const [x, width] = span(
    bounds.x,
    bounds.width,
    last.map((point) => point.x),
  );
  const [y, height] = span(
    bounds.y,
    bounds.height,
    last.map((point) => point.y),
  );
  return { x, y, width, height };
}
