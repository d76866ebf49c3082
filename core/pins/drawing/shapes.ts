import type { Box, Drawing, DrawnPad, Face, Point, Role, Shape, TextShape } from './drawing.ts';

/** The advance of the usual monospace fonts, in ems, rounded up. */
const ADVANCE = 0.61;
const MARGIN = 8;
const MARK = 11;
const OVERRUN = 1.2;

export const NAME_SIZE = 11.5;
export const LABEL_SIZE = 12;
export const NUMBER_SIZE = 10;
export const PITCH = 16;
export const LEAD_WIDTH = 14;
export const BADGE_RADIUS = 6.5;
export const BADGE_PITCH = 14;

export type Side = 'left' | 'bottom' | 'right' | 'top';

export const OUTWARD: Record<Side, Point> = {
  left: { x: -1, y: 0 },
  bottom: { x: 0, y: 1 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
};

export function textWidth(characters: number, size: number): number {
  return characters * size * ADVANCE;
}

export function shorten(words: string, characters: number): string {
  return words.length > characters ? `${words.slice(0, characters - 1)}…` : words;
}

/** Where several owners do not fit, the first and a count of the others: `sercom3 TX +1`. */
export function shortenOwners(label: string, characters: number): string {
  const [first = '', ...others] = label.split(', ');
  if (label.length <= characters || others.length === 0) return shorten(label, characters);
  const more = ` +${others.length}`;
  return shorten(first, characters - more.length) + more;
}

/** The first owner in full where that fits; or else what it does with the pad, or the last word of its name. */
export function briefOwner(label: string, characters: number): string {
  const [first = ''] = label.split(', ');
  if (label.length <= characters) return label;
  if (first.length <= characters) return first;
  return shorten(/[^ _]+(_\d+)?$/.exec(first)?.[0] ?? first, characters);
}

export function text(
  role: Role,
  words: string,
  at: Point,
  size: number,
  anchor: TextShape['anchor'] = 'middle',
): TextShape {
  return { kind: 'text', role, text: words, x: at.x, y: at.y, size, anchor, upright: false };
}

/** Text at the given size, or smaller where it would be wider than `width`. */
export function fittedText(role: Role, words: string, at: Point, size: number, width: number): TextShape {
  return text(role, words, at, Math.min(size, width / textWidth(words.length, 1)));
}

export function box(role: Role, area: Box, radius: number): Shape {
  return { kind: 'box', role, radius, ...area };
}

export function centredBox(centre: Point, width: number, height = width): Box {
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
}

export function disc(role: Role, centre: Point, diameter: number): Shape {
  return box(role, centredBox(centre, diameter), diameter / 2);
}

export function step(from: Point, side: Side, distance: number): Point {
  return { x: from.x + OUTWARD[side].x * distance, y: from.y + OUTWARD[side].y * distance };
}

/** Text that begins at a point and runs away from it, towards the given side. */
export function runningText(role: Role, words: string, from: Point, side: Side, size: number): TextShape {
  const anchor = side === 'right' || side === 'top' ? 'start' : 'end';
  return { ...text(role, words, from, size, anchor), upright: OUTWARD[side].x === 0 };
}

/** A triangle for a fault, or else a diamond for a change, so that colour never stands alone. */
export function marks(face: Face, { x, y }: Point, scale = 1): Shape[] {
  const at = (right: number, down: number): Point => ({ x: x + right * scale, y: y + down * scale });
  if (face.fault) {
    return [
      { kind: 'polygon', role: 'fault-mark', points: [at(0, -6), at(6.5, 5.5), at(-6.5, 5.5)] },
      text('fault-glyph', '!', at(0, 1.5), 8 * scale),
    ];
  }
  if (!face.changed) return [];
  return [{ kind: 'polygon', role: 'change-mark', points: [at(0, -4), at(4, 0), at(0, 4), at(-4, 0)] }];
}

/** The length that a lead needs for the longest of these names. */
export function leadLength(faces: readonly Face[], nameSize = NAME_SIZE): number {
  const longest = Math.max(4, ...faces.filter((face) => face.tone !== 'supply').map((face) => face.name.length));
  return textWidth(Math.min(longest, 10), nameSize) + 9;
}

/** How far the mark and a label of so many characters reach beyond a lead's tip. */
export function labelReach(characters: number): number {
  return MARK + 8 + textWidth(characters, LABEL_SIZE);
}

export interface LeadStyle {
  length: number;
  labelCharacters: number;
  nameSize?: number;
  /** How far behind the root its badges begin. */
  badgeInset?: number;
}

/** A pad that grows from `root` towards one side, with its name on it and its owners beyond its tip. */
export function lead(face: Face, root: Point, side: Side, style: LeadStyle): DrawnPad {
  const { length, labelCharacters, nameSize = NAME_SIZE, badgeInset = 9 } = style;
  const upright = OUTWARD[side].x === 0;
  const centre = step(root, side, length / 2);
  const area = upright ? centredBox(centre, LEAD_WIDTH, length) : centredBox(centre, length, LEAD_WIDTH);
  const name = fittedText('pad-name', shorten(face.name, 10), centre, nameSize, length - 4);
  const mark = marks(face, step(root, side, length + 3 + MARK / 2));
  const shapes = [box('pad', area, 2), { ...name, upright }, ...mark];
  if (face.label) {
    const from = step(root, side, length + 5 + (mark.length > 0 ? MARK + 2 : 0));
    shapes.push(runningText('label', shortenOwners(face.label, labelCharacters), from, side, LABEL_SIZE));
  }
  return {
    ...face,
    box: area,
    badges: [step(root, side, -badgeInset), step({ x: 0, y: 0 }, side, -BADGE_PITCH)],
    shapes,
  };
}

export function extentOf(shape: Shape): Box {
  if (shape.kind === 'box') return shape;
  if (shape.kind === 'polygon') return union(shape.points.map((point) => centredBox(point, 0)));
  const length = textWidth(shape.text.length, shape.size);
  const before = { start: 0, middle: length / 2, end: length }[shape.anchor];
  return shape.upright
    ? { x: shape.x - shape.size / 2, y: shape.y + before - length, width: shape.size, height: length }
    : { x: shape.x - before, y: shape.y - shape.size / 2, width: length, height: shape.size };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function union(boxes: readonly Box[]): Box {
  const [first = centredBox({ x: 0, y: 0 }, 0)] = boxes;
  let [left, top, right, bottom] = [first.x, first.y, first.x, first.y];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** `reserved` is room kept for labels to come, so that the picture holds still while the user types. */
export function finish(shapes: Shape[], pads: DrawnPad[], reserved: Box[] = []): Drawing {
  const all = union([...reserved, ...[...shapes, ...pads.flatMap((pad) => pad.shapes)].map(extentOf)]);
  const bounds = {
    x: all.x - MARGIN,
    y: all.y - MARGIN,
    width: all.width + 2 * MARGIN,
    height: all.height + 2 * MARGIN,
  };
  return { bounds, shapes, pads, badgeRadius: BADGE_RADIUS };
}

/**
 * Places blocks in rows, left to right. A row may pass the `room` by a little, since the picture can shrink; with no
 * room given, the whole is somewhat wider than tall.
 */
export function flow<Block extends { width: number; height: number }>(
  blocks: readonly Block[],
  gap: number,
  room?: number,
): (Block & Point)[] {
  const area = blocks.reduce((sum, block) => sum + (block.width + gap) * (block.height + gap), 0);
  const limit = (room ?? Math.sqrt(area * 1.5)) * OVERRUN;
  let [x, y, rowHeight] = [0, 0, 0];
  return blocks.map((block) => {
    if (x > 0 && x + block.width > limit) [x, y, rowHeight] = [0, y + rowHeight + gap, 0];
    const placed = { ...block, x, y };
    x += block.width + gap;
    rowHeight = Math.max(rowHeight, block.height);
    return placed;
  });
}
