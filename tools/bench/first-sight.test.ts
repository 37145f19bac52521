import { expect, test } from "vitest";
import { parseFirstSight } from "./first-sight.ts";

test("a record gives the kernels that were measured, with the stack in their RAM", () => {
  const record = [
    "kernel   TS cycles  C++  ratio  TS flash  C++  ratio  TS RAM  C++  TS stack  C++",
    "queue         300   200   1.50       800  400   2.00      10   12         5    7",
    "median   FAILED: median.ts:15:10 error TSINO302",
  ].join("\n");
  expect(parseFirstSight(record)).toEqual([
    { name: "queue", ours: { cycles: 300, flash: 800, ram: 15 }, twin: { cycles: 200, flash: 400, ram: 19 } },
  ]);
});
