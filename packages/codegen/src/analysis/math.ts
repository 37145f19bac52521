// `min`, `max`, `abs`, `fround` and the functions of the C library.
import { FLOAT_FUNCTIONS } from "../core/float-functions.ts";
import type * as core from "../core/nodes.ts";
import { areOrderedByClock } from "./clock.ts";
import { joinClocks } from "./clock-kinds.ts";
import type { Rule, Rules } from "./intrinsics.ts";
import { applyRule, floatValue, type NumericRule, staysSingle, usableRange } from "./numeric-rule.ts";
import { wantDoubles } from "./precision.ts";
import {
  ANY_FLOAT,
  asFloat,
  asIntegerIfWhole,
  floats,
  integers,
  isWhole,
  magnitude,
  outgrowsFloat,
  type Range,
  reachIfOpen,
} from "./range.ts";
import type { Run } from "./run.ts";
import { numberValue, type Value } from "./value.ts";

function rule(name: string, range: (run: Run, node: core.Intrinsic) => NumericRule["range"]): Rule {
  const fold: NumericRule["fold"] = Reflect.get(Math, name) ?? Number;
  return (run, node) =>
    applyRule(run, node, {
      operands: node.args,
      rebuild: (args) => ({ ...node, args }),
      fold,
      range: range(run, node),
    });
}

function precisionOf(operands: readonly Range[]): Range["precision"] {
  return staysSingle(operands) ? "single" : undefined;
}

function extremeOfTimes(run: Run, node: core.Intrinsic, name: "min" | "max"): Value {
  return run.expand(node, node.args, "times", (b, x, y) => {
    const isFirst = b.logical("||", b.is(x(), { is: "nan" }), b.compare(name === "min" ? "<" : ">", x(), y()));
    return b.conditional(isFirst, x(), y());
  });
}

function extreme(name: "min" | "max"): Rule {
  return rule(name, (run, node) => (mayBeNaN, a, b) => {
    if (areOrderedByClock(run, node, node.args[0], node.args[1])) return extremeOfTimes(run, node, name);
    const [lo, hi] = [Math[name](a.lo, b.lo), Math[name](a.hi, b.hi)];
    // A time that is cut short is no longer one.
    const keepsTimes = [a, b].every((side) => !side.clock || side.hi <= hi);
    const clock = keepsTimes ? joinClocks(a, b) : undefined;
    const reach = Math.min(Math.max(a.reach, b.reach), magnitude({ lo, hi }));
    if (a.integer && b.integer) {
      const setsLimit = [a, b].filter((side) => side.lo === lo || side.hi === hi);
      return numberValue({ ...integers(lo, hi, reachIfOpen(setsLimit, reach)), clock });
    }
    const whole = isWhole(a) && isWhole(b);
    const range = asFloat({ ...ANY_FLOAT, lo, hi, reach, whole, clock, precision: precisionOf([a, b]) });
    if (outgrowsFloat(range)) wantDoubles(run, node);
    return numberValue((!mayBeNaN && asIntegerIfWhole(range)) || range, mayBeNaN);
  });
}

const abs = rule("abs", () => (mayBeNaN, a) => {
  const [lo, hi] = [Math.max(0, a.lo, -a.hi), magnitude(a)];
  if (a.integer) return numberValue(integers(lo, hi, reachIfOpen([a], a.reach)));
  return numberValue({ ...a, lo, hi, clock: undefined }, mayBeNaN);
});

/** The same number, as one that needs to stay exact only if it is too large for a 32-bit float. */
const asFraction = rule("asFraction", () => (mayBeNaN, a) => {
  const range = asFloat(usableRange(a));
  return numberValue({ ...range, whole: false, reach: outgrowsFloat(range) ? range.reach : 0 }, mayBeNaN);
});

function floatFunction(name: string): Rule {
  return rule(name, (run, node) => (mayBeNaN, ...operands) => {
    const [a] = operands;
    const precision = precisionOf(operands);
    if (operands.some(outgrowsFloat)) wantDoubles(run, node);
    if (name === "sqrt" && a.hi >= 0)
      return numberValue({ ...floats(0, Math.sqrt(a.hi) + 1), precision }, mayBeNaN || a.lo < 0);
    const known = FLOAT_FUNCTIONS[name].range;
    const range = known ? floats(known.lo, known.hi) : ANY_FLOAT;
    return floatValue({ ...range, precision }, mayBeNaN || !Number.isFinite(a.hi - a.lo));
  });
}

export function mathRules(): Rules {
  return {
    min: extreme("min"),
    max: extreme("max"),
    abs,
    fround: rule("fround", () => (mayBeNaN, a) => numberValue(floats(a.lo, a.hi), mayBeNaN)),
    asFraction,
    ...Object.fromEntries(Object.keys(FLOAT_FUNCTIONS).map((name) => [`Math.${name}`, floatFunction(name)])),
  };
}
