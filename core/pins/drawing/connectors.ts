import type { Drawing, DrawnPad, Face, Shape } from './drawing.ts';
import {
  box,
  finish,
  flow,
  labelReach,
  lead,
  leadLength,
  NUMBER_SIZE,
  runningText,
  step,
  text,
  textWidth,
} from './shapes.ts';

const ROW = 18;
const HEADING = 40;
const LABEL_CHARACTERS = { least: 8, most: 17 };

/** One position, as the board's silkscreen names it; null is a gap in the strip. */
export type PositionFace = { silkscreen: string; face: Face } | null;

export interface ConnectorFaces {
  name: string;
  kind: string;
  left: PositionFace[];
  right: PositionFace[];
}

/** Each connector as two strips of positions, with the pad behind each and that pad's owner. */
export function drawConnectors(connectors: readonly ConnectorFaces[], room?: number): Drawing {
  const blocks = flow(connectors.map(measure), 20, room);
  const shapes: Shape[] = [];
  const pads: DrawnPad[] = [];
  for (const block of blocks) {
    const { connector, length, characters, bodyWidth, x, y } = block;
    const middle = x + block.width / 2;
    const body = { x: middle - bodyWidth / 2, y: y + HEADING, width: bodyWidth, height: block.height - HEADING };
    shapes.push(
      text('title', connector.name, { x: middle, y: y + 9 }, 13),
      text('caption', connector.kind, { x: middle, y: y + 26 }, 10),
      box('body', body, 4),
    );
    for (const side of ['left', 'right'] as const) {
      const inward = side === 'left' ? 'right' : 'left';
      for (const [row, position] of connector[side].entries()) {
        if (!position) continue;
        const root = step({ x: middle, y: body.y + 4 + (row + 0.5) * ROW }, side, bodyWidth / 2);
        pads.push(lead(position.face, root, side, { length, labelCharacters: characters }));
        shapes.push(runningText('number', position.silkscreen, step(root, inward, 5), inward, NUMBER_SIZE));
      }
    }
  }
  return finish(shapes, pads);
}

interface Block {
  connector: ConnectorFaces;
  width: number;
  height: number;
  bodyWidth: number;
  length: number;
  characters: number;
}

function measure(connector: ConnectorFaces): Block {
  const positions = [...connector.left, ...connector.right].filter((position) => position !== null);
  const faces = positions.map((position) => position.face);
  const length = leadLength(faces);
  const longest = Math.max(LABEL_CHARACTERS.least, ...faces.map((face) => face.label.length));
  const characters = Math.min(longest, LABEL_CHARACTERS.most);
  const silkscreen = Math.max(2, ...positions.map((position) => position.silkscreen.length));
  const bodyWidth = 2 * textWidth(silkscreen, NUMBER_SIZE) + 22;
  const heading = Math.max(textWidth(connector.name.length, 13), textWidth(connector.kind.length, 10));
  const width = Math.max(heading, bodyWidth + 2 * (length + labelReach(characters)));
  const height = HEADING + 8 + Math.max(connector.left.length, connector.right.length) * ROW;
  return { connector, width, height, bodyWidth, length, characters };
}
