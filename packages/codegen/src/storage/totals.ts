// A field, a global or an item that is added to a bounded number of times is within what it is set to, plus all of that.
import type { Slot } from "../analysis/heap.ts";
import type { Instance } from "../analysis/instance.ts";
import { contains, type Range, SAFE_INTEGERS } from "../analysis/range.ts";
import type { Solver } from "../analysis/solver.ts";
import type { SharedStep } from "../analysis/steps.ts";
import type * as core from "../core/nodes.ts";
import { hull, type Interval, narrowestType } from "../core/number-types.ts";
import { someNode } from "../core/walk.ts";
import { getOrCreate, groupBy, sum } from "../support/collections.ts";
import { type CallGraph, times } from "./call-graph.ts";

type Limits = ReadonlyMap<core.Expression, Interval>;

/** One total can be what another is made of. */
const MAX_ROUNDS = 2;
const NO_LIMIT: Interval = { lo: Number.NEGATIVE_INFINITY, hi: Number.POSITIVE_INFINITY };

interface CountedStep extends SharedStep {
  readonly instance: Instance;
  readonly executions: number;
}

function executionsOf(graph: CallGraph, instance: Instance, { total, nest }: SharedStep): number {
  // A condition runs once more than its loop's body.
  const turns = nest.map((loop) => {
    const trips = instance.facts.trips.get(loop) ?? Number.POSITIVE_INFINITY;
    return trips + Number(someNode([loop.condition], (node) => node === total));
  });
  return turns.reduce(times, graph.executionsAt(instance, []));
}

/** Steps belong together if a number can get from one to the other. */
function groupsOf(steps: readonly CountedStep[]): Iterable<readonly CountedStep[]> {
  const parents = new Map<Slot, Slot>();
  const rootOf = (slot: Slot): Slot => {
    const parent = parents.get(slot);
    const root = parent ? rootOf(parent) : slot;
    if (parent) parents.set(slot, root);
    return root;
  };
  for (const { slots } of steps) {
    const root = rootOf(slots[0]);
    for (const slot of slots) if (rootOf(slot) !== root) parents.set(rootOf(slot), root);
  }
  return groupBy(steps, ({ slots }) => rootOf(slots[0])).values();
}

function numbersSetIn(slot: Slot): Range[] {
  const set = [...slot.contributions.keys()].map(({ facts }) => facts.numbersSet.get(slot));
  return [slot.initial.number, ...set].filter((range) => range !== undefined);
}

function limitOfGroup(steps: readonly CountedStep[]): Interval {
  const starts = [...new Set(steps.flatMap(({ slots }) => slots))].flatMap(numbersSetIn);
  if (starts.length === 0 || starts.some(({ integer, open }) => !integer || open)) return NO_LIMIT;
  const { lo, hi } = hull(...starts);
  const down = sum(steps.map(({ executions, amount }) => times(executions, Math.min(0, amount.lo))));
  const up = sum(steps.map(({ executions, amount }) => times(executions, Math.max(0, amount.hi))));
  const limit = { lo: lo + down, hi: hi + up };
  return contains(SAFE_INTEGERS, { lo: limit.lo - 2, hi: limit.hi + 2 }) ? limit : NO_LIMIT;
}

/** For the total of each step, in every instance. It lacks at least the step's own last amount. */
function findLimits(graph: CallGraph): Limits {
  const steps = graph.instances.flatMap((instance) =>
    [...instance.facts.steps.values()]
      .flat()
      .map((step) => ({ ...step, instance, executions: Math.max(1, executionsOf(graph, instance, step)) })),
  );
  const limits = new Map<core.Expression, Interval>();
  const covered = new Map<core.Expression, Set<Instance>>();
  for (const group of groupsOf(steps)) {
    const { lo, hi } = limitOfGroup(group);
    for (const { total, amount, instance } of group) {
      const limit = { lo: lo - Math.min(0, amount.lo), hi: hi - Math.max(0, amount.hi) };
      limits.set(total, hull(limit, limits.get(total) ?? limit));
      getOrCreate(covered, total, () => new Set()).add(instance);
    }
  }
  const instancesOf = groupBy(graph.instances, ({ func }) => func);
  return new Map(
    [...limits].filter(([total, limit]) => {
      const instances = covered.get(total) ?? new Set();
      const [{ func }] = instances;
      const isAlwaysStep = instancesOf
        .get(func)
        ?.every((other) => instances.has(other) || !other.facts.values.has(total));
      return isAlwaysStep && contains(SAFE_INTEGERS, limit);
    }),
  );
}

function rangesOf({ instances }: CallGraph, totals: Limits): Map<core.Expression, Range[]> {
  const ranges = new Map<core.Expression, Range[]>();
  for (const { facts } of instances) {
    for (const { total } of [...facts.steps.values()].flat()) {
      const range = totals.has(total) ? facts.values.get(total)?.number : undefined;
      if (range) getOrCreate(ranges, total, () => []).push(range);
    }
  }
  return ranges;
}

function savesBits(graph: CallGraph, limits: Limits): boolean {
  return [...rangesOf(graph, limits)].some(([total, ranges]) => {
    const { bits } = narrowestType(limits.get(total) ?? NO_LIMIT);
    return ranges.some((range) => bits < narrowestType(range).bits + Number(range.open));
  });
}

/** Limits that were assumed are true, by induction over the program's steps, if they follow from that analysis. */
function areConfirmed({ instances }: CallGraph, assumed: Limits, found: Limits): boolean {
  return [...assumed].every(([total, limit]) => {
    const confirmed = found.get(total);
    return confirmed ? contains(limit, confirmed) : instances.every(({ facts }) => !facts.values.has(total));
  });
}

interface Solved {
  readonly solver: Solver;
  readonly graph: CallGraph;
}

function problemCount({ instances }: CallGraph): number {
  return sum(instances.map(({ facts }) => facts.problems.size));
}

/** Starts afresh with the limits, since what has grown with a total does not always shrink with it. */
export function solveWithTotals<Result extends Solved>(solve: (limits: Limits) => Result): Result {
  let result = solve(new Map());
  let limits: Limits = result.graph.recursion().length > 0 ? new Map() : findLimits(result.graph);
  for (let round = 0; round < MAX_ROUNDS && savesBits(result.graph, limits); round++) {
    const next = solve(limits);
    if (next.graph.recursion().length > 0 || problemCount(next.graph) > problemCount(result.graph)) break;
    const found = findLimits(next.graph);
    if (!areConfirmed(next.graph, limits, found)) break;
    [result, limits] = [next, found];
  }
  return result;
}
