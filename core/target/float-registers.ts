import { viewOf } from '../bytes.ts';
import type { CoreRegister } from './target.ts';

/** Servers name the FPU's bank either by its singles, or by the doubles that each hold two. */
export const SINGLE = /^s\d+$/;
export const DOUBLE = /^d\d+$/;

export function singlesOf(double: string, bits: bigint): CoreRegister[] {
  return [0, 1].map((half) => ({
    name: `s${Number(double.slice(1)) * 2 + half}`,
    value: Number(BigInt.asUintN(32, bits >> BigInt(32 * half))),
  }));
}

/** The double that holds a single, and its bits once that single has `value`. */
export function doubleWith(registers: readonly CoreRegister[], single: string, value: number): [string, bigint] {
  const double = Number(single.slice(1)) >> 1;
  const [low = 0n, high = 0n] = [`s${double * 2}`, `s${double * 2 + 1}`].map((name) =>
    BigInt(name === single ? value >>> 0 : (registers.find((other) => other.name === name)?.value ?? 0)),
  );
  return [`d${double}`, (high << 32n) | low];
}

export function floatOf(bits: number): number {
  const view = viewOf(new Uint8Array(4));
  view.setUint32(0, bits);
  return view.getFloat32(0);
}

export function bitsOfFloat(value: number): number {
  const view = viewOf(new Uint8Array(4));
  view.setFloat32(0, value);
  return view.getUint32(0);
}

/** With the fewest digits that still name these bits. */
export function describeFloat(bits: number): string {
  const value = floatOf(bits);
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}
