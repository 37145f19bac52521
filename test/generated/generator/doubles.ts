// Fractions in a program that declares `f64`. They may be any double, NaN too, and must equal Node's to the last bit.
import { type Code, code, fraction, integer, numeral, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import type { Dice } from "./dice.ts";
import { anyInteger, divisor, ranged } from "./integers.ts";
import { numberOfText } from "./parsing.ts";
import { pathTo } from "./paths.ts";
import { deeper, type Scope } from "./scope.ts";
import { F64, I32, U32 } from "./types.ts";
import { floatOfView } from "./views.ts";

const double = fraction(Number.POSITIVE_INFINITY);
const FAMILIAR = [0.1, 0.2, 0.3, 0.5, 1.005, 2.5, -0.5, 52.520008, -122.4194155, 16_777_216.5, 4_294_967_295.5, 1e-7];
const EXTREME = ["NaN", "Infinity", "(-Infinity)", "5e-324", "2.2250738585072014e-308", "Number.EPSILON", "Math.PI"];
const LARGEST_ROUNDED = 1e14;

function doubleLiteral(dice: Dice): string {
  return dice.choose(
    [4, () => numeral(dice.pick(FAMILIAR))],
    [3, () => numeral(Number(`${dice.between(-1e15, 1e15)}e${dice.between(-24, -2)}`))],
    [1.5, () => dice.pick(EXTREME)],
  );
}

/** Shrinking must leave the declaration and a use of it, or the program would have 32-bit fractions. */
export function doublesPreamble(scope: Scope): Code {
  const name = scope.fresh("v");
  scope.variables.push({ name, type: F64, writable: true });
  const body = `return Number.isFinite(x) ? x % ${LARGEST_ROUNDED} : 0.5;`;
  const helper = statement`function finite(x: number): number { ${body} }`;
  return code`let ${name}: f64 = ${doubleLiteral(scope.dice)};\nconsole.log(${name});\n${helper}`;
}

export function anyDouble(scope: Scope): Code {
  const { dice, has } = scope;
  const operands = deeper(scope);
  const nests = scope.depth > 0;
  const operand = (): Code => anyDouble(operands);
  const read = (): Code | undefined => {
    const path = pathTo(scope, "fraction");
    return path && double`${path.write()}`;
  };
  return dice.choose(
    [5, read],
    [2, () => double`${doubleLiteral(dice)}`],
    [nests && 1.5, () => double`${anyInteger(operands)}`],
    [nests && 2, () => double`(${anyInteger(operands)} / ${divisor(operands)})`],
    [nests && 5, () => double`(${operand()} ${dice.pick(["+", "-", "*"])} ${operand()})`],
    // Adding zero takes the sign off a zero, which a whole number does not keep.
    [nests && 2, () => double`(${operand()} / (${operand()} + 0))`],
    [nests && 0.7, () => double`(${operand()} % ${numeral(dice.pick([0.1, 1, 2.5, 360, -7]))})`],
    [nests && 1.5, () => double`(${dice.pick(["-", "Math.abs", "Math.sqrt", "Math.fround"])}(${operand()}))`],
    [nests && 1, () => double`Math.${dice.pick(["min", "max"])}(${operand()}, ${operand()})`],
    [nests && 1, () => double`(${condition(operands)} ? ${operand()} : ${operand()})`],
    [nests && 0.5, () => double`(${operand()} || ${operand()})`],
    [nests && 0.5, () => double`${dice.pick(["Number", "parseFloat"])}(String(${operand()}))`],
    [nests && has.parsing && 2, () => double`${numberOfText(operands)}`],
    [nests && has.views && 2, () => floatOfView(operands)],
  );
}

export function integerOfDouble(scope: Scope): Code {
  const value = anyDouble(scope);
  const rounding = scope.dice.pick(["trunc", "floor", "ceil", "round"]);
  return scope.dice.choose(
    [4, () => integer(-LARGEST_ROUNDED, LARGEST_ROUNDED)`Math.${rounding}(finite(${value}))`],
    [1, () => ranged(I32)`(${value} | 0)`],
    [1, () => ranged(U32)`(${value} >>> 0)`],
  );
}
