// The generator's types are finer than TypeScript's: they bound every number and length, so that a program can be
// written never to divide by zero, index out of bounds or overfill anything.
import { type Code, type Interval, sizeOf } from "./code.ts";
import { boxType } from "./generics.ts";
import type { Scope, Variable } from "./scope.ts";

interface Named {
  /** As an annotation. */
  readonly name: string;
}

export interface IntegerType extends Named, Interval {
  readonly kind: "integer";
}

export interface ArrayType extends Named {
  readonly kind: "array" | "typed" | "list";
  readonly item: Type;
  /** For a list, the most that it holds. */
  readonly length: number;
}

export interface ObjectType extends Named {
  readonly kind: "object";
  readonly members: readonly Variable[];
  create(scope: Scope): Code;
}

export interface FunctionType extends Named {
  readonly kind: "function";
  readonly parameters: readonly Type[];
  /** How many of them a call must give. */
  readonly required: number;
  readonly result: Type;
  readonly async: boolean;
}

/** A number, short text, a boolean or null. */
export interface MixedType extends Named {
  readonly kind: "mixed";
  readonly number: Type;
}

/** A discriminated union, each of whose variants has a `tag` and one field. */
export interface VariantsType extends Named {
  readonly kind: "variants";
  readonly fields: readonly Variable[];
}

export type Type =
  | MixedType
  | VariantsType
  | IntegerType
  | ArrayType
  | ObjectType
  | FunctionType
  | (Named & { readonly kind: "fraction" | "estimate" | "shared" | "reading" | "boolean" | "word" | "view" })
  | (Named & { readonly kind: "text"; readonly capacity: number })
  | (Named & { readonly kind: "optional"; readonly of: Type });

export const integers = ({ lo, hi }: Interval, name = "number"): IntegerType => ({ kind: "integer", lo, hi, name });
export const signed = (bits: number): IntegerType =>
  integers({ lo: -(2 ** (bits - 1)), hi: 2 ** (bits - 1) - 1 }, `i${bits}`);
export const unsigned = (bits: number): IntegerType => integers({ lo: 0, hi: 2 ** bits - 1 }, `u${bits}`);

export const I32 = signed(32);
export const U32 = unsigned(32);
/** Further than a counter can get in a program of this size. */
export const COUNTER = integers({ lo: -(2 ** 22), hi: 2 ** 22 });
/** The same for a total, whose steps are large. */
export const TOTAL = integers({ lo: -(2 ** 50), hi: 2 ** 50 });
export const BOOLEAN: Type = { kind: "boolean", name: "boolean" };
export const FRACTION: Type = { kind: "fraction", name: "number" };
export const F64: Type = { kind: "fraction", name: "f64" };
/** It is written to seven digits even beside doubles, so it holds only exact quarters. */
const F32: Type = { kind: "fraction", name: "f32" };
export const ESTIMATE: Type = { kind: "estimate", name: "number" };
const F32_ESTIMATE: Type = { kind: "estimate", name: "f32" };
export const SHARED: Type = { kind: "shared", name: "number" };
export const READING: Type = { kind: "reading", name: "number" };
export const VIEW: Type = { kind: "view", name: "DataView" };
export const SHORT_TEXT: Type = { kind: "text", capacity: 3, name: "Str<3>" };
export const WORDS = ["idle", "run", "stop", ""];
export const WORD: Type = { kind: "word", name: "Mode" };

const SIZED = [unsigned(8), signed(8), unsigned(16), signed(16), I32];
const UNSIZED = [
  [0, 7],
  [-5, 5],
  [1, 100],
  [0, 254],
  [0, 256],
  [-129, 128],
  [0, 1023],
  [0, 65_536],
  [-32_769, 32_768],
  [-100_000, 100_000],
  [0, 2 ** 24],
].map(([lo, hi]) => integers({ lo, hi }));

const HUGE = [
  [0, 2 ** 32],
  [-(2 ** 31) - 1, 2 ** 31],
  [0, 2 ** 33],
  [0, 1_800_000_000_000],
  [-(2 ** 40), 2 ** 40],
  [0, 2 ** 48],
  [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
].map(([lo, hi]) => integers({ lo, hi }));

function sizedType({ dice, has }: Scope): IntegerType {
  return dice.pick(has.wide ? [...SIZED, U32] : SIZED);
}

export function integerType(scope: Scope): IntegerType {
  if (scope.has.huge && scope.dice.chance(0.4)) return scope.dice.pick(HUGE);
  if (scope.dice.chance(0.45)) return scope.dice.pick(UNSIZED);
  return scope.dice.chance(0.4) ? sizedType(scope) : integers(sizedType(scope));
}

export function functionType(parameters: readonly Type[], result: Type, more?: Partial<FunctionType>): FunctionType {
  const name = `((${parameters.map(({ name }, i) => `p${i}: ${name}`).join(", ")}) => ${result.name})`;
  return { kind: "function", name, parameters, required: parameters.length, result, async: false, ...more };
}

function typedArrayType(scope: Scope): Type {
  const item = sizedType(scope);
  const name = `${item.lo < 0 ? "Int" : "Uint"}${Math.round(Math.log2(sizeOf(item))) + Number(item.lo < 0)}Array`;
  return { kind: "typed", name, item: integers(item), length: scope.dice.between(2, 5) };
}

function floatArrayType({ dice, has }: Scope): Type {
  const name = dice.chance(has.doubles ? 0.7 : 0.3) ? "Float64Array" : "Float32Array";
  return { kind: "typed", name, item: FRACTION, length: dice.between(2, 4) };
}

function arrayType(scope: Scope, kind: "array" | "list", item: Type): Type {
  const length = scope.dice.between(2, 4);
  return { kind, item, length, name: kind === "list" ? `List<${item.name}, ${length}>` : `${item.name}[]` };
}

function optionalType(of: Type): Type | undefined {
  return of.kind === "optional" || of.kind === "mixed"
    ? undefined
    : { kind: "optional", of, name: `(${of.name} | undefined)` };
}

function mixedType(scope: Scope): Type {
  const number = scope.has.shared && scope.dice.chance(0.6) ? SHARED : integerType(scope);
  return { kind: "mixed", number, name: "(number | string | boolean | null)" };
}

export function anyType(scope: Scope, nesting = 2): Type {
  const { dice, has, types } = scope;
  const part = (): Type => anyType(scope, nesting - 1);
  const kept = (type: Type | undefined): Type | undefined => {
    if (type) types.push(type);
    return type;
  };
  const textType = (capacity: number): Type => ({ kind: "text", capacity, name: `Str<${capacity}>` });
  const closureType = (): Type =>
    functionType(
      dice.several(0, 1, () => integerType(scope)),
      anyType(scope, 0),
    );
  const nests = nesting > 0;
  return dice.choose<Type>(
    [5, () => integerType(scope)],
    [0.6, () => BOOLEAN],
    [has.fractions && 2, () => FRACTION],
    [has.fractions && !has.doubles && 0.5, () => F32],
    [has.doubles && 2, () => F64],
    [has.estimates && 3, () => (dice.chance(0.25) ? F32_ESTIMATE : ESTIMATE)],
    [has.shared && 4, () => SHARED],
    [has.clock && 3, () => READING],
    [has.text && 3, () => textType(dice.pick([3, 8, 14]))],
    [has.text && 1, () => WORD],
    [has.unions && 1.5, () => mixedType(scope)],
    [nests && 6, () => dice.pick(types)],
    [nests && has.optionals && 3, () => optionalType(part())],
    [nests && has.arrays && 1.5, () => kept(typedArrayType(scope))],
    [nests && has.arrays && 1.5, () => kept(arrayType(scope, "array", part()))],
    [nests && has.fractions && 0.7, () => kept(floatArrayType(scope))],
    [nests && has.views && 1, () => VIEW],
    [nesting > 1 && has.generics && 2, () => kept(boxType(scope))],
    [nests && has.lists && 3, () => kept(arrayType(scope, "list", part()))],
    [nests && has.closures && 2, () => kept(closureType())],
  );
}

export const isArray = (type: Type): type is ArrayType => "item" in type;
