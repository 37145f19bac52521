// A moving average takes from its sum the item that it replaces, so the sum stays near that of one array.
// This proves nothing: it keeps the guess at the sum's size from assuming endless steps one way.
import type * as core from "../core/nodes.ts";
import { type CoreNode, someNode } from "../core/walk.ts";
import { getOrCreate, groupBy } from "../support/collections.ts";
import { withReachOf } from "./range.ts";
import type { Run } from "./run.ts";
import { plainInteger, slotsOf } from "./steps.ts";
import type { Value } from "./value.ts";

const windowSteps = new WeakMap<core.Func, ReadonlySet<core.Assign>>();

function nameOf(place: CoreNode | undefined): unknown {
  return place?.kind === "read" ? place.variable : place?.kind === "get" ? place.name : undefined;
}

function termsOf(node: core.Expression, isAdded: boolean): { node: core.Expression; isAdded: boolean }[] {
  if (node.kind !== "arithmetic" || (node.operator !== "+" && node.operator !== "-")) return [{ node, isAdded }];
  return [...termsOf(node.left, isAdded), ...termsOf(node.right, isAdded === (node.operator === "+"))];
}

function findWindowSteps(func: core.Func): Set<core.Assign> {
  const assignments: core.Assign[] = [];
  const constants = new Map<core.Variable, core.Expression | undefined>();
  someNode(func.body().statements, (node) => {
    if (node.kind === "assign") assignments.push(node);
    if (node.kind === "declare") constants.set(node.variable, node.value);
    return false;
  });
  const steps = new Set<core.Assign>();
  const bySum = groupBy(assignments, ({ target }) => nameOf(target));
  bySum.delete(undefined);
  const byArray = groupBy(assignments, ({ target }) => (target.kind === "index" ? nameOf(target.object) : undefined));
  byArray.delete(undefined);
  const storesInto = (given: CoreNode): readonly core.Assign[] => {
    const item = given.kind === "read" ? constants.get(given.variable) : given;
    return (item?.kind === "index" && byArray.get(nameOf(item.object))) || [];
  };
  for (const changes of bySum.values()) {
    const terms = changes.flatMap(({ value }) => termsOf(value, true));
    const added = terms.flatMap(({ node, isAdded }) => (isAdded ? node : []));
    // What replaces the item must be added, or the sum would only fall.
    const isAddedBack = (store: core.Assign): boolean =>
      added.some((term) => storesInto(term).includes(store) || (nameOf(term) ?? term) === nameOf(store.value));
    if (terms.some(({ node, isAdded }) => !isAdded && storesInto(node).some(isAddedBack)))
      for (const change of changes) steps.add(change);
  }
  return steps;
}

/** Marks the sum that `node` assigns to, if it is one, and gives `value` no more reach than that sum has. */
export function asWindowSum(run: Run, node: core.Assign, value: Value): Value {
  const { func } = run.instance;
  const range = func.library ? undefined : plainInteger(value);
  if (!range) return value;
  const { target } = node;
  const isLocal = target.kind === "read" && !target.variable.global;
  const local = isLocal ? [undefined, ...run.nest].map((loop) => run.instance.slotOf(target.variable, loop)) : [];
  const slots = isLocal ? local : slotsOf(run, target);
  const isStep = getOrCreate(windowSteps, func, () => findWindowSteps(func)).has(node);
  if (slots.length === 0 || !(isStep || slots.every(({ isWindowSum }) => isWindowSum))) return value;
  for (const slot of slots.flatMap((own) => [own, own.settled ?? own])) slot.isWindowSum = true;
  const sum = slots[0].value.number;
  return sum ? { ...value, number: withReachOf(range, sum) } : value;
}
