import type { Drawing, Face } from './drawing.ts';
import { finish, flow, labelReach, lead, leadLength, PITCH, shorten, text } from './shapes.ts';

const ROWS = 16;
const HEADING = 24;
const GAP = 10;
const LABEL_CHARACTERS = { least: 8, most: 28 };

export interface PortFaces {
  name: string;
  faces: Face[];
}

/** The pads in a column for each port. It claims nothing about where they are on the package. */
export function drawPorts(ports: readonly PortFaces[], room?: number): Drawing {
  const length = leadLength(ports.flatMap((port) => port.faces));
  const blocks = ports.flatMap(({ name, faces: all }) =>
    Array.from({ length: Math.ceil(all.length / ROWS) }, (_, index) => {
      const faces = all.slice(index * ROWS, (index + 1) * ROWS);
      const longest = Math.max(LABEL_CHARACTERS.least, ...faces.map((face) => face.label.length));
      const labelCharacters = Math.min(longest, LABEL_CHARACTERS.most);
      const title = shorten(index === 0 ? name : `${name} (cont.)`, labelCharacters + 6);
      const width = length + labelReach(labelCharacters);
      return { title, faces, labelCharacters, width, height: HEADING + faces.length * PITCH };
    }),
  );
  const placed = flow(blocks, GAP, room);
  return finish(
    placed.map(({ title, x, y }) => text('title', title, { x, y: y + 10 }, 12, 'start')),
    placed.flatMap(({ faces, labelCharacters, x, y }) =>
      faces.map((face, row) =>
        lead(face, { x, y: y + HEADING + row * PITCH + 4 }, 'right', { length, labelCharacters }),
      ),
    ),
    placed,
  );
}
