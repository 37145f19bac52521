// Turns each async function into a plain one that takes its frame, runs until it must wait, and says if it has ended.
// The frame of an awaited function lies inside its caller's, where calls that follow one another share the space.

import type { SourceLocation } from "../api.ts";
import { U8, U16 } from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { BOOL, type StructField, type StructType, VOID } from "../ir/types.ts";
import { fallsThrough, mapBlocks, rewriteBlock, someStatement, suspends, visitStatements } from "../ir/walk.ts";
import { getOrCreate, required } from "../support/collections.ts";
import { groupsThatCanOverlap, survivingVariables } from "./frames.ts";

export interface Machine {
  readonly step: ir.Func;
  readonly frame: StructType;
  readonly resumeAt: StructField;
  readonly parameters: readonly StructField[];
  readonly result: StructField | undefined;
}

function assign(target: ir.Expression, value: ir.Expression, location: SourceLocation): ir.Statement {
  return { kind: "assign", location, target, value };
}

/** `ended` is what the step function says to its caller. */
function leave(ended: boolean, location: SourceLocation): ir.Statement {
  return { kind: "return", location, value: make.bool(ended) };
}

/** Fills in a frame so that its function runs from the start. */
export function prepareFrame(
  machine: Machine,
  frame: ir.Expression,
  args: readonly ir.Expression[],
  location: SourceLocation,
): ir.Statement[] {
  const given = machine.parameters.map((field, i) => assign(make.field(frame, field), args[i], location));
  return [...given, assign(make.field(frame, machine.resumeAt), make.integer(0), location)];
}

export function step(machine: Machine, frame: ir.Expression): ir.Expression {
  return { kind: "call", type: BOOL, func: machine.step, args: [make.address(frame)] };
}

function hasLabel(body: readonly ir.Statement[]): boolean {
  return someStatement(body, ({ kind }) => kind === "label");
}

/** The parts of a loop are printed in one scope. */
function separateInLoop(loop: ir.Loop): ir.Statement {
  const { prepare, body, update } = loop;
  const inOrder = loop.testsLast ? [body, update, prepare] : [prepare, body, update];
  return mapBlocks(loop, (part) => separateInitializers(part, inOrder.slice(inOrder.indexOf(part) + 1).some(hasLabel)));
}

/** C++ lets a jump pass a declaration only if that has no initialiser. */
function separateInitializers(body: readonly ir.Statement[], labelFollows = false): ir.Statement[] {
  const lastLabel = labelFollows ? body.length : body.findLastIndex((node) => hasLabel([node]));
  return body.flatMap((node, i) => {
    if (node.kind === "loop") return separateInLoop(node);
    if (node.kind !== "declare") return mapBlocks(node, (block) => separateInitializers(block));
    if (!node.value || i > lastLabel) return node;
    return [{ ...node, value: undefined }, assign(make.read(node.variable), node.value, node.location)];
  });
}

function countWaits(body: readonly ir.Statement[]): number {
  let waits = 0;
  visitStatements(body, (node) => suspends(node) && waits++);
  return waits;
}

/** What tells the scheduler when the task is due again. */
function schedulerCall(node: ir.Sleep | ir.Watch): ir.Expression {
  if (node.kind === "sleep") return make.runtime("sleep", VOID, [node.value]);
  return make.runtime(node.samples ? "sample" : "watch", VOID, []);
}

class MachineBuilder {
  private readonly typePrefix: string;
  private readonly frameType: StructType;
  private readonly pointer: ir.Variable;
  private readonly frame: ir.Expression;
  private readonly resumeAt: StructField;
  private readonly result: StructField | undefined;
  /** Holds the frame of whichever function is being awaited. */
  private readonly callee: StructField & { readonly type: StructType };
  private readonly calleeFrames = new Map<Machine, StructField>();
  /** For each variable in the frame: the frame's field that holds it, and its own place. */
  private readonly kept = new Map<ir.Variable, { readonly field: StructField; readonly place: ir.Expression }>();
  private readonly labels: string[] = [];

  constructor(
    private readonly func: ir.Func,
    private readonly machines: ReadonlyMap<ir.Func, Machine>,
  ) {
    this.typePrefix = func.name.replace(/^./, (first) => first.toUpperCase());
    this.resumeAt = { name: "resumeAt", type: countWaits(func.body) > U8.max ? U16 : U8 };
    this.result = func.result === VOID ? undefined : { name: "result", type: func.result };
    const fields = this.result ? [this.resumeAt, this.result] : [this.resumeAt];
    this.frameType = { kind: "struct", name: `${this.typePrefix}Frame`, fields };
    this.callee = { name: "callee", type: this.union("Callee", []) };
    const type = { kind: "pointer", to: this.frameType, flash: false } as const;
    this.pointer = { name: "frame", type, location: func.location, storage: "local" };
    this.frame = make.dereference(make.read(this.pointer));
  }

  build(): Machine {
    const { func, resumeAt, result } = this;
    this.keepSurvivors();
    const inFrame = (node: ir.Expression): ir.Expression =>
      node.kind === "variable" ? (this.kept.get(node.variable)?.place ?? node) : node;
    const statements = separateInitializers(rewriteBlock(func.body, inFrame, (node) => this.statement(node)));
    this.callee.type.fields.push(...this.calleeFrames.values());
    if (this.calleeFrames.size > 0) this.frameType.fields.push(this.callee);
    const end = fallsThrough(func.body) ? [leave(true, func.location)] : [];
    const body = [this.resume(), ...statements, ...end];
    return {
      step: { ...func, async: false, parameters: [this.pointer], result: BOOL, body },
      frame: this.frameType,
      resumeAt,
      parameters: func.parameters.map((parameter) => required(this.kept.get(parameter), "parameter").field),
      result,
    };
  }

  private union(suffix: string, fields: StructField[]): StructType {
    return { kind: "struct", name: this.typePrefix + suffix, fields, overlapping: true };
  }

  private keepSurvivors(): void {
    const lives = survivingVariables(this.func);
    // The caller puts the arguments in the frame, even if no wait turns out to be left.
    for (const parameter of this.func.parameters) if (!lives.has(parameter)) this.keepTogether([parameter]);
    for (const group of groupsThatCanOverlap(lives)) this.keepTogether(group);
  }

  private keepTogether(group: readonly ir.Variable[]): void {
    const members = group.map(({ name, type }) => ({ name, type }));
    const isShared = group.length > 1;
    const field = isShared ? { name: "locals", type: this.union("Locals", members) } : members[0];
    this.frameType.fields.push(field);
    const holder = make.field(this.frame, field);
    for (const [i, variable] of group.entries())
      this.kept.set(variable, { field, place: isShared ? make.field(holder, members[i]) : holder });
  }

  private statement(node: ir.Statement): ir.Statement[] {
    const { location } = node;
    if (node.kind === "declare") {
      const kept = this.kept.get(node.variable);
      if (!kept) return [node];
      return node.value ? [assign(kept.place, node.value, location)] : [];
    }
    if (node.kind === "return") {
      if (!this.result || !node.value) return [leave(true, location)];
      return [assign(make.field(this.frame, this.result), node.value, location), leave(true, location)];
    }
    if (node.kind === "await") return this.await(node);
    if (node.kind !== "sleep" && node.kind !== "watch") return [node];
    const { mark, label } = this.resumePoint(location);
    return [{ kind: "evaluate", location, value: schedulerCall(node) }, mark, leave(false, location), label];
  }

  /** `mark` makes the next step begin at `label`. */
  private resumePoint(location: SourceLocation): { mark: ir.Statement; label: ir.Statement } {
    const number = this.labels.length + 1;
    const name = `resume${number}`;
    this.labels.push(name);
    const mark = assign(make.field(this.frame, this.resumeAt), make.integer(number), location);
    return { mark, label: { kind: "label", location, name } };
  }

  private await({ func, args, target, location }: ir.Await): ir.Statement[] {
    const machine = required(this.machines.get(func), "state machine");
    const field = getOrCreate(this.calleeFrames, machine, () => ({ name: func.name, type: machine.frame }));
    const inner = make.field(make.field(this.frame, this.callee), field);
    const { mark, label } = this.resumePoint(location);
    const condition = make.not(step(machine, inner));
    const poll: ir.Statement = { kind: "if", location, condition, whenTrue: [leave(false, location)], whenFalse: [] };
    const taken = target && machine.result ? [assign(target, make.field(inner, machine.result), location)] : [];
    return [...prepareFrame(machine, inner, args, location), mark, label, poll, ...taken];
  }

  private resume(): ir.Switch {
    const { location } = this.func;
    const cases = this.labels.map(
      (name, i): ir.Case => ({ matches: [make.integer(i + 1)], body: [{ kind: "goto", location, name }] }),
    );
    return { kind: "switch", location, label: { name: "resume" }, value: make.field(this.frame, this.resumeAt), cases };
  }
}

/** `machines` holds those of the functions that this one awaits. */
export function toStateMachine(func: ir.Func, machines: ReadonlyMap<ir.Func, Machine>): Machine {
  return new MachineBuilder(func, machines).build();
}
