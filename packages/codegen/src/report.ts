// What tools show about a compiled program.
import { basename } from "node:path";
import type { Range } from "./analysis/range.ts";
import type { CompiledProgram, SourceLocation } from "./api.ts";
import { F64, narrowestType } from "./core/number-types.ts";
import type * as ir from "./ir/nodes.ts";
import { visitExpressions } from "./ir/walk.ts";
import type { Lowering } from "./lower/lowering.ts";
import type { Member } from "./lower/representation.ts";
import type { CallGraph } from "./storage/call-graph.ts";

/** The types that an open range could be declared as, if its author knows that it fits. */
function declarationsFor({ lo }: Range): string {
  return lo < 0 ? "i8, i16 or i32" : "u8, u16 or u32";
}

export function firstWantOfDoubles({ instances }: CallGraph): SourceLocation | undefined {
  for (const instance of instances)
    for (const { location } of instance.facts.wantsDoubles) return instance.blame(location);
  return undefined;
}

function describeMember({ kind, type, value }: Member, doublesFrom: SourceLocation | undefined): string {
  const { number } = value;
  if (number && !type) return `the constant ${number.lo}`;
  if (number && type?.kind === "int")
    return number.open
      ? `${type.name}, with no proved bound (declare it as ${declarationsFor(number)} if it fits)`
      : `${type.name}, from ${number.lo} to ${number.hi}`;
  if (type === F64 && doublesFrom) return `f64, since ${basename(doublesFrom.file)}:${doublesFrom.line} needs doubles`;
  if (type?.kind === "float") return type.name;
  if (type?.kind === "text") return `Str<${type.capacity}>`;
  return type?.kind === "word" ? `one of ${value.text?.literals?.size} literals, kept as a number` : kind;
}

export function describeVariables(
  { variableTypes }: Lowering,
  doublesFrom: SourceLocation | undefined,
): CompiledProgram["variableTypes"] {
  return variableTypes
    .filter(({ holder }) => holder.representation.members.some(({ kind }) => kind === "number" || kind === "text"))
    .map(({ location, holder }) => ({
      location,
      description: holder.representation.members.map((member) => describeMember(member, doublesFrom)).join(", or "),
    }));
}

/** Names the numbers that grow with no proved bound, at the assignments that add to them. */
export function numberHints(
  { graph }: Lowering,
  doublesFrom: SourceLocation | undefined,
): CompiledProgram["numberHints"] {
  const hints = new Map<unknown, CompiledProgram["numberHints"][number]>();
  if (doublesFrom) {
    const message =
      "a 32-bit float would round a whole number here, so all fractions are doubles: declare the result as f32 if it may be rounded";
    hints.set(doublesFrom, { location: doublesFrom, message });
  }
  for (const { func, facts } of graph.instances) {
    for (const [node, { number }] of func.library ? [] : facts.values) {
      if (node.kind !== "assign" || node.value.kind !== "arithmetic" || !number?.open || number.clock) continue;
      const { target, location } = node;
      const name = target.kind === "read" ? target.variable.name : target.kind === "get" ? target.name : undefined;
      const isCaptured = target.kind === "get" && facts.values.get(target.object)?.objects[0]?.shape?.kind === "box";
      const subject = name === undefined || isCaptured ? "this number" : `\`${name}\``;
      const cost = `${subject} has no proved bound, so it takes ${narrowestType(number).bits} bits and a check`;
      const key = target.kind === "read" ? target.variable : `${location.file}:${location.line}`;
      if (!hints.has(key))
        hints.set(key, { location, message: `${cost}: declare it as ${declarationsFor(number)} if it fits` });
    }
  }
  return [...hints.values()];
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
