// Finds the places where a 32-bit float will visibly lose. The logic tier notices others as they happen.
import type * as core from "../core/nodes.ts";
import { FLOAT_EXACT } from "../core/number-types.ts";
import { problems } from "../diagnostics/catalog.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { CallGraph } from "../storage/call-graph.ts";
import { groupBy } from "../support/collections.ts";
import { lossOfTotal } from "./float-totals.ts";
import type { Instance } from "./instance.ts";
import { plainFloat } from "./precision.ts";
import { magnitude, type Range } from "./range.ts";
import { constantOf, NOTHING } from "./value.ts";

const FLOAT_DIGITS = 7;
/** A difference that is this much smaller than its operands keeps only four of their digits. */
const MOST_CANCELLATION = 1000;

const MATHEMATICAL_CONSTANTS: ReadonlySet<unknown> = new Set(
  [Math, Number].flatMap((owner) => Object.getOwnPropertyNames(owner).map((name) => Reflect.get(owner, name))),
);

/** The constants that something varying is multiplied or divided by. Their rounding is no more than the result's own. */
function factorsIn(instances: readonly Instance[]): Set<unknown> {
  const factors = new Set<unknown>();
  for (const { facts } of instances) {
    for (const node of facts.values.keys()) {
      if (node.kind !== "arithmetic" || (node.operator !== "*" && node.operator !== "/")) continue;
      const [left, right] = [node.left, node.right].map((side) => constantOf(facts.values.get(side) ?? NOTHING));
      if (!left !== !right) factors.add((left ?? right)?.is);
    }
  }
  return factors;
}

function lossOfLiteral({ value }: core.Constant): string | undefined {
  if (typeof value !== "number" || Number.isInteger(value) || Number.isNaN(value)) return undefined;
  if (Math.fround(value) === value || MATHEMATICAL_CONSTANTS.has(Math.abs(value))) return undefined;
  const kept = Number(Math.fround(value).toPrecision(FLOAT_DIGITS));
  return kept === value ? undefined : `A 32-bit float keeps ${FLOAT_DIGITS} digits of ${value}: it is ${kept}.`;
}

function lossOfDifference(instance: Instance, node: core.Arithmetic): string | undefined {
  const result = plainFloat(instance, node);
  const left = instance.facts.values.get(node.left)?.number;
  if (node.operator !== "-" || !result || !left) return undefined;
  const smallest = Math.max(left.lo, -left.hi);
  if (smallest <= magnitude(result) * MOST_CANCELLATION) return undefined;
  return "These numbers are so close that their difference keeps few of a 32-bit float's digits.";
}

/** Of a number that is rounded, or written, to `decimals` places. */
function lossOfDigits(range: Range | undefined, decimals: number): string | undefined {
  if (!range || range.whole) return undefined;
  // Of a number with no limits, two digits before the point are assumed.
  const size = Number.isFinite(magnitude(range)) ? magnitude(range) : 99;
  if (size * 10 ** decimals <= FLOAT_EXACT) return undefined;
  return `This can need more than the ${FLOAT_DIGITS} digits that a 32-bit float has.`;
}

/** The 1e6 of `degrees * 1e6`. */
function factorOf({ facts }: Instance, node: core.Expression): number {
  if (node.kind !== "arithmetic" || node.operator !== "*") return 1;
  const factors = [node.left, node.right].map((side) => constantOf(facts.values.get(side) ?? NOTHING)?.is);
  return Math.abs(factors.find((factor) => typeof factor === "number") ?? 1);
}

function lossAt(graph: CallGraph, instance: Instance, node: core.Expression): string | undefined {
  if (node.kind === "constant") return lossOfLiteral(node);
  if (node.kind === "arithmetic") return lossOfDifference(instance, node);
  if (node.kind === "assign") return lossOfTotal(graph, instance, node);
  if (node.kind !== "round" || node.divisor) return undefined;
  const range = plainFloat(instance, node.value);
  const isUnbounded = range !== undefined && !Number.isFinite(magnitude(range));
  return lossOfDigits(range, isUnbounded ? Math.log10(factorOf(instance, node.value)) : 0);
}

function lossesInToFixed(instance: Instance): [core.Expression, string | undefined][] {
  return [...instance.facts.values.keys()].flatMap((node) => {
    if (node.kind !== "intrinsic" || node.name !== "formatFixed") return [];
    const decimals = instance.facts.values.get(node.args[1]);
    const most = decimals ? Number(constantOf(decimals)?.is ?? decimals.number?.hi) : 0;
    return [[node, lossOfDigits(plainFloat(instance, node.args[0]), most)]];
  });
}

function warningAt(instance: Instance, node: core.Expression, message: string): Problem {
  return { kind: problems.floatLoses, location: instance.blame(node.location), message };
}

function oneALine(warnings: readonly Problem[]): Problem[] {
  const byLine = groupBy(warnings, ({ location }) => `${location.file}:${location.line}`);
  return [...byLine.values()].map(([first]) => first);
}

export function floatLosses(graph: CallGraph): Problem[] {
  const users = graph.instances.filter(({ func }) => !func.library);
  // Constants are worked out as doubles, so they lose nothing in a program that computes with no floats.
  const computes = users.some((instance) =>
    [...instance.facts.values.keys()].some((node) => plainFloat(instance, node)),
  );
  if (!computes) return [];
  const factors = factorsIn(users);
  const isFactor = (node: core.Expression): boolean => node.kind === "constant" && factors.has(node.value);
  const lossesIn = (instance: Instance): [core.Expression, string | undefined][] => {
    if (!instance.func.library)
      return [...instance.facts.values.keys()]
        .filter((node) => !isFactor(node))
        .map((node) => [node, lossAt(graph, instance, node)]);
    return instance.origin?.caller.func.library ? [] : lossesInToFixed(instance);
  };
  const losses = graph.instances.flatMap((instance) =>
    lossesIn(instance).flatMap(([node, message]) => (message ? warningAt(instance, node, message) : [])),
  );
  return oneALine(losses);
}

/** For a program that must do without the doubles that it would be given. */
export function roundedWholeNumbers({ instances }: CallGraph): Problem[] {
  const message = "A whole number past 16,777,216 would be rounded here, since this program's fractions have 32 bits.";
  return oneALine(
    instances.flatMap((instance) => [...instance.facts.wantsDoubles].map((node) => warningAt(instance, node, message))),
  );
}
