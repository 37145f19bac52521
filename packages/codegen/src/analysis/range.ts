import {
  F32,
  F64,
  FLOAT_EXACT,
  type FloatType,
  holds,
  I32,
  I64,
  type IntegerType,
  type Interval,
  U32,
} from "../core/number-types.ts";
import { type Clock, joinClocks, sameClock } from "./clock-kinds.ts";

/** The numbers that something can be. */
export interface Range extends Interval {
  /** Otherwise it is a float. */
  readonly integer: boolean;
  /** No bound was proved. The limits are those of 32 bits or 2⁵³, and the board checks them. */
  readonly open: boolean;
  /**
   * How large its whole numbers evidently get: less than its limits if it is open or a float.
   * It is a guess, which chooses widths and proves nothing.
   */
  readonly reach: number;
  readonly clock?: Clock | undefined;
  /** Every possible value, while they are few constants. */
  readonly members?: readonly number[] | undefined;
  /** Zero lies between its limits, but a test has ruled it out. */
  readonly nonZero?: boolean | undefined;
  /** It comes from an operation that faults where JavaScript gives NaN or Infinity. */
  readonly hidesNonFinite?: boolean | undefined;
  /** A float that holds no fractions, only whole numbers and infinities. */
  readonly whole?: boolean | undefined;
  /** For a float. "single" is declared as `f32`, or is computed from such alone. */
  readonly precision?: "single" | "double" | undefined;
}

/** Past these, JavaScript skips whole numbers. */
export const SAFE_INTEGERS: Interval = { lo: -(2 ** 53), hi: 2 ** 53 };
/** Stands for any parsed number past 2⁵³. It can be compared with smaller ones, and any other use is a fault. */
export const TOO_LARGE: number = I64.max;
/** What 64 bits hold, apart from `TOO_LARGE`. */
export const WIDE_INTEGERS: Interval = { lo: -(2 ** 63 - 2048), hi: 2 ** 63 - 2048 };
const MAX_MEMBERS = 24;
/** A range that has been cut down to this size is a proved one, wherever it came from. */
const PROVED_BELOW = 2 ** 20;
const UPPER_STEPS = [127, 255, 1023, 32_767, 65_535];
const LOWER_STEPS = [0, -1, -128, -32_768];
/** What grows without bound is taken to do so this often: once a second for a year. */
const EXPECTED_STEPS = 2 ** 25;
/** A loop that only calculates keeps the board from all else, so it is taken to end within seconds. */
const EXPECTED_BRIEF_STEPS = 2 ** 20;
const EXPECTED_WINDOW = 2 ** 10;
/** A total of floats that goes on for longer gets a warning of its own. */
const EXPECTED_FLOAT_STEPS = 2 ** 10;
const FLOAT_MAX = 3.4028234663852886e38;

export function magnitude({ lo, hi }: Interval): number {
  return Math.max(-lo, hi);
}

export function constantRange(given: number): Range {
  // Adding zero turns -0 into 0.
  const value = given + 0;
  const size = Math.abs(value);
  const integer = Number.isInteger(value) && size <= WIDE_INTEGERS.hi;
  const reach = Number.isInteger(value) ? size : 0;
  if (integer) return { lo: value, hi: value, integer, open: false, reach, members: [value] };
  return { lo: value, hi: value, integer, open: false, reach, whole: Math.floor(value) === value };
}

/** With a `reach`, the range is open. */
export function integers(lo: number, hi: number, reach?: number): Range {
  const most = Math.max(hi, -lo);
  const open = reach !== undefined && most >= PROVED_BELOW;
  const isGuess = open && holds(I32, { lo, hi });
  return { lo: lo + 0, hi: hi + 0, integer: true, open, reach: isGuess ? Math.min(reach, most) : most };
}

/** The `reach` to hand on to `integers`, for a result that is open if one of its sources is. */
export function reachIfOpen(sources: readonly Range[], reach: number): number | undefined {
  return sources.some(({ open }) => open) ? reach : undefined;
}

/** Widened a little, for the rounding of the operation that gave it. */
export function floats(lo: number, hi: number): Range {
  const below = (bound: number): number =>
    bound < -FLOAT_MAX ? Number.NEGATIVE_INFINITY : Math.min(bound, FLOAT_MAX) * (1 - Math.sign(bound) * 2 ** -21);
  const tiny = (bound: number): number =>
    bound > 0 && bound < 1e-30 ? 0 : bound < 0 ? Math.min(bound, -1e-30) : bound;
  return { lo: tiny(below(lo)), hi: 0 - tiny(below(-hi)), integer: false, open: false, reach: 0 };
}

export const ANY_FLOAT: Range = floats(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);

export function wholeOf(type: IntegerType): Range {
  return integers(type.min, type.max);
}

export function isConstantRange({ lo, hi }: Range): boolean {
  return lo === hi;
}

export function contains(outer: Interval, inner: Interval): boolean {
  return outer.lo <= inner.lo && inner.hi <= outer.hi;
}

export function includes(range: Range, value: number): boolean {
  if (!range.integer) return Math.fround(range.lo) <= Math.fround(value) && Math.fround(value) <= Math.fround(range.hi);
  if (value === 0 && range.nonZero && range.lo < 0 && range.hi > 0) return false;
  return Number.isInteger(value) && range.lo <= value && value <= range.hi && (range.members?.includes(value) ?? true);
}

export function fits32(interval: Interval): boolean {
  return holds(U32, interval) || holds(I32, interval);
}

export function isWhole(range: Range): boolean {
  return range.integer || range.whole === true;
}

export function mayBeTooLarge(range: Range): boolean {
  return range.integer && !contains(WIDE_INTEGERS, range);
}

/** Whether it evidently holds whole numbers that a 32-bit float would round. */
export function outgrowsFloat(range: Range): boolean {
  return range.reach > FLOAT_EXACT;
}

export function floatTypeOf(range: Range): FloatType {
  return range.precision === "double" ? F64 : F32;
}

/** The open range that is left once the board has checked `exact` against 32 bits or, if `reach` passes them, 2⁵³. */
export function confine(exact: Interval, reach: number): Range {
  const limits = reach <= I32.max ? { lo: I32.min, hi: I32.max } : SAFE_INTEGERS;
  // A result that never fits still gets a range, so that its check is made.
  const lo = Math.min(Math.max(exact.lo, limits.lo), limits.hi - 1);
  const hi = Math.max(Math.min(exact.hi, limits.hi), limits.lo + 1);
  return integers(lo, hi, reach);
}

/** As a float of either precision holds it. */
export function asFloat(range: Range): Range {
  if (isConstantRange(range)) return range;
  const { reach, clock, hidesNonFinite, precision } = range;
  const lo = Math.min(range.lo, Math.fround(range.lo));
  const hi = Math.max(range.hi, Math.fround(range.hi));
  return { lo, hi, integer: false, open: false, reach, clock, hidesNonFinite, whole: isWhole(range), precision };
}

/** A float of whole numbers within bounds is an integer again. */
export function asIntegerIfWhole(range: Range): Range | undefined {
  if (range.integer || !range.whole || !contains(SAFE_INTEGERS, range)) return range;
  const [lo, hi] = [Math.ceil(range.lo), Math.floor(range.hi)];
  if (lo > hi) return undefined;
  return { ...integers(lo, hi), clock: range.clock };
}

function joinPrecisions(a: Range, b: Range): Range["precision"] {
  if (a.precision === "double" || b.precision === "double") return "double";
  if (a.precision !== "single" && b.precision !== "single") return undefined;
  return outgrowsFloat(a) || outgrowsFloat(b) ? "double" : "single";
}

function joinMembers(a: Range, b: Range): readonly number[] | undefined {
  if (!a.members || !b.members) return undefined;
  const all = [...new Set([...a.members, ...b.members])];
  return all.length <= MAX_MEMBERS ? all : undefined;
}

export function joinRanges(a: Range | undefined, b: Range | undefined): Range | undefined {
  if (!a || !b || a === b) return a ?? b;
  const [lo, hi] = [Math.min(a.lo, b.lo), Math.max(a.hi, b.hi)];
  const reach = Math.max(a.reach, b.reach);
  const shared = { clock: joinClocks(a, b), hidesNonFinite: a.hidesNonFinite || b.hidesNonFinite };
  let joined: Range;
  if (a.integer && b.integer) {
    const nonZero = (a.nonZero || b.nonZero) && !includes(a, 0) && !includes(b, 0);
    const range = integers(lo, hi, a.open || b.open ? reach : undefined);
    joined = { ...range, ...shared, members: joinMembers(a, b), nonZero };
  } else {
    const whole = isWhole(a) && isWhole(b);
    joined = asFloat({ lo, hi, integer: false, open: false, reach, ...shared, whole, precision: joinPrecisions(a, b) });
  }
  return sameRange(joined, a) ? a : joined;
}

export function sameRange(a: Range | undefined, b: Range | undefined): boolean {
  if (!a || !b || a === b) return a === b;
  if (a.lo !== b.lo || a.hi !== b.hi || a.integer !== b.integer || a.open !== b.open) return false;
  if (a.reach !== b.reach || a.precision !== b.precision || !sameClock(a.clock, b.clock)) return false;
  if (!a.nonZero !== !b.nonZero || !a.hidesNonFinite !== !b.hidesNonFinite || !a.whole !== !b.whole) return false;
  if (isConstantRange(a)) return true;
  return a.members?.length === b.members?.length && (a.members ?? []).every((member) => b.members?.includes(member));
}

/** Where something gets that keeps taking the step from `before` to `after`. */
function projectReach(before: Range, after: Range, steps: number): number {
  const step = Math.max(after.reach - before.reach, 0);
  return Math.max(before.reach, Math.min(step * steps, SAFE_INTEGERS.hi));
}

/** What is known of how a slot grows. */
export interface Growth {
  readonly stops: Iterable<number>;
  readonly isBrief: boolean;
  readonly isWindowSum: boolean;
}

/** Jumps ahead of a range that keeps growing, so that the analysis ends. */
export function widenRange(before: Range, after: Range, { stops, isBrief, isWindowSum }: Growth): Range {
  // It was given something open, which says nothing about the size of its own steps.
  if (after.open && !before.open) return after;
  const own = after.integer && !after.open ? [...stops] : [];
  const lower = [...LOWER_STEPS, ...own, ...own.map((stop) => stop + 1)];
  const upper = [...UPPER_STEPS, ...own, ...own.map((stop) => stop - 1)];
  const lo = after.lo < before.lo ? Math.max(...lower.filter((step) => step <= after.lo)) : after.lo;
  const hi = after.hi > before.hi ? Math.min(...upper.filter((step) => step >= after.hi)) : after.hi;
  if (!after.integer) return { ...after, lo, hi, reach: projectReach(before, after, EXPECTED_FLOAT_STEPS) };
  const { clock, nonZero, hidesNonFinite } = after;
  if (Number.isFinite(hi - lo) && !after.open) return { ...integers(lo, hi), clock, nonZero, hidesNonFinite };
  // An open range can grow at one end, which says nothing about the size of its steps at the other.
  const step = before.open ? 0 : Math.max(after.hi - before.hi, before.lo - after.lo);
  const steps = isWindowSum ? EXPECTED_WINDOW : isBrief ? EXPECTED_BRIEF_STEPS : EXPECTED_STEPS;
  const reach = Math.max(projectReach(before, after, steps), step * steps);
  const limits = confine({ lo, hi }, holds(I32, after) ? reach : Math.max(reach, magnitude(after)));
  const covering = integers(pastLimit(after.lo, limits.lo), -pastLimit(-after.hi, -limits.hi), reach);
  return { ...covering, clock, nonZero, hidesNonFinite };
}

/** A lower bound that already lies past 2⁵³ jumps to the end of 64 bits. */
function pastLimit(bound: number, limit: number): number {
  if (bound >= limit) return limit;
  return bound < WIDE_INTEGERS.lo ? -TOO_LARGE : WIDE_INTEGERS.lo;
}

/** A step more than a guess of where endless steps lead is no news. */
export function withReachOf(range: Range, earlier: Range): Range {
  const isGuess = range.integer ? range.open && earlier.open && holds(I32, range) : !earlier.integer;
  return isGuess && range.reach > earlier.reach ? { ...range, reach: earlier.reach } : range;
}

/** The part of `range` within the limits, if any. */
export function intersect(range: Range, lo: number, hi: number): Range | undefined {
  if (!range.integer) {
    const narrowed = { ...range, lo: Math.max(range.lo, lo), hi: Math.min(range.hi, hi) };
    if (narrowed.lo > narrowed.hi) return undefined;
    return asIntegerIfWhole({ ...narrowed, reach: Math.min(range.reach, magnitude(narrowed)) });
  }
  if (range.members) return ofMembers(range.members.filter((member) => lo <= member && member <= hi));
  let [from, to] = [Math.max(range.lo, Math.ceil(lo)), Math.min(range.hi, Math.floor(hi))];
  const nonZero = range.nonZero && !includes(range, 0);
  if (nonZero && from === 0) from = 1;
  if (nonZero && to === 0) to = -1;
  if (from > to) return undefined;
  if (from === to) return constantRange(from);
  const { clock, hidesNonFinite } = range;
  const narrowed = integers(from, to, range.open ? range.reach : undefined);
  return { ...narrowed, clock, hidesNonFinite, nonZero: nonZero && from < 0 && to > 0 };
}

export function without(range: Range, value: number): Range | undefined {
  if (isConstantRange(range)) return range.lo === value ? undefined : range;
  if (!range.integer) return range;
  if (range.members) return ofMembers(range.members.filter((member) => member !== value));
  if (value === 0 && range.lo < 0 && range.hi > 0) return { ...range, nonZero: true };
  return intersect(range, range.lo + Number(range.lo === value), range.hi - Number(range.hi === value));
}

function ofMembers(members: readonly number[]): Range | undefined {
  return members.length === 0 ? undefined : { ...integers(Math.min(...members), Math.max(...members)), members };
}
