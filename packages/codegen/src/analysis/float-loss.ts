// Finds the places where a 32-bit float will visibly lose. The logic tier notices others as they happen.
import type * as core from "../core/nodes.ts";
import { FLOAT_EXACT } from "../core/number-types.ts";
import { someNode } from "../core/walk.ts";
import { problems } from "../diagnostics/catalog.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { type CallGraph, tripsOf } from "../storage/call-graph.ts";
import { groupBy } from "../support/collections.ts";
import type { Instance } from "./instance.ts";
import { isConstantRange, magnitude, type Range } from "./range.ts";
import { constantOf } from "./value.ts";

const FLOAT_DIGITS = 7;
/** Each addition can be off by half a unit of the seventh digit, so this many can show in the fourth. */
const MOST_ADDITIONS = 1000;
/** A difference, or a step, that is this much smaller than its operands keeps only four of their digits. */
const MOST_CANCELLATION = 1000;

const MATHEMATICAL_CONSTANTS: ReadonlySet<unknown> = new Set(
  [Math, Number].flatMap((owner) => Object.getOwnPropertyNames(owner).map((name) => Reflect.get(owner, name))),
);

/** The range of a node, if it is a float that the program has not declared as `f32`. */
function plainFloat({ facts }: Instance, node: core.Expression): Range | undefined {
  const range = facts.values.get(node)?.number;
  return range && !range.integer && !range.precision && !isConstantRange(range) ? range : undefined;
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

function samePlace(a: core.Expression, b: core.Expression): boolean {
  if (a.kind === "read") return b.kind === "read" && a.variable === b.variable;
  if (a.kind === "get") return b.kind === "get" && a.name === b.name && samePlace(a.object, b.object);
  return a.kind === "index" && b.kind === "index" && samePlace(a.object, b.object);
}

function additionsTo(graph: CallGraph, instance: Instance, node: core.Assign): number {
  const nest = instance.facts.floatAssignments.get(node) ?? [];
  const { target } = node;
  const isLocal = target.kind === "read" && !target.variable.global;
  const outer = isLocal ? instance.facts.declarations.get(target.variable) : undefined;
  return outer ? tripsOf(instance, nest.slice(outer.length)) : graph.executionsAt(instance, nest);
}

function lossOfTotal(graph: CallGraph, instance: Instance, node: core.Assign): string | undefined {
  const { target, value: sum } = node;
  const total = plainFloat(instance, sum);
  if (!total || total.whole || sum.kind !== "arithmetic" || (sum.operator !== "+" && sum.operator !== "-"))
    return undefined;
  const step = samePlace(target, sum.left) ? sum.right : samePlace(target, sum.right) ? sum.left : undefined;
  // A step that depends on the total, as in a filter, corrects earlier errors.
  const isTotal = (part: core.Expression | core.Statement): boolean =>
    (part.kind === "read" || part.kind === "get") && samePlace(target, part);
  if (!step || someNode([step], isTotal)) return undefined;
  const amount = instance.facts.values.get(step)?.number;
  const smallest = Math.max(total.lo, -total.hi, Number.isFinite(magnitude(total)) ? magnitude(total) : 0);
  const dwarfsStep = amount !== undefined && smallest > magnitude(amount) * MOST_CANCELLATION;
  const growsLong = !Number.isFinite(magnitude(total)) && additionsTo(graph, instance, node) > MOST_ADDITIONS;
  if (!dwarfsStep && !growsLong) return undefined;
  return "This total is a 32-bit float: the larger it gets, the more of each step it loses, until it stops growing.";
}

/** Of a number that is rounded, or written, to `decimals` places. */
function lossOfDigits(range: Range | undefined, decimals: number): string | undefined {
  if (!range || range.whole) return undefined;
  // Of a number with no limits, only its first digit is assumed.
  const size = Number.isFinite(magnitude(range)) ? magnitude(range) : 99;
  if (size * 10 ** decimals <= FLOAT_EXACT) return undefined;
  return `This can need more than the ${FLOAT_DIGITS} digits that a 32-bit float has.`;
}

function lossAt(graph: CallGraph, instance: Instance, node: core.Expression): string | undefined {
  if (node.kind === "constant") return lossOfLiteral(node);
  if (node.kind === "arithmetic") return lossOfDifference(instance, node);
  if (node.kind === "assign") return lossOfTotal(graph, instance, node);
  return node.kind === "round" && !node.divisor ? lossOfDigits(plainFloat(instance, node.value), 0) : undefined;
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
  const lossesIn = (instance: Instance): [core.Expression, string | undefined][] => {
    if (!instance.func.library)
      return [...instance.facts.values.keys()].map((node) => [node, lossAt(graph, instance, node)]);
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
