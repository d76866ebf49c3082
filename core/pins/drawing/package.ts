import type { Package } from '../../chips/chip.ts';
import { drawBallGrid } from './ball-grid.ts';
import type { Drawing, Face } from './drawing.ts';
import { drawLeaded } from './leaded.ts';

export interface PackageFaces {
  part: string;
  /** Such as `TQFP64` or `VFBGA142`. */
  package: string;
  kind: Package['kind'];
  pins: { position: string; face: Face }[];
  from: 'top' | 'bottom';
}

/** The part as it looks from above, or mirrored as it looks from below. */
export function drawPackage(faces: PackageFaces): Drawing {
  if (faces.kind === 'dual') return drawLeaded(faces, 'outside');
  if (faces.kind === 'bga' || faces.kind === 'wlcsp') {
    const brief = shrinking(drawBallGrid(faces, 'brief'), 0.46, drawBallGrid(faces, 'names'));
    return shrinking(drawBallGrid(faces, 'full'), 1.1, brief);
  }
  const beside = shrinking(drawLeaded(faces, 'beside'), 0.78, drawLeaded(faces, 'inside'));
  return shrinking(drawLeaded(faces, 'outside'), 0.9, beside);
}

function shrinking(whole: Drawing, under: number, drawing: Drawing): Drawing {
  return { ...whole, compact: { under, drawing } };
}
