// Calls of the C++ runtime, the HAL and Arduino libraries.
import type * as core from "../core/nodes.ts";
import type * as ir from "../ir/nodes.ts";
import { type Code, cast, inside, numberTypeName, Precedence, primary } from "./code.ts";
import { characterLiteral } from "./escape.ts";
import { numberTypeOf, printExpression } from "./expressions.ts";
import type { Unit } from "./unit.ts";

/** Those whose names Arduino's headers take for macros, or the C library for another meaning. */
const RENAMED: Readonly<Record<string, string>> = {
  min: "lesser",
  max: "greater",
  abs: "magnitude",
  "Math.round": "nearest",
};
/** Templates on the type of their operands; the others with such a type are overloaded on it. */
const GENERIC = /^(min|max|abs|check(Index|Divisor)|\w+Divide|power)$/;
const NEEDS_CLOCK = /^(sleep|startTimer|nextTask)$/;
/** The checks that stay on the board. */
export const BOARD_CHECKS = /^(check\w+|freeTask)$/;

/** Text of one ASCII character is cheaper as that character. */
export function singleByte(unit: Unit, text: ir.Expression): string | undefined {
  const made = text.kind === "convert" ? text.value : text;
  if (made.kind === "runtime" && made.name === "character") return printExpression(unit, made.args[0]).text;
  const isByte =
    text.kind === "text" && text.literal.secretName === undefined && /^[ -~\n\r\t]$/.test(text.literal.bytes);
  return isByte ? characterLiteral(text.literal.bytes) : undefined;
}

export function printRuntime(unit: Unit, node: ir.RuntimeCall): Code {
  const { name, type } = node;
  const byte = name === "print" ? singleByte(unit, node.args[0]) : undefined;
  if (byte) {
    unit.halCalls.add("serialWrite");
    return primary(`hal::serialWrite(${byte})`);
  }
  const operandType = numberTypeOf(node.operandType);
  const generic = operandType !== undefined && GENERIC.test(name);
  const args = node.args.map((arg, i) => {
    const code = printExpression(unit, arg);
    return (i === 0 && operandType && !generic ? cast(code, operandType) : code).text;
  });
  if (node.fault && BOARD_CHECKS.test(name)) args.push(`${unit.place(node.fault)}`);
  if (name === "print") unit.halCalls.add("serialWrite");
  if (NEEDS_CLOCK.test(name)) unit.halCalls.add("millis");
  if (name === "currentTask") return primary("ts::currentTask", numberTypeOf(type));

  const library = name.startsWith("Math.") && !RENAMED[name] ? `::${name.slice("Math.".length)}f` : undefined;
  const parameter = generic ? `<${numberTypeName(operandType)}>` : type.kind === "text" ? `<${type.capacity}>` : "";
  const call = `${library ?? `ts::${RENAMED[name] ?? name}`}${parameter}(${args.join(", ")})`;
  if (library) return primary(`float(${call})`, numberTypeOf(type));
  const result = numberTypeOf(type);
  return name === "abs" && result ? cast(primary(call), result) : primary(call, result);
}

/** The object of a library class that a pointer leads to. */
function foreignObject(unit: Unit, pointer: ir.Expression): string {
  const isExternal =
    pointer.kind === "address" && pointer.value.kind === "variable" && pointer.value.variable.storage === "external";
  if (pointer.kind === "address")
    return `${inside(printExpression(unit, pointer.value), Precedence.Primary)}${isExternal ? "" : ".get()"}`;
  return `${inside(printExpression(unit, pointer), Precedence.Primary)}->get()`;
}

function externArgument(unit: Unit, arg: ir.Expression, type: core.ExternType, overloaded: boolean): string {
  if (type.kind === "object") return `${type.byPointer ? "&" : ""}${foreignObject(unit, arg)}`;
  const code = printExpression(unit, arg);
  if (type.kind === "text") return `ts::terminated(${code.text}).bytes`;
  // A library may have a function of the same name for another type.
  return type.kind === "number" && overloaded ? cast(code, type.type).text : code.text;
}

export function printExtern(unit: Unit, { extern, args, type }: ir.ExternCall): Code {
  const { form, name, parameters, binding } = extern;
  if (binding) unit.bindings.add(binding);
  else unit.halCalls.add(name);
  const all = args.map((arg, i) => externArgument(unit, arg, parameters[i], form !== "hal"));
  const [self, ...rest] = all;
  const text = {
    hal: `hal::${name}(${all.join(", ")})`,
    function: `${name}(${all.join(", ")})`,
    method: `${self}.${name}(${rest.join(", ")})`,
    constructor: `new (ts::inPlace(${self})) ${name}(${rest.join(", ")})`,
    get: self === undefined ? name : `${self}.${name}`,
    set: `${self}.${name} = ${rest[0]}`,
  }[form];
  const result = numberTypeOf(type);
  if (form === "hal") return primary(text, result);
  return result ? cast(primary(text), result) : primary(type.kind === "bool" ? `bool(${text})` : text);
}
