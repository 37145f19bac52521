// An array or text that grows a bounded number of times needs no declared capacity. The capacity is checked all the same.
import { wasMade } from "../analysis/flow.ts";
import { ALLOCATED, CAPACITY, LENGTH, type Site, type Slot } from "../analysis/heap.ts";
import type { Instance, Point } from "../analysis/instance.ts";
import type { Solver } from "../analysis/solver.ts";
import { primitiveValue } from "../analysis/value.ts";
import type { SourceLocation } from "../api.ts";
import { problems } from "../diagnostics/catalog.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { getOrCreate, sum } from "../support/collections.ts";
import { CallGraph, times, tripsOf } from "./call-graph.ts";

/** A larger list should be a decision of the program's author. */
const MAX_INFERRED = 255;
const MAX_INFERRED_TEXT = 512;
/** One list's length can bound the loop that fills the next. */
const MAX_ROUNDS = 8;

interface Need {
  items: number;
  readonly location: SourceLocation;
}

/** How often a place is reached for each object that the site makes. */
function reachesPerObject(
  graph: CallGraph,
  site: Site,
  instance: Instance,
  { nest, made }: Point,
  known = new Map<Instance, number>(),
): number {
  const around = site.instance.facts.creations.get(site.node)?.nest ?? [];
  // Where the array is not made anew on every way to the place, an earlier one may be growing.
  if (instance === site.instance && wasMade(made, site) && around.every((loop, i) => nest[i] === loop))
    return tripsOf(instance, nest.slice(around.length));
  const calls = graph.callsTo(instance);
  const activations = getOrCreate(known, instance, () =>
    calls.length === 0 ? 1 : sum(calls.map((call) => reachesPerObject(graph, site, call.caller, call, known))),
  );
  return times(activations, tripsOf(instance, nest));
}

function neededCapacities(graph: CallGraph): Map<Site, Need> {
  const needed = new Map<Site, Need>();
  for (const instance of graph.instances) {
    for (const [node, growth] of instance.facts.growths) {
      for (const site of growth.sites.filter(({ inferred }) => inferred)) {
        const start = (): Need => ({
          items: site.field(ALLOCATED).value.number?.hi ?? 0,
          location: instance.blame(node.location),
        });
        getOrCreate(needed, site, start).items += reachesPerObject(graph, site, instance, growth);
      }
    }
  }
  return needed;
}

/** An assignment at the end of an array that never grows could only fault, so it is taken to be what fills it. */
function findArraysFilledByIndex(solver: Solver, { instances }: CallGraph): boolean {
  const found = instances
    .flatMap(({ facts }) => [...facts.writtenAtEnd])
    .filter(([site, length]) => !site.filledByIndex && site.field(LENGTH).value.number?.hi === length);
  for (const [site] of found) {
    site.filledByIndex = true;
    solver.invalidate(site.traits.readers);
  }
  return found.length > 0;
}

/** Gives each text that is appended to room for all that it can be given. Says whether any needed more. */
function raiseTextLimits(solver: Solver, graph: CallGraph, giveUp: boolean): boolean {
  const added = new Map<Slot, number>();
  for (const instance of graph.instances) {
    for (const { slot, bytes, nest } of instance.facts.appends.values()) {
      added.set(slot, (added.get(slot) ?? 0) + times(bytes, graph.executionsAt(instance, nest)));
    }
  }
  let raised = false;
  for (const [slot, bytes] of added) {
    const needed =
      bytes + Math.max(0, ...[...slot.contributions.keys()].map(({ facts }) => facts.longestSet.get(slot) ?? 0));
    if (needed <= (slot.textLimit ?? 0)) continue;
    // With no limit, the text has a bound only if the program tests its length.
    slot.textLimit = giveUp || needed > MAX_INFERRED_TEXT ? Number.POSITIVE_INFINITY : needed;
    solver.invalidate(slot.readers);
    raised = true;
  }
  return raised;
}

/** Analyses the program until it is known which arrays are filled by index, and how long each text can get. */
function solveWithTextLimits(solver: Solver): CallGraph {
  for (let round = 1; ; round++) {
    const graph = new CallGraph(solver.solve());
    const hasChanged = findArraysFilledByIndex(solver, graph) || raiseTextLimits(solver, graph, round >= MAX_ROUNDS);
    if (!hasChanged) return graph;
  }
}

/** Analyses the program until every growing array has room for all that it can be given. */
export function solveWithCapacities(solver: Solver): { graph: CallGraph; problems: Problem[] } {
  for (let round = 1; ; round++) {
    const graph = solveWithTextLimits(solver);
    const recursion = graph.recursion();
    if (recursion.length > 0) return { graph, problems: recursion };
    const short = [...neededCapacities(graph)].filter(([site, { items }]) => items > site.capacity);
    const hopeless = short.filter(([, { items }]) => items > MAX_INFERRED || round === MAX_ROUNDS);
    if (short.length === 0 || hopeless.length > 0) {
      const message = `This array grows, and nothing keeps it within ${MAX_INFERRED} items.`;
      return {
        graph,
        problems: hopeless.map(([, { location }]) => ({ kind: problems.unboundedArray, location, message })),
      };
    }
    for (const [site, { items }] of short) solver.fix(site.field(CAPACITY), primitiveValue(items));
  }
}
