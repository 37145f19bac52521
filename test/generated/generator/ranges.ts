// The shapes from which the compiler proves a narrow range, and their near misses. The logic tier asserts each proof.
import { block, type Code, code, type Part, statement } from "./code.ts";
import { integerIn } from "./integers.ts";
import type { Scope } from "./scope.ts";

const small = (scope: Scope, lo: number, hi: number): Code => integerIn(scope, { lo, hi });

/** A loop whose turns the compiler can count, or one whose end it cannot see. */
function repeated({ dice, fresh }: Scope, body: (turn: string) => Part): Code {
  const [turn, turns] = [fresh("k"), dice.between(2, 14)];
  const counted = dice.pick([
    `${turn} <= ${turns}`,
    `${turn} + 3 <= ${turns + 3}`,
    `${turn} - 2 < ${turns}`,
    `${turn} * ${turn} <= ${turns ** 2}`,
  ]);
  const goesOn = dice.chance(0.5) ? counted : `${turn} * ${turn} % 1009 !== ${(turns + 1) ** 2 % 1009}`;
  return code`for (let ${turn} = 1; ${goesOn}; ${turn}++) ${block(body(turn))}\n`;
}

/** Changes a number that lives outside the function, while other code looks at it. */
function sharedCounter(scope: Scope): Code {
  const { dice } = scope;
  const [first, second, change, look] = ["first", "second", "change", "look"].map((stem) => scope.fresh(stem));
  const [limit, start] = [dice.pick([1, 3, 5, 127, 255]), dice.pick([0, 0, 1, 2, 124, 252, -3])];
  const [declarations, places] = dice.pick<[string, string[]]>([
    [`let ${first} = ${start};\nlet ${second} = 0;\n`, [first, second]],
    [`const ${first} = { n: ${start} };\nconst ${second} = { n: 0 };\n`, ["one.n", "other.n", `${first}.n`]],
    [`const ${first} = [${start}, 0];\nconst ${second} = [0, 1];\n`, ["one[0]", "other[turn & 1]", `${first}[1]`]],
  ]);
  const place = (): string => (dice.chance(0.75) ? places[0] : dice.pick(places));
  const simple = (): Code =>
    statement`${dice.pick([
      `${place()}++`,
      `${place()}++`,
      `${place()}--`,
      `${place()} += ${dice.pick(["2", "turn", "100 - turn", "3000"])}`,
      `${place()} = ${dice.pick(["0", "0", "turn", place(), `${place()} + 1`, `turn & 1 ? ${place()} + 1 : 0`])}`,
      `console.log(${place()}${dice.pick(["", "++"])})`,
      `${look}()`,
      `if (turn === ${dice.between(1, 5)}) return`,
      `if (turn & 2) one = other`,
      `for (let i = 0; i < 2; i++) ${dice.pick([`${look}()`, `${place()}++`, "console.log(i)"])}`,
      `for (let i = 0; ${place()}++ * 0 + i < 1; i++) console.log(i)`,
    ])};`;
  const test = (): string => `${dice.pick(["", "", "++"])}${place()} ${dice.pick(["===", "!==", ">=", "<"])} ${limit}`;
  const guarded = (): Code => statement`if (${test()}) ${block(dice.several(1, 2, simple))}`;
  const wraps = (): Code =>
    code`${place()}++;\n${dice.several(0, 1, simple)}if (${test()}) ${block(dice.several(0, 1, simple), `${place()} = 0;\n`)}\n`;
  const body = dice.several(1, 3, () => dice.pick([simple, guarded, wraps, wraps])());
  return code`${declarations}const ${look} = (): void => console.log(${places[0] === first ? first : places[2]});
const ${change} = (one: typeof ${first}, other: typeof ${first}, turn: number): void => ${block(body)};
${repeated(scope, (turn) => `${change}(${first}, ${turn} % 3 ? ${dice.pick([first, second])} : ${second}, ${turn});\n${look}();\n`)}`;
}

function filter(scope: Scope): Code {
  const { dice } = scope;
  const [average, input] = [scope.fresh("average"), scope.fresh("input")];
  const rounding = dice.pick(["floor", "round", "trunc", "ceil"]);
  const step = dice.pick([
    `(${input} - ${average}) >> ${dice.between(0, 4)}`,
    `Math.${rounding}((${input} - ${average}) / ${dice.pick([1, 3, 8])})`,
    `((${input} - ${average}) * ${dice.pick([3, 16, 17, 30, `(${input} & 15)`])}) >> 4`,
    `${input} - (${average} >> 2)`,
    `Math.${rounding}((${input} - ${average} * 3) / 2)`,
  ]);
  const most = dice.pick([255, 1023, 70_000]);
  const [next, sum] = [scope.fresh("next"), `sum ${dice.pick(["+ item", "- item", "+ sum + item"])}`];
  const [declared, assigned] = dice.chance(0.3)
    ? [
        `const ${next} = (sum: number, item: number): number => item > 9 ? ${sum} : ${dice.pick(["sum", "sum + 1", "item"])};\n`,
        `= ${next}(${average}, ${input})`,
      ]
    : ["", `+= ${step}`];
  return code`${declared}let ${average}: number = ${dice.pick([0, 255, -7])};\n${repeated(
    scope,
    (turn) => code`const ${input}: number = ${turn} & 4 ? ${most} : ${small(scope, dice.pick([0, -128]), most)};
${average} ${assigned};\nconsole.log(${average});\n`,
  )}`;
}

function division(scope: Scope): Code {
  const { dice } = scope;
  const [x, quotient, other] = ["x", "quotient", "other"].map((stem) => scope.fresh(stem));
  const most = dice.pick([9, 19, 255, 1023, 32_767, 65_535, 2 ** 24 - 1, 2 ** 32 - 1]);
  const by = dice.pick([3, 5, 7, 10, 10, 16, 60, 100, 255, 1000, dice.between(2, 40_000), other]);
  const rounding = dice.pick(["floor", "floor", "round", "trunc", "ceil"]);
  const between = dice.pick(["", "", "", `${x} = ${x} >> 1;\n`, `${other}++;\n`]);
  const shift = dice.between(1, 31);
  return repeated(
    scope,
    (
      turn,
    ) => code`let ${x}: number = ${turn} & 1 ? ${most} - ${turn} % 9 + 1 : ${small(scope, dice.pick([0, 0, -most]), most)};
let ${other}: number = ${small(scope, 1, 200)};
const ${quotient} = Math.${rounding}(${x} / ${by});
${between}console.log(${quotient}, ${x} - ${quotient} * ${dice.pick([by, by, by, 4])}, ${x} % ${by});
console.log(${x} >> ${shift}, ${x} >>> ${shift}, (${x} * ${other} >> ${shift % 12}) & ${dice.pick([15, 255, 4095])});
if (${x}${dice.pick(["", "", " + 3", ` - ${other}`, ` * ${x}`])} ${dice.pick(["<", "<=", ">", ">="])} ${other}) ${block(between, `console.log(${x} - ${other});\n`)}
else console.log(${other} - ${x});\n`,
  );
}

export function provedRange(outer: Scope): Code {
  const scope = { ...outer, depth: 1, pure: true };
  return statement`${block(scope.dice.pick([sharedCounter, sharedCounter, filter, division])(scope))}`;
}
