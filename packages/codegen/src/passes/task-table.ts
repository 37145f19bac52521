// The code that starts tasks and gives them turns. The scheduler numbers the slots of all tasks in one row.
import type { SourceLocation } from "../api.ts";
import { intervalOf, U8 } from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { type Type, VOID } from "../ir/types.ts";
import { getOrCreate, required, sum } from "../support/collections.ts";
import { type Machine, prepareFrame, step } from "./state-machines.ts";

interface Slots {
  /** The scheduler's number for the task's first slot. */
  readonly first: number;
  readonly machine: Machine;
  frameAt(slot: ir.Expression): ir.Expression;
}

function shifted(slot: ir.Expression, operator: "+" | "-", by: number): ir.Expression {
  return { kind: "binary", type: U8, operator, left: slot, right: make.integer(by), span: intervalOf(U8) };
}

function schedulerNumber(slot: ir.Expression, first: number): ir.Expression {
  return slot.kind === "constant" ? make.integer(first + Number(slot.value)) : shifted(slot, "+", first);
}

function framesOf({ func, slots }: ir.Task, { frame }: Machine): ir.Variable {
  const stem = func.name.replace(/^./, (first) => first.toLowerCase());
  const type: Type = slots > 1 ? { kind: "array", item: frame, length: slots } : frame;
  return { name: `${stem}Frame${slots > 1 ? "s" : ""}`, type, location: func.location, storage: "global" };
}

export class TaskTable {
  private readonly slots = new Map<ir.Task, Slots>();

  /** `machines` must hold a task's machine by the time that the task is first started. */
  constructor(
    private readonly tasks: readonly ir.Task[],
    private readonly machines: ReadonlyMap<ir.Func, Machine>,
  ) {}

  get slotCount(): number {
    return sum(this.tasks.map((task) => task.slots));
  }

  /** Runs the task up to its first wait, as calling an async function does. */
  start(node: ir.Spawn): ir.Statement {
    const { location, task } = node;
    const { first, machine, frameAt } = this.slotsOf(task);
    const body: ir.Statement[] = [];
    const hold = (name: string, value: ir.Expression): ir.Expression => {
      const variable: ir.Variable = { name, type: U8, location, storage: "local" };
      body.push({ kind: "declare", location, variable, value });
      return make.read(variable);
    };
    const fault = { reason: `${task.func.name} is already running`, location };
    const findFree = (from: ir.Expression, count: number): ir.Expression =>
      make.runtime("freeTask", U8, [from, make.integer(count)], { fault });

    let slot = node.slot ?? make.integer(0);
    const mayBeRunning = !task.replaceable && !task.startsOnce;
    if (!node.slot && task.slots > 1) slot = hold("slot", findFree(make.integer(first), task.slots));
    else if (mayBeRunning) body.push({ kind: "evaluate", location, value: findFree(schedulerNumber(slot, first), 1) });
    body.push(...prepareFrame(machine, frameAt(slot), node.args, location));
    const starter = hold("starter", make.runtime("enterTask", U8, [schedulerNumber(slot, first)]));
    const firstStep = make.runtime("leaveTask", VOID, [starter, step(machine, frameAt(slot))]);
    body.push({ kind: "evaluate", location, value: firstStep });
    return { kind: "block", location, label: { name: "start" }, body };
  }

  /** Steps whichever task is due. */
  turn(location: SourceLocation): ir.Statement {
    const label = { name: "tasks" };
    const current = make.runtime("currentTask", U8, []);
    const cases = this.tasks.map((task): ir.Case => {
      const { first, machine, frameAt } = this.slotsOf(task);
      const slot = first === 0 ? current : shifted(current, "-", first);
      return {
        matches: Array.from({ length: task.slots }, (_, i) => make.integer(first + i)),
        body: [
          { kind: "evaluate", location, value: make.runtime("endTurn", VOID, [step(machine, frameAt(slot))]) },
          { kind: "break", location, label },
        ],
      };
    });
    return { kind: "switch", location, label, value: make.runtime("nextTask", U8, []), cases };
  }

  private slotsOf(task: ir.Task): Slots {
    return getOrCreate(this.slots, task, () => {
      const machine = required(this.machines.get(task.func), "state machine");
      const frames = make.read(framesOf(task, machine));
      const earlier = this.tasks.slice(0, this.tasks.indexOf(task));
      const first = sum(earlier.map(({ slots }) => slots));
      return { first, machine, frameAt: (slot) => (task.slots > 1 ? make.item(frames, slot) : frames) };
    });
  }
}
