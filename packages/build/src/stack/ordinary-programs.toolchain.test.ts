// A program without a stack bound does not build, so whatever the compiler can emit must have one on every chip.
import { describe, expect, test } from "vitest";
import { runOnFirmware } from "../../../../test/differential/firmware.ts";
import { runOnLogic } from "../../../../test/differential/simulate.ts";
import { boardOf, compileSnippet } from "../../../../test/differential/snippet.ts";

const OF_ONE = "abs sign floor ceil trunc round fround sqrt cbrt exp log log2 log10 sin cos tan asin acos atan";
const OF_TWO = "min max pow atan2 hypot imul";
const OTHERS = ["sinh(x)", "cosh(x)", "tanh(x)", "clz32(x * 100)", "floor(Math.random())"];
const inThousandths = (calls) => calls.map((call) => `console.log(Math.round(1000 * Math.${call}));`).join("\n");
const overFractions = (calls) => `for (const x of [0.3, 0.7]) { ${inThousandths(calls)} }`;
const cases = (count, body) => Array.from({ length: count }, (_, n) => `case ${n}: ${body(n)}`).join("\n");

const PROGRAMS = {
  "Math functions of one number": overFractions(OF_ONE.split(" ").map((name) => `${name}(x)`)),
  "Math functions of two numbers": overFractions(OF_TWO.split(" ").map((name) => `${name}(x, x % 0.4 + 1)`)),
  "the other Math functions": overFractions(OTHERS),
  "whole numbers past 32 bits": `
    let total = 1_700_000_000_000;
    for (let n = 1; n < 5; n++) {
      total += n * 86_400_000;
      console.log(total % (n + 6), Math.floor(total / (n + 2)), (total % 1_000_000_007) * n);
    }`,
  "a switch that covers every value, in a loop": `
    let total = 0;
    function step(n: number): number {
      switch (n % 20) { ${cases(20, (n) => `total = (total * ${n + 3} + n) % 1000; console.log("${n}"); return total;`)} }
      return -1;
    }
    for (let n = 0; n < 40; n++) console.log(step(n));`,
  "a task that waits in many places": `
    import { sleep } from "tsino";
    async function count(by: number) { ${Array.from({ length: 20 }, (_, n) => `await sleep(100); console.log(by * ${n});`).join(" ")} }
    await sleep(50);
    void count(2);
    await sleep(50);
    await count(3);`,
};

async function expectWithinBound(snippet) {
  const { program, diagnostics } = compileSnippet(snippet);
  expect(diagnostics).toEqual([]);
  const { output } = await runOnLogic(program, boardOf(snippet));
  expect(output).not.toBe("");
  expect(await runOnFirmware(program, boardOf(snippet))).toEqual({ output });
}

describe.each(["uno", "atmega8", "mega2560"])("on %s", (board) => {
  test.each(Object.entries(PROGRAMS))("%s: the firmware stays within a bound", async (_, source) => {
    await expectWithinBound({ source, board });
  });
});

// An ATmega8 has no room for these.
test.each(["uno", "mega2560"])("on %s, doubles stay within a bound", async (board) => {
  const calls = ["sqrt(x)", "floor(x)", "exp(x)", "log(x)", "sin(x)", "atan2(x, 2)", "pow(x, x)"];
  const source = `import type { f64 } from "tsino";
    const values: f64[] = [0.3, 0.7];
    for (const x of values) { console.log(x / 3, (x % 0.4).toFixed(9)); ${inThousandths(calls)} }`;
  await expectWithinBound({ source, board });
});
