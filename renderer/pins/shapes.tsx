import { memo, type ReactNode } from 'react';
import type { DrawnPad, Shape } from '../../core/api/pins.ts';
import type { PadDecoration } from './state.ts';

export function Shapes({ shapes }: { shapes: Shape[] }): ReactNode {
  return shapes.map((shape, index) => <ShapeElement key={index} shape={shape} />);
}

function ShapeElement({ shape }: { shape: Shape }): ReactNode {
  const className = `pin-${shape.role}`;
  if (shape.kind === 'polygon')
    return <polygon className={className} points={shape.points.map(({ x, y }) => `${x},${y}`).join(' ')} />;
  const { x, y } = shape;
  if (shape.kind === 'box')
    return <rect className={className} x={x} y={y} width={shape.width} height={shape.height} rx={shape.radius} />;
  return (
    <text
      className={className}
      x={x}
      y={y}
      fontSize={shape.size}
      textAnchor={shape.anchor}
      transform={shape.upright ? `rotate(-90 ${x} ${y})` : undefined}
    >
      {shape.text}
    </text>
  );
}

export type Emphasis = 'selected' | 'lit' | 'target' | 'taken' | 'over' | 'dimmed' | undefined;

interface PadProps {
  id: string;
  index: number;
  pad: DrawnPad;
  badgeRadius: number;
  emphasis: Emphasis;
  decorations: PadDecoration[];
}

const RING = 2;

function PadElement({ id, index, pad, badgeRadius, emphasis, decorations }: PadProps): ReactNode {
  const description = [pad.description, ...decorations.map((decoration) => decoration.description)].join(', ');
  const { x, y, width, height } = pad.box;
  const [{ x: badgeX, y: badgeY }, step] = pad.badges;
  const access =
    pad.pad === null
      ? { 'aria-hidden': true }
      : { role: 'option', 'aria-label': description, 'aria-selected': emphasis === 'selected' };
  return (
    <g
      {...access}
      id={id}
      data-marked={decorations.some(({ tone }) => tone === 'error') || undefined}
      className="pin"
      data-index={index}
      data-pad={pad.pad ?? undefined}
      data-owned={pad.label ? '' : undefined}
      data-pin-tone={pad.tone}
      data-fault={pad.fault ?? undefined}
      data-emphasis={emphasis}
    >
      <rect
        className="pin-ring"
        x={x - RING}
        y={y - RING}
        width={width + 2 * RING}
        height={height + 2 * RING}
        rx={width === height ? width : 4}
      />
      <Shapes shapes={pad.shapes} />
      {decorations
        .filter(({ glyph }) => glyph)
        .map(({ glyph, tone }, place) => (
          <g
            key={`${glyph} ${tone}`}
            className="pin-badge"
            data-tone={tone}
            transform={`translate(${badgeX + step.x * place} ${badgeY + step.y * place})`}
          >
            <circle r={badgeRadius} />
            <text fontSize={badgeRadius * 1.6} textAnchor="middle">
              {glyph}
            </text>
          </g>
        ))}
    </g>
  );
}

/** Every keystroke brings a new drawing, in which few pads differ. */
export const Pad = memo(PadElement, (a, b) => {
  const isSamePad = a.pad === b.pad || JSON.stringify(a.pad) === JSON.stringify(b.pad);
  return (
    isSamePad &&
    a.id === b.id &&
    a.badgeRadius === b.badgeRadius &&
    a.emphasis === b.emphasis &&
    JSON.stringify(a.decorations) === JSON.stringify(b.decorations)
  );
});
