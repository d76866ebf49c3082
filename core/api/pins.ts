import { z } from 'zod';
import type { ClaimKind } from '../pins/claim.ts';
import type { Drawing, Tone } from '../pins/drawing/drawing.ts';
import type { PeripheralClass } from '../pins/peripheral-class.ts';
import { takes } from './call.ts';
import type { Change, Finding, Location } from './common.ts';

export type { Box, Drawing, DrawnPad, Point, Shape, Tone } from '../pins/drawing/drawing.ts';

/** One use of a pad. A signal that is in several states of its device comes once. */
export interface PadOwner {
  /** Names the claim in the calls that change it. */
  id: string;
  kind: ClaimKind;
  node: string;
  /** The node's label, or else its name. */
  name: string;
  /** `TX`, `CS0`, `reset`; empty for a plain `gpios`. */
  purpose: string;
  signal: string;
  states: string[];
  class: PeripheralClass;
  /** Its electrical settings in a few words. */
  settings: string;
  location: Location;
}

export interface PadSummary {
  name: string;
  position: string | null;
  /** False only where the package is known, and lacks the pad. */
  bonded: boolean;
  /** A pin of a GPIO expander. */
  offChip: boolean;
  port: string;
  tone: Tone;
  owners: PadOwner[];
  /** What the chip itself uses it for: `SWCLK`, `XIN32`. */
  fixed: string[];
  /** Where it comes out on the board: `ext1_header 11 SDA`. */
  connectors: string[];
  fault: 'error' | 'warning' | null;
  /** The user's own files bring one of its claims about. */
  changed: boolean;
}

export interface PinOverview {
  part: string | null;
  package: string | null;
  packages: string[];
  /** Whether pinctrl states are decoded to pads. Where not, only GPIO claims are known. */
  decoded: boolean;
  /** The states that are not decoded. */
  undecoded: { node: string; name: string; state: string; groups: string[]; location: Location }[];
  hasConnectors: boolean;
  pads: PadSummary[];
  legend: { tone: Tone; title: string }[];
}

export interface PinSetting {
  id: string;
  title: string;
  /** A flag's value is `on` or empty. */
  kind: 'choice' | 'flag' | 'number';
  value: string;
  isDefault: boolean;
  options: { id: string; title: string }[];
  /** Why it has no effect on this pad, where that is so. */
  ignored: string | null;
}

export interface PadChoice {
  id: string;
  title: string;
  effect: string;
  /** What tells it from the other choices of the same title. */
  brief: string;
  select: string | null;
  class: PeripheralClass;
  state: 'current' | 'available' | 'unavailable';
}

export interface PadDetail extends PadSummary {
  owners: (PadOwner & { controls: PinSetting[]; canRelease: boolean; moves: MoveTarget[] })[];
  choices: PadChoice[];
  /** From the chip's data: its supply, its pull at reset. */
  facts: { title: string; value: string }[];
  findings: Finding[];
}

export interface MoveTarget {
  pad: string;
  /** Who has it now; empty where it is free. */
  takenBy: string;
  /** The pads that a remap takes too, or that the pad is not known to have the function. */
  remark?: string;
}

export interface SolvedRequest {
  request: string;
  device: string;
  /** Said where the request is met by a node that is enabled already. */
  note: string | null;
  pins: { role: string; pad: string; signal: string }[];
}

export type PinSolution =
  | {
      solved: true;
      requests: SolvedRequest[];
      moves: { device: string; role: string; from: string; to: string }[];
      /** False where the search was cut short, so that an assignment with fewer moves may exist. */
      fewestMoves: boolean;
      /** Pads that were claimed twice before, and that the solver could not free. */
      stillContested: string[];
      /** What the assignment rests on that Pinwright could not know, as sentences. */
      caveats: string[];
      change: Change;
      /** The change as a unified diff. */
      diff: string;
    }
  | { solved: false; message: string; colliding: string[] };

const name = z.string().min(1).max(1000);
/** One of `PinOverview.packages`. The default follows the part. */
const inPackage = z.object({ package: name.optional() });
const picture = inPackage.extend({
  view: z.enum(['package', 'ports', 'connectors']).default('package'),
  from: z.enum(['top', 'bottom']).default('top'),
  /** The room, in pixels, that ports and connectors are laid out to fill. */
  width: z.number().positive().optional(),
});

export type PictureRequest = z.output<typeof picture>;

export const pinCalls = {
  'pins.overview': takes(inPackage).gives<PinOverview>(),
  /** Where the package is not known, `package` gives the view by port. */
  'pins.drawing': takes(picture).gives<Drawing>(),
  /** Null for a name that is no pad. */
  'pins.pad': takes(inPackage.extend({ pad: name })).gives<PadDetail | null>(),
  /** The claims on a pad, or of a device and its children, or of a pinctrl state or group. */
  'pins.claims': takes(z.object({ pad: name.optional(), node: name.optional() })).gives<
    (PadOwner & { pad: string })[]
  >(),
  'pins.assign': takes(z.object({ pad: name, choice: name })).gives<Change>(),
  'pins.move': takes(z.object({ claim: name, to: name })).gives<Change>(),
  'pins.release': takes(z.object({ claim: name })).gives<Change>(),
  'pins.configure': takes(z.object({ claim: name, setting: name, value: z.string().max(200) })).gives<Change>(),
  'pins.export': takes(picture.extend({ format: z.enum(['csv', 'svg']) })).gives<string>(),
  /** `requests` is in words: `a UART with flow control, one SPI, I2C on EXT1`. What is on a locked pad stays as it is. */
  'pins.solve': takes(
    z.object({ requests: z.string().max(1000), locked: z.array(name).max(1000).default([]) }),
  ).gives<PinSolution>(),
};
