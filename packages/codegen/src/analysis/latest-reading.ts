// No reading is later than the latest, so the time since any other is a plain 32-bit subtraction.
import type * as core from "../core/nodes.ts";
import type { Path } from "./flow.ts";
import type { Run } from "./run.ts";
import { BOOLEAN } from "./value.ts";

/** The flow knows this path while the variable holds the latest reading. Reading the clock makes it forget. */
function latestPath(run: Run, variable: core.Variable): Path {
  return { key: `latest ${run.solver.idOf(variable)}`, root: variable, slots: [run.solver.clock] };
}

export function noteClockRead(run: Run, node: core.ExternCall): void {
  run.mutate(run.solver.clock, BOOLEAN, node);
  run.latestReadings.add(node);
}

/** Of a node that has been evaluated. */
export function isLatestReading(run: Run, node: core.Expression): boolean {
  if (node.kind === "sized" || node.kind === "sequence") return isLatestReading(run, node.value);
  return run.latestReadings.has(node);
}

/** After the variable has been given the latest reading. Other code could change a global. */
export function holdLatestReading(run: Run, variable: core.Variable): void {
  if (!variable.global || !variable.reassigned) run.flow = run.flow?.knowing(latestPath(run, variable), BOOLEAN);
}

export function noteVariableRead(run: Run, node: core.Read): void {
  if (run.flow?.valueAt(latestPath(run, node.variable))) run.latestReadings.add(node);
  else run.latestReadings.delete(node);
}
