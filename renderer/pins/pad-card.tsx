import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import type { DrawnPad } from '../../core/api/pins.ts';
import { type Decorations, decorationsOf } from './state.ts';

interface PadCardProps {
  frame: RefObject<HTMLElement | null>;
  pads: DrawnPad[];
  decorations: Record<string, Decorations>;
}

/** All the words of the pad under the pointer, at once and at full size, however small the drawing is. */
export function PadCard({ frame, pads, decorations }: PadCardProps): ReactNode {
  const [hovered, setHovered] = useState<{ index: number; box: DOMRect }>();
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: true };
    const show = ({ target, buttons }: PointerEvent): void => {
      const pin = buttons === 0 ? (target as Element).closest<SVGElement>('.pin') : null;
      const box = pin?.querySelector('.pin-ring')?.getBoundingClientRect();
      setHovered(box && { index: Number(pin?.dataset.index), box });
    };
    frame.current?.addEventListener('pointerover', show, options);
    for (const name of ['pointerleave', 'pointerdown', 'wheel', 'keydown']) {
      frame.current?.addEventListener(name, () => setHovered(undefined), options);
    }
    return () => listening.abort();
  }, [frame]);

  const pad = hovered && pads[hovered.index];
  if (!pad) return null;
  const { left, right, bottom } = hovered.box;
  const across = left < innerWidth - 340 ? { left } : { right: innerWidth - right };
  return (
    // A screen reader has the same from the pad itself.
    <div className="tooltip pin-card mono" style={{ ...across, top: bottom + 8 }} aria-hidden>
      {pad.description}
      {decorationsOf(decorations, pad.pad).map(({ description }) => (
        <div key={description} className="muted">
          {description}
        </div>
      ))}
    </div>
  );
}
