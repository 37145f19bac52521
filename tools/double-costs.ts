// Prints what each operation of ts::Double costs on an Uno. Name some operations to measure only those.
import { buildForUno } from "../test/doubles/calculator.ts";
import { drawPairs, literalsInput, pairsInput } from "../test/doubles/compare.ts";
import { type Draw, pairOf } from "../test/doubles/operands.ts";
import { OPERATIONS } from "../test/doubles/operations.ts";

const COUNT = 40;
const upTo =
  (most: number): Draw<number> =>
  (random) =>
    (random() * most) / 1.1;
const ordinary = (name: string): Float64Array =>
  drawPairs(pairOf(upTo(name === "asin" || name === "acos" ? 1 : 20), upTo(10)), COUNT, 1);

/** Measures a program with these expressions, less one that only hands an operand back. */
async function costOf(name: string, expressions: readonly string[], parses = false) {
  const empty = await buildForUno(["a"], false);
  const uno = await buildForUno(expressions, parses);
  const operands = ordinary(name);
  const literals = Array.from(operands.subarray(0, COUNT), (value) => value.toFixed(3));
  const { cycles } = uno.run(parses ? literalsInput(literals) : pairsInput(0, operands));
  return {
    name,
    flash: uno.flash - empty.flash,
    stack: Number(uno.stack) - Number(empty.stack),
    cycles: Math.round((cycles - empty.run(pairsInput(0, operands)).cycles) / COUNT),
  };
}

const names = process.argv.slice(2);
const chosen = OPERATIONS.filter(({ name }) => names.length === 0 || names.includes(name));
const costs = [];
for (const { name, cpp } of chosen) costs.push(await costOf(name, [cpp]));
costs.push(await costOf("parse", ["a"], true));
const together = chosen.map(({ cpp }) => cpp);
costs.push({ ...(await costOf("all but parse", together)), cycles: undefined });
console.table(costs);
