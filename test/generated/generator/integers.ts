// Whole numbers. Every expression carries an interval, so a result is exact in a double and fits where it is put.
import { integerChange } from "./changes.ts";
import { integerOfClock } from "./clock.ts";
import { type Code, hull, type Interval, integer, numeral, sizeOf, tag, within } from "./code.ts";
import { integerOfArray } from "./collections.ts";
import { condition } from "./conditions.ts";
import { integerOfFraction } from "./fractions.ts";
import { throughGeneric } from "./generics.ts";
import { pathTo } from "./paths.ts";
import { deeper, type Scope } from "./scope.ts";
import { integerOfShared } from "./shared.ts";
import { integerOfText } from "./text.ts";
import { I32, integerType, U32 } from "./types.ts";
import { integerOfView } from "./views.ts";

export const ranged = (interval: Interval) => tag("integer", interval);
export const literal = (value: number): Code => integer(value, value)`${numeral(value)}`;

const EXACT: Interval = { lo: Number.MIN_SAFE_INTEGER, hi: Number.MAX_SAFE_INTEGER };

/** Brings a number into the interval, in one of the ways that people do. */
export function fit({ dice }: Scope, value: Code, target: Interval): Code {
  if (within(value, target)) return value;
  const { lo, hi } = target;
  const fitted = ranged(target);
  const mask = 2 ** Math.floor(Math.log2(Math.min(hi, I32.hi) + 1)) - 1;
  const reach = Math.min(-lo, hi);
  const spare = 31 - Math.floor(Math.log2(reach + 1));
  return dice.choose(
    [within(I32, target) && 8, () => ranged(I32)`(${value} | 0)`],
    [within(U32, target) && 8, () => ranged(U32)`(${value} >>> 0)`],
    [lo <= 0 && mask > 0 && 4, () => integer(0, mask)`(${value} & ${mask})`],
    [reach > 0 && 3, () => integer(-reach, reach)`(${value} % ${reach + 1})`],
    [reach > 0 && spare > 0 && reach >= 127 && 1, () => fitted`((${value} << ${spare + 1}) >> ${spare + 1})`],
    [lo === 0 && 2, () => fitted`(${value.lo >= 0 ? value : ranged(EXACT)`Math.abs(${value})`} % ${hi + 1})`],
    [value.lo >= lo && 2, () => fitted`Math.min(${value}, ${numeral(hi)})`],
    [1, () => fitted`Math.max(${numeral(lo)}, Math.min(${value}, ${numeral(hi)}))`],
  );
}

export function integerIn(scope: Scope, target: Interval): Code {
  if (scope.dice.chance(scope.depth > 0 ? 0.15 : 0.5)) return literal(scope.dice.edgy(target));
  return fit(scope, anyInteger(scope), target);
}

function corners(a: Interval, b: Interval, operation: (x: number, y: number) => number): Interval {
  const results = [a.lo, a.hi].flatMap((x) => [operation(x, b.lo), operation(x, b.hi)]);
  return { lo: Math.min(...results), hi: Math.max(...results) };
}

const RING = {
  "+": (x: number, y: number) => x + y,
  "-": (x: number, y: number) => x - y,
  "*": (x: number, y: number) => x * y,
};
const SMALLER: readonly Interval[] = [2 ** 51, 2 ** 40, 2 ** 29, 46_340, 1000].map((size) => ({ lo: -size, hi: size }));

export function arithmetic(scope: Scope): Code {
  const operator = scope.dice.pick(["+", "+", "-", "-", "*"]);
  let [a, b] = [anyInteger(scope), anyInteger(scope)];
  const limit = scope.has.huge || (scope.has.wide && scope.dice.chance(0.5)) ? EXACT : I32;
  const isExact = (): boolean => within(corners(a, b, RING[operator]), limit);
  for (const smaller of SMALLER.filter((size) => within(size, limit))) {
    if (!isExact()) a = fit(scope, a, smaller);
    if (!isExact()) b = fit(scope, b, smaller);
  }
  return ranged(corners(a, b, RING[operator]))`(${a} ${operator} ${b})`;
}

function bitwise(scope: Scope): Code {
  const operator = scope.dice.pick(["&", "|", "^"]);
  const [a, b] = [anyInteger(scope), anyInteger(scope)];
  const both = hull(a, b);
  if (!within(both, I32)) return ranged(I32)`(${a} ${operator} ${b})`;
  const span = 2 ** (32 - Math.clz32(Math.max(both.hi, -both.lo - 1)));
  return integer(both.lo < 0 ? -span : 0, span - 1)`(${a} ${operator} ${b})`;
}

function shift(scope: Scope): Code {
  const operator = scope.dice.pick(scope.has.wide ? ["<<", ">>", ">>>"] : ["<<", ">>"]);
  const value = anyInteger(scope);
  const count = scope.dice.chance(0.6) ? literal(scope.dice.pick([1, 2, 4, 7, 8, 15, 16, 24, 31])) : anyInteger(scope);
  const type = operator === ">>>" ? U32 : I32;
  const counts = within(count, { lo: 0, hi: 31 }) ? count : { lo: 0, hi: 31 };
  const exact = corners(value, counts, (x, n) => Math.floor(x * 2 ** (operator === "<<" ? n : -n)));
  return ranged(within(hull(value, exact), type) ? exact : type)`(${value} ${operator} ${count})`;
}

export function divisor(scope: Scope): Code {
  const usual = [2, 3, 4, 10, 256, 1000, -1, -7, ...(scope.has.huge ? [60_000, 86_400_000, 2 ** 32, 1e12] : [])];
  const value = scope.dice.chance(0.4) ? literal(scope.dice.pick(usual)) : dividend(scope);
  if (value.lo > 0 || value.hi < 0) return value;
  const other = literal(scope.dice.pick([1, 3, -1]));
  return ranged(hull(value, other))`(${value} || ${other})`;
}

function dividend(scope: Scope): Code {
  const value = anyInteger(scope);
  return scope.has.huge ? value : fit(scope, value, scope.has.wide ? hull(I32, U32) : I32);
}

function division(scope: Scope): Code {
  const [a, b] = [dividend(scope), divisor(scope)];
  const upTo = (size: number) => integer(a.lo >= 0 && b.lo >= 0 ? 0 : -size, size);
  return scope.dice.choose(
    [3, () => upTo(Math.min(sizeOf(a), sizeOf(b)))`(${a} % ${b})`],
    [4, () => upTo(sizeOf(a))`Math.${scope.dice.pick(["trunc", "floor", "ceil", "round"])}(${a} / ${b})`],
    [1, () => (sizeOf(a) > I32.hi ? ranged(I32) : upTo(sizeOf(a)))`((${a} / ${b}) | 0)`],
  );
}

export function power(scope: Scope): Code {
  const { dice, has } = scope;
  const bits = has.huge ? 52 : 30;
  const [base, most] = dice.choose<[Code, number]>(
    [1, () => [literal(2), bits]],
    [1, () => [literal(10), Math.floor(bits / Math.log2(10))]],
    [1, () => [integerIn(scope, { lo: -7, hi: 7 }), Math.floor(bits / 3)]],
    [2, () => [integerIn(scope, { lo: -(2 ** (bits / 2)), hi: 2 ** (bits / 2) }), 2]],
  );
  const exponent = integerIn(scope, { lo: 0, hi: most });
  const size = Math.max(sizeOf(base), 1) ** most;
  const result = integer(base.lo < 0 ? -size : 0, size);
  return dice.chance(0.8) ? result`(${base} ** ${exponent})` : result`Math.pow(${base}, ${exponent})`;
}

function unary(scope: Scope): Code {
  const a = anyInteger(scope);
  const small = (): Code => fit(scope, a, { lo: -30, hi: 30 });
  return scope.dice.choose(
    [3, () => integer(-a.hi, -a.lo)`(-${a})`],
    [2, () => (within(a, I32) ? integer(-a.hi - 1, -a.lo - 1) : ranged(I32))`(~${a})`],
    [3, () => integer(0, sizeOf(a))`Math.abs(${a})`],
    [0.5, () => integer(-1, 1)`Math.sign(${a})`],
    [0.3, () => integer(0, 32)`Math.clz32(${a})`],
    [0.5, () => ranged(I32)`Math.imul(${a}, ${anyInteger(scope)})`],
    [0.7, () => integer(-27_000, 27_000)`(${small()} ** ${integerIn(scope, { lo: 0, hi: 3 })})`],
    [0.7, () => integer(0, 1)`Number(${condition(scope)})`],
  );
}

function selection(scope: Scope): Code {
  const [a, b] = [anyInteger(scope), anyInteger(scope)];
  const either = ranged(hull(a, b));
  return scope.dice.choose(
    [3, () => either`(${condition(scope)} ? ${a} : ${b})`],
    [3, () => either`Math.${scope.dice.pick(["min", "max"])}(${a}, ${b})`],
    [1, () => either`(${a} ${scope.dice.pick(["&&", "||"])} ${b})`],
  );
}

export function anyInteger(scope: Scope): Code {
  const { dice, has } = scope;
  const read = (): Code | undefined => {
    const path = pathTo(scope, "integer");
    return path && ranged(path.type)`${path.write()}`;
  };
  const nests = scope.depth > 0;
  const operands = deeper(scope);
  const generic = (): Code => {
    const type = integerType(scope);
    return ranged(type)`${throughGeneric(operands, type)}`;
  };
  return dice.choose(
    [9, read],
    [1.5, () => literal(dice.edgy(integerType(scope)))],
    [nests && 5, () => arithmetic(operands)],
    [nests && 1.5, () => bitwise(operands)],
    [nests && 1.5, () => shift(operands)],
    [nests && 2, () => division(operands)],
    [nests && 1.5, () => unary(operands)],
    [nests && 0.8, () => power(operands)],
    [nests && 2, () => selection(operands)],
    [nests && has.effects && !scope.pure && 5, () => integerChange(operands)],
    [nests && has.fractions && 2, () => integerOfFraction(operands)],
    [nests && has.text && 2, () => integerOfText(operands)],
    [nests && 2, () => integerOfArray(operands)],
    [nests && has.shared && 1.5, () => integerOfShared(operands)],
    [nests && has.clock && 2, () => integerOfClock(operands)],
    [nests && has.views && 3, () => integerOfView(operands)],
    [nests && has.generics && 1, generic],
  );
}
