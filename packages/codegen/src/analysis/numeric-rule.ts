// What all calculations share: constants are folded, and NaN is taken apart from integers.
import type { Builder } from "../core/build.ts";
import type * as core from "../core/nodes.ts";
import { refuseValue } from "./expressions.ts";
import {
  integers,
  intersect,
  isConstantRange,
  mayBeTooLarge,
  outgrowsFloat,
  type Range,
  SAFE_INTEGERS,
} from "./range.ts";
import type { Operand, Run } from "./run.ts";
import { constantOf, NOTHING, numberValue, primitiveValue, Unit, type Value } from "./value.ts";

/** What becomes of a result, where that changes how it is best computed. */
export enum Use {
  Kept,
  /** It is the operand of a bit operator, or goes into a typed array. */
  Bits,
  /** It is a term or a factor of such an operand. */
  LowBits,
  /** It is, or is part of, the left side of `%`. */
  Remainder,
  /** It is, or is part of, what is stored as a declared `f32`. */
  Single,
}

export interface NumericRule {
  readonly operands: readonly core.Expression[];
  rebuild(operands: core.Expression[]): core.Expression;
  fold(...constants: number[]): number;
  range(mayBeNaN: boolean, ...ranges: Range[]): Value;
  /** Bit operators read NaN as zero; everything else hands it on. */
  readonly zeroesNaN?: boolean;
  /** The result where an operand is NaN, if that is not always NaN. */
  readonly ofNaN?: ((b: Builder, operands: readonly Operand[]) => core.Expression) | undefined;
  readonly givesInteger?: boolean;
}

/** What is left of an operand after the check that it is no stand-in for a larger number. */
export function usableRange(range: Range): Range {
  return (mayBeTooLarge(range) && intersect(range, SAFE_INTEGERS.lo, SAFE_INTEGERS.hi)) || range;
}

/** An operation on declared `f32`s stays in 32 bits, also beside constants and small integers. */
export function staysSingle(operands: readonly Range[]): boolean {
  const goesAlong = (range: Range): boolean =>
    range.precision === "single" || ((range.integer || isConstantRange(range)) && !outgrowsFloat(range));
  return operands.some(({ precision }) => precision === "single") && operands.every(goesAlong);
}

function takeNaNApart(run: Run, node: core.Expression, rule: NumericRule, apart: readonly boolean[]): Value {
  return run.expand(node, rule.operands, `nan ${apart}`, (b, ...operands) => {
    const isNaNs = operands.map((operand) => b.is(operand(), { is: "nan" }));
    if (rule.zeroesNaN) return rule.rebuild(isNaNs.map((test, i) => b.conditional(test, b.constant(0), operands[i]())));
    const arms = isNaNs
      .filter((_, i) => apart[i])
      .map((test) => [test, rule.ofNaN?.(b, operands) ?? b.constant(Number.NaN)] as const);
    return b.choose(arms, rule.rebuild(operands.map((operand) => operand())));
  });
}

export function hidingNonFinite(value: Value): Value {
  const range = value.number;
  if (!range) return value;
  // A constant would be folded, and the mark lost with it.
  const marked = isConstantRange(range) && range.integer ? integers(range.lo, range.lo + 1) : range;
  return { ...value, number: { ...marked, hidesNonFinite: true } };
}

/** For a division by zero. The analysis goes on, to see whether the program tests the result. */
export const ALWAYS_FAULTS: Value = numberValue({ ...integers(0, 1), hidesNonFinite: true });

export function applyRule(run: Run, node: core.Expression, rule: NumericRule): Value {
  const values = rule.operands.map((operand) => run.valueOf(operand));
  const constants = values.map((value) => constantOf(value)?.is);
  if (constants.every((constant) => typeof constant === "number")) return primitiveValue(rule.fold(...constants));
  // An integer cannot hold NaN.
  const apart = values.map(
    (value) => (value.units & Unit.NotANumber) !== 0 && (rule.givesInteger === true || value.number?.integer !== false),
  );
  if (apart.includes(true)) return takeNaNApart(run, node, rule, apart);
  const ranges = values.flatMap(({ number }) => number ?? []);
  if (ranges.length < values.length) {
    // A missing number is a fault when the program runs, like one that is only sometimes missing.
    const areMissing = values.every(({ number, units }) => number || units & Unit.Nullish);
    return areMissing ? NOTHING : refuseValue(run, node, "a number");
  }
  const mayBeNaN = values.some(({ units }) => units & Unit.NotANumber);
  const result = rule.range(mayBeNaN, ...ranges);
  return !rule.zeroesNaN && ranges.some(({ hidesNonFinite }) => hidesNonFinite) ? hidingNonFinite(result) : result;
}

/** A float with no limits at all can also be NaN. */
export function floatValue(range: Range, mayBeNaN: boolean): Value {
  return numberValue(range, mayBeNaN || range.hi - range.lo === Number.POSITIVE_INFINITY);
}
