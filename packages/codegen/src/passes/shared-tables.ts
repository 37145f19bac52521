// Equal tables in flash become one.

import { literalKey } from "../core/literal.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { typeKey } from "../ir/types.ts";
import { addressedVariables, staticVariables } from "../ir/usage.ts";
import { rewriteBlock, someExpression } from "../ir/walk.ts";
import { getOrCreate } from "../support/collections.ts";

function contentsOf(node: ir.Expression | undefined): unknown {
  if (node?.kind === "aggregate") return node.parts.map(contentsOf);
  if (node?.kind === "convert") return contentsOf(node.value);
  return node?.kind === "constant" ? `${node.value}` : node?.kind === "text" ? literalKey(node.literal) : null;
}

export function shareTables(program: ir.Program): ir.Program {
  // A table whose address is taken may be told from its twin.
  const addressed = addressedVariables(program.functions);
  const first = new Map<string, ir.Variable>();
  const twins = new Map<ir.Variable, ir.Variable>();
  for (const table of staticVariables(program.functions)) {
    const { storage, type, initial } = table;
    if (
      storage !== "flash" ||
      !initial ||
      addressed.has(table) ||
      someExpression(initial, ({ kind }) => kind === "address")
    )
      continue;
    const original = getOrCreate(first, JSON.stringify([typeKey(type), contentsOf(initial)]), () => table);
    if (original !== table) twins.set(table, original);
  }
  const share = (node: ir.Expression): ir.Expression => {
    const original = node.kind === "variable" && twins.get(node.variable);
    return original ? make.read(original) : node;
  };
  if (twins.size > 0) for (const func of program.functions) func.body = rewriteBlock(func.body, share);
  return program;
}
