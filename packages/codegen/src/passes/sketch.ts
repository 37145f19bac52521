// Gives the program Arduino's shape, `setup()` and `loop()`, with no waits left in it.
import { intervalOf, U8 } from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { VOID } from "../ir/types.ts";
import { addressedVariables, calledFunctions, tasksOf } from "../ir/usage.ts";
import { fallsThrough, rewriteBlock, visitExpressions } from "../ir/walk.ts";
import { getOrCreate, required, sum } from "../support/collections.ts";
import { checkpoint } from "./checkpoint.ts";
import { type Machine, prepareFrame, step, toStateMachine } from "./state-machines.ts";

export interface Sketch {
  readonly setup: ir.Func;
  readonly loop: ir.Func;
  /** Callees first. */
  readonly functions: readonly ir.Func[];
  /** Zero when the program is one task and needs no scheduler. */
  readonly taskCount: number;
  /** Whether the program ends when `setup` does. */
  readonly endsInSetup: boolean;
}

type Rewrite = (node: ir.Statement) => ir.Statement | ir.Statement[];

/** The sketch is made of copies, so that the program stays as it is for the other printer. */
type Copies = ReadonlyMap<ir.Func, ir.Func>;

function rewriteCopy(body: readonly ir.Statement[], copies: Copies, rewrite: Rewrite): readonly ir.Statement[] {
  const relink = (node: ir.Expression): ir.Expression =>
    node.kind === "call" ? { ...node, func: copies.get(node.func) ?? node.func } : node;
  return rewriteBlock(body, relink, rewrite);
}

function arduinoFunctions(
  { location }: ir.Func,
  ...bodies: (readonly ir.Statement[])[]
): Pick<Sketch, "setup" | "loop" | "functions"> {
  const [setup, loop] = ["setup", "loop"].map(
    (name, i): ir.Func => ({
      name,
      location,
      comments: [],
      async: false,
      parameters: [],
      result: VOID,
      body: bodies[i],
    }),
  );
  return { setup, loop, functions: calledFunctions(setup, loop) };
}

/** With one task, a wait can simply block. */
function blocking(copies: Copies): Rewrite {
  return (node) => {
    const { location } = node;
    if (node.kind === "watch") return [];
    if (node.kind === "sleep") return { kind: "evaluate", location, value: make.runtime("sleep", VOID, [node.value]) };
    if (node.kind !== "await") return node;
    const value: ir.Call = {
      kind: "call",
      type: node.func.result,
      func: required(copies.get(node.func), "callee"),
      args: node.args,
    };
    return node.target
      ? { kind: "assign", location, target: node.target, value }
      : { kind: "evaluate", location, value };
  };
}

/** An endless loop at the end of the program becomes `loop()`, and what it shares with the rest becomes global. */
function splitAtMainLoop(main: ir.Func): [readonly ir.Statement[], readonly ir.Statement[]] {
  const last = main.body.at(-1);
  if (last?.kind !== "loop" || fallsThrough([last]) || last.prepare.length + last.update.length > 0)
    return [main.body, []];
  const leading = main.body.findLastIndex((node) => node !== last && node.kind !== "comment") + 1;
  const declared = new Set(main.body.flatMap((node) => (node.kind === "declare" ? node.variable : [])));
  const shared = new Set([...addressedVariables([main])].filter((variable) => declared.has(variable)));
  visitExpressions(
    last.body,
    (node) => node.kind === "variable" && declared.has(node.variable) && shared.add(node.variable),
  );
  // A view would point into setup()'s stack.
  if ([...shared].some(({ type }) => type.kind === "view")) return [main.body, []];

  const globals = new Map(
    [...shared].map((variable): [ir.Variable, ir.Variable] => [variable, { ...variable, storage: "global" }]),
  );
  const toGlobal = (node: ir.Expression): ir.Expression =>
    node.kind === "variable" ? make.read(globals.get(node.variable) ?? node.variable) : node;
  const rewrite: Rewrite = (node) => {
    if (node.kind === "continue" && node.label === last.label)
      return { kind: "return", location: node.location, value: undefined };
    const global = node.kind === "declare" ? globals.get(node.variable) : undefined;
    if (!global || node.kind !== "declare") return node;
    if (node.value && !["constant", "zero", "text"].includes(node.value.kind))
      return { kind: "assign", location: node.location, target: make.read(global), value: node.value };
    global.initial = node.value;
    return [];
  };
  return [
    rewriteBlock(main.body.slice(0, leading), toGlobal, rewrite),
    rewriteBlock([...main.body.slice(leading, -1), ...last.body], toGlobal, rewrite),
  ];
}

function singleTask(program: ir.Program): Sketch {
  const copies = new Map<ir.Func, ir.Func>();
  for (const func of program.functions)
    copies.set(func, { ...func, async: false, body: rewriteCopy(func.body, copies, blocking(copies)) });
  const main = required(copies.get(program.main), "main");
  return { ...arduinoFunctions(main, ...splitAtMainLoop(main)), taskCount: 0, endsInSetup: fallsThrough(main.body) };
}

interface Slots {
  readonly first: number;
  readonly machine: Machine;
  frameAt(slot: ir.Expression): ir.Expression;
}

function start(node: ir.Spawn, { first, machine, frameAt }: Slots): ir.Statement[] {
  const { location, task } = node;
  const statements: ir.Statement[] = [];
  const hold = (name: string, value: ir.Expression): ir.Expression => {
    const variable: ir.Variable = { name, type: U8, location, storage: "local" };
    statements.push({ kind: "declare", location, variable, value });
    return make.read(variable);
  };
  const offset = (slot: ir.Expression): ir.Expression =>
    slot.kind === "constant"
      ? make.integer(first + Number(slot.value))
      : { kind: "binary", type: U8, operator: "+", left: slot, right: make.integer(first), span: intervalOf(U8) };
  const fault = { reason: `${task.func.name} is already running`, location };
  let slot = node.slot ?? make.integer(0);
  if (!node.slot && task.slots > 1)
    slot = hold("slot", make.runtime("freeTask", U8, [make.integer(first), make.integer(task.slots)], { fault }));
  else if (!task.replaceable && !task.startsOnce)
    statements.push({
      kind: "evaluate",
      location,
      value: make.runtime("freeTask", U8, [offset(slot), make.integer(1)], { fault }),
    });
  statements.push(...prepareFrame(machine, frameAt(slot), node.args, location));
  const starter = hold("starter", make.runtime("enterTask", U8, [offset(slot)]));
  statements.push({
    kind: "evaluate",
    location,
    value: make.runtime("leaveTask", VOID, [starter, step(machine, frameAt(slot))]),
  });
  return [{ kind: "block", location, label: { name: "start" }, body: statements }];
}

function multitask(program: ir.Program): Sketch {
  const { main } = program;
  const { location } = main;
  const mainTask: ir.Task = { func: main, slots: 1, replaceable: false, startsOnce: true };
  const tasks = [...(main.async ? [mainTask] : []), ...tasksOf(program.functions)];
  const machines = new Map<ir.Func, Machine>();
  const copies = new Map<ir.Func, ir.Func>();
  const slots = new Map<ir.Task, Slots>();
  const slotsOf = (task: ir.Task): Slots =>
    getOrCreate(slots, task, () => {
      const machine = required(machines.get(task.func), "state machine");
      const type =
        task.slots > 1 ? ({ kind: "array", item: machine.frame, length: task.slots } as const) : machine.frame;
      const frames = make.read({
        name: `${task.func.name.replace(/^./, (first) => first.toLowerCase())}Frame${task.slots > 1 ? "s" : ""}`,
        type,
        location: task.func.location,
        storage: "global",
      });
      const first = sum(tasks.slice(0, tasks.indexOf(task)).map((earlier) => earlier.slots));
      return { first, machine, frameAt: (slot) => (task.slots > 1 ? make.item(frames, slot) : frames) };
    });
  const startTasks = (body: readonly ir.Statement[]): readonly ir.Statement[] =>
    rewriteCopy(body, copies, (node) => (node.kind === "spawn" ? start(node, slotsOf(node.task)) : node));
  for (const func of program.functions) {
    const copy = { ...func, body: startTasks(func.body) };
    if (func.async) machines.set(func, toStateMachine(copy, machines));
    else copies.set(func, copy);
  }

  const setup =
    copies.get(main)?.body ?? startTasks([{ kind: "spawn", location, task: mainTask, args: [], slot: undefined }]);
  const label = { name: "tasks" };
  const cases = tasks.map((task): ir.Case => {
    const { first, machine, frameAt } = slotsOf(task);
    const current = make.runtime("currentTask", U8, []);
    const slot: ir.Expression =
      first === 0
        ? current
        : { kind: "binary", type: U8, operator: "-", left: current, right: make.integer(first), span: intervalOf(U8) };
    return {
      matches: Array.from({ length: task.slots }, (_, i) => make.integer(first + i)),
      body: [
        { kind: "evaluate", location, value: make.runtime("endTurn", VOID, [step(machine, frameAt(slot))]) },
        { kind: "break", location, label },
      ],
    };
  });
  const loop: ir.Statement = { kind: "switch", location, label, value: make.runtime("nextTask", U8, []), cases };
  return {
    ...arduinoFunctions(main, setup, [loop]),
    taskCount: sum(tasks.map((task) => task.slots)),
    endsInSetup: false,
  };
}

export function toSketch(program: ir.Program): Sketch {
  const hasTasks = tasksOf(program.functions).length > 0;
  const sketch = hasTasks ? multitask(program) : singleTask(program);
  const code = { functions: sketch.functions, entries: [sketch.setup, sketch.loop], pools: [] };
  checkpoint("toSketch", code, hasTasks ? "machines" : "blocking");
  return sketch;
}
