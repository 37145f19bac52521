// Tasks that have come to run the same function become the slots of one task, so that their starters are alike too.
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { usageOf } from "../ir/usage.ts";
import { rewriteBlock, visitStatements } from "../ir/walk.ts";
import { groupBy } from "../support/collections.ts";

export function shareTasks(functions: readonly ir.Func[], candidates: readonly ir.Task[]): void {
  const starters = functions.filter((func) => usageOf(func).tasks.size > 0);
  const choosesSlot = new Set<ir.Task>();
  for (const { body } of starters)
    visitStatements(body, (node) => node.kind === "spawn" && node.slot && choosesSlot.add(node.task));
  const single = candidates.filter((task) => task.slots === 1 && !choosesSlot.has(task));
  const slots = new Map<ir.Task, Pick<ir.Spawn, "task" | "slot">>();
  for (const sameFunction of groupBy(single, ({ func }) => func).values()) {
    for (const tasks of groupBy(sameFunction, (task) => `${task.replaceable} ${task.startsOnce}`).values()) {
      if (tasks.length < 2) continue;
      const shared = { ...tasks[0], slots: tasks.length };
      for (const [i, task] of tasks.entries()) slots.set(task, { task: shared, slot: make.integer(i) });
    }
  }
  const share = (node: ir.Statement): ir.Statement =>
    node.kind === "spawn" && slots.has(node.task) ? { ...node, ...slots.get(node.task) } : node;
  for (const func of starters) func.body = rewriteBlock(func.body, undefined, share);
}
