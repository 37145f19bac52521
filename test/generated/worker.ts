// A process that tries and shrinks programs when asked to.
import { shrink, trials } from "./campaign.ts";

const tasks = { trials, shrink };
export type Tasks = typeof tasks;

// Shrinking can remove a function that a task still calls. Node then rejects the task, and the compiler the program.
process.on("unhandledRejection", (reason) => {
  if (!(reason instanceof ReferenceError)) throw reason;
});

process.on("message", async ([name, args]: [keyof Tasks, unknown[]]) => {
  process.send?.(await Reflect.apply(tasks[name], undefined, args));
});
