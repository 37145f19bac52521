// Calls of the runtime's text routines, which have cheaper forms for a single byte and for a literal.
import type * as ir from "../ir/nodes.ts";
import { type Code, numberTypeName, primary } from "./code.ts";
import { numberTypeOf, printExpression } from "./expressions.ts";
import { singleByte } from "./runtime-calls.ts";
import type { Unit } from "./unit.ts";

/** Their second argument is the text that they look for. */
const SEARCHES: ReadonlySet<ir.RuntimeFunction> = new Set(["equal", "order", "find", "occursAt"]);

function isEmptyLiteral(text: ir.Expression): boolean {
  return text.kind === "text" && text.literal.secretName === undefined && text.literal.bytes === "";
}

export function printTextCall(unit: Unit, { name, args, type }: ir.RuntimeCall): Code | undefined {
  const print = (arg: ir.Expression): string => printExpression(unit, arg).text;
  const result = numberTypeOf(type);
  if (name === "parseDigits" && result)
    return primary(`ts::parseDigits<${numberTypeName(result)}>(${args.map(print).join(", ")})`, result);
  if (!SEARCHES.has(name)) return undefined;
  const [text, part, ...rest] = name === "equal" && args[0].kind === "text" ? args.toReversed() : args;
  if (name === "equal" && isEmptyLiteral(part)) return primary(`ts::isEmpty(${print(text)})`);
  const byte = singleByte(unit, part);
  const all = [print(text), byte ?? print(part), ...rest.map(print)];
  return primary(`ts::${name}(${all.join(", ")})`, result);
}

/** The runtime has several types of view, and both arms of a choice must have the same. */
export function asArmOf(choice: ir.Conditional, arm: Code): Code {
  return choice.type.kind !== "view" || isLiteral(choice) ? arm : primary(`ts::View(${arm.text})`);
}

function isLiteral(view: ir.Expression): boolean {
  if (view.kind === "conditional") return isLiteral(view.whenTrue) && isLiteral(view.whenFalse);
  return view.kind === "text" || (view.kind === "convert" && view.value.type.kind === "word");
}
