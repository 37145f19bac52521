// ts::Double against Node. TSINO_ALL_DOUBLES=1 gives the slow operations their million operands too.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildForHost, buildForUno, type Calculator, type UnoCalculator } from "./calculator.ts";
import { drawPairs, wrongParses, wrongResults } from "./compare.ts";
import { anyLiteral, type Draw, type Pair, SPECIALS, seeded } from "./operands.ts";
import { EXACT_CASES, OPERATIONS } from "./operations.ts";

const IS_FULL = process.env.TSINO_ALL_DOUBLES === "1";
const ON_HOST = { quick: 1_000_000, slow: IS_FULL ? 1_000_000 : 10_000 };
const ON_UNO = { quick: IS_FULL ? 5000 : 500, slow: IS_FULL ? 500 : 25 };

const ALL = [...OPERATIONS, ...EXACT_CASES].map((operation, number) => ({ ...operation, number }));
const EXPRESSIONS = ALL.map(({ cpp }) => cpp);
const SPECIAL_PAIRS = Float64Array.from(SPECIALS.flatMap((a) => SPECIALS.flatMap((b) => [a, b])));
const SPECIAL_LITERALS = [
  ...["0", "0.", ".0", "000.000e5", "5.", ".5", "5.e3", "1E+2", "007", "0e99999999999", "1e99999999999"],
  ...["1e-99999999999", "1e0000000000000000000001", "1.7976931348623158e308", "1.7976931348623159e308", "9.9e308"],
  ...["2.4703282292062327e-324", "2.4703282292062328e-324", "9007199254740993", "9007199254740993.00000000000000001"],
  `0.${"0".repeat(800)}1e801`,
  `1${"0".repeat(800)}e-800`,
];

function drawLiterals(count: number, seed: number): string[] {
  const random = seeded(seed);
  return [...SPECIAL_LITERALS, ...Array.from({ length: count }, () => anyLiteral(random))];
}

describe("on the host", () => {
  let folder: string;
  let run: Calculator;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "tsino-doubles-"));
    run = await buildForHost(EXPRESSIONS, folder);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  // Drawing a million operands takes longer than most operations on them.
  const drawn = new Map<Draw<Pair>, Float64Array>();
  afterAll(() => drawn.clear());
  function manyPairs(draw: Draw<Pair>): Float64Array {
    const operands = drawn.get(draw) ?? drawPairs(draw, ON_HOST.quick, 1);
    drawn.set(draw, operands);
    return operands;
  }

  test.each(ALL)("$name agrees with Node", (operation) => {
    const { number, operands, isSlow } = operation;
    const pairs = isSlow ? drawPairs(operands, ON_HOST.slow, number) : manyPairs(operands);
    expect(wrongResults(run, number, operation, pairs)).toEqual([]);
  });

  test.each(ALL.slice(0, OPERATIONS.length))("$name agrees on every pair of special numbers", (operation) => {
    expect(wrongResults(run, operation.number, operation, SPECIAL_PAIRS)).toEqual([]);
  });

  test.each([
    ["sin", 0, 0],
    ["cos", 0, 1],
    ["exp", 0, 1],
    ["cosh", 0, 1],
    ["log", 1, 0],
    ["acos", 1, 0],
    ["acos", -1, Math.PI],
    ["atan", 1, Math.PI / 4],
  ])("%s(%d) is exactly %d", (name, operand, result) => {
    const number = ALL.findIndex((operation) => operation.name === name);
    const exact = { ...ALL[number], node: () => result, ulps: 0 };
    expect(wrongResults(run, number, exact, Float64Array.of(operand, 0))).toEqual([]);
  });

  // The true powers, from decimal arithmetic with 50 digits.
  test.each([
    [0.9999998957201289, 4121133111.5394797, "2.2982786799458196091582e-187"],
    [1.0000002384185647, -2863661456.8606, "3.0581182251113424581883e-297"],
  ])("%d ** %d is right where Node is not", (base, exponent, power) => {
    const number = ALL.findIndex((operation) => operation.name === "a ** b");
    const exact = { ...ALL[number], node: () => Number(power), ulps: 0 };
    expect(wrongResults(run, number, exact, Float64Array.of(base, exponent))).toEqual([]);
  });

  test("parsing agrees with Node", () => {
    expect(wrongParses(run, drawLiterals(ON_HOST.slow, 1))).toEqual([]);
  });
});

describe("on an Uno", () => {
  let uno: UnoCalculator;
  const run: Calculator = (input) => uno.run(input).output;
  beforeAll(async () => {
    uno = await buildForUno(EXPRESSIONS, true);
  });

  test.each(ALL)("$name agrees with Node", (operation) => {
    const { number, operands, isSlow } = operation;
    const pairs = drawPairs(operands, isSlow ? ON_UNO.slow : ON_UNO.quick, 1000 + number);
    expect(wrongResults(run, number, operation, pairs)).toEqual([]);
  });

  test("parsing agrees with Node", () => {
    expect(wrongParses(run, drawLiterals(ON_UNO.slow, 2))).toEqual([]);
  });

  test("every operation together needs no static RAM, and a small stack with a bound", async () => {
    const { ram, stack } = await buildForUno(EXPRESSIONS, false);
    expect(ram).toBe(0);
    expect(stack).toBeTypeOf("number");
    expect(stack).toBeLessThan(450);
  });
});
