// Chains of array methods, which may or may not run as one loop, and grids whose rows may or may not be lent.
import { block, type Code, code, commas, type Part, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import { integerIn } from "./integers.ts";
import { constant, insideFunction, type Scope } from "./scope.ts";
import { integers } from "./types.ts";

const ITEM = { lo: -200, hi: 300 };
const INDEX = { lo: 0, hi: 8 };

/** `seen` is a variable that some callbacks read and others assign. */
function callback(scope: Scope, seen: string, make: (within: Scope, item: string) => Part, first = ""): Code {
  const { dice } = scope;
  const [item, index] = [scope.fresh("item"), scope.fresh("index")];
  const within = insideFunction(scope, undefined, [constant(item, integers(ITEM)), constant(index, integers(INDEX))]);
  const value = make({ ...within, depth: 1 }, item);
  const effect = dice.pick([`${seen} = (${seen} + ${item} + 1) & 63`, `console.log(${item}, ${index})`]);
  const body = dice.chance(0.12) ? code`(void (${effect}), ${value})` : value;
  return code`(${first}${item}: number, ${index}: number) => ${body}`;
}

function test(scope: Scope, seen: string): Code {
  return callback(scope, seen, (within, item) =>
    within.dice.chance(0.3) ? condition(within) : within.dice.pick([`${item} > ${seen}`, `(${item} & 1) === 0`]),
  );
}

function stage(scope: Scope, seen: string): Code {
  const { dice } = scope;
  const mapped = (within: Scope, item: string): Part =>
    dice.chance(0.5) ? integerIn(within, ITEM) : `(${item} + ${seen}) % 200`;
  const window = (): string =>
    dice.pick([`${seen} - 3, ${seen} - 1`, `Math.max(0, ${seen} - 2), ${seen} + 1`, "1, -1", "-2"]);
  return dice.choose(
    [3, () => code`.filter(${test(scope, seen)})`],
    [3, () => code`.map(${callback(scope, seen, mapped)})`],
    [1, () => code`.slice(${window()})`],
  );
}

function use(scope: Scope, items: string, seen: string): Code {
  const { dice } = scope;
  const source = dice.pick([items, items, `[...${items}]`, `Array.from(${items})`]);
  const list = code`${source}${dice.several(0, 3, () => stage(scope, seen))}`;
  const [total, kept] = [scope.fresh("total"), scope.fresh("kept")];
  const fold = (_: Scope, item: string): string => dice.pick([`${total} + ${item}`, `(${total} * 3 + ${item}) & 255`]);
  const print = (value: Part): Code => statement`console.log(${value}, ${seen});`;
  const extreme = code`Math.${dice.pick(["min", "max"])}(...${list}${dice.pick(["", "", ", 4"])})`;
  return dice.choose(
    [1, () => print(code`${list}.${dice.pick(["length", "join()", 'join(" ")'])}`)],
    [1, () => print(code`${list}.${dice.pick(["some", "every", "find", "findIndex"])}(${test(scope, seen)})`)],
    [1, () => print(code`${list}.reduce(${callback(scope, seen, fold, `${total}: number, `)}, ${seen})`)],
    [1, () => code`const ${kept} = ${extreme};\n${print(`${kept}, ${kept} < 9, ${kept} - Math.min(...${items})`)}`],
    [1, () => code`${list}.forEach((${kept}) => (${seen} = (${seen} + ${kept}) & 7));\n${print('"each"')}`],
    [1, () => code`const ${kept} = ${list};\n${print(`${kept}.length, ${kept}.join()`)}`],
  );
}

function grid(scope: Scope, items: string): Code {
  const { dice } = scope;
  const [rows, row, show] = ["rows", "row", "show"].map((stem) => scope.fresh(stem));
  const change = (): string =>
    dice.pick(["", "", `${rows}.reverse();\n`, `${rows}[${dice.between(0, 2)}] = ${items}.map((cell) => cell + 9);\n`]);
  return code`${[
    `const ${rows} = Array.from({ length: 3 }, (_, at) => ${items}.map((cell) => cell - at));\n`,
    code`const ${show} = (cells: number[]): void => ${block(change(), "console.log(cells.join());\n")};\n`,
    code`for (const ${row} of ${rows}) ${block(change(), `${show}(${dice.pick([row, `${rows}[0]`])});\n`)}\n`,
  ]}`;
}

/** Objects that fill an array, each made in its own turn or not. */
function objects(scope: Scope, items: string): Code {
  const { dice } = scope;
  const [cells, last, table] = ["cells", "last", "table"].map((stem) => scope.fresh(stem));
  const made = "{ cell, at }";
  const item = dice.pick([`(${made})`, `(${made})`, `(${last} = ${made})`, `(at > 0 ? ${last} : (${last} = ${made}))`]);
  return code`${[
    `let ${last} = { cell: 0, at: 0 };\nconst ${table} = [[3, 1, 4], [1, 5, 900]];\n`,
    `const ${cells} = ${items}.map((cell, at) => ${item});\n`,
    dice.pick(["", "", `${cells}.sort((a, b) => a.cell - b.cell);\n`, `${cells}.push(${last}, { cell: 1, at: 2 });\n`]),
    `for (const one of ${cells}) for (const step of ${table}[one.at & 1]) one.cell = (one.cell + step) % 99;\n`,
    `console.log(${cells}.map(({ cell }) => cell).join(), ${cells}.indexOf(${last}));\n`,
  ]}`;
}

export function chain(outer: Scope): Code {
  const scope = { ...outer, depth: 1, pure: true };
  const { dice } = scope;
  const [items, seen] = [scope.fresh("items"), scope.fresh("seen")];
  return statement`${block(
    code`const ${items}: number[] = [${commas(dice.several(1, 6, () => integerIn(scope, ITEM)))}];\n`,
    code`let ${seen}: number = ${integerIn(scope, { lo: 0, hi: 5 })};\n`,
    dice.several(1, 3, () => statement`${use(scope, items, seen)}`),
    dice.chance(0.3) ? statement`${grid(scope, items)}` : "",
    dice.chance(0.4) ? statement`${objects(scope, items)}` : "",
  )}`;
}
