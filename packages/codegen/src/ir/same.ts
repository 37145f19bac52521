import { literalKey } from "../core/literal.ts";
import type * as ir from "./nodes.ts";
import { type Type, typeKey } from "./types.ts";
import { unknownKind } from "./unknown-kind.ts";
import { operandsOf } from "./walk.ts";

function identityOf(node: ir.Expression): unknown {
  switch (node.kind) {
    case "constant":
      return node.value;
    case "text":
      return literalKey(node.literal);
    case "variable":
      return node.variable;
    case "field":
      return node.field;
    case "binary":
      return `${node.operator}${node.span ? "" : typeKey(node.type)}`;
    case "compare":
    case "logical":
      return node.operator;
    case "runtime":
      return node.name;
    case "call":
    case "extern":
    case "aggregate":
      return node;
    case "zero":
    case "item":
    case "address":
    case "dereference":
    case "load":
    case "not":
    case "conditional":
    case "convert":
      return typeKey(node.type);
    default:
      return unknownKind(node);
  }
}

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === "float" && b.kind === "float") return a.bits === b.bits;
  return a === b || typeKey(a) === typeKey(b);
}

/** Whether two expressions have the same value while nothing that they read changes. */
export function sameExpression(a: ir.Expression, b: ir.Expression): boolean {
  if (a.kind !== b.kind || identityOf(a) !== identityOf(b)) return false;
  const theirs = operandsOf(b);
  return operandsOf(a).every((operand, i) => sameExpression(operand, theirs[i]));
}
