import type { PeripheralClass } from '../peripheral-class.ts';

/** What a shape is. The window and the SVG export each give the roles their colours. */
export type Role =
  | 'body'
  | 'inlay'
  | 'index-mark'
  | 'title'
  | 'caption'
  | 'number'
  | 'pad'
  | 'pad-name'
  | 'label'
  | 'fault-mark'
  | 'fault-glyph'
  | 'change-mark';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export interface TextShape extends Point {
  kind: 'text';
  role: Role;
  text: string;
  size: number;
  anchor: 'start' | 'middle' | 'end';
  /** Reads from bottom to top. */
  upright: boolean;
}

export type Shape =
  ({ kind: 'box'; role: Role; radius: number } & Box) | { kind: 'polygon'; role: Role; points: Point[] } | TextShape;

/** A peripheral class where the pad has an owner. */
export type Tone = PeripheralClass | 'free' | 'supply' | 'unbonded';

/** What a drawing says about one pad, wherever it puts it. */
export interface Face {
  /** The pad that a click selects; null for a connector's supply pins. */
  pad: string | null;
  name: string;
  tone: Tone;
  /** The owners in short, or empty. */
  label: string;
  /** The same in full, for tooltips and screen readers. */
  description: string;
  fault: 'error' | 'warning' | null;
  /** The user's own files claim it. */
  changed: boolean;
}

export interface DrawnPad extends Face {
  box: Box;
  /** Where another view may put small marks: the first one's centre, and the step to the next. */
  badges: [first: Point, step: Point];
  shapes: Shape[];
}

/** Shapes in the order of painting. Text is monospace and centred on its `y`, so its extent is known without a font. */
export interface Drawing {
  bounds: Box;
  shapes: Shape[];
  pads: DrawnPad[];
  /** The radius of the marks at a pad's `badges`. */
  badgeRadius: number;
  /** Below the scale `under`: the same pads about the same centres, in a form that can still be read. */
  compact?: { under: number; drawing: Drawing };
}
