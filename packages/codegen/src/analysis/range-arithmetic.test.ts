import fc from "fast-check";
import { expect, test } from "vitest";
import { whenNotOrdered, whenOrdered } from "./comparisons.ts";
import { confine, floats, integers, joinRanges, widenRange } from "./range.ts";
import { bitRange, floatRange, integerInterval, isBitOperator, OPERATIONS, quotientRange } from "./range-arithmetic.ts";
import { numberValue } from "./value.ts";

const SETTINGS = { seed: 1, numRuns: 3000 };

const edge = fc
  .tuple(fc.constantFrom(0, 7, 8, 15, 16, 31, 32), fc.constantFrom(-1, 1), fc.integer({ min: -3, max: 3 }))
  .map(([bits, sign, offset]) => sign * 2 ** bits + offset);

/** A range, and a number in it. */
const sample = fc.tuple(edge, edge, edge).map((three) => {
  const [lo, value, hi] = three.sort((a, b) => a - b);
  return { range: integers(lo, hi), value };
});

const floatSample = fc.array(fc.float({ noNaN: true }), { minLength: 3, maxLength: 3 }).map((three) => {
  const [lo, value, hi] = three.sort((a, b) => a - b);
  return { range: floats(lo, hi), value };
});

const holds = (range, value) => range !== undefined && range.lo <= value && value <= range.hi;

test.each(["+", "-", "*", "%", "&", "|", "^", "<<", ">>", ">>>"])(
  "the range of a %s b holds every result",
  (operator) => {
    const property = fc.property(sample, sample, (a, b) => {
      fc.pre(operator !== "%" || b.value !== 0);
      const range = (isBitOperator(operator) ? bitRange : integerInterval)(operator, a.range, b.range);
      return holds(range, OPERATIONS[operator](a.value, b.value));
    });
    fc.assert(property, SETTINGS);
  },
);

test.each(["+", "-", "*", "/", "%"])("the range of a %s b holds every result on floats and doubles", (operator) => {
  const property = fc.property(floatSample, floatSample, (a, b) => {
    const result = Math.fround(OPERATIONS[operator](a.value, b.value));
    fc.pre(!Number.isNaN(result));
    const range = floatRange(operator, a.range, b.range);
    return holds(range, result) && holds(range, OPERATIONS[operator](a.value, b.value));
  });
  fc.assert(property, SETTINGS);
});

test.each(["trunc", "floor", "ceil", "round"])("the range of Math.%s(a / b) holds every result", (rounding) => {
  const property = fc.property(sample, sample, (a, b) => {
    fc.pre(b.value !== 0);
    return holds(quotientRange(rounding, a.range, b.range), Math[rounding](a.value / b.value));
  });
  fc.assert(property, SETTINGS);
});

test.each([
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
])("what a %s b says about a still holds a", (operator, compare) => {
  const property = fc.property(sample, sample, (a, b) => {
    const narrow = compare(a.value, b.value) ? whenOrdered : whenNotOrdered;
    return holds(narrow(operator, numberValue(a.range), numberValue(b.range)).number, a.value);
  });
  fc.assert(property, SETTINGS);
});

function settled(step) {
  let range = integers(0, 0);
  for (let round = 0; round < 12; round++) {
    const next = confine({ lo: range.lo + step, hi: range.hi + step }, range.reach + step);
    range = widenRange(range, joinRanges(range, range.open ? next : integers(next.lo, next.hi)), {
      stops: [],
      isBrief: false,
      isWindowSum: false,
    });
  }
  return range;
}

test("a counter with no bound settles on 32 bits, and a total of large steps on 2⁵³", () => {
  expect(settled(1)).toMatchObject({ lo: 0, hi: 2 ** 31 - 1, open: true });
  expect(settled(1000)).toMatchObject({ lo: 0, hi: 2 ** 53, open: true });
});
