// Generic functions and a generic class, which one program uses with values of many types.
import { holdsFunction } from "./changes.ts";
import { type Code, code, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import { integerIn } from "./integers.ts";
import { constant, insideFunction, type Scope } from "./scope.ts";
import { anyType, functionType, type ObjectType, type Type } from "./types.ts";
import { valueFor } from "./values.ts";

export const GENERICS: readonly Code[] = [
  statement`function either<T>(first: boolean, a: T, b: T): T { return first ? a : b; }`,
  statement`function itemOf<T>(items: readonly T[], index: number): T { return items[index % items.length]; }`,
  statement`function convert<T, U>(value: T, how: (value: T) => U): U { return how(value); }`,
  statement`class Box<T> {
constructor(public value: T) {}
exchange(next: T): T { const old = this.value; this.value = next; return old; }
}`,
];

export function boxType(scope: Scope): Type | undefined {
  const content = anyType(scope, 1);
  if (holdsFunction(content)) return undefined;
  const name = `Box<${content.name}>`;
  const type: ObjectType = {
    kind: "object",
    name,
    members: [{ name: "value", type: content, writable: true }, constant("exchange", functionType([content], content))],
    create: (at) => code`new ${name}(${valueFor(at, content)})`,
  };
  return type;
}

/** A value of the type that has been through a generic function. */
export function throughGeneric(scope: Scope, type: Type): Code {
  const { dice } = scope;
  const value = (): Code => valueFor(scope, type);
  // TypeScript would infer a literal's type from a boolean, a word or text.
  const isInferred = type.name === "number" && dice.chance(0.7);
  const given = isInferred ? "" : `<${type.name}>`;
  const converted = (): Code => {
    const from = constant(scope.fresh("x"), anyType(scope, 0));
    const result = valueFor({ ...insideFunction(scope, undefined, [from]), depth: scope.depth }, type);
    return code`convert<${from.type.name}, ${type.name}>(${valueFor(scope, from.type)}, (${from.name}) => (${result}))`;
  };
  return dice.choose(
    [2, () => code`either${given}(${condition(scope)}, ${value()}, ${value()})`],
    [1, () => code`itemOf${given}([${value()}, ${value()}], ${integerIn(scope, { lo: 0, hi: 7 })})`],
    [1, converted],
  );
}
