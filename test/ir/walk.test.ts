import { expect, test } from "vitest";
import type * as ir from "../../packages/codegen/src/ir/nodes.ts";
import { sameExpression } from "../../packages/codegen/src/ir/same.ts";
import { printHeading } from "../../packages/codegen/src/ir/text/print.ts";
import { fallsThrough, mapOperands, mapStatement, operandsOf, partsOf } from "../../packages/codegen/src/ir/walk.ts";

const novel = { kind: "novel" } as unknown as ir.Expression & ir.Statement;

test.each<[string, () => unknown]>([
  ["operandsOf", () => operandsOf(novel)],
  ["mapOperands", () => mapOperands(novel, (node) => node)],
  ["partsOf", () => partsOf(novel)],
  ["mapStatement", () => mapStatement(novel, (node) => node)],
  ["fallsThrough", () => fallsThrough([novel])],
  ["sameExpression", () => sameExpression(novel, novel)],
  ["the printer", () => printHeading(novel)],
])("%s fails on a kind of node that it does not know", (_, walk) => {
  expect(walk).toThrow("unknown kind of IR node: novel");
});
