// A function with its details taken out, so that instances which differ only in those can be told to be alike.
import type { SourceLocation } from "../api.ts";
import { type Literal, literalKey } from "../core/literal.ts";
import { holds, I8, I16, I32, type Interval, U8, U16, U32 } from "../core/number-types.ts";
import { isLibraryFile } from "../frontend/library-paths.ts";
import { getOrCreate } from "../support/collections.ts";
import type * as ir from "./nodes.ts";
import { type Type, typeKey, VIEW, VOID } from "./types.ts";
import { mapOperands, mapStatement } from "./walk.ts";

type Parent = ir.Expression | ir.Statement;

/** Rewrites from the leaves up. Two bodies of one outline are gone through in the same order. */
export function mapNodes(
  body: readonly ir.Statement[],
  expression: (node: ir.Expression, original: ir.Expression, parent: Parent) => ir.Expression,
  statement: (node: ir.Statement) => ir.Statement,
): ir.Statement[] {
  const operandOf = (parent: Parent) => (node: ir.Expression) =>
    expression(mapOperands(node, operandOf(node)), node, parent);
  const block = (nodes: readonly ir.Statement[]): ir.Statement[] =>
    nodes.map((node) => statement(mapStatement(node, operandOf(node), block)));
  return block(body);
}

export interface Outline {
  readonly func: ir.Func;
  /** Equal for functions that differ only in their details, their proofs and the widths of their spans. */
  readonly key: string;
  /** In the order of `mapNodes`, and without their parts. */
  readonly expressions: readonly ir.Expression[];
  readonly statements: readonly ir.Statement[];
  /** The details: which of the expressions are constants that could as well be given, and the globals. */
  readonly constants: readonly number[];
  readonly globals: readonly ir.Variable[];
}

const SPAN_TYPES = [I8, U8, I16, U16, I32, U32];
const PIN_FUNCTION = /^(digitalWrite|analogRead|pwmWrite)$/;
const LEFT_OUT: ir.Expression = { kind: "zero", type: VOID };

/** Whether a variable in a constant's place costs about the same. A divisor, a factor or a shift would cost much more. */
function couldBeGiven(node: ir.Expression, parent: Parent, func: ir.Func): boolean {
  const isArgument = parent.kind === "call" || parent.kind === "await" || parent.kind === "spawn";
  const isPrinted = parent.kind === "runtime" && parent.name === "print";
  if (node.kind === "text") return node.type === VIEW && (isArgument || (isPrinted && node.literal.bytes.length > 1));
  if (node.kind !== "constant" || node.type.kind !== "int" || node.type.bits > 32) return false;
  if (parent.kind === "binary") return parent.type.kind === "int" && /^[-+&|^]$/.test(parent.operator);
  if (parent.kind === "compare") return parent.span !== undefined;
  // A pin that is not constant is slower to reach, which only a function that waits anyway can afford.
  if (parent.kind === "extern")
    return func.async && parent.extern.form === "hal" && PIN_FUNCTION.test(parent.extern.name);
  return isArgument || ["declare", "assign", "return", "sleep"].includes(parent.kind);
}

/** Whether a fault there names the line of the function's caller. */
export function standsForCaller({ library }: ir.Func, location: SourceLocation): boolean {
  return library !== undefined && (location === library.blamed || isLibraryFile(location.file));
}

/** `identities` numbers all that must be the very same, and is shared by the functions that are compared. */
export function outlineOf(func: ir.Func, identities: Map<unknown, number>): Outline {
  const own = new Map<unknown, number>();
  const globals: ir.Variable[] = [];
  const describeVariable = (variable: ir.Variable): unknown => {
    if (variable.storage !== "local" && variable.storage !== "global")
      return `static ${getOrCreate(identities, variable, () => identities.size)}`;
    if (own.has(variable)) return own.get(variable);
    own.set(variable, own.size);
    if (variable.storage === "global") globals.push(variable);
    return { ...variable, name: undefined, location: undefined, initial: undefined, comments: undefined };
  };
  // What is not named here is compared in full, so that a new property of a node cannot be overlooked.
  const describe = (name: string, value: unknown): unknown => {
    if (value === undefined || value === LEFT_OUT) return value && 0;
    switch (name) {
      case "proved":
      case "provedTrips":
      case "named":
        return undefined;
      case "type":
      case "operandType":
        return typeKey(value as Type);
      case "variable":
        return describeVariable(value as ir.Variable);
      case "label":
        return getOrCreate(own, value, () => own.size);
      case "func":
      case "task":
      case "field":
      case "extern":
      case "binding":
        return getOrCreate(identities, value, () => identities.size);
      case "literal":
        return literalKey(value as Literal);
      case "span":
        return SPAN_TYPES.map((type) => Number(holds(type, value as Interval))).join("");
      case "location":
        return standsForCaller(func, value as SourceLocation) ? "caller" : value;
      default:
        if (value instanceof Set || value instanceof Map) return [...value];
        // JSON has neither infinities nor a negative zero.
        return typeof value === "number" ? `${Object.is(value, -0) ? "-" : ""}${value}` : value;
    }
  };

  const heading = { async: func.async, type: func.result, inputs: func.parameters.map((variable) => ({ variable })) };
  const parts = [JSON.stringify(heading, describe)];
  const [expressions, statements, constants]: [ir.Expression[], ir.Statement[], number[]] = [[], [], []];
  const noStatement: ir.Statement = { kind: "comment", location: func.location, text: "" };
  mapNodes(
    func.body,
    (node, original, parent) => {
      const isDetail = couldBeGiven(original, parent, func);
      if (isDetail) constants.push(expressions.length);
      expressions.push(node);
      parts.push(isDetail ? node.kind : JSON.stringify(node, describe));
      return LEFT_OUT;
    },
    (node) => {
      statements.push(node);
      parts.push(JSON.stringify(node, (name, value) => (value === noStatement ? 0 : describe(name, value))));
      return noStatement;
    },
  );
  return { func, key: parts.join("\n"), expressions, statements, constants, globals };
}
