import { floatTypeOf, type Range } from "../analysis/range.ts";
import { FLOAT_FUNCTIONS } from "../core/float-functions.ts";
import type * as core from "../core/nodes.ts";
import { hull, narrowestType } from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { fromFloat, type Numeric, numbersOf, usable } from "./arithmetic.ts";
import type { Body } from "./body.ts";
import { comparable } from "./conditions.ts";
import { toFloat, toSingle } from "./number-conversion.ts";
import type { Operand } from "./operand.ts";

type Calculation = (body: Body, result: Range, ...args: Numeric[]) => ir.Expression;

function onFloats(name: ir.RuntimeFunction, isGeneric: boolean): Calculation {
  return (body, result, ...args) => {
    const type = result.integer ? body.lowering.floatFor(args.map(({ range }) => range)) : floatTypeOf(result);
    const floats = args.map((arg) => toFloat(usable(body, arg).expression, type));
    return fromFloat(make.runtime(name, type, floats, isGeneric ? { operandType: type } : {}), result);
  };
}

function extreme(name: "min" | "max"): Calculation {
  return (body, result, first, second) => {
    if (!first.range.integer || !second.range.integer) return onFloats(name, true)(body, result, first, second);
    const [a, b] = comparable(body, first, second);
    const [smaller, larger] = a.range.hi <= b.range.lo ? [a, b] : b.range.hi <= a.range.lo ? [b, a] : [];
    const [chosen, other] = name === "min" ? [smaller, larger] : [larger, smaller];
    body.discard(other?.expression);
    const operandType = narrowestType(hull(a.range, b.range));
    return chosen?.expression ?? make.runtime(name, operandType, [a.expression, b.expression], { operandType });
  };
}

const abs: Calculation = (body, result, a) => {
  if (!a.range.integer) return onFloats("abs", true)(body, result, a);
  if (a.range.lo >= 0) return a.expression;
  return make.runtime("abs", narrowestType(result), [a.expression], { operandType: narrowestType(a.range) });
};

const CALCULATIONS: ReadonlyMap<string, Calculation> = new Map<string, Calculation>([
  ["min", extreme("min")],
  ["max", extreme("max")],
  ["abs", abs],
  ["fround", (body, result, a) => fromFloat(toSingle(usable(body, a).expression), result)],
  ["asFraction", (body, result, a) => toFloat(usable(body, a).expression, floatTypeOf(result))],
  ...Object.keys(FLOAT_FUNCTIONS).map((name) => [`Math.${name}`, onFloats(`Math.${name}`, false)] as const),
]);

/** Undefined if the intrinsic is none of these. */
export function lowerMath(body: Body, node: core.Intrinsic): Operand | undefined {
  const calculate = CALCULATIONS.get(node.name);
  if (!calculate) return undefined;
  const value = body.valueOf(node);
  const args = numbersOf(body, node.args);
  return body.operand(value, args && value.number && calculate(body, value.number, ...args));
}
