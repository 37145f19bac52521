// Numbers that are whole at one time and a fraction, NaN or infinite at another. No step here rounds in Node, so a
// whole number must come out as it went in.
import { boolean, type Code, code, commas, hull, integer, statement } from "./code.ts";
import { COMPARISONS, condition } from "./conditions.ts";
import { anyFraction } from "./fractions.ts";
import { anyInteger, integerIn, literal } from "./integers.ts";
import { pathTo } from "./paths.ts";
import { constant, deeper, type Scope } from "./scope.ts";
import { forExpression } from "./statements.ts";
import { integers, integerType } from "./types.ts";

const LARGEST = 2 ** 48;

export function anyShared(scope: Scope): Code {
  const { dice } = scope;
  const operands = deeper(scope);
  const nests = scope.depth > 0;
  const operand = (): Code => anyShared(operands);
  const whole = (): Code => integerIn(scope, dice.chance(0.5) ? { lo: -LARGEST, hi: LARGEST } : { lo: 0, hi: 2 ** 25 });
  const position = (): Code => integerIn(operands, { lo: 0, hi: 2 });
  return dice.choose(
    [5, () => pathTo(scope, "shared")?.write()],
    [4, whole],
    [2, () => anyFraction(scope)],
    [2, () => code`${dice.pick(["NaN", "NaN", "Infinity", "(-Infinity)"])}`],
    [nests && 2, () => code`(${condition(operands)} ? ${operand()} : ${operand()})`],
    [nests && 1, () => code`[${commas(dice.several(3, 3, operand))}][${position()}]`],
    [nests && 1, () => code`Math.${dice.pick(["min", "max"])}(${operand()}, ${operand()})`],
    [nests && 0.7, () => code`(${dice.pick(["-", "Math.abs"])}(${operand()}))`],
  );
}

export const WHOLE_PART = statement`function wholePart(x: number): number { return Math.abs(x) <= ${LARGEST} ? Math.trunc(x) : 0; }`;

export const integerOfShared = (scope: Scope): Code => integer(-LARGEST, LARGEST)`wholePart(${anyShared(scope)})`;

export function conditionOfShared(scope: Scope): Code {
  const { dice } = scope;
  const test = dice.pick(["isNaN", "isFinite", "Number.isNaN", "Number.isFinite", "Number.isInteger"]);
  const other = (): Code => (dice.chance(0.5) ? anyShared(scope) : anyInteger(scope));
  return dice.choose(
    [1, () => boolean`${test}(${anyShared(scope)})`],
    [2, () => boolean`(${anyShared(scope)} ${dice.pick(COMPARISONS)} ${other()})`],
  );
}

/** The least or greatest of some whole numbers, which starts as an infinity and goes on as a whole number. */
export function extreme(scope: Scope): Code {
  const { dice } = scope;
  const type = integerType(scope);
  const [best, item, result] = [scope.fresh("best"), scope.fresh("n"), scope.fresh("v")];
  const [start, beats, choice] = dice.pick([
    ["Infinity", "<", "min"],
    ["-Infinity", ">", "max"],
  ]);
  const computed = integerIn(forExpression(scope), type);
  const items = code`[${commas([computed, ...dice.several(1, 3, () => literal(dice.edgy(type)))])}]`;
  const wanted = condition({ ...scope, depth: 1, variables: [...scope.variables, constant(item, type)] });
  const eachWanted = code`let ${best} = ${start};\nfor (const ${item} of ${items}) if (${wanted})`;
  const search = dice.pick([
    code`${eachWanted} ${best} = Math.${choice}(${best}, ${item});`,
    code`${eachWanted} if (${item} ${beats} ${best}) ${best} = ${item};`,
    code`const ${best} = ${items}.reduce((a, b) => Math.${choice}(a, b), ${start});`,
  ]);
  const isFound = dice.pick([`${best} !== ${start}`, `Number.isFinite(${best})`]);
  scope.variables.push(constant(result, integers(hull(type, { lo: 0, hi: 0 }))));
  return statement`${search}\nconsole.log(${best});\nconst ${result} = ${isFound} ? ${best} : 0;`;
}
