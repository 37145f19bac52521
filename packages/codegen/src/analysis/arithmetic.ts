import type { Builder } from "../core/build.ts";
import type * as core from "../core/nodes.ts";
import { I32, type Interval } from "../core/number-types.ts";
import { evaluateOnClock } from "./clock.ts";
import { evaluate } from "./expressions.ts";
import { givesNonFinite } from "./non-finite.ts";
import {
  ALWAYS_FAULTS,
  applyRule,
  floatValue,
  hidingNonFinite,
  staysSingle,
  Use,
  usableRange,
} from "./numeric-rule.ts";
import { wantDoubles } from "./precision.ts";
import {
  asIntegerIfWhole,
  confine,
  contains,
  integers,
  isConstantRange,
  type Range,
  reachIfOpen,
  SAFE_INTEGERS,
  WIDE_INTEGERS,
} from "./range.ts";
import {
  bitRange,
  floatRange,
  integerInterval,
  isBitOperator,
  isRingOperator,
  mayBeZero,
  OPERATIONS,
  reachOf,
  roundsOperand,
} from "./range-arithmetic.ts";
import type { Operand, Run } from "./run.ts";
import { constantOf, NOTHING, numberValue, type Value } from "./value.ts";

function onlyBitsCount(use: Use): boolean {
  return use === Use.Bits || use === Use.LowBits;
}

function useOfOperands(operator: core.ArithmeticOperator, use: Use): [left: Use, right: Use] {
  if (isBitOperator(operator)) return [Use.Bits, Use.Bits];
  if (use === Use.Single) return [use, use];
  if (operator === "%") return [Use.Remainder, Use.Kept];
  const inner = !isRingOperator(operator) ? Use.Kept : use === Use.Bits ? Use.LowBits : use;
  return [inner, inner];
}

/** The integers that hold a sum, a product or a power. Undefined if it takes a double. */
function wholeResult(
  run: Run,
  node: core.Arithmetic,
  exact: Interval,
  reach: number | undefined,
  use: Use,
): Range | undefined {
  const unchecked = integers(exact.lo, exact.hi, reach);
  const isSafe = contains(SAFE_INTEGERS, exact);
  if (node.operator === "**") return isSafe ? unchecked : undefined;
  if (isSafe && onlyBitsCount(use)) return unchecked;
  if (reach !== undefined && reach <= I32.max) return confine(exact, reach);
  if (isSafe) return unchecked;
  if (run.solver.hasDoubles) return undefined;
  // Hashes and random generators pass 2⁵³ on purpose, and rely on JavaScript's rounding there.
  const isReduced = onlyBitsCount(use) || use === Use.Remainder;
  if (contains(WIDE_INTEGERS, exact) && (reach === undefined || isReduced)) return unchecked;
  return isReduced && reach === undefined ? undefined : confine(exact, Number.POSITIVE_INFINITY);
}

function remainder(run: Run, node: core.Arithmetic, a: Range, b: Range, exact: Interval): Value {
  const value = numberValue(integers(exact.lo, exact.hi, a.open && b.open ? reachOf("%", a, b) : undefined));
  if (!mayBeZero(b)) return value;
  if (!givesNonFinite(run)) return isConstantRange(b) ? ALWAYS_FAULTS : hidingNonFinite(value);
  return run.expand(node, [node.left, node.right], "by zero", (builder, x, y) => {
    const isZero = builder.compare("===", y(), builder.constant(0));
    return builder.conditional(isZero, builder.constant(Number.NaN), builder.arithmetic("%", x(), y()));
  });
}

function onFloats(run: Run, node: core.Arithmetic, operands: [Range, Range], mayBeNaN: boolean, use: Use): Value {
  const { operator } = node;
  const range = floatRange(operator, ...operands);
  if (use === Use.Single || staysSingle(operands))
    return floatValue({ ...range, reach: 0, precision: "single" }, mayBeNaN);
  if (operands.some((operand) => roundsOperand(operator, operand))) wantDoubles(run, node);
  if (operator !== "%") return floatValue(range, mayBeNaN);
  const [dividend] = operands;
  const isNumber = !mayBeNaN && Number.isFinite(dividend.hi - dividend.lo);
  return floatValue((isNumber && asIntegerIfWhole(range)) || range, !isNumber);
}

function calculate(run: Run, node: core.Arithmetic, a: Range, b: Range, mayBeNaN: boolean, use: Use): Value {
  const { operator } = node;
  if (isBitOperator(operator)) return numberValue(bitRange(operator, a, b));
  const exact = integerInterval(operator, a, b);
  if (!exact) return onFloats(run, node, [a, b], mayBeNaN, use);
  if (operator === "%") return remainder(run, node, a, b, exact);
  const range = wholeResult(run, node, exact, reachIfOpen([a, b], reachOf(operator, a, b)), use);
  if (range) return numberValue(range);
  if (operator === "**" && b.lo === 2 && b.hi === 2)
    return run.expand(node, [node.left, node.right], "square", (builder, x) => builder.arithmetic("*", x(), x()));
  if (use !== Use.Single) wantDoubles(run, node);
  return onFloats(run, node, [a, b], mayBeNaN, use);
}

function powerOfNaN(b: Builder, [, exponent]: readonly Operand[]): core.Expression {
  return b.conditional(b.compare("===", exponent(), b.constant(0)), b.constant(1), b.constant(Number.NaN));
}

export function evaluateArithmetic(run: Run, node: core.Arithmetic, use: Use): Value {
  const { operator } = node;
  const [leftUse, rightUse] = useOfOperands(operator, use);
  const left = evaluate(run, node.left, leftUse);
  const right = evaluate(run, node.right, rightUse);
  if (!run.flow) return NOTHING;
  const operands = [node.left, node.right];
  if (operator === "+" && !node.numeric && (left.text || right.text)) {
    return run.expand(node, operands, "text", (b, x, y) => {
      const isText = b.logical("||", b.is(x(), { is: "text" }), b.is(y(), { is: "text" }));
      return b.conditional(isText, b.template([x(), y()]), b.arithmetic("+", x(), y()));
    });
  }
  // The C library's `pow` can miss the root of a square.
  if (operator === "**" && constantOf(right)?.is === 0.5 && !constantOf(left) && Number.isFinite(left.number?.lo)) {
    return run.expand(node, operands, "root", (b, x) => b.intrinsic("Math.sqrt", x()));
  }
  return applyRule(run, node, {
    operands,
    rebuild: ([x, y]) => ({ ...node, left: x, right: y }),
    fold: OPERATIONS[operator],
    zeroesNaN: isBitOperator(operator),
    ofNaN: operator === "**" ? powerOfNaN : undefined,
    range: (mayBeNaN, a, b) => {
      const plain = (): Value => calculate(run, node, usableRange(a), usableRange(b), mayBeNaN, use);
      // A rollover leaves the low 32 bits as they are.
      return onlyBitsCount(use) ? plain() : evaluateOnClock(run, node, a, b, plain);
    },
  });
}
