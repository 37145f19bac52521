// Text in a field or a global that is added to a bounded number of times needs no declared capacity.
import type * as core from "../core/nodes.ts";
import { sum } from "../support/collections.ts";
import type { Slot } from "./heap.ts";
import type { Run } from "./run.ts";
import { printedLength } from "./text.ts";
import { computedText, type Value } from "./value.ts";

function soleSlotOf(run: Run, place: core.Expression): Slot | undefined {
  if (place.kind === "read") return place.variable.global ? run.solver.global(place.variable) : undefined;
  if (place.kind !== "get" || run.facts.expansions.has(place)) return undefined;
  const [site, ...others] = run.valueOf(place.object).objects;
  return site && others.length === 0 && site.keys.includes(place.name) ? site.field(place.name) : undefined;
}

/** Notes an assignment such as `log += text`, and holds its value to the limit that `storage/capacities.ts` works out. */
export function limitAppended(run: Run, node: core.Assign, value: Value): Value {
  const { value: whole } = node;
  run.facts.appends.delete(node);
  const slot = whole.kind === "template" && !run.instance.func.library ? soleSlotOf(run, node.target) : undefined;
  if (!slot || whole.kind !== "template" || !value.text || run.facts.expansions.has(whole)) return value;
  const others = whole.parts.filter((part) => soleSlotOf(run, part) !== slot);
  if (others.length !== whole.parts.length - 1 || run.read(slot).number || run.read(slot).units) return value;
  const bytes = sum(others.map((part) => printedLength(run.valueOf(part))));
  const [holder] = node.target.kind === "get" ? run.valueOf(node.target.object).objects : [];
  const box = holder?.shape?.kind === "box" ? holder : undefined;
  run.facts.appends.set(node, { slot, box, bytes, nest: run.nest });
  slot.textLimit ??= value.text.maxLength;
  return value.text.maxLength > slot.textLimit ? computedText(slot.textLimit) : value;
}
