// Parts of text that may be views, with changes to the original between making them and reading them.
import { block, type Code, code, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import { integerIn } from "./integers.ts";
import type { Scope } from "./scope.ts";
import { textUpTo } from "./text.ts";

const SEPARATORS = ['","', '"a"', '" "', '""', '"b,"'];
const CUTS = [".slice(1)", ".slice(0, 3)", ".slice(-2)", ".slice(3, 1)", ".trim()", ".substring(4, 1)", ""];
const CHAINS = [
  "",
  '.filter((p) => p !== "")',
  ".map((p) => p.trim())",
  ".slice(1)",
  ".filter((_, i) => i !== 1).map((p) => p.slice(1))",
];

export function partsOfText(outer: Scope): Code {
  const scope = { ...outer, depth: 1, pure: true };
  const { dice } = scope;
  const [line, kept, tail, change, pad] = ["line", "kept", "tail", "change", "pad"].map((stem) => scope.fresh(stem));
  const names = [line, kept];
  const part = (): string => {
    const cut = `${dice.pick(names)}${dice.pick(CUTS)}`;
    return dice.pick([cut, cut, `${tail}(${cut})`, `(${line}.length > 4 ? ${cut} : "a, b")`]);
  };
  const fresh = (): Code => code`\`\${${textUpTo(scope, 4)}}, a,\${${textUpTo(scope, 3)}}\``;
  // A closure that changes the text keeps it in an object, so only some programs have one.
  const hasClosure = dice.chance(0.4);
  const overwrite = (): Code =>
    hasClosure ? code`${change}();\n` : code`${line} = ${dice.chance(0.5) ? fresh() : part()};\n`;
  const named = (declare: (name: string) => string): Code => {
    const name = scope.fresh("part");
    const declaration = declare(name);
    names.push(name);
    return code`${declaration}\n`;
  };
  const split = (): string => `${part()}.split(${dice.pick(SEPARATORS)})`;
  const show = (): Code => code`console.log(${part()}, ${part()} ${dice.pick(["<", "==="])} ${part()});\n`;
  const padded = (): Code => {
    const number = integerIn(scope, { lo: dice.pick([0, 0, -20]), hi: dice.pick([9, 255, 70_000]) });
    const digits = dice.pick([code`${pad}(${number})`, code`(${number}).toString(${dice.pick([10, 16])}).padStart(3)`]);
    return code`\${${digits}}\${${condition(scope)} ? ${dice.pick(['"" : "s"', '"+" : "-"'])}}`;
  };
  const step = (): Code => {
    const [piece, pieces] = [scope.fresh("piece"), scope.fresh("pieces")];
    const maybeOverwrite = (): Code => (dice.chance(0.4) ? overwrite() : code``);
    return dice.choose(
      [3, () => named((name) => `const ${name}: string = ${part()};`)],
      [1, () => named((name) => `const [, ${name} = "none"] = ${split()};`)],
      [1, () => code`const [, ${piece}] = ${split()};\n${maybeOverwrite()}console.log(${piece} ?? "-");\n`],
      [1, () => code`if (${condition(scope)}) ${kept} = ${part()};\n`],
      [2, overwrite],
      [2, show],
      [2, () => code`${kept} = \`${padded()}\${${part()}.slice(0, 3)}${padded()}\`;\n`],
      [
        1,
        () => code`for (const ${piece} of ${split()}) ${block(show(), maybeOverwrite(), `console.log(${piece});\n`)}\n`,
      ],
      [
        1,
        () =>
          code`const ${pieces} = ${split()}${dice.pick(CHAINS)};\n${maybeOverwrite()}console.log(${pieces}.length, ${pieces}[1] ?? "-", ${pieces}.join("+"));\n`,
      ],
    );
  };
  return statement`${block(
    code`let ${line}: string = ${fresh()};\nlet ${kept}: string = ${line}${dice.pick(CUTS)};\n`,
    `const ${tail} = (text: string): string => text${dice.pick(CUTS)};\n`,
    `const ${pad} = (n: number): string => n.toString(${dice.pick([10, 16])}).padStart(${dice.pick([2, 4])}, "0");\n`,
    hasClosure ? code`const ${change} = (): void => ${block(`${line} = \`b,\${${line}.slice(2)}\`;\n`)};\n` : "",
    ...dice.several(3, 7, step),
    `console.log(${names.join(", ")});\n`,
  )}`;
}
