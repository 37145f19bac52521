// ASCII only, where bytes and Node's lengths agree.
import { type Code, code, integer, text } from "./code.ts";
import { textOfArray } from "./collections.ts";
import { condition } from "./conditions.ts";
import { anyFraction } from "./fractions.ts";
import { anyInteger, integerIn } from "./integers.ts";
import { pathTo } from "./paths.ts";
import { deeper, type Scope } from "./scope.ts";

const LITERALS = ["", "a", "b", "ab", "run", " x ", "Abc", "12", "-7", "a,b", 'q"\\', "??/", "*/", "hello"];
export const LONGEST_NUMBER = 17;
const LONGEST_FRACTION = 26;
const LONGEST = 60;

export function textUpTo(scope: Scope, capacity: number): Code {
  const value = anyText(scope);
  if (value.hi <= capacity) return value;
  return text(capacity)`${value}.slice(${scope.dice.chance(0.7) ? `0, ${capacity}` : -capacity})`;
}

function piece(scope: Scope): Code {
  return scope.dice.choose(
    [3, () => textUpTo(scope, LONGEST / 2)],
    [3, () => ({ ...code`${anyInteger(scope)}`, hi: LONGEST_NUMBER })],
    [0.5, () => ({ ...code`${condition(scope)}`, hi: 5 })],
    [scope.has.fractions && 1, () => ({ ...code`${anyFraction(scope)}`, hi: LONGEST_FRACTION })],
  );
}

function method(scope: Scope): Code {
  const { dice } = scope;
  const base = textUpTo(scope, LONGEST / 2);
  const position = (): Code => integerIn(scope, { lo: -4, hi: 7 });
  const noLonger = text(base.hi);
  const pad = dice.pick(["padStart", "padEnd"]);
  return dice.choose(
    [3, () => noLonger`${base}.${dice.pick(["slice", "substring"])}(${position()}, ${position()})`],
    [1, () => noLonger`${base}.slice(${position()})`],
    [2, () => noLonger`${base}.${dice.pick(["trim", "trimEnd", "toUpperCase", "toLowerCase"])}()`],
    [2, () => text(Math.max(base.hi, 7))`${base}.${pad}(${position()}, ${textUpTo(scope, 3)})`],
    [1, () => text(1)`${base}.charAt(${position()})`],
    [1, () => text(1)`(${base}.at(${position()}) ?? "-")`],
    [0.7, () => text(base.hi * 2)`${base}.repeat(${integerIn(scope, { lo: 0, hi: 2 })})`],
    [0.7, () => text(base.hi + 3)`${base}.replace(${textUpTo(scope, 3)}, ${textUpTo(scope, 3)})`],
  );
}

export function fixed(scope: Scope): Code {
  const { dice, has } = scope;
  const value = has.fractions && dice.chance(0.7) ? anyFraction(scope) : anyInteger(scope);
  const digits = dice.between(0, has.doubles && dice.chance(0.3) ? 20 : 3);
  return text(LONGEST_FRACTION + digits)`(${value}).toFixed(${digits})`;
}

export function anyText(scope: Scope): Code {
  const { dice } = scope;
  const operands = deeper(scope);
  const nests = scope.depth > 0;
  const read = (): Code | undefined => {
    const path = pathTo(scope, "text", "word");
    if (path?.type.kind === "word") return text(4)`(${path.write()} as string)`;
    return path && text(path.type.kind === "text" ? path.type.capacity : 0)`${path.write()}`;
  };
  const literal = (value: string): Code => text(value.length)`${JSON.stringify(value)}`;
  const template = (a: Code, b: Code): Code => text(a.hi + b.hi + 1)`\`\${${a}}${dice.pick(["", ":"])}\${${b}}\``;
  const sum = (a: Code, b: Code): Code => text(a.hi + b.hi)`(${a} + ${b})`;
  const either = (a: Code, b: Code): Code =>
    text(Math.max(a.hi, b.hi))`(${dice.chance(0.7) ? code`${condition(operands)} ? ${a} :` : code`${a} ||`} ${b})`;
  const radix = (): number => dice.pick([2, 10, 16, 36]);
  return dice.choose(
    [7, read],
    [3, () => literal(dice.pick(LITERALS))],
    [nests && 3, () => template(piece(operands), piece(operands))],
    [nests && 2, () => sum(textUpTo(operands, LONGEST / 2), piece(operands))],
    [nests && 2, () => either(anyText(operands), anyText(operands))],
    [nests && 3, () => method(operands)],
    [nests && 1, () => text(LONGEST_NUMBER)`String(${anyInteger(operands)})`],
    [nests && 1, () => text(18)`(${integerIn(operands, { lo: -70_000, hi: 70_000 })}).toString(${radix()})`],
    [
      nests && scope.has.huge && 1,
      () => text(LONGEST_NUMBER)`(${anyInteger(operands)}).toString(${dice.pick([16, 36])})`,
    ],
    [nests && 1, () => text(1)`String.fromCharCode(${integerIn(operands, { lo: 48, hi: 90 })})`],
    [nests && 1, () => fixed(operands)],
    [nests && 1, () => textOfArray(operands)],
  );
}

export function integerOfText(scope: Scope): Code {
  const value = anyText(scope);
  const { dice } = scope;
  return dice.choose(
    [3, () => integer(0, value.hi)`${value}.length`],
    [2, () => integer(-1, value.hi)`${value}.${dice.pick(["indexOf", "lastIndexOf"])}(${textUpTo(scope, 3)})`],
    [2, () => integer(0, 127)`(${value} + "xyz").charCodeAt(${integerIn(scope, { lo: 0, hi: 2 })})`],
    [1, () => integer(-999, 9999)`(parseInt(${value}.slice(0, 4), 10) || 0)`],
  );
}
