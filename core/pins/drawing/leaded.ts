import type { Drawing, DrawnPad, Face, Point, Shape, TextShape } from './drawing.ts';
import type { PackageFaces } from './package.ts';
import {
  BADGE_PITCH,
  box,
  briefOwner,
  centredBox,
  disc,
  extentOf,
  finish,
  fittedText,
  LABEL_SIZE,
  labelReach,
  lead,
  leadLength,
  NAME_SIZE,
  NUMBER_SIZE,
  overlap,
  PITCH,
  runningText,
  type Side,
  step,
  textWidth,
} from './shapes.ts';

/** Where the owners are written. `beside` has those of the left and right sides outside, and the others on the body. */
export type OwnerPlace = 'outside' | 'beside' | 'inside';

interface Pin {
  position: string;
  face: Face;
  root: Point;
  side: Side;
  /** From the middle of its side. */
  along: number;
}

const CORNER = 26;
const LABEL_CHARACTERS = 24;
const RESERVED_CHARACTERS = 8;
const MARKS_REACH = 16;
const INDENT = 4;
/** A package with more pins on a side is seen from so far that its words take the whole pitch. */
const MOST_FOR_USUAL_SIZES = 16;
const SIZES = { usual: { name: NAME_SIZE, label: LABEL_SIZE }, large: { name: 14.5, label: 15.5 } };
const OPPOSITE: Record<Side, Side> = { left: 'right', right: 'left', top: 'bottom', bottom: 'top' };

/**
 * Packages numbered counter-clockwise from the top left: QFP and QFN on four sides, SO and DFN on two.
 * An owner on the body takes the place of the pin's number.
 */
export function drawLeaded(faces: PackageFaces, owners: OwnerPlace): Drawing {
  const sides: Side[] = faces.kind === 'dual' ? ['left', 'right'] : ['left', 'bottom', 'right', 'top'];
  const highest = Math.max(sides.length, ...faces.pins.map((pin) => Number(pin.position) || 0));
  const perSide = Math.floor(highest / sides.length);
  const height = Math.max(perSide * PITCH + 2 * CORNER, 120);
  const width = sides.length === 4 ? height : 150;
  const sizes = owners === 'inside' && perSide > MOST_FOR_USUAL_SIZES ? SIZES.large : SIZES.usual;
  const length = leadLength(
    faces.pins.map((pin) => pin.face),
    sizes.name,
  );
  const mirror = faces.from === 'bottom' ? -1 : 1;

  const pins: Pin[] = [];
  const exposed: Face[] = [];
  for (const { position, face } of faces.pins) {
    const index = Number(position) - 1;
    const side = sides[Math.floor(index / perSide)];
    if (!side) {
      exposed.push(face);
      continue;
    }
    const along = ((index % perSide) - (perSide - 1) / 2) * PITCH;
    const { x, y } = pointOnEdge(side, along, width, height);
    const facing = mirror < 0 && isFlank(side) ? OPPOSITE[side] : side;
    pins.push({ position, face, root: { x: x * mirror, y }, side: facing, along });
  }
  const isInside = ({ side }: Pin): boolean => owners === 'inside' || (owners === 'beside' && !isFlank(side));

  const inset = owners === 'outside' ? 34 : 14;
  const titles = heading(faces, owners === 'inside' ? width / 2 - 16 : width - 60, width);
  const diePads = exposed.map((face, index) =>
    lead({ ...face, label: '' }, { x: -length / 2, y: 40 + index * PITCH }, 'right', { length, labelCharacters: 0 }),
  );
  const numbers = pins
    .filter((pin) => !isInside(pin) || !pin.face.label)
    .map((pin) => inward('number', pin.position, pin, NUMBER_SIZE));
  const labelled = pins.filter((pin) => isInside(pin) && pin.face.label);
  const inTheWay = [...titles, ...numbers, ...diePads.flatMap((pad) => pad.shapes)];
  const labels = innerLabels(labelled, inTheWay, width, sizes.label);

  const style = { length, labelCharacters: LABEL_CHARACTERS, nameSize: sizes.name, badgeInset: 30 };
  const pads = pins.map((pin): DrawnPad => {
    const { face, root, side } = pin;
    if (owners === 'outside') return lead(face, root, side, style);
    const outer = lead(isInside(pin) ? { ...face, label: '' } : face, root, side, style);
    const label = labels.get(pin);
    // The body has words on it, so the badges go beyond all that is outside.
    const firstBadge = step(root, side, reachOf(outer.shapes, root, side) + 9);
    const badges: DrawnPad['badges'] = [firstBadge, step({ x: 0, y: 0 }, side, BADGE_PITCH)];
    return { ...outer, ...face, shapes: label ? [...outer.shapes, label] : outer.shapes, badges };
  });
  const shapes = [
    ...(faces.kind === 'qfn' ? leadlessBody(width, height, length) : [mouldedBody(width, height, mirror)]),
    disc('index-mark', { x: mirror * (inset - width / 2), y: inset - height / 2 }, owners === 'outside' ? 11 : 8),
    ...titles,
    ...numbers,
  ];
  const reach = (isOutside: boolean): number =>
    2 * (length + (isOutside ? labelReach(RESERVED_CHARACTERS) : MARKS_REACH));
  const reserved = centredBox(
    { x: 0, y: 0 },
    width + reach(owners !== 'inside'),
    height + (sides.length === 4 ? reach(owners === 'outside') : 0),
  );
  return finish(shapes, [...pads, ...diePads], [reserved]);
}

function isFlank(side: Side): boolean {
  return side === 'left' || side === 'right';
}

function reachOf(shapes: Shape[], root: Point, side: Side): number {
  const reaches = shapes.map(extentOf).map(({ x, y, width, height }) => {
    return { left: root.x - x, right: x + width - root.x, top: root.y - y, bottom: y + height - root.y }[side];
  });
  return Math.max(...reaches);
}

function inward(role: 'label' | 'number', words: string, { root, side }: Pin, size: number): TextShape {
  return runningText(role, words, step(root, OPPOSITE[side], INDENT), OPPOSITE[side], size);
}

/** Each as long as the body has room for. Where two sides want the same corner, each keeps to its own half. */
function innerLabels(pins: Pin[], inTheWay: Shape[], width: number, size: number): Map<Pin, TextShape> {
  const fitting = (depth: number): number => Math.floor((depth - INDENT) / textWidth(1, size));
  const labelOf = (pin: Pin, characters: number): TextShape =>
    inward('label', briefOwner(pin.face.label, Math.max(2, characters)), pin, size);
  const longest = (pin: Pin, isClear: (label: TextShape, characters: number) => boolean): TextShape => {
    let characters = Math.min(LABEL_CHARACTERS, pin.face.label.length, fitting(width / 2 - INDENT));
    while (characters > 2 && !isClear(labelOf(pin, characters), characters)) characters--;
    return labelOf(pin, characters);
  };
  const fixed = inTheWay.map(extentOf);
  const missesFixed = (label: TextShape): boolean => !fixed.some((other) => overlap(extentOf(label), other));
  const wanted = pins.map((pin) => ({ side: pin.side, area: extentOf(longest(pin, missesFixed)) }));
  return new Map(
    pins.map((pin) => {
      const ownHalf = fitting(width / 2 - Math.abs(pin.along) - size / 2);
      const missesOthers = (label: TextShape): boolean =>
        !wanted.some(({ side, area }) => side !== pin.side && overlap(extentOf(label), area));
      return [pin, longest(pin, (label, count) => missesFixed(label) && (count <= ownHalf || missesOthers(label)))];
    }),
  );
}

function pointOnEdge(side: Side, along: number, width: number, height: number): Point {
  return {
    left: { x: -width / 2, y: along },
    bottom: { x: along, y: height / 2 },
    right: { x: width / 2, y: -along },
    top: { x: -along, y: -height / 2 },
  }[side];
}

/** Bevelled corners, the one at pin 1 more than the others. */
function mouldedBody(width: number, height: number, mirror: number): Shape {
  const [x, y, bevel, first] = [width / 2, height / 2, 6, 16];
  const outline: [number, number][] = [
    [-x + first, -y],
    [x - bevel, -y],
    [x, -y + bevel],
    [x, y - bevel],
    [x - bevel, y],
    [-x + bevel, y],
    [-x, y - bevel],
    [-x, -y + first],
  ];
  return { kind: 'polygon', role: 'body', points: outline.map(([across, down]) => ({ x: across * mirror, y: down })) };
}

/** The body reaches over the lands, and has the die pad in its middle. */
function leadlessBody(width: number, height: number, landLength: number): Shape[] {
  const centre = { x: 0, y: 0 };
  const overLands = 2 * landLength;
  return [
    box('body', centredBox(centre, width + overLands, height + (width === height ? overLands : 0)), 5),
    box('inlay', centredBox(centre, width - 48, height - 48), 3),
  ];
}

function heading(faces: PackageFaces, room: number, bodyWidth: number): Shape[] {
  const size = Math.max(20, bodyWidth / 22);
  return [
    fittedText('title', faces.part, { x: 0, y: -0.45 * size }, size, room),
    fittedText('caption', `${faces.package} · ${faces.from} view`, { x: 0, y: 0.7 * size }, 0.65 * size, room),
  ];
}
