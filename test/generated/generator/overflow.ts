// Numbers that grow in a loop whose end the compiler cannot see. Each back end must print Node's values for as long as
// it goes on, and all must fault at the same step.
import { type Code, statement } from "./code.ts";
import { integerIn } from "./integers.ts";
import type { Scope } from "./scope.ts";

const EDGES = [2 ** 31, 2 ** 31, -(2 ** 31), -(2 ** 31), 2 ** 32, 2 ** 53];

export function growth(scope: Scope): Code {
  const { dice } = scope;
  const [name, turn] = [scope.fresh("grown"), scope.fresh("k")];
  const byProducts = [`${name} *= 3`, `${name} = ${name} * -7 + 1`, `${name} += ${name}`, `${name} *= ${name}`];
  const edge = dice.pick(EDGES);
  const sign = edge > 0 ? "+" : "-";
  const bySteps = [
    `${name}${sign}${sign}`,
    `${name} = ${name} ${sign} 1`,
    `${name} ${sign}= ${turn} & 1`,
    `${name} ${sign}= 100`,
  ];
  const [start, step] = dice.choose<[Code | number, string]>(
    [3, () => [integerIn({ ...scope, depth: 1 }, { lo: 2, hi: 1000 }), dice.pick([...byProducts, `${name} **= 2`])]],
    [4, () => [edge - Math.sign(edge) * dice.between(2, 9), dice.pick(bySteps)]],
  );
  // Six squarings of 1,000 are still finite.
  const turns = /\*\*=|\*= g/.test(step) ? dice.between(2, 6) : dice.between(8, 40);
  return statement`let ${name}: number = ${start};
for (let ${turn} = 1; ${turn} * ${turn} % 1009 !== ${(turns + 1) ** 2 % 1009}; ${turn}++) {
${step};
console.log(${name});
}`;
}
