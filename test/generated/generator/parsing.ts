// What may give NaN where a whole number is hoped for: text that is parsed, and a divisor of zero.
import { type Code, code, commas, type Interval, sizeOf, statement } from "./code.ts";
import { anyInteger, integerIn } from "./integers.ts";
import { constant, deeper, type Scope } from "./scope.ts";
import { textUpTo } from "./text.ts";
import { integers } from "./types.ts";

const GOOD = ["0", "7", "-12", "+5", " 42 ", "007", "255", "65536", "3.25", "-.5", "0.1", "52.520008", "1e3", "25e-3"];
const BAD = ["", " ", "-", ".", "abc", "12abc", "1 2", "1,5", "1e", "--1", "0x1F", "NaN", "Infinity"];
const LARGE = ["16777217", "2147483648", "-2147483649", "4294967296", "1700000000123", "-999999999999999"];
const MOST_DIGITS = 15;
const PARSED: Interval = { lo: -(10 ** MOST_DIGITS), hi: 10 ** MOST_DIGITS };

function input(scope: Scope, longest = MOST_DIGITS): Code {
  const { dice } = scope;
  const sample = (): string => JSON.stringify(dice.pick(dice.pick([GOOD, BAD, LARGE])).slice(0, longest + 1));
  const operands = deeper(scope);
  const largest = 10 ** longest - 1;
  return dice.choose(
    [5, () => code`[${commas(dice.several(4, 4, sample))}][${anyInteger(operands)} & 3]`],
    [1, () => code`String(${integerIn(operands, { lo: -largest, hi: largest })})`],
    [scope.has.text && 2, () => textUpTo(operands, longest)],
  );
}

/** It may be any double, and gives the program 64-bit fractions. */
export const numberOfText = (scope: Scope): Code => code`${scope.dice.pick(["Number", "parseFloat"])}(${input(scope)})`;

/** Declares the value, and a whole number that is the value if that passes a test. */
function tested(scope: Scope, value: Code, interval: Interval, tests: readonly string[]): Code {
  const [raw, result] = [scope.fresh("raw"), scope.fresh("v")];
  const passes = scope.dice.pick(tests).replaceAll("%", raw);
  const other = scope.dice.chance(0.5) ? `"none", ${raw}` : '"none"';
  const report = statement`if (${passes}) console.log(${raw});\nelse console.log(${other});`;
  scope.variables.push(constant(result, integers(interval)));
  return statement`const ${raw} = ${value};\n${report}const ${result} = ${passes} ? ${raw} : 0;`;
}

const FINITE = ["isFinite(%)", "Number.isFinite(%)"];
const A_NUMBER = ["!isNaN(%)", "!Number.isNaN(%)", ...FINITE];

export function parse(scope: Scope): Code {
  const { dice } = scope;
  const decimal = (): Code => code`parseInt(${input(scope)}${dice.pick(["", ", 10"])})`;
  return dice.choose(
    [4, () => tested(scope, decimal(), PARSED, A_NUMBER)],
    [1, () => tested(scope, code`parseInt(${input(scope, 11)}, ${dice.pick([2, 16])})`, PARSED, A_NUMBER)],
    [2, () => tested(scope, numberOfText(scope), PARSED, [`Number.isInteger(%) && Math.abs(%) <= ${PARSED.hi}`])],
    [2, () => statement`console.log(${numberOfText(scope)});`],
  );
}

export function divisionByZero(scope: Scope): Code {
  const { dice } = scope;
  const dividend = anyInteger(scope);
  // A bit operator never gives -0, whose sign would show in the infinity.
  const divisor = code`(${anyInteger(scope)} & ${dice.pick([1, 2, 3, 6])})`;
  const interval = { lo: -sizeOf(dividend), hi: sizeOf(dividend) };
  const rounding = dice.pick(["trunc", "floor", "ceil", "round"]);
  return dice.choose(
    [1, () => tested(scope, code`${dividend} % ${divisor}`, interval, A_NUMBER)],
    [1, () => tested(scope, code`Math.${rounding}(${dividend} / ${divisor})`, interval, FINITE)],
  );
}
