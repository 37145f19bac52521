// Unless a program declares `f64`, fractions are small multiples of a quarter, which a 32-bit float holds and prints
// exactly as a double does.
import { type Code, fraction, integer, numeral } from "./code.ts";
import { condition } from "./conditions.ts";
import { anyDouble, integerOfDouble } from "./doubles.ts";
import { integerIn } from "./integers.ts";
import { pathTo } from "./paths.ts";
import { deeper, type Scope } from "./scope.ts";

const LARGEST = 1000;

const bounded = (value: Code): Code => (value.hi > LARGEST ? fraction(LARGEST)`(${value} % ${LARGEST})` : value);

export function anyFraction(scope: Scope): Code {
  if (scope.has.doubles) return anyDouble(scope);
  const { dice } = scope;
  const operands = deeper(scope);
  const nests = scope.depth > 0;
  const whole = (size: number): Code => integerIn(operands, { lo: -size, hi: size });
  const read = (): Code | undefined => {
    const path = pathTo(scope, "fraction");
    return path && fraction(LARGEST)`${path.write()}`;
  };
  const pair = (combine: (a: Code, b: Code) => Code) => () =>
    bounded(combine(anyFraction(operands), anyFraction(operands)));
  return dice.choose(
    [5, read],
    [2, () => fraction(10)`${numeral(dice.between(-40, 40) / 4)}`],
    [nests && 3, () => fraction(300)`(${whole(300)} ${dice.pick(["/ 2", "/ 4", "* 0.25", "/ -4"])})`],
    [nests && 1, () => fraction(300)`${whole(300)}`],
    [nests && 0.5, () => fraction(225)`((${whole(30)} / 2) ** 2)`],
    [nests && 0.5, () => fraction(512)`(2 ** ${integerIn(operands, { lo: -2, hi: 9 })})`],
    [nests && 3, pair((a, b) => fraction(a.hi + b.hi)`(${a} ${dice.pick(["+", "-"])} ${b})`)],
    [nests && 1, pair((a) => fraction(a.hi * 9)`(${a} * ${whole(9)})`)],
    [nests && 1, pair((a) => fraction(a.hi)`(${dice.pick(["Math.abs", "-", "Math.fround"])}(${a}))`)],
    [nests && 1, pair((a, b) => fraction(Math.max(a.hi, b.hi))`Math.${dice.pick(["min", "max"])}(${a}, ${b})`)],
    [nests && 1, pair((a, b) => fraction(Math.max(a.hi, b.hi))`(${condition(operands)} ? ${a} : ${b})`)],
  );
}

export function integerOfFraction(scope: Scope): Code {
  if (scope.has.doubles) return integerOfDouble(scope);
  const value = anyFraction(scope);
  const rounding = scope.dice.pick(["Math.trunc", "Math.floor", "Math.ceil", "Math.round", "~~"]);
  return integer(-value.hi, value.hi)`(${rounding}(${value}))`;
}
