// What an outcome of a comparison says about its left side.
import { literalKey } from "../core/literal.ts";
import type { CompareOperator } from "../core/nodes.ts";
import { includes, intersect, isConstantRange, type Range, without } from "./range.ts";
import { constantOf, numberValue, publicLiterals, type TextSet, textOfLiterals, Unit, type Value } from "./value.ts";

export type Ordering = Exclude<CompareOperator, "===">;

export const MIRRORED: Readonly<Record<Ordering, Ordering>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
export const NEGATED: Readonly<Record<Ordering, Ordering>> = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

/** A comparison with a float is made on floats, so it can be off by a rounding in either direction. */
function slack(bound: number): number {
  return Number.isFinite(bound) && bound !== 0 ? Math.max(Math.abs(bound) * 2 ** -22, 1e-30) : 0;
}

function orderedRange(operator: Ordering, a: Range, b: Range): Range | undefined {
  const strict = operator.length === 1;
  const upper = operator.startsWith("<");
  if (isConstantRange(a) && isConstantRange(b)) {
    return (a.lo === b.lo ? !strict : a.lo < b.lo === upper) ? a : undefined;
  }
  const exact = a.integer && b.integer;
  const margin = (bound: number): number => (exact ? -Number(strict) : slack(bound));
  return upper
    ? intersect(a, Number.NEGATIVE_INFINITY, b.hi + margin(b.hi))
    : intersect(a, b.lo - margin(b.lo), Number.POSITIVE_INFINITY);
}

export function whenOrdered(operator: Ordering, left: Value, right: Value): Value {
  return numberValue(left.number && right.number && orderedRange(operator, left.number, right.number));
}

/** NaN and undefined make every ordering false. */
export function whenNotOrdered(operator: Ordering, left: Value, right: Value): Value {
  if (right.units !== 0) return left;
  return { ...whenOrdered(NEGATED[operator], left, right), units: left.units };
}

function equalRange(a: Range, b: Range): Range | undefined {
  if (isConstantRange(a) && isConstantRange(b)) return a.lo === b.lo ? a : undefined;
  if (!a.integer || !b.integer) return orderedRange("<=", a, b) && orderedRange(">=", a, b) && a;
  return isConstantRange(b) && !includes(a, b.lo) ? undefined : intersect(a, b.lo, b.hi);
}

function equalText(a: TextSet, b: TextSet): TextSet | undefined {
  const [mine, theirs] = [publicLiterals(a), publicLiterals(b)];
  if (!a.literals && theirs) return textOfLiterals(theirs.filter(({ bytes }) => bytes.length <= a.maxLength));
  return mine && theirs ? textOfLiterals(mine.filter((literal) => b.literals?.has(literalKey(literal)))) : a;
}

export function whenEqual(left: Value, right: Value): Value {
  return {
    units: left.units & right.units & ~Unit.NotANumber,
    number: left.number && right.number && equalRange(left.number, right.number),
    text: left.text && right.text && equalText(left.text, right.text),
    objects: left.objects.filter((site) => right.objects.includes(site)),
  };
}

export function whenUnequal(left: Value, right: Value): Value {
  const other = constantOf(right);
  if (!other || Number.isNaN(other.is)) return left;
  if (typeof other.is === "number") return { ...left, number: left.number && without(left.number, other.is) };
  if (typeof other.is !== "string") return { ...left, units: left.units & ~right.units };
  const literals = publicLiterals(left.text);
  return literals ? { ...left, text: textOfLiterals(literals.filter(({ bytes }) => bytes !== other.is)) } : left;
}
