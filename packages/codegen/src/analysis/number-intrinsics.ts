// What the prelude's numbers are built on.
import { U32 } from "../core/number-types.ts";
import type { Rules } from "./intrinsics.ts";
import { noteNonFiniteTest } from "./non-finite.ts";
import { wantDoubles } from "./precision.ts";
import { ANY_FLOAT, integers, SAFE_INTEGERS, TOO_LARGE } from "./range.ts";
import { NOTHING, numberValue, primitiveValue, UNDEFINED, Unit } from "./value.ts";

export const NUMBER_RULES: Rules = {
  withoutClock: (_run, _node, value) =>
    value.number ? { ...value, number: { ...value.number, clock: undefined } } : value,

  /** The function that this stands in tests for NaN or Infinity on behalf of its caller. */
  testsFinite: (run, _node, value) => {
    if (!run.instance.origin?.caller.func.library) noteNonFiniteTest(run, value);
    return UNDEFINED;
  },

  /** Asks for doubles, and says whether the program has them. */
  wantsDoubles: (run, node) => {
    wantDoubles(run, node);
    return run.expand(node, [], "", (b) => b.constant(run.solver.hasDoubles));
  },

  isHeldAsInteger: (run, node, { number }) => {
    const isInteger = number?.integer !== false;
    return run.expand(node, node.args, `${isInteger}`, (b) => b.constant(isInteger));
  },

  parseDecimal: () => numberValue({ ...ANY_FLOAT, lo: 0, reach: SAFE_INTEGERS.hi, precision: "double" }),

  parseDigits: (_run, _node, { text }, radix, negative) => {
    if (!text || !radix.number) return NOTHING;
    const limit = radix.number.hi ** text.maxLength;
    if (limit <= 1) return primitiveValue(0);
    const most = limit <= SAFE_INTEGERS.hi ? limit - 1 : TOO_LARGE;
    return numberValue(integers(negative.units & Unit.True ? -most : 0, most));
  },

  floatFromBits: () => numberValue(ANY_FLOAT, true),
  bitsOfFloat: () => numberValue(integers(0, U32.max)),
  doubleFromHalves: (run) => {
    run.facts.declaresDoubles = true;
    return numberValue({ ...ANY_FLOAT, precision: "double" }, true);
  },
  halfOfDouble: (run) => {
    run.facts.declaresDoubles = true;
    return numberValue(integers(0, U32.max));
  },
};
