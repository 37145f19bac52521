import { asFraction, itemAt } from "./intrinsics.ts";

let randomState = 0x2545f491;

/** A xorshift generator. It starts alike after every reset. */
export function random(): number {
  randomState ^= randomState << 13;
  randomState ^= randomState >>> 17;
  randomState ^= randomState << 5;
  return (randomState >>> 8) / 2 ** 24;
}

/** @inline */
export function sign(value: number): number {
  return value > 0 ? 1 : value < 0 ? -1 : Number.isNaN(value) ? Number.NaN : 0;
}

/** @inline */
export function hypot(x: number, y = 0, z = 0): number {
  // A power of two keeps the squares within a float's range, and rounds nothing.
  const sum = Math.abs(asFraction(x)) + Math.abs(y) + Math.abs(z);
  const scale = (sum * 2 ** -60 > 1 ? 2 ** -70 : 1) / (sum > 0 && sum < 2 ** -60 ? 2 ** -80 : 1);
  const [a, b, c] = [asFraction(x) * scale, asFraction(y) * scale, asFraction(z) * scale];
  return Math.sqrt(a * a + b * b + c * c) / scale;
}

/** @inline */
export function log2(value: number): number {
  // A power of two must give a whole number, which the quotient alone can miss.
  const exponent = Math.log(value) / Math.LN2;
  const whole = exponent > -127 && exponent < 128 ? Math.round(exponent) : 0;
  return 2 ** asFraction(whole) === value ? asFraction(whole) : exponent;
}

export function clz32(value: number): number {
  let zeros = 32;
  for (let rest = value >>> 0; rest !== 0 && zeros > 0; rest >>>= 1) zeros--;
  return zeros;
}

/** @inline */
export function imul(a: number, b: number): number {
  const right = b | 0;
  return ((a & 0xffff) * right + ((((a >>> 16) * right) & 0xffff) << 16)) | 0;
}

/** @perCall */
export function $minOf(values: readonly number[]): number | undefined {
  if (values.length === 0) return undefined;
  let least = itemAt(values, 0);
  for (const value of values) least = Math.min(least, value);
  return least;
}

/** @perCall */
export function $maxOf(values: readonly number[]): number | undefined {
  if (values.length === 0) return undefined;
  let most = itemAt(values, 0);
  for (const value of values) most = Math.max(most, value);
  return most;
}
