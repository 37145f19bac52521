// A row of a table in flash is read where it is, rather than copied to RAM, if only its parts are used.
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { keepingProof } from "../ir/proofs.ts";
import type { Type } from "../ir/types.ts";
import { usageOf } from "../ir/usage.ts";
import { rewriteBlock, rootOf, visitExpressions, visitStatements } from "../ir/walk.ts";

function isRow(type: Type): boolean {
  return type.kind === "array" || (type.kind === "struct" && type.fields.some((field) => isRow(field.type)));
}

/** For each local that holds a copy of a row: the pointer that takes its place. */
function pointersIn(func: ir.Func): Map<ir.Variable | undefined, ir.Variable> {
  const pointers = new Map<ir.Variable | undefined, ir.Variable>();
  visitStatements(func.body, (node) => {
    if (node.kind === "declare" && node.value?.kind === "load" && isRow(node.variable.type))
      pointers.set(node.variable, { ...node.variable, type: make.address(node.value).type });
    if ("target" in node && node.target) pointers.delete(rootOf(node.target));
  });
  if (pointers.size === 0) return pointers;
  for (const variable of usageOf(func).addressed) pointers.delete(variable);
  const parts = new Set<ir.Expression>();
  visitExpressions(func.body, (node) => {
    // A view may outlast the statement that loads its text.
    const isWhole = isRow(node.type) || node.type.kind === "struct" || node.type.kind === "text";
    if (isWhole && !parts.delete(node)) pointers.delete(rootOf(node));
    if (node.kind === "field") parts.add(node.object);
    if (node.kind === "item") parts.add(node.array);
  });
  return pointers;
}

export function pointIntoFlash(program: ir.Program): ir.Program {
  for (const func of program.functions) {
    const pointers = pointersIn(func);
    if (pointers.size === 0) continue;
    const inFlash = (node: ir.Expression): ir.Expression => {
      const pointer = node.kind === "variable" && pointers.get(node.variable);
      if (pointer) return make.dereference(make.read(pointer));
      if (node.kind === "field" && node.object.kind === "load")
        return keepingProof(node, make.field(node.object, node.field));
      const isOfRow = node.kind === "item" && node.array.kind === "load" && node.array.type.kind === "array";
      return isOfRow ? keepingProof(node, make.item(node.array, node.index)) : node;
    };
    func.body = rewriteBlock(func.body, inFlash, (node) => {
      const variable = node.kind === "declare" && pointers.get(node.variable);
      return variable && node.value ? { ...node, variable, value: make.address(node.value) } : node;
    });
  }
  return program;
}
