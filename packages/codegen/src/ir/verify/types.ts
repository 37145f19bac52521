// Whether the types of one node agree with those of its parts.
import type { ExternType } from "../../core/nodes.ts";
import { holds } from "../../core/number-types.ts";
import { resultTypeOf } from "../extern-result.ts";
import type * as ir from "../nodes.ts";
import { sameType } from "../same.ts";
import { ExpressionPrinter } from "../text/print-expressions.ts";
import { BOOL, type Type, VIEW } from "../types.ts";
import { unknownKind } from "../unknown-kind.ts";
import { isInFlash, isPlace, rootOf } from "../walk.ts";
import { demand, Violation } from "./violation.ts";

const CONVERTS_FROM: Partial<Record<Type["kind"], readonly Type["kind"][]>> = {
  int: ["int", "float"],
  float: ["int", "float"],
  view: ["text", "word"],
  text: ["view"],
};

function mismatch(what: string, found: Type, wanted: Type | string): Violation {
  const printer = new ExpressionPrinter();
  const expected = typeof wanted === "string" ? wanted : printer.type(wanted);
  return new Violation(`${what} is ${printer.type(found)} and should be ${expected}`);
}

function demandType(what: string, found: Type, wanted: Type): void {
  if (!sameType(found, wanted)) throw mismatch(what, found, wanted);
}

function demandInteger(what: string, { type }: ir.Expression): void {
  if (type.kind !== "int") throw mismatch(what, type, "an integer");
}

/** An integer that the analysis has proved to fit needs no conversion, so only a constant can be seen not to. */
export function demandStorable(what: string, value: ir.Expression, type: Type): void {
  demand(value.type.kind !== "void", `${what} is void`);
  if (type.kind !== "int" || value.type.kind !== "int") demandType(what, value.type, type);
  else if (value.kind === "constant") checkConstant({ ...value, type });
}

function checkConstant({ value, type }: ir.Constant): void {
  if (typeof value === "boolean") demandType(`the constant ${value}`, type, BOOL);
  else if (type.kind === "int") {
    const fits = Number.isInteger(value) && holds(type, { lo: value, hi: value });
    demand(fits, `the constant ${value} does not fit ${type.name}`);
  } else if (type.kind !== "float") throw mismatch(`the constant ${value}`, type, "a number");
}

function checkField({ object, field, type }: ir.Field): void {
  const isMember = object.type.kind === "struct" && object.type.fields.includes(field);
  demand(isMember, `the object has no field ${field.name}`);
  demandType("the field", type, field.type);
}

function checkItem({ array, index, type }: ir.Item): void {
  demandInteger("the index", index);
  if (array.type.kind === "pointer") demandType("the item", type, array.type.to);
  else if (array.type.kind === "array") demandType("the item", type, array.type.item);
  else throw mismatch("what is indexed", array.type, "an array or a pointer");
}

function checkAddress({ type, value }: ir.Unary): void {
  if (type.kind !== "pointer") throw mismatch("the address", type, "a pointer");
  demand(isPlace(value), "only a place has an address");
  demand(type.flash === isInFlash(value), "the pointer and its place disagree about being in flash");
  const toItems = value.type.kind === "array" && sameType(type.to, value.type.item);
  if (!toItems) demandType("what the address leads to", type.to, value.type);
}

function checkBinary({ type, operator, left, right, span }: ir.Binary): void {
  if (type.kind === "float") {
    demand("+-*/".includes(operator), `floats have no operator ${operator}`);
    for (const operand of [left, right]) demandType("an operand", operand.type, type);
    return;
  }
  for (const operand of [left, right]) demandInteger("an operand", operand);
  if (span) demand(holds(type, span), `the span does not fit ${type.name}`);
  // The low bits of these results depend on the high bits of their operands.
  else demand(operator !== "/" && operator !== "%" && operator !== ">>", `${operator} cannot wrap`);
}

function checkComparison({ type, operator, left, right, span }: ir.Compare): void {
  demandType("the comparison", type, BOOL);
  const { kind } = left.type;
  if (kind === "int") {
    demandInteger("the right operand", right);
    demand(span !== undefined, "a comparison of integers has no span");
    return;
  }
  demandType("the right operand", right.type, left.type);
  // A span lets `!(a < b)` become `a >= b`, which NaN forbids.
  demand(kind !== "float" || !span, "a comparison of floats has a span");
  const hasIdentity = kind === "bool" || kind === "word" || kind === "pointer";
  const isEquality = operator === "==" || operator === "!=";
  demand(kind === "float" || (hasIdentity && isEquality), `a ${kind} has no operator ${operator}`);
}

function checkConversion({ type, value, words }: ir.Convert): void {
  const from = value.type.kind;
  demand(CONVERTS_FROM[type.kind]?.includes(from) === true, `there is no conversion from ${from} to ${type.kind}`);
  demand(from !== "word" || words !== undefined, "a word is spelled without the list of what it can be");
}

function checkAggregate({ type, parts }: ir.Aggregate): void {
  if (type.kind !== "struct" && type.kind !== "array") throw mismatch("the aggregate", type, "a struct or an array");
  const room = type.kind === "struct" ? type.fields.length : type.length;
  demand(parts.length <= room, `the aggregate has ${parts.length} parts and room for ${room}`);
  for (const [i, part] of parts.entries())
    if (part) demandStorable("a part", part, type.kind === "struct" ? type.fields[i].type : type.item);
}

function demandCount(name: string, args: readonly unknown[], parameters: readonly unknown[]): void {
  demand(args.length === parameters.length, `${name} takes ${parameters.length} arguments and is given ${args.length}`);
}

function checkArguments({ name, parameters }: ir.Func, args: readonly ir.Expression[]): void {
  demandCount(name, args, parameters);
  for (const [i, arg] of args.entries()) demandStorable("an argument", arg, parameters[i].type);
}

function checkExternArgument(arg: ir.Expression, parameter: ExternType): void {
  if (parameter.kind === "number") demandStorable("an argument", arg, parameter.type);
  else if (parameter.kind === "boolean") demandStorable("an argument", arg, BOOL);
  else {
    const kind = parameter.kind === "text" ? "text" : "pointer";
    if (arg.type.kind !== kind) throw mismatch("an argument", arg.type, `a ${kind}`);
  }
}

function checkExtern({ extern, args, type }: ir.ExternCall): void {
  // A library's optional parameters can be left out.
  if (args.length > extern.parameters.length || extern.form === "hal")
    demandCount(extern.name, args, extern.parameters);
  for (const [i, arg] of args.entries()) checkExternArgument(arg, extern.parameters[i]);
  demandType("the call", type, resultTypeOf(extern));
}

export function checkExpressionTypes(node: ir.Expression): void {
  const { type } = node;
  switch (node.kind) {
    case "constant":
      checkConstant(node);
      break;
    case "text":
      if (type.kind !== "word" && type.kind !== "view") throw mismatch("the literal", type, "a word or a view");
      break;
    case "zero":
      demand(!["int", "float", "bool", "void"].includes(type.kind), `only a constant can be a zero ${type.kind}`);
      break;
    case "variable":
      demandType(`the use of ${node.variable.name}`, type, node.variable.type);
      break;
    case "field":
      checkField(node);
      break;
    case "item":
      checkItem(node);
      break;
    case "address":
      checkAddress(node);
      break;
    case "dereference":
      if (node.value.type.kind !== "pointer") throw mismatch("what is dereferenced", node.value.type, "a pointer");
      demandType("the dereference", type, node.value.type.to);
      break;
    case "load":
      demand(isInFlash(node.value), "what is loaded is not in flash");
      demandType("the load", type, node.value.type);
      break;
    case "not":
      for (const part of [node, node.value]) demandType("a negation or its operand", part.type, BOOL);
      break;
    case "logical":
      for (const part of [node, node.left, node.right]) demandType("a logical or its operand", part.type, BOOL);
      break;
    case "binary":
      checkBinary(node);
      break;
    case "compare":
      checkComparison(node);
      break;
    case "conditional":
      demandType("the condition", node.condition.type, BOOL);
      for (const arm of [node.whenTrue, node.whenFalse]) demandStorable("an arm", arm, type);
      break;
    case "convert":
      checkConversion(node);
      break;
    case "aggregate":
      checkAggregate(node);
      break;
    case "call":
      checkArguments(node.func, node.args);
      demandType("the call", type, node.func.result);
      break;
    case "runtime":
      for (const arg of node.args) demand(arg.type.kind !== "void", "an argument is void");
      break;
    case "extern":
      checkExtern(node);
      break;
    default:
      unknownKind(node);
  }
}

function demandWritable(target: ir.Expression): void {
  demand(!isInFlash(target) && target.kind !== "load", "flash is written to");
  const isConstant = target.kind === "constant" || rootOf(target)?.storage === "constant";
  demand(!isConstant, "a constant is written to");
  demand(isPlace(target), "what is written to is no place");
}

function checkSwitch({ value, cases }: ir.Switch): void {
  const { type } = value;
  if (type.kind !== "int" && type.kind !== "word") throw mismatch("what is switched on", type, "an integer or a word");
  const printer = new ExpressionPrinter();
  const seen = new Set<unknown>();
  for (const match of cases.flatMap(({ matches }) => matches)) {
    if (match) {
      demand(match.kind === "constant" || match.kind === "text" || match.kind === "zero", "a case is no constant");
      demandStorable("a case", match, type);
    }
    const key = match?.kind === "constant" ? match.value : match && printer.expression(match);
    demand(!seen.has(key), `the case ${key ?? "default"} is there twice`);
    seen.add(key);
  }
}

function checkAwait({ func, args, target }: ir.Await): void {
  checkArguments(func, args);
  if (!target) return;
  demandWritable(target);
  demandStorable("the result", { kind: "call", type: func.result, func, args }, target.type);
}

export function checkStatementTypes(node: ir.Statement, within: ir.Func): void {
  switch (node.kind) {
    case "declare":
      if (node.value) demandStorable("the value", node.value, node.variable.type);
      break;
    case "assign":
      demandWritable(node.target);
      demandStorable("the value", node.value, node.target.type);
      break;
    case "append":
      demandWritable(node.target);
      if (node.target.type.kind !== "text") throw mismatch("what is appended to", node.target.type, "text");
      demandType("what is appended", node.value.type, VIEW);
      break;
    case "if":
    case "loop":
      demandType("the condition", node.condition.type, BOOL);
      break;
    case "switch":
      checkSwitch(node);
      break;
    case "return":
      if (node.value) demandStorable("the result", node.value, within.result);
      else demand(within.result.kind === "void", "the result is missing");
      break;
    case "sleep":
      demandInteger("the time", node.value);
      break;
    case "await":
      checkAwait(node);
      break;
    case "spawn":
      checkArguments(node.task.func, node.args);
      if (node.slot) demandInteger("the slot", node.slot);
      break;
    case "evaluate":
    case "block":
    case "break":
    case "continue":
    case "fault":
    case "unreachable":
    case "comment":
    case "watch":
    case "goto":
    case "label":
      break;
    default:
      unknownKind(node);
  }
}
