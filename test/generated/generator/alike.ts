// Several objects of one class, whose methods come out alike but for their constants and their fields.
import { type Code, code, statement } from "./code.ts";
import type { Dice } from "./dice.ts";
import type { Scope } from "./scope.ts";

const MASKS = [7, 255, 1023, 65_535];

function step(dice: Dice, mask: number, peer: string): Code {
  const field = (): string => `this.${dice.pick(["a", "b"])}`;
  const operand = (): string =>
    dice.pick([field(), "n", "this.first", "this.second", `${peer}.a`, `${dice.between(0, 300)}`]);
  const value = (): string => `(${operand()} ${dice.pick(["+", "-", "^", "|", "+", "-", "+"])} ${operand()}) & ${mask}`;
  const test = (): string => `${operand()} ${dice.pick(["<", ">=", "-"])} ${operand()}`;
  return statement`${dice.pick([
    `${field()} = ${value()};`,
    `${peer}.a = ${value()};`,
    `if (${test()}) ${field()} = ${value()};`,
    `this.flag = ${field()} > ${operand()};`,
    `this.items[${field()} & 3] = ${value()};`,
    `for (let i = 0; i < (n & 3); i++) ${field()} = (${field()} + i) & ${mask};`,
    `console.log(this.name, ${value()}, ${field()}++ & 1); this.a &= ${mask}; this.b &= ${mask};`,
  ])}`;
}

export function alikeObjects(scope: Scope): Code {
  const { dice } = scope;
  const [type, mask] = [scope.fresh("Alike"), dice.pick(MASKS)];
  const waits = scope.mayAwait && dice.chance(0.4);
  const peer = dice.chance(0.3) ? "other" : "this";
  const limits = dice.pick([
    { lo: 16, hi: 31 },
    { lo: 300, hi: 500 },
    { lo: -100, hi: -70 },
    { lo: -200, hi: 40_000 },
  ]);
  const constant = (): number => dice.between(limits.lo, limits.hi);
  const objects = dice.several(2, 3, () => scope.fresh("alike"));
  const [input, shared] = [scope.fresh("n"), constant()];
  const call = (object: string): string => {
    const other = peer === "this" ? object : dice.pick([object, objects[0], ...objects]);
    return `console.log(${object}.a + (${waits ? "await " : ""}${object}.run(${input}, ${other})) + ${other}.a);`;
  };
  return statement`class ${type} {
a = 0; b = ${dice.between(0, 7)}; flag = false; items = new Uint8Array(4);
constructor(readonly name: string, readonly first: number, readonly second: number) {}
${waits ? "async " : ""}run(n: number, other: ${type}): ${waits ? "Promise<number>" : "number"} {
${dice.several(3, 7, () => step(dice, mask, peer))}${waits ? "await sleep(0);\n" : ""}console.log(this.flag, this.items[1], this.b);
return this.a;
}
}
${objects.map((object) => `const ${object} = new ${type}("${dice.pick(["x", "x", object])}", ${constant()}, ${dice.chance(0.5) ? shared : constant()});\n`)}${code`for (const ${input} of [3, 250, 41]) {
${objects.map((object) => statement`${call(object)}`)}}`}`;
}
