// The exact ranges of results. They may pass what any integer holds: `arithmetic.ts` deals with that.
import type { ArithmeticOperator, Rounding } from "../core/nodes.ts";
import { holds, I32, type IntegerType, type Interval, U32, wrapTo } from "../core/number-types.ts";
import {
  ANY_FLOAT,
  constantRange,
  floats,
  includes,
  integers,
  isConstantRange,
  isWhole,
  magnitude,
  outgrowsFloat,
  type Range,
  reachIfOpen,
  SAFE_INTEGERS,
  wholeOf,
} from "./range.ts";

type Operation = (a: number, b: number) => number;

export const OPERATIONS: Readonly<Record<ArithmeticOperator, Operation>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

const BIT_OPERATORS: ReadonlySet<ArithmeticOperator> = new Set(["&", "|", "^", "<<", ">>", ">>>"]);

export function isBitOperator(operator: ArithmeticOperator): boolean {
  return BIT_OPERATORS.has(operator);
}

/** The low bits of its result follow from the low bits of its operands. */
export function isRingOperator(operator: ArithmeticOperator): operator is "+" | "-" | "*" {
  return operator === "+" || operator === "-" || operator === "*";
}

export function corners(a: Interval, b: Interval, operation: Operation): Interval {
  const results = [operation(a.lo, b.lo), operation(a.lo, b.hi), operation(a.hi, b.lo), operation(a.hi, b.hi)];
  return { lo: Math.min(...results), hi: Math.max(...results) };
}

export function mayBeZero(range: Range): boolean {
  return includes(range, 0);
}

/** What is left of a number that is cut down to `type`, as bit operators and typed arrays do. */
export function wrapRange(range: Range, type: IntegerType): Range {
  if (isConstantRange(range)) return constantRange(wrapTo(type, range.lo));
  // A time is still one when it is cut to the 32 bits of its clock.
  const clock = type === U32 && range.clock ? { ...range.clock, long: false } : undefined;
  if (range.integer && holds(type, range)) return { ...integers(range.lo, range.hi), members: range.members, clock };
  if (range.integer) return { ...wholeOf(type), clock };
  // Zero is what NaN becomes.
  const whole = integers(Math.min(0, Math.trunc(range.lo)), Math.max(0, Math.trunc(range.hi)));
  return holds(type, whole) ? whole : wholeOf(type);
}

export function shiftCount(range: Range): Range {
  if (isConstantRange(range)) return constantRange(range.lo & 31);
  return range.integer && range.lo >= 0 && range.hi <= 31 ? range : integers(0, 31);
}

/** The smallest `2 ** n` for which the range lies within `-(2 ** n)` and `2 ** n - 1`. */
function bitSpan({ lo, hi }: Interval): number {
  return 2 ** (32 - Math.clz32(Math.max(hi, -lo - 1, 0)));
}

export function bitRange(operator: ArithmeticOperator, left: Range, right: Range): Range {
  const a = wrapRange(left, operator === ">>>" ? U32 : I32);
  const b = wrapRange(right, I32);
  const leavesBits = operator !== "&" && b.lo === 0 && b.hi === 0;
  if (leavesBits) return a;
  if (operator === ">>" || operator === ">>>" || operator === "<<") {
    const scale: Operation = operator === "<<" ? (x, n) => x * 2 ** n : (x, n) => Math.floor(x / 2 ** n);
    const { lo, hi } = corners(a, shiftCount(right), scale);
    if (operator === "<<") return holds(I32, { lo, hi }) ? integers(lo, hi) : wholeOf(I32);
    // A part of what has no proved bound has none either, and is evidently smaller.
    const keepsValue = left.integer && a.lo === left.lo && a.hi === left.hi;
    return integers(
      lo,
      hi,
      keepsValue ? reachIfOpen([left], Math.ceil(scale(left.reach, shiftCount(right).lo))) : undefined,
    );
  }
  if (operator === "^" && b.lo === -1 && b.hi === -1) return integers(-a.hi - 1, -a.lo - 1);
  const span = Math.max(bitSpan(a), bitSpan(b));
  if (operator === "&" && (a.lo >= 0 || b.lo >= 0)) {
    return integers(0, Math.min(a.lo >= 0 ? a.hi : I32.max, b.lo >= 0 ? b.hi : I32.max));
  }
  if (a.lo < 0 || b.lo < 0) return integers(-span, span - 1);
  return integers(operator === "|" ? Math.max(a.lo, b.lo) : 0, Math.min(span - 1, a.hi + b.hi));
}

/** How large the whole results evidently get. */
export function reachOf(operator: ArithmeticOperator, a: Range, b: Range): number {
  if (operator === "+" || operator === "-") return a.reach + b.reach;
  if (operator === "%") return Math.min(a.reach, b.reach);
  if (operator === "**") return b.hi > 0 ? a.reach ** Math.min(b.hi, b.reach) : 0;
  if (operator === "/") return a.reach / Math.max(1, b.lo, -b.hi);
  return a.reach > 0 && b.reach > 0 ? a.reach * b.reach : 0;
}

/** A limit of 2⁵³ may be 2⁵³ + 1, rounded. */
function pastRounding(limit: number): number {
  return Math.abs(limit) === SAFE_INTEGERS.hi ? limit + 2 * Math.sign(limit) : limit;
}

/** Undefined where the result can be a fraction. */
export function integerInterval(operator: ArithmeticOperator, a: Range, b: Range): Interval | undefined {
  if (!a.integer || !b.integer || operator === "/") return undefined;
  if (operator === "%") {
    const most = Math.max(0, magnitude(b) - 1);
    return { lo: Math.max(Math.min(a.lo, 0), -most), hi: Math.min(Math.max(a.hi, 0), most) };
  }
  if (operator !== "**") {
    const { lo, hi } = corners(a, b, OPERATIONS[operator]);
    return { lo: pastRounding(lo), hi: pastRounding(hi) };
  }
  if (b.lo < 0) return undefined;
  const most = Math.max(1, magnitude(a) ** b.hi);
  const isEven = isConstantRange(b) && b.lo % 2 === 0;
  if (a.lo >= 0) return { lo: Math.min(a.lo ** b.lo, a.lo ** b.hi), hi: most };
  return { lo: isEven ? 0 : -most, hi: most };
}

function floatInterval(operator: ArithmeticOperator, a: Range, b: Range): Range {
  const finite = Number.isFinite(Math.fround(magnitude(a))) && Number.isFinite(Math.fround(magnitude(b)));
  const divides = operator === "/" || operator === "%";
  const nearsZero = b.integer ? mayBeZero(b) : b.lo <= 1e-30 && b.hi >= -1e-30;
  if (operator === "**" || (divides && nearsZero)) return ANY_FLOAT;
  if (operator === "%") return floats(a.lo < 0 ? -magnitude(b) : 0, a.hi > 0 ? magnitude(b) : 0);
  if (!finite) return ANY_FLOAT;
  // The operands may be rounded to 32 bits first.
  const rounded = ({ lo, hi }: Interval): Interval => ({
    lo: Math.min(lo, Math.fround(lo)),
    hi: Math.max(hi, Math.fround(hi)),
  });
  const skipsZero = operator === "/" && b.lo < 0 && b.hi > 0;
  const { lo, hi } = corners(rounded(a), skipsZero ? { lo: -1, hi: 1 } : rounded(b), OPERATIONS[operator]);
  return floats(lo, hi);
}

/** Of an operation that is made on floats. */
export function floatRange(operator: ArithmeticOperator, a: Range, b: Range): Range {
  const holdsWholes = (range: Range): boolean => isWhole(range) || range.reach > 0;
  // Halving keeps whole numbers whole as often as dividing by two does.
  const isExactFactor = operator === "*" && isConstantRange(b) && !isWhole(b) && Math.fround(b.lo) === b.lo;
  if (isExactFactor) return { ...floatInterval(operator, a, b), reach: a.reach * magnitude(b) };
  const whole = isWhole(a) && isWhole(b) && operator !== "/" && (operator !== "**" || b.lo >= 0);
  const reach = holdsWholes(a) && holdsWholes(b) ? reachOf(operator, a, b) : 0;
  return { ...floatInterval(operator, a, b), whole, reach };
}

/** Whether making an operation on 32-bit floats would round a whole operand. A factor such as 1e9 is held exactly. */
export function roundsOperand(operator: ArithmeticOperator, operand: Range): boolean {
  const isExactFactor = isConstantRange(operand) && Math.fround(operand.lo) === operand.lo;
  return outgrowsFloat(operand) && !(isExactFactor && (operator === "*" || operator === "/"));
}

/** Of `Math.floor(a / b)` and its kin, on integers. Undefined if `b` is always zero. */
export function quotientRange(rounding: Rounding, a: Range, b: Range): Range | undefined {
  const sides = [
    { lo: b.lo, hi: Math.min(b.hi, -1) },
    { lo: Math.max(b.lo, 1), hi: b.hi },
  ].filter(({ lo, hi }) => lo <= hi);
  const results = sides.map((side) => corners(a, side, (x, y) => Math[rounding](x / y)));
  if (results.length === 0) return undefined;
  const smallestDivisor = Math.max(1, b.lo, -b.hi);
  const [lo, hi] = [Math.min(...results.map(({ lo }) => lo)), Math.max(...results.map(({ hi }) => hi))];
  return integers(lo, hi, reachIfOpen([a], Math.ceil(a.reach / smallestDivisor)));
}
