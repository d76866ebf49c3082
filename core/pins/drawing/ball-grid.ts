import type { Drawing, DrawnPad, Face, Point, Shape } from './drawing.ts';
import type { PackageFaces } from './package.ts';
import {
  BADGE_PITCH,
  BADGE_RADIUS,
  box,
  briefOwner,
  centredBox,
  disc,
  finish,
  fittedText,
  marks,
  NAME_SIZE,
  shorten,
  shortenOwners,
  text,
  textWidth,
} from './shapes.ts';

/** JEDEC leaves out the letters that could be read as digits or as each other. */
const ROW_LETTERS = 'ABCDEFGHJKLMNPRTUVWY';
const CELL = 60;
const BALL = 36;
const COMPACT_BALL = 57;
const RIM = 12;
const LABEL = { size: 8.5, characters: 11 };

/** How a ball is drawn, and the size of the words around the body, from near to far. */
const DETAILS = {
  full: { draw: drawBall, size: 13, badgeRadius: BADGE_RADIUS },
  brief: { draw: drawBriefBall, size: 22, badgeRadius: 11 },
  names: { draw: drawNamedBall, size: 29, badgeRadius: 13 },
};

function parseBall(position: string): { row: string; column: number } | undefined {
  const [, row, column] = /^([A-Z]{1,2})(\d{1,2})$/.exec(position) ?? [];
  return row ? { row, column: Number(column) } : undefined;
}

/** BGA and WLCSP: lettered rows, numbered columns, and A1 at the top left when seen from above. */
export function drawBallGrid(faces: PackageFaces, detail: keyof typeof DETAILS): Drawing {
  const { draw, size, badgeRadius } = DETAILS[detail];
  const balls = faces.pins.flatMap(({ position, face }) => {
    const ball = parseBall(position);
    return ball ? [{ ...ball, face }] : [];
  });
  const rows = rowsOf(balls.map((ball) => ball.row));
  const columns = Math.max(1, ...balls.map((ball) => ball.column));
  const [width, height] = [columns * CELL, rows.length * CELL];
  const across = (x: number): number => (faces.from === 'bottom' ? width - x : x);
  const columnX = (column: number): number => across((column - 0.5) * CELL);
  const rowY = (row: string): number => rows.indexOf(row) * CELL + (detail === 'full' ? BALL / 2 + 2 : CELL / 2);

  const corner = (x: number, y: number): Point => ({ x: across(x - RIM + 3), y: y - RIM + 3 });
  const shapes: Shape[] = [
    box('body', { x: -RIM, y: -RIM, width: width + 2 * RIM, height: height + 2 * RIM }, 6),
    { kind: 'polygon', role: 'index-mark', points: [corner(0, 0), corner(size + 7, 0), corner(0, size + 7)] },
    ...heading(faces, { x: width / 2, y: height + RIM + size }, size),
    ...rows.map((row) => text('caption', row, { x: across(-RIM - size - 1), y: rowY(row) }, size)),
  ];
  for (let column = 1; column <= columns; column++) {
    shapes.push(text('caption', String(column), { x: columnX(column), y: -RIM - size + 1 }, size));
  }
  const pads = balls.map((ball) => draw(ball.face, { x: columnX(ball.column), y: rowY(ball.row) }));
  return { ...finish(shapes, pads), badgeRadius };
}

/** On one line, since height is what a window lacks. */
function heading({ part, package: name, from }: PackageFaces, centre: Point, size: number): Shape[] {
  const caption = `${name} · ${from} view`;
  const start = centre.x - textWidth(part.length + 2 + caption.length, size) / 2;
  return [
    text('title', part, { ...centre, x: start }, size, 'start'),
    text('caption', caption, { ...centre, x: start + textWidth(part.length + 2, size) }, size, 'start'),
  ];
}

/** The rows that have balls, and the empty ones between them. */
function rowsOf(used: string[]): string[] {
  const order = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : Number(a > b));
  const last = used.toSorted(order).at(-1) ?? 'A';
  const standard = ['', 'A', 'B'].flatMap((prefix) => [...ROW_LETTERS].map((letter) => prefix + letter));
  return [...new Set([...used, ...standard.filter((row) => order(row, last) < 0)])].sort(order);
}

function drawBall(face: Face, centre: Point): DrawnPad {
  const [owner = '', ...rest] = shortenOwners(
    face.label,
    face.label.includes(', ') ? LABEL.characters + 4 : Infinity,
  ).split(' ');
  const lines = [owner, rest.join(' ')].filter((line) => line !== '');
  const shapes = [
    disc('pad', centre, BALL),
    fittedText('pad-name', shorten(face.name, 9), centre, NAME_SIZE, BALL - 3),
    ...lines.map((line, index) =>
      text(
        'label',
        shorten(line, LABEL.characters),
        { x: centre.x, y: centre.y + BALL / 2 + 7 + index * 9.5 },
        LABEL.size,
      ),
    ),
    ...marks(face, { x: centre.x + BALL / 2 + 1, y: centre.y - BALL / 2 + 4 }),
  ];
  const firstBadge = { x: centre.x - BALL / 2 - 1, y: centre.y - BALL / 2 + 4 };
  return { ...face, box: centredBox(centre, BALL), badges: [firstBadge, { x: -3, y: BADGE_PITCH }], shapes };
}

/** The ball fills its cell, and has only its name and a word of its owner. */
function drawBriefBall(face: Face, centre: Point): DrawnPad {
  const name = fittedText('pad-name', shorten(face.name, 5), below(centre, face.label ? -8 : 0), 20, COMPACT_BALL - 6);
  const owner = face.label ? [text('pad-name', briefOwner(face.label, 5), below(centre, 11), 16)] : [];
  return filledCell(face, centre, [name, ...owner]);
}

/** Only a pad's name, in letters twice as large for being on two lines: its port, then its number. */
function drawNamedBall(face: Face, centre: Point): DrawnPad {
  const [, port, number] = /^(.+?)[_.]?(\d{1,3})$/.exec(face.name) ?? [];
  const lines = face.pad === null ? [] : port && number ? [shorten(port, 4), number] : [shorten(face.name, 4)];
  const words = lines.map((line, index) =>
    fittedText('pad-name', line, below(centre, (index - (lines.length - 1) / 2) * 25), 25, COMPACT_BALL - 10),
  );
  return filledCell(face, centre, words);
}

function below({ x, y }: Point, distance: number): Point {
  return { x, y: y + distance };
}

/** Marks and badges go in the gaps between the balls. */
function filledCell(face: Face, centre: Point, words: Shape[]): DrawnPad {
  const { x, y } = centre;
  const shapes = [disc('pad', centre, COMPACT_BALL), ...words, ...marks(face, { x: x + 29, y: y - 29 }, 1.8)];
  const badges: DrawnPad['badges'] = [
    { x: x - 24, y: y - 24 },
    { x: 0, y: 48 },
  ];
  return { ...face, box: centredBox(centre, COMPACT_BALL), badges, shapes };
}
