// Loops that end. Their counters and tables are also how values get past the compiler's constant folding.
import { block, type Code, code, commas, numeral, type Part, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import { integerIn, literal } from "./integers.ts";
import { pathTo } from "./paths.ts";
import { constant, inner, type Scope, type Variable } from "./scope.ts";
import { forExpression, statements } from "./statements.ts";
import { integers, integerType } from "./types.ts";

interface Header {
  readonly variable: Variable;
  readonly trips: number;
  around(label: string, body: Part): Code;
}

const MOST_TRIPS = 4;

function overTable(scope: Scope): Header {
  const type = integerType(scope);
  const variable = constant(scope.fresh("n"), type);
  const values = scope.dice.several(2, MOST_TRIPS, () => literal(scope.dice.edgy(type)));
  return {
    variable,
    trips: values.length,
    around: (label, body) => code`${label}: for (const ${variable.name} of [${commas(values)}]) ${block(body)}`,
  };
}

function overArray(scope: Scope): Header | undefined {
  const path = pathTo(forExpression(scope), "array", "typed", "list");
  if (!path) return undefined;
  const variable = constant(scope.fresh("n"), path.type.item);
  const array = path.write();
  return {
    variable,
    trips: path.type.length,
    around: (label, body) => code`${label}: for (const ${variable.name} of ${array}) ${block(body)}`,
  };
}

/** It ends at or beside an edge, where a counter one size too small would never get there. */
function counted(scope: Scope, trips: number): Header {
  const { dice } = scope;
  const name = scope.fresh("k");
  const step = dice.pick([1, 1, 1, -1, -1, 2, 3, -5, 100]);
  const span = step * (trips - 1);
  const furthest = scope.has.huge ? 2 ** 41 : 70_000;
  const last = dice.chance(0.4) ? Math.max(span, 0) : dice.edgy({ lo: -furthest, hi: furthest });
  const first = last - span;
  const range = { lo: Math.min(first, last), hi: Math.max(first, last) };
  const bound = dice.chance(0.25) ? integerIn({ ...scope, depth: 1 }, range) : numeral(last);
  const test = dice.choose(
    [2, () => code`${name} ${step > 0 ? "<=" : ">="} ${bound}`],
    [2, () => code`${name} ${step > 0 ? "<" : ">"} ${numeral(last + Math.sign(step))}`],
    [
      1,
      () =>
        code`${name} !== ${numeral(last + step)} && ${condition({ ...scope, depth: 1, pure: scope.pure || trips > MOST_TRIPS })}`,
    ],
    [0.5, () => code`${name} !== ${numeral(last + step)}`],
  );
  const advance = Math.abs(step) > 1 ? `${name} += ${step}` : `${name}${step > 0 ? "++" : "--"}`;
  const start = `let ${name} = ${first - step};`;
  const plain = (label: string, body: Part): Code =>
    code`${label}: for (let ${name} = ${first}; ${test}; ${advance}) ${block(body)}`;
  const around = dice.pick<Header["around"]>([
    plain,
    plain,
    plain,
    (label, body) => code`${start}\n${label}: while (${name} !== ${last}) ${block(`${advance};\n`, body)}`,
    (label, body) => code`${start}\n${label}: do ${block(`${advance};\n`, body)} while (${name} !== ${last});`,
    (label, body) => code`${start}\n${label}: while (true) ${block(`${advance};\nif (!(`, test, ")) break;\n", body)}`,
  ]);
  // A closure may read the counter after its last step.
  const reach = integers({ lo: range.lo - Math.abs(step), hi: range.hi + Math.abs(step) });
  return { variable: constant(name, reach), trips, around };
}

/** How often it runs depends on the data, as when printing digits. */
function dwindling(scope: Scope): Header {
  const name = scope.fresh("rest");
  const range = { lo: 0, hi: scope.dice.pick([255, 256, 65_535]) };
  const first = integerIn(forExpression(scope), range);
  const advance = scope.dice.pick([`${name} >>= 4`, `${name} = Math.floor(${name} / 20)`, `${name} >>>= 7`]);
  return {
    variable: constant(name, integers(range)),
    trips: MOST_TRIPS,
    around: (label, body) =>
      code`${label}: for (let ${name}: number = ${first}; ${name} > 0; ${advance}) ${block(body)}`,
  };
}

/** A sum with no mask or limit, so that the compiler must work out its range from the number of trips. */
function accumulate(scope: Scope, header: Header, label: string, body: (within: Scope) => Part): Code {
  const { dice } = scope;
  const name = scope.fresh("sum");
  const size =
    scope.has.huge && dice.chance(0.6)
      ? dice.pick([2 ** 24, 2 ** 31, 86_400_000_000, 2 ** 43])
      : Math.min(dice.pick([1, 3, 100, 255, 20_000, 2 ** 28]), Math.floor(2 ** 30 / header.trips));
  const term = { lo: dice.chance(0.6) ? 0 : -size, hi: size };
  const start = dice.pick([0, 0, 120, 250, 32_760, 65_530, -125]);
  const total = constant(name, integers({ lo: start - size * header.trips, hi: start + size * header.trips }));
  const within = { ...inner(scope, total, header.variable), loops: [...scope.loops, label] };
  const operand = { ...forExpression(within), pure: header.trips > MOST_TRIPS + 1 };
  const guard = dice.chance(0.3) ? code`if (${condition(operand)}) ` : "";
  const add = statement`${guard}${name} ${dice.pick(["+=", "+=", "-="])} ${integerIn(operand, term)};`;
  scope.variables.push(total);
  return statement`let ${name} = ${start};\n${header.around(label, [add, body(within)])}\nconsole.log(${name});`;
}

/** Runs what follows with several values that the compiler cannot fold. */
export function loopOverInputs(scope: Scope, body: (within: Scope) => Part): Code {
  const { dice } = scope;
  const label = scope.fresh("loop");
  const types = [integerType(scope), integerType(scope)];
  const inputs = types.map((type) => constant(scope.fresh("n"), type));
  const rows = dice.several(2, MOST_TRIPS, () => code`[${commas(types.map((type) => literal(dice.edgy(type))))}]`);
  const names = inputs.map(({ name }) => name).join(", ");
  const within = { ...inner(scope, ...inputs), loops: [label] };
  return statement`${label}: for (const [${names}] of [${commas(rows)}]) ${block(body(within))}`;
}

export function loop(scope: Scope): Code {
  const { dice } = scope;
  const label = scope.fresh("loop");
  if (scope.loops.length === 0 && !scope.returns && dice.chance(0.1)) {
    return accumulate(scope, counted(scope, dice.pick([20, 128, 256, 300])), label, () => []);
  }
  const header = dice.choose(
    [2, () => overTable(scope)],
    [2, () => overArray(scope)],
    [1, () => dwindling(scope)],
    [3, () => counted(scope, dice.between(1, MOST_TRIPS))],
  );
  if (dice.chance(0.35)) return accumulate(scope, header, label, (within) => statements(within, 0, 1));
  const within = { ...inner(scope, header.variable), loops: [...scope.loops, label] };
  return statement`${header.around(label, statements(within, 1, 3))}`;
}
