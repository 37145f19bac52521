export interface IntegerType {
  readonly kind: "int";
  readonly name: string;
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
  readonly min: number;
  readonly max: number;
}

export interface FloatType {
  readonly kind: "float";
  readonly name: "f32" | "f64";
  readonly bits: 32 | 64;
}

export type NumberType = IntegerType | FloatType;

function integer(bits: IntegerType["bits"], signed: boolean): IntegerType {
  const [min, max] = signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  return { kind: "int", name: `${signed ? "i" : "u"}${bits}`, bits, signed, min, max };
}

export const U8: IntegerType = integer(8, false);
export const I8: IntegerType = integer(8, true);
export const U16: IntegerType = integer(16, false);
export const I16: IntegerType = integer(16, true);
export const U32: IntegerType = integer(32, false);
export const I32: IntegerType = integer(32, true);
/** Its limits are the last doubles inside the type, so that they compare exactly. */
export const I64: IntegerType = { ...integer(64, true), min: -(2 ** 63 - 1024), max: 2 ** 63 - 1024 };
export const F32: FloatType = { kind: "float", name: "f32", bits: 32 };
export const F64: FloatType = { kind: "float", name: "f64", bits: 64 };

const NARROWEST_FIRST: readonly IntegerType[] = [U8, I8, U16, I16, U32, I32, I64];

/** The aliases of `number` that a program may write. */
export const SIZED_TYPES: ReadonlyMap<string, NumberType> = new Map(
  [U8, I8, U16, I16, U32, I32, F32, F64].map((type) => [type.name, type]),
);

export interface Interval {
  readonly lo: number;
  readonly hi: number;
}

export function holds(type: IntegerType, { lo, hi }: Interval): boolean {
  return type.min <= lo && hi <= type.max;
}

export function narrowestType(interval: Interval, minimumBits = 8): IntegerType {
  return NARROWEST_FIRST.find((type) => type.bits >= minimumBits && holds(type, interval)) ?? I64;
}

export function unsignedType(bits: number): IntegerType {
  return bits <= 8 ? U8 : bits <= 16 ? U16 : U32;
}

export function intervalOf(type: IntegerType): Interval {
  return { lo: type.min, hi: type.max };
}

export function hull(...intervals: readonly Interval[]): Interval {
  return { lo: Math.min(...intervals.map(({ lo }) => lo)), hi: Math.max(...intervals.map(({ hi }) => hi)) };
}

/** What a typed array of `type` stores for `value`. */
export function wrapTo(type: IntegerType, value: number): number {
  const spare = 32 - type.bits;
  return type.signed ? (value << spare) >> spare : (value << spare) >>> spare;
}

/** Past this, a float skips whole numbers. */
export const FLOAT_EXACT = 2 ** 24;
