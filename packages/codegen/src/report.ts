// What tools show about a compiled program.
import type { CompiledProgram, SourceLocation } from "./api.ts";
import type * as ir from "./ir/nodes.ts";
import { visitExpressions } from "./ir/walk.ts";
import type { Lowering } from "./lower/lowering.ts";
import type { Member } from "./lower/representation.ts";

function describeMember({ kind, type, value }: Member): string {
  const { number } = value;
  if (number && !type) return `the constant ${number.lo}`;
  if (number && type?.kind === "int")
    return number.open ? `${type.name}, with no proved bound` : `${type.name}, from ${number.lo} to ${number.hi}`;
  if (type?.kind === "float") return type.name;
  if (type?.kind === "text") return `Str<${type.capacity}>`;
  return type?.kind === "word" ? `one of ${value.text?.literals?.size} literals, kept as a number` : kind;
}

export function describeVariables({ variableTypes }: Lowering): CompiledProgram["variableTypes"] {
  return variableTypes
    .filter(({ holder }) => holder.representation.members.some(({ kind }) => kind === "number" || kind === "text"))
    .map(({ location, holder }) => ({
      location,
      description: holder.representation.members.map(describeMember).join(", or "),
    }));
}

export function costlyArithmetic({ functions }: ir.Program): CompiledProgram["costlyArithmetic"] {
  const found = new Map<string, CompiledProgram["costlyArithmetic"][number]>();
  const note = (node: ir.Expression, location: SourceLocation): void => {
    const type =
      node.kind === "runtime" ? (node.operandType ?? node.type) : node.kind === "compare" ? node.left.type : node.type;
    const computes =
      node.kind === "binary" ||
      node.kind === "runtime" ||
      (type.kind === "float" && (node.kind === "compare" || node.kind === "convert"));
    const kind =
      type.kind === "float"
        ? "float"
        : type.kind !== "int" || type.bits < 32
          ? undefined
          : type.bits === 32
            ? "32-bit"
            : "64-bit";
    if (computes && kind) found.set(`${kind} ${location.file}:${location.line}`, { kind, location });
  };
  for (const { body } of functions) visitExpressions(body, (node, { location }) => note(node, location));
  return [...found.values()];
}
