// Notes what is added to fields, globals and items. `storage/totals.ts` bounds them by how often that can happen.
import type * as core from "../core/nodes.ts";
import type { Interval } from "../core/number-types.ts";
import { ITEMS, type Slot } from "./heap.ts";
import type { Nest } from "./instance.ts";
import { contains, integers, joinRanges, type Range } from "./range.ts";
import type { Run } from "./run.ts";
import { isNothing, Unit, type Value } from "./value.ts";

/** A sum that is stored, one of whose terms was read from the same place. */
export interface SharedStep {
  /** That term. */
  readonly total: core.Expression;
  /** Where it was read, and where the sum goes. */
  readonly slots: readonly Slot[];
  readonly amount: Interval;
  readonly nest: Nest;
}

export function plainInteger({ number, units, text, objects }: Value): Range | undefined {
  const isPlain = !text && objects.length === 0 && (units & Unit.Boolean) === 0;
  return isPlain && number?.integer && !number.clock ? number : undefined;
}

/** Empty unless it is a global, a plain field or an item of a plain array. */
export function slotsOf(run: Run, place: core.Expression): Slot[] {
  if (place.kind === "read") return place.variable.global ? [run.solver.global(place.variable)] : [];
  if ((place.kind !== "get" && place.kind !== "index") || run.facts.expansions.has(place)) return [];
  const { objects, text, number } = run.valueOf(place.object);
  const isPlain = objects.every((site) =>
    place.kind === "get" ? site.keys.includes(place.name) : site.category === "array",
  );
  return isPlain && !text && !number
    ? objects.map((site) => site.field(place.kind === "get" ? place.name : ITEMS))
    : [];
}

function stepOf(run: Run, node: core.Expression, targets: readonly Slot[]): SharedStep | undefined {
  if (node.kind !== "arithmetic" || (node.operator !== "+" && node.operator !== "-")) return undefined;
  const { left, right, operator } = node;
  for (const total of operator === "+" ? [left, right] : [left]) {
    const sources = slotsOf(run, (total.kind === "read" && run.definitions.get(total.variable)?.node) || total);
    if (!sources.some((slot) => targets.includes(slot))) continue;
    const added = plainInteger(run.valueOf(total === left ? right : left));
    if (!added || !plainInteger(run.valueOf(total)) || !plainInteger(run.valueOf(node))) return undefined;
    const amount = operator === "+" ? added : { lo: -added.hi, hi: -added.lo };
    return { total, slots: [...sources, ...targets], amount, nest: run.nest };
  }
  return undefined;
}

export function armsOf(node: core.Expression): core.Expression[] {
  return node.kind === "conditional" ? [node.whenTrue, node.whenFalse].flatMap(armsOf) : [node];
}

export function noteNumberSet({ facts }: Run, slot: Slot, number: Range | undefined): void {
  const joined = joinRanges(facts.numbersSet.get(slot), number);
  if (joined) facts.numbersSet.set(slot, joined);
}

/** Of an assignment whose value has been evaluated. */
export function noteSteps(run: Run, node: core.Assign, value: Value): void {
  run.facts.steps.delete(node);
  const targets = plainInteger(value) && !run.instance.func.library ? slotsOf(run, node.target) : [];
  if (targets.length === 0) return;
  const arms = armsOf(node.value).filter((arm) => !isNothing(run.valueOf(arm)));
  const steps = arms.map((arm) => stepOf(run, arm, targets));
  const found = steps.filter((step) => step !== undefined);
  if (found.length === 0) return;
  run.facts.steps.set(node, found);
  for (const arm of arms.filter((_, i) => !steps[i]))
    for (const slot of targets) noteNumberSet(run, slot, run.valueOf(arm).number);
}

/** Holds the total of a step to the limit that an earlier analysis has found. */
export function limitTotal(run: Run, node: core.Expression, value: Value): Value {
  const limit = run.solver.totalLimits.get(node);
  const range = limit && plainInteger(value);
  if (!limit || !range || (contains(limit, range) && !range.open)) return value;
  const [lo, hi] = [Math.max(limit.lo, range.lo), Math.min(limit.hi, range.hi)];
  return lo > hi ? value : { ...value, number: { ...integers(lo, hi), hidesNonFinite: range.hidesNonFinite } };
}
