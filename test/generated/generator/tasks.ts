// Time passes while a board computes, and not under Node. So that both wake tasks in one order, every sleep is a whole
// number of periods, and each task starts at its own offset into the period.
import { PERIOD_MS } from "./clock.ts";
import { block, type Code, code, commas, statement } from "./code.ts";
import { integerIn } from "./integers.ts";
import { constant, insideFunction, type Scope } from "./scope.ts";
import { statements } from "./statements.ts";
import { anyType } from "./types.ts";
import { show, valueFor } from "./values.ts";

const OFFSET_MS = 250;

export function pause(scope: Scope): Code {
  const periods = code`${integerIn({ ...scope, depth: 1 }, { lo: 1, hi: 2 })} * `;
  return statement`await sleep(${scope.dice.chance(0.2) ? periods : ""}${PERIOD_MS});`;
}

/** Tasks that run beside each other and the program, over the same variables. A program has one such group at most. */
export function concurrentTasks(scope: Scope): Code {
  const { dice } = scope;
  const result = anyType(scope, 1);
  const declare = (): { name: string; declaration: Code } => {
    const name = scope.fresh("task");
    const within = { ...insideFunction(scope, result, []), mayAwait: true };
    const steps = [statements(within, 1, 2), pause(within), statements(within, 0, 2)];
    const body = block("await sleep(offset);\n", steps, code`return ${valueFor(within, result)};\n`);
    return { name, declaration: statement`async function ${name}(offset: number): Promise<${result.name}> ${body}` };
  };
  const tasks = dice.several(1, 2, declare);
  const starts = dice.several(2, 3, (i) => `${tasks[i % tasks.length].name}(${(i + 1) * OFFSET_MS})`);
  const names = starts.map(() => scope.fresh("v"));
  const meanwhile = (): Code[] => [pause(scope), ...statements(scope, 1, 2)];
  const all = (): Code => {
    scope.variables.push(...names.map((name) => constant(name, result)));
    return statement`const [${commas(names)}] = await Promise.all([${commas(starts)}]);`;
  };
  const run = dice.choose<Code | Code[]>(
    [3, all],
    [1, () => show(scope, code`(await Promise.race([${commas(starts)}]))`, result)],
    [3, () => [...starts.map((start) => statement`${start};`), ...meanwhile()]],
    [
      1,
      () =>
        statement`const ${names[0]} = ${starts[0]};\n${meanwhile()}${show(scope, code`(await ${names[0]})`, result)}`,
    ],
  );
  return code`${tasks.map(({ declaration }) => declaration)}${run}`;
}
