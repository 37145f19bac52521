// `Math.floor` and its kin.
import type { Builder } from "../core/build.ts";
import type * as core from "../core/nodes.ts";
import { FLOAT_EXACT } from "../core/number-types.ts";
import { rolledOver } from "./clock-readings.ts";
import { givesNonFinite } from "./non-finite.ts";
import { ALWAYS_FAULTS, applyRule, hidingNonFinite, Use, usableRange } from "./numeric-rule.ts";
import { confine, contains, integers, intersect, type Range, SAFE_INTEGERS } from "./range.ts";
import { mayBeZero, quotientRange } from "./range-arithmetic.ts";
import type { Operand, Run } from "./run.ts";
import { constantOf, NOTHING, numberValue, type Value } from "./value.ts";

/** Nothing is known of the size of such a float, and one that is worth rounding has room for a fraction. */
const REACH_OF_ROUNDED = FLOAT_EXACT / 4;

function roundFloat(run: Run, rounding: core.Rounding, range: Range): Value {
  const rounded = { lo: Math[rounding](range.lo), hi: Math[rounding](range.hi) };
  if (contains(SAFE_INTEGERS, rounded)) return numberValue({ ...integers(rounded.lo, rounded.hi), clock: range.clock });
  const staysFloat = range.precision === "double" || givesNonFinite(run);
  const reach = Math.max(range.reach, REACH_OF_ROUNDED);
  if (staysFloat) return numberValue({ ...range, ...rounded, whole: true, reach });
  return hidingNonFinite(numberValue(confine(rounded, reach)));
}

function dividedByZero(b: Builder, dividend: Operand): core.Expression {
  const infinities = [
    [b.compare(">", dividend(), b.constant(0)), b.constant(Number.POSITIVE_INFINITY)],
    [b.compare("<", dividend(), b.constant(0)), b.constant(Number.NEGATIVE_INFINITY)],
  ] as const;
  return b.choose(infinities, b.constant(Number.NaN));
}

/** Past 2⁵³ JavaScript rounds a quotient twice, so the board checks that the dividend is within that. */
export function dividendRange(range: Range): Range {
  return intersect(range, SAFE_INTEGERS.lo, SAFE_INTEGERS.hi) ?? range;
}

function roundQuotient(
  run: Run,
  node: core.Round,
  operands: readonly core.Expression[],
  a: Range,
  b: Range,
  use: Use,
): Value {
  const quotient = numberValue(quotientRange(node.rounding, dividendRange(a), usableRange(b)));
  if (!mayBeZero(b)) return quotient;
  if (use !== Use.Bits && !givesNonFinite(run)) return quotient.number ? hidingNonFinite(quotient) : ALWAYS_FAULTS;
  return run.expand(node, operands, `by zero ${use}`, (builder, x, y) => {
    const isZero = builder.compare("===", y(), builder.constant(0));
    // A bit operator reads infinities and NaN as zero.
    const ifZero = use === Use.Bits ? builder.constant(0) : dividedByZero(builder, x);
    return builder.conditional(isZero, ifZero, { ...node, value: x(), divisor: y() });
  });
}

export function evaluateRound(run: Run, node: core.Round, use: Use): Value {
  const { rounding, divisor } = node;
  const operands = divisor ? [node.value, divisor] : [node.value];
  const values = run.evaluateAll(operands);
  if (!values) return NOTHING;
  if (divisor && values.some(({ number }) => number?.integer === false) && !values.every(constantOf)) {
    return run.expand(node, operands, "float", (b, x, y) => ({
      ...node,
      value: b.arithmetic("/", x(), y()),
      divisor: undefined,
    }));
  }
  const shown = divisor && rolledOver(run, node, operands, ([value, by]) => ({ ...node, value, divisor: by }));
  if (shown) return shown;
  const path = !divisor && values[0].number?.integer && values[0].units === 0 ? run.paths.get(node.value) : undefined;
  if (path) run.paths.set(node, path);
  return applyRule(run, node, {
    operands,
    rebuild: ([value, by]) => ({ ...node, value, divisor: by }),
    givesInteger: true,
    fold: (value, by = 1) => Math[rounding](value / by),
    range: (_mayBeNaN, a, b?: Range) => {
      if (b) return roundQuotient(run, node, operands, a, b, use);
      return a.integer ? numberValue(a) : roundFloat(run, rounding, a);
    },
  });
}
