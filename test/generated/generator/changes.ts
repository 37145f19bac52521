// Assignments, as expressions.
import { type Code, code, numeral, sizeOf, within } from "./code.ts";
import { anyFraction } from "./fractions.ts";
import { anyInteger, divisor, fit, integerIn, ranged } from "./integers.ts";
import { findPath, type Path } from "./paths.ts";
import type { Scope } from "./scope.ts";
import { textUpTo } from "./text.ts";
import { COUNTER, I32, type IntegerType, isArray, TOTAL, type Type } from "./types.ts";
import { valueFor } from "./values.ts";

const STEP = 3;
const LARGEST_STEP = 2 ** 34;

function wrappingChange(scope: Scope, { type, write }: Path<IntegerType>): Code {
  const { dice } = scope;
  const operand = (): Code => integerIn(scope, { lo: -70_000, hi: 70_000 });
  const change = dice.choose(
    [2, () => code`${write()}${dice.pick(["++", "--"])}`],
    [1, () => code`${dice.pick(["++", "--"])}${write()}`],
    [4, () => code`${write()} ${dice.pick(["=", "+=", "-=", "^=", "|=", "<<=", ">>="])} ${operand()}`],
    [sizeOf(type) < 2 ** 16 && 1, () => code`${write()} *= ${integerIn(scope, { lo: -300, hi: 300 })}`],
  );
  return ranged(I32)`((${change}) | 0)`;
}

export function integerChange(scope: Scope): Code | undefined {
  const counter = scope.variables.findLast(({ isCounter }) => isCounter);
  if (counter?.type === TOTAL && scope.dice.chance(0.4)) {
    const step = integerIn(scope, { lo: 0, hi: scope.dice.pick([2 ** 31, 3_600_000_000, LARGEST_STEP]) });
    return ranged(TOTAL)`(${counter.name} ${scope.dice.pick(["+=", "+=", "-="])} ${step})`;
  }
  if (counter?.type === COUNTER && scope.dice.chance(0.3)) {
    const step = scope.dice.pick(["++", "++", "--", " += 100", " -= 7"]);
    return ranged(COUNTER)`(${counter.name}${step})`;
  }
  const path = findPath<IntegerType>(scope, ({ type, writable }) => writable && type.kind === "integer");
  if (!path) return undefined;
  if (path.wraps) return wrappingChange(scope, path);
  const { dice } = scope;
  const { type, stable } = path;
  const { lo, hi } = type;
  const [place, result] = [path.write(), ranged(type)];
  const isBitField = within(type, I32) && Number.isInteger(Math.log2(hi + 1)) && (lo === 0 || lo === -hi - 1);
  const step = (): Code => integerIn(scope, { lo: 0, hi: STEP });
  const stepped = (sign: string): Code => (dice.chance(0.5) ? code`${place}${sign}` : code`${sign}${place}`);
  return dice.choose(
    [3, () => result`(${place} = ${integerIn(scope, type)})`],
    [isBitField && 2, () => result`(${place} ${dice.pick(["&=", "|=", "^="])} ${fit(scope, anyInteger(scope), type)})`],
    [isBitField && 0.5, () => result`(${place} >>= ${step()})`],
    [lo <= 0 && 0.7, () => result`(${place} %= ${divisor(scope)})`],
    [stable && 2, () => result`(${place} < ${hi} ? ${stepped("++")} : ${place})`],
    [stable && 1, () => result`(${place} > ${numeral(lo)} ? ${stepped("--")} : ${place})`],
    [stable && 2, () => result`(${place} <= ${hi - STEP} ? (${place} += ${step()}) : ${place})`],
    [stable && 1, () => result`(${place} >= ${numeral(lo + STEP)} ? (${place} -= ${step()}) : ${place})`],
  );
}

/** Assigning such a value could tie a function to itself. */
export function holdsFunction(type: Type): boolean {
  if (type.kind === "optional") return holdsFunction(type.of);
  if (type.kind === "variants") return type.fields.some((field) => holdsFunction(field.type));
  if (type.kind === "object") return type.members.some((member) => member.writable && holdsFunction(member.type));
  return isArray(type) ? holdsFunction(type.item) : type.kind === "function";
}

/** A value to put where earlier functions can see it: any function in it calls nothing. */
export function valueToStore(scope: Scope, type: Type): Code {
  if (!holdsFunction(type)) return valueFor(scope, type);
  const variables = scope.variables.filter((variable) => variable.type.kind === "integer");
  return valueFor({ ...scope, variables }, type);
}

export function anyChange(scope: Scope): Code | undefined {
  const path = findPath(scope, ({ type, writable }) => writable && type.kind !== "integer");
  if (!path) return undefined;
  const { type, stable } = path;
  const place = path.write();
  const isDouble = scope.has.doubles && type.kind === "fraction";
  const append = (): Code | undefined =>
    type.kind === "text"
      ? code`${place}.length <= ${type.capacity - STEP} && (${place} += ${textUpTo(scope, STEP)})`
      : undefined;
  return scope.dice.choose(
    [3, () => code`${place} = ${valueToStore(scope, type)}`],
    [stable && 3, append],
    [isDouble && 3, () => code`${place} ${scope.dice.pick(["+=", "-=", "*="])} ${anyFraction(scope)}`],
    [type.kind === "optional" && 1, () => code`${place} ??= ${valueToStore(scope, type)}`],
    [type.kind === "boolean" && 1, () => code`${place} ${scope.dice.pick(["||=", "&&="])} ${valueFor(scope, type)}`],
  );
}
