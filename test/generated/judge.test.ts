import { check, property } from "fast-check";
import { expect, test } from "vitest";
import { programs, render } from "./generator/index.ts";
import { judge } from "./judge.ts";

test.each([
  ["agreed", "the same output", "console.log(1 + 1);"],
  ["failed", "other output", 'console.log("é".length);'],
  ["failed", "a fault that the generator rules out", "for (const i of [0, 1, 2]) console.log([5, 6][i]);"],
  ["faulted", "an overflow", "let n = 1;\nwhile (n !== 0) n *= 3;\nconsole.log(n);"],
  ["refused", "a refusal", "console.log(new Set([1]).size);"],
])("the verdict is '%s' for %s", async (kind, _, source) => {
  expect(await judge([source], ["logic"])).toMatchObject([{ kind }]);
});

test("shrinking leaves little but the cause", () => {
  const hasNoImul = property(programs, (program) => !render(program).includes("Math.imul"));
  const [smallest] = check(hasNoImul, { seed: 1 }).counterexample;
  expect(render(smallest)).toContain("Math.imul");
  expect(render(smallest).length).toBeLessThan(250);
});
