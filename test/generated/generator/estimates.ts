// Fractions that a 32-bit float rounds. They are stored and printed, and never decide what a program does.
//
// They are positive and only added, multiplied, divided and rooted, so that relative errors at most add up. Each
// rounding adds 2^-24. A literal has one, a formula two operators deep has 7, and one over stored estimates has 31.
import { type Code, code, hull, type Interval, statement, tag, within } from "./code.ts";
import { condition } from "./conditions.ts";
import { integerIn } from "./integers.ts";
import { pathTo } from "./paths.ts";
import { deeper, type Scope } from "./scope.ts";

/** Starts a line that holds a rounded value, and then the size that its error is relative to, if that is another. */
export const ROUNDED_MARK = "~";
/** For 31 roundings, one more for a last step, and printing to 7 digits. */
export const TOLERANCE = 32 * 2 ** -24 + 0.5e-6;

const OPERATORS_DEEP = 2;
const STORED: Interval = { lo: 1e-6, hi: 1e6 };
/** Far from the ends of a float's range, and from the end of the whole numbers. */
const PRINTED: Interval = { lo: 1e-15, hi: 1e15 };
const LITERALS = [0.1, 0.3, 0.0625, 1.8, 3.3, 9.81, 273.15, 1013.25, 0.001];

const estimate = (interval: Interval) => tag("other", interval);

function fresh(scope: Scope): Code {
  const value = scope.dice.pick(LITERALS);
  const whole = (): Code => integerIn(deeper(scope), { lo: 0, hi: 1023 });
  return scope.dice.choose(
    [1, () => estimate({ lo: value, hi: value })`${value}`],
    [scope.depth >= 0 && 1, () => estimate({ lo: 1, hi: 1024 })`(${whole()} + 1)`],
  );
}

function stored(scope: Scope): Code | undefined {
  const path = pathTo(scope, "estimate");
  return path && estimate(STORED)`${path.write()}`;
}

function formula(scope: Scope, operators: number, leaf: () => Code, limit: Interval): Code {
  if (operators === 0) return leaf();
  const { dice } = scope;
  const a = formula(scope, operators - 1, leaf, limit);
  const b = formula(scope, dice.between(0, operators - 1), leaf, limit);
  const result = dice.choose(
    [2, () => estimate({ lo: a.lo + b.lo, hi: a.hi + b.hi })`(${a} + ${b})`],
    [3, () => estimate({ lo: a.lo * b.lo, hi: a.hi * b.hi })`(${a} * ${b})`],
    [4, () => estimate({ lo: a.lo / b.hi, hi: a.hi / b.lo })`(${a} / ${b})`],
    [1, () => estimate({ lo: Math.sqrt(a.lo), hi: Math.sqrt(a.hi) })`Math.sqrt(${a})`],
    [1, () => estimate(hull(a, b))`Math.${dice.pick(["min", "max"])}(${a}, ${b})`],
  );
  return within(result, limit) ? result : a;
}

export function anyEstimate(scope: Scope): Code {
  const operands = deeper(scope);
  return scope.dice.choose(
    [2, () => stored(scope)],
    [4, () => formula(scope, scope.dice.between(1, OPERATORS_DEEP), () => fresh(scope), STORED)],
    [scope.depth > 0 && 1, () => code`(${condition(operands)} ? ${anyEstimate(operands)} : ${anyEstimate(operands)})`],
  );
}

export const showEstimate = (value: Code): Code => statement`console.log("${ROUNDED_MARK}", ${value});`;

export function printEstimate(scope: Scope): Code {
  const { dice } = scope;
  const leaf = (): Code => (dice.chance(0.6) && stored(scope)) || fresh(scope);
  const value = (): Code => formula(scope, OPERATORS_DEEP, leaf, PRINTED);
  const [a, b] = [scope.fresh("it"), scope.fresh("it")];
  const line = (shown: string, size: string): string => `console.log("${ROUNDED_MARK}", ${shown}, ${size});`;
  const digits = dice.between(1, 4);
  const lastDigit = Math.ceil(10 ** -digits / TOLERANCE);
  return dice.choose(
    [3, () => showEstimate(value())],
    [1, () => statement`const ${a} = ${value()}, ${b} = ${value()};\n${line(`${a} - ${b}`, `${a} + ${b}`)}`],
    [1, () => statement`const ${a} = ${value()};\n${line(`${a}.toFixed(${digits})`, `${a} + ${lastDigit}`)}`],
  );
}
