import type { Site, Slot } from "../analysis/heap.ts";
import { type CallGraph, times } from "./call-graph.ts";

/** Past this, a test of the text's length is likely to give a closer bound than a count does. */
export const MAX_INFERRED_TEXT = 512;

/** Whether a callback that shares the variable is stored where a later run of its function could find it. */
function isCallbackKept({ instances }: CallGraph, box: Site): boolean {
  const shares = ({ fields }: Site): boolean => [...fields.values()].some(({ value }) => value.objects.includes(box));
  return instances.some(({ writes }) => [...writes].some(({ value }) => value.objects.some(shares)));
}

/** How long each text in a field or a global gets, if all that can be appended to it is. */
export function countedTextLengths(graph: CallGraph): Map<Slot, number> {
  const added = new Map<Slot, number>();
  for (const instance of graph.instances) {
    for (const { slot, box, bytes, nest } of instance.facts.appends.values()) {
      const inAll = graph.executionsAt(instance, nest);
      const startsAfresh = box && times(bytes, inAll) > MAX_INFERRED_TEXT && !isCallbackKept(graph, box);
      const count = startsAfresh ? graph.reachesPerObject(box, instance, { nest, made: undefined }) : inAll;
      added.set(slot, (added.get(slot) ?? 0) + times(bytes, count));
    }
  }
  const longestSet = (slot: Slot): number =>
    Math.max(0, ...[...slot.contributions.keys()].map(({ facts }) => facts.longestSet.get(slot) ?? 0));
  return new Map([...added].map(([slot, bytes]) => [slot, longestSet(slot) + bytes]));
}
