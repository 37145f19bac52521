// Sends operands to a calculator, and lists the results that differ from Node's.
import { type Calculator, PARSE } from "./calculator.ts";
import { bitsOf, type Draw, type Pair, seeded } from "./operands.ts";
import type { Operation } from "./operations.ts";

const MOST_LISTED = 10;

/** The two operands of each pair, one after the other. */
export function drawPairs(draw: Draw<Pair>, count: number, seed: number): Float64Array {
  const random = seeded(seed);
  const operands = new Float64Array(2 * count);
  for (let index = 0; index < count; index++) operands.set(draw(random), 2 * index);
  return operands;
}

export function pairsInput(operationNumber: number, operands: Float64Array): Buffer {
  return Buffer.concat([Uint8Array.of(operationNumber), new Uint8Array(operands.buffer)]);
}

export function literalsInput(literals: readonly string[]): Buffer {
  return Buffer.concat([Uint8Array.of(PARSE), Buffer.from(`${literals.join("\n")}\n`)]);
}

/** NaN, an infinity and a zero's sign are right or wrong, and never close. */
export function ulpsApart(a: number, b: number): number {
  if (Object.is(a, b)) return 0;
  return Number.isFinite(a) && Number.isFinite(b) ? Math.abs(Number(bitsOf(a) - bitsOf(b))) : Infinity;
}

const show = (value: number | string): string => (Object.is(value, -0) ? "-0" : String(value));

export function wrongResults(run: Calculator, number: number, operation: Operation, operands: Float64Array): string[] {
  const output = run(pairsInput(number, operands));
  const lines = typeof operation.node(0, 0) === "string" ? output.toString().split("\n") : undefined;
  const wrong: string[] = [];
  for (let index = 0; index < operands.length / 2 && wrong.length < MOST_LISTED; index++) {
    const a = operands[2 * index];
    const b = operands[2 * index + 1];
    const expected = operation.node(a, b);
    const actual = lines ? lines[index] : output.readDoubleLE(8 * index);
    const isRight = lines ? actual === expected : ulpsApart(Number(actual), Number(expected)) <= operation.ulps;
    if (!isRight) wrong.push(`${show(a)}, ${show(b)} gave ${show(actual)} and not ${show(expected)}`);
  }
  return wrong;
}

export function wrongParses(run: Calculator, literals: readonly string[]): string[] {
  const output = run(literalsInput(literals));
  const results = literals.map((literal, index) => ({ literal, actual: output.readDoubleLE(8 * index) }));
  const wrong = results.filter(({ literal, actual }) => !Object.is(actual, Number(literal)));
  return wrong.slice(0, MOST_LISTED).map(({ literal, actual }) => `${literal} gave ${show(actual)}`);
}
