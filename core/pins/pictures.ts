import type { Analysis } from '../analysis/analysis.ts';
import type { PadOwner, PadSummary, PictureRequest, PinOverview } from '../api/pins.ts';
import type { Package } from '../chips/chip.ts';
import { type ConnectorPin, connectorsOf } from './connectors.ts';
import { drawConnectors, type PositionFace } from './drawing/connectors.ts';
import type { Drawing, Face } from './drawing/drawing.ts';
import { drawPackage } from './drawing/package.ts';
import { drawPorts } from './drawing/ports.ts';
import { overviewOf } from './overview.ts';
import { chosenPackage } from './pads.ts';

export function pictureOf(analysis: Analysis, request: PictureRequest): Drawing {
  const overview = overviewOf(analysis, request.package);
  const pads = padFaces(overview);
  if (request.view === 'connectors') {
    const faces = facesByName(pads);
    const strip = (pins: (ConnectorPin | null)[]): PositionFace[] =>
      pins.map((pin) => pin && { silkscreen: pin.silkscreen, face: connectorFace(pin, faces) });
    return drawConnectors(
      connectorsOf(analysis).map(({ name, kind, left, right }) => ({
        name,
        kind,
        left: strip(left),
        right: strip(right),
      })),
      request.width,
    );
  }
  const chipPackage = chosenPackage(analysis, request.package);
  const { part } = overview;
  return drawChip(pads, request.view === 'package' && chipPackage && part ? { part, chipPackage } : undefined, request);
}

export interface PlacedFace {
  port: string;
  position: string | null;
  face: Face;
}

export function padFaces({ pads, undecoded }: PinOverview): PlacedFace[] {
  const idle = undecoded.length > 0 ? 'no known owner' : 'free';
  return pads.map((pad) => ({ port: pad.port, position: pad.position, face: padFace(pad, idle) }));
}

function facesByName(pads: PlacedFace[]): Map<string, Face> {
  return new Map(pads.map(({ face }) => [face.name, face]));
}

/** With no package, port by port. */
export function drawChip(
  pads: PlacedFace[],
  packaged: { part: string; chipPackage: Package } | undefined,
  request: Pick<PictureRequest, 'from' | 'width'>,
): Drawing {
  if (!packaged) {
    const ports = [...new Set(pads.map(({ port }) => port))];
    return drawPorts(
      ports.map((name) => ({ name, faces: pads.filter(({ port }) => port === name).map(({ face }) => face) })),
      request.width,
    );
  }
  const { part, chipPackage } = packaged;
  const faces = facesByName(pads);
  const byPosition = new Map<string, Face>();
  for (const { position, name, kind } of chipPackage.pins) {
    const face =
      faces.get(name) ?? plainFace(name, kind === 'unconnected' ? 'unbonded' : 'supply', `${name}, pin ${position}`);
    // Where several pads share a pin, the one in use is shown.
    if (!byPosition.get(position)?.label) byPosition.set(position, face);
  }
  const pins = [...byPosition].map(([position, face]) => ({ position, face }));
  return drawPackage({ part, package: chipPackage.name, kind: chipPackage.kind, pins, from: request.from });
}

function padFace({ name, position, bonded, tone, owners, fixed, fault, changed }: PadSummary, idle: string): Face {
  const hasSelect = owners.some(({ kind }) => kind === 'chip-select');
  // A bus's recovery GPIO has the name of the signal whose pad it borrows.
  const isRepeat = ({ kind, node, purpose }: PadOwner): boolean =>
    kind === 'gpio' &&
    owners.some((other) => other.kind === 'pinctrl' && other.node === node && other.purpose === purpose.toUpperCase());
  const shown = owners.filter(
    (owner, index) =>
      (owner.kind !== 'reserved' || index === 0) && !(owner.purpose === 'CS' && hasSelect) && !isRepeat(owner),
  );
  const uses = [
    ...shown.map((owner) => (owner.kind === 'reserved' ? 'reserved' : `${owner.name} ${owner.purpose}`.trim())),
    ...fixed,
  ];
  const place = position ? `, pin ${position}` : bonded ? '' : ', not in this package';
  const description = `${name}${place}: ${uses.join(', ') || idle}${fault ? ` (${fault})` : ''}`;
  return { pad: name, name, tone, label: uses.join(', '), description, fault, changed };
}

function connectorFace({ pad, supply, silkscreen }: ConnectorPin, faces: Map<string, Face>): Face {
  if (supply) return plainFace(supply, 'supply', supply);
  if (!pad) return plainFace('', 'unbonded', `${silkscreen}: not in the board's map`);
  return faces.get(pad) ?? plainFace(pad, 'free', pad);
}

function plainFace(name: string, tone: Face['tone'], description: string): Face {
  return { pad: null, name, tone, label: '', description, fault: null, changed: false };
}
