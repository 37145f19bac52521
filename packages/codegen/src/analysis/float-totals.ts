// Finds the totals of 32-bit floats that grow until their steps are lost.
import type * as core from "../core/nodes.ts";
import { someNode } from "../core/walk.ts";
import { type CallGraph, tripsOf } from "../storage/call-graph.ts";
import type { Instance } from "./instance.ts";
import { plainFloat } from "./precision.ts";
import { magnitude } from "./range.ts";

/** Each addition can be off by half a unit of the seventh digit, so this many can show in the fourth. */
const MOST_ADDITIONS = 1000;
/** A step that is this much smaller than its total is off by a part in a thousand. */
const MOST_STEPS_IN_TOTAL = 2 ** 14;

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

/** What a constant of the function is declared with. */
function initializerOf({ func }: Instance, variable: core.Variable): core.Expression | undefined {
  let value: core.Expression | undefined;
  someNode(func.body().statements, (node) => {
    if (node.kind === "declare" && node.variable === variable) value = node.value;
    return value !== undefined;
  });
  return value;
}

/** The terms of each sum that `node` can be, looking through limits, choices, helpers and local constants. */
function sumsIn(instance: Instance, node: core.Expression): core.Expression[][] {
  const inAll = (parts: readonly core.Expression[]): core.Expression[][] =>
    parts.flatMap((part) => sumsIn(instance, part));
  if (node.kind === "arithmetic" && (node.operator === "+" || node.operator === "-")) {
    const [left = [node.left], right = [node.right]] = [node.left, node.right].map((side) => sumsIn(instance, side)[0]);
    return [[...left, ...right]];
  }
  if (node.kind === "conditional") return inAll([node.whenTrue, node.whenFalse]);
  if (node.kind === "intrinsic" || node.kind === "call") return inAll(node.args);
  const isConstant = node.kind === "read" && !node.variable.reassigned && !node.variable.global;
  const initializer = isConstant && plainFloat(instance, node) ? initializerOf(instance, node.variable) : undefined;
  return initializer ? sumsIn(instance, initializer) : [];
}

/** The 360 of `if (angle > 360) angle -= 360`, which bounds a total though no range shows it. */
function wrapLimitOf({ facts, func }: Instance, target: core.Expression): number | undefined {
  let limit: number | undefined;
  someNode(func.body().statements, (node) => {
    if (node.kind !== "if" && node.kind !== "loop") return false;
    const { condition } = node;
    if (condition.kind !== "compare" || !samePlace(target, condition.left)) return false;
    const body = node.kind === "if" ? node.whenTrue : node.body;
    const resets = someNode(body, (part) => part.kind === "assign" && samePlace(target, part.target));
    const bound = facts.values.get(condition.right)?.number;
    if (resets && bound && condition.operator.startsWith(">")) limit = magnitude(bound);
    return limit !== undefined;
  });
  return limit;
}

export function lossOfTotal(graph: CallGraph, instance: Instance, node: core.Assign): string | undefined {
  const { target } = node;
  const total = plainFloat(instance, node.value);
  if (!total || total.whole) return undefined;
  const isTotal = (part: core.Expression | core.Statement): boolean =>
    (part.kind === "read" || part.kind === "get" || part.kind === "index") && samePlace(target, part);
  const terms = sumsIn(instance, node.value).find((sum) => sum.some(isTotal));
  const steps = terms?.filter((term) => !isTotal(term));
  // A step that depends on the total, as in a filter, corrects earlier errors.
  if (!steps || someNode(steps, isTotal)) return undefined;
  const amount = Math.max(...steps.map((step) => magnitude(instance.facts.values.get(step)?.number ?? total)));
  const most = Math.min(magnitude(total), wrapLimitOf(instance, target) ?? Number.POSITIVE_INFINITY);
  const isBounded = Number.isFinite(most);
  const size = isBounded ? most : Math.max(total.lo, -total.hi);
  const growsLong = !isBounded && additionsTo(graph, instance, node) > MOST_ADDITIONS;
  if (size <= amount * MOST_STEPS_IN_TOTAL && !growsLong) return undefined;
  return "This total is a 32-bit float: the larger it gets, the more of each step it loses, until it stops growing.";
}
