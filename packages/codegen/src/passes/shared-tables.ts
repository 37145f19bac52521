// Equal tables in flash become one.

import { literalKey } from "../core/literal.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { typeKey } from "../ir/types.ts";
import { addressedVariables, staticVariables } from "../ir/usage.ts";
import { rewriteBlock } from "../ir/walk.ts";
import { getOrCreate } from "../support/collections.ts";

/** Equal for equal contents. Undefined where they are anything but numbers and literals. */
function contentsOf(node: ir.Expression | undefined): string | undefined {
  if (!node || node.kind === "zero") return "zero";
  if (node.kind === "constant") return Object.is(node.value, -0) ? "-0" : `${node.value}`;
  if (node.kind === "text") return JSON.stringify(literalKey(node.literal));
  if (node.kind !== "aggregate" && node.kind !== "convert") return undefined;
  const parts = (node.kind === "aggregate" ? node.parts : [node.value]).map(contentsOf);
  return parts.includes(undefined) ? undefined : `${typeKey(node.type)}(${parts.join()})`;
}

export function shareTables(program: ir.Program): ir.Program {
  // A table whose address is taken may be told from its twin.
  const addressed = addressedVariables(program.functions);
  const first = new Map<string, ir.Variable>();
  const twins = new Map<ir.Variable, ir.Variable>();
  for (const table of staticVariables(program.functions)) {
    const isCandidate = table.storage === "flash" && table.initial && !addressed.has(table);
    const contents = isCandidate ? contentsOf(table.initial) : undefined;
    if (contents === undefined) continue;
    const original = getOrCreate(first, `${typeKey(table.type)} ${contents}`, () => table);
    if (original !== table) twins.set(table, original);
  }
  const share = (node: ir.Expression): ir.Expression => {
    const original = node.kind === "variable" && twins.get(node.variable);
    return original ? make.read(original) : node;
  };
  if (twins.size > 0) for (const func of program.functions) func.body = rewriteBlock(func.body, share);
  return program;
}
