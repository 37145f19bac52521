import { wasMade } from "../analysis/flow.ts";
import type { Site } from "../analysis/heap.ts";
import { type CallFact, type Instance, type Nest, type Point, startsTask } from "../analysis/instance.ts";
import type { SourceLocation } from "../api.ts";
import { problems } from "../diagnostics/catalog.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { getOrCreate, groupBy, sum } from "../support/collections.ts";

/** Multiplies counts, where never times endlessly is never. */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

export function tripsOf(instance: Instance, nest: Nest): number {
  return nest.reduce((total, loop) => {
    // The condition runs once more than the body.
    const trips = instance.facts.trips.get(loop) ?? Number.POSITIVE_INFINITY;
    return times(total, trips + Number(instance.facts.busyConditions.has(loop)));
  }, 1);
}

/** Who calls whom, and how often. */
export class CallGraph {
  private readonly incoming: ReadonlyMap<Instance, readonly CallFact[]>;
  private readonly counts = new Map<Instance, number>();
  private readonly ancestry = new Map<Instance, ReadonlySet<Instance>>();

  /** `instances` has callers before their callees, where there is no recursion. */
  constructor(readonly instances: readonly Instance[]) {
    this.incoming = groupBy(this.calls(), ({ callee }) => callee);
    for (const instance of instances) {
      const calls = this.callsTo(instance);
      this.counts.set(
        instance,
        calls.length === 0 ? 1 : sum(calls.map((call) => this.executionsAt(call.caller, call.nest))),
      );
    }
  }

  calls(): CallFact[] {
    return this.instances.flatMap(({ facts }) => [...facts.calls.values()]);
  }

  callsTo(instance: Instance): readonly CallFact[] {
    return this.incoming.get(instance) ?? [];
  }

  soleCallTo(instance: Instance): CallFact | undefined {
    const calls = this.callsTo(instance);
    return calls.length === 1 ? calls[0] : undefined;
  }

  /** The most times that a place in a function is reached while the program runs. */
  executionsAt(instance: Instance, nest: Nest): number {
    return times(this.counts.get(instance) ?? 0, tripsOf(instance, nest));
  }

  /** How often a place is reached for each object that the site makes. */
  reachesPerObject(site: Site, instance: Instance, { nest, made }: Point, known = new Map<Instance, number>()): number {
    const around = site.instance.facts.creations.get(site.node)?.nest ?? [];
    // Where the array is not made anew on every way to the place, an earlier one may be growing.
    const isFresh = instance === site.instance && (site.shape?.kind === "box" || wasMade(made, site));
    if (isFresh && around.every((loop, i) => nest[i] === loop)) return tripsOf(instance, nest.slice(around.length));
    const calls = this.callsTo(instance);
    const activations = getOrCreate(known, instance, () =>
      calls.length === 0 ? 1 : sum(calls.map((call) => this.reachesPerObject(site, call.caller, call, known))),
    );
    return times(activations, tripsOf(instance, nest));
  }

  callersOf(instance: Instance): ReadonlySet<Instance> {
    return getOrCreate(this.ancestry, instance, () => {
      return new Set(this.callsTo(instance).flatMap(({ caller }) => [caller, ...this.callersOf(caller)]));
    });
  }

  isTask(instance: Instance): boolean {
    return this.callsTo(instance).some(startsTask);
  }

  /** The user's line that is responsible for a place in tsino's own code, if just one is. */
  blame(instance: Instance, location: SourceLocation): SourceLocation {
    const call = instance.func.library ? this.soleCallTo(instance) : undefined;
    return call ? this.blame(call.caller, call.node.location) : location;
  }

  recursion(): Problem[] {
    const position = new Map(this.instances.map((instance, i) => [instance, i]));
    return this.calls()
      .filter(({ caller, callee }) => (position.get(callee) ?? 0) <= (position.get(caller) ?? 0))
      .map(({ caller, callee, node }) => ({
        kind: problems.recursion,
        location: caller.blame(node.location),
        message: `\`${callee.func.name}\` calls itself, so its stack has no bound.`,
      }));
  }
}
