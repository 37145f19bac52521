import { conditionOfClock } from "./clock.ts";
import { boolean, type Code, code } from "./code.ts";
import { conditionOfArray } from "./collections.ts";
import { anyFraction } from "./fractions.ts";
import { anyInteger, literal } from "./integers.ts";
import { findPath, pathTo } from "./paths.ts";
import { deeper, type Scope } from "./scope.ts";
import { conditionOfShared } from "./shared.ts";
import { anyText } from "./text.ts";
import { type IntegerType, WORD } from "./types.ts";
import { valueFor } from "./values.ts";

export const COMPARISONS = ["<", "<=", ">", ">=", "===", "!=="];

/** A variable against a constant in its range, from which the compiler learns the most. */
function narrowing(scope: Scope): Code | undefined {
  const path = findPath<IntegerType>(scope, ({ type, stable }) => stable && type.kind === "integer");
  if (!path) return undefined;
  const other = scope.dice.chance(0.7) ? literal(scope.dice.edgy(path.type)) : anyInteger(scope);
  const [a, b] = scope.dice.chance(0.75) ? [path.write(), other] : [other, path.write()];
  return boolean`(${a} ${scope.dice.pick(COMPARISONS)} ${b})`;
}

function identity(scope: Scope): Code | undefined {
  const first = pathTo(scope, "object", "array", "typed", "list");
  const second = first && findPath(scope, ({ type }) => type === first.type);
  return second && boolean`(${first.write()} ${scope.dice.pick(["===", "!=="])} ${second.write()})`;
}

function presence(scope: Scope): Code | undefined {
  const path = pathTo(scope, "optional");
  // The cast stops TypeScript from narrowing to `never`, which has no members.
  const value = path && code`(${path.write()} as ${path.type.name})`;
  return value && boolean`(${value} ${scope.dice.pick(["=== undefined", "!== undefined", "!= null"])})`;
}

export function condition(scope: Scope): Code {
  const { dice, has } = scope;
  const operands = deeper(scope);
  const nests = scope.depth > 0;
  const compare = (make: (scope: Scope) => Code, operators = COMPARISONS): Code =>
    boolean`(${make(operands)} ${dice.pick(operators)} ${make(operands)})`;
  const search = (): string => dice.pick(["includes", "startsWith", "endsWith"]);
  const read = (prefix: string, ...kinds: ("boolean" | "integer" | "text" | "optional")[]): Code | undefined => {
    const path = pathTo(scope, ...kinds);
    // The first reading is 0 under Node alone.
    if (path?.type.kind === "optional" && path.type.of.kind === "reading") return undefined;
    return path && boolean`${prefix}${path.write()}`;
  };
  return dice.choose(
    [6, () => narrowing(operands)],
    [3, () => compare(anyInteger)],
    [2, () => read("", "boolean")],
    [1, () => read(dice.pick(["!", "!!"]), "integer", "text", "optional")],
    [2, () => presence(operands)],
    [0.7, () => identity(operands)],
    [nests && 4, () => compare(condition, ["&&", "||", "&&", "||", "!=="])],
    [nests && 1, () => boolean`!${condition(operands)}`],
    [nests && has.fractions && 2, () => compare(anyFraction)],
    [
      nests && has.doubles && 1,
      () => boolean`Number.${dice.pick(["isNaN", "isFinite", "isInteger"])}(${anyFraction(operands)})`,
    ],
    [nests && has.shared && 3, () => conditionOfShared(operands)],
    [nests && has.clock && 4, () => conditionOfClock(operands)],
    [nests && has.text && 2, () => compare(anyText)],
    [nests && has.text && 1, () => compare((within) => valueFor(within, WORD), ["===", "!=="])],
    [nests && has.text && 1, () => boolean`${anyText(operands)}.${search()}(${anyText(operands)})`],
    [nests && 1.5, () => conditionOfArray(operands)],
  );
}
