// What the observable behaviour of a program depends on.
import { isCheck } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { type StructField, VOID } from "../ir/types.ts";
import { unknownKind } from "../ir/unknown-kind.ts";
import { operandsOf, partsOf, rootOf, someExpression, visitExpression } from "../ir/walk.ts";
import { getOrCreate } from "../support/collections.ts";

/** A function stands for its result, and a field for that field of every object. */
export type Needed = ir.Variable | ir.Func | StructField;

function hasEffect(node: ir.Expression): boolean {
  if (isCheck(node) || (node.kind === "runtime" && node.type === VOID)) return true;
  return node.kind === "call" || (node.kind === "extern" && !node.extern.passive);
}

/** The parts of an unused value that must still be evaluated. */
export function residueOf(node: ir.Expression): ir.Expression[] {
  const branches = node.kind === "conditional" || node.kind === "logical";
  if (hasEffect(node) || (branches && someExpression(node, hasEffect))) return [node];
  return operandsOf(node).flatMap(residueOf);
}

/** What an assignment to `place` is for, if that can be told. */
export function purposeOf(place: ir.Expression): Needed | undefined {
  if (place.kind === "item" && place.array.type.kind === "array") return purposeOf(place.array);
  return rootOf(place) ?? (place.kind === "field" ? place.field : undefined);
}

/** An append that can fault is needed for its own sake. */
function purposeOfStore(node: ir.Assign | ir.Append): Needed | undefined {
  const canFault = node.kind === "append" && node.full && !node.trusted;
  return canFault ? undefined : purposeOf(node.target);
}

/** What a statement is for, if it has no other effect. */
function purposesOf(node: ir.Statement): Needed[] | undefined {
  const { expressions, blocks } = partsOf(node);
  if (expressions.some((value) => someExpression(value, hasEffect))) return undefined;
  if (node.kind === "comment") return [];
  if (node.kind === "declare") return [node.variable];
  if (node.kind === "if") {
    const inner = blocks.flat().map(purposesOf);
    return inner.every((purposes) => purposes !== undefined) ? inner.flat() : undefined;
  }
  const purpose = node.kind === "assign" || node.kind === "append" ? purposeOfStore(node) : undefined;
  return purpose && [purpose];
}

export class Needs {
  private readonly needed = new Set<Needed>();
  private readonly waiting = new Map<Needed, ir.Expression[]>();

  has(thing: Needed): boolean {
    return this.needed.has(thing);
  }

  note(func: ir.Func, node: ir.Statement): void {
    switch (node.kind) {
      case "declare":
        if (node.value) this.needFor(node.variable, node.value);
        break;
      case "return":
        if (node.value) this.needFor(func, node.value);
        break;
      case "evaluate":
        this.needFor(undefined, node.value);
        break;
      case "assign":
      case "append":
        this.noteStore(node);
        break;
      case "if":
        this.noteCondition(node);
        break;
      case "await":
        this.noteAwait(node);
        break;
      case "spawn":
        this.needArguments(node.task.func, node.args);
        if (node.slot) this.need(node.slot);
        break;
      case "loop":
      case "switch":
      case "sleep":
        for (const expression of partsOf(node).expressions) this.need(expression);
        break;
      case "block":
      case "break":
      case "continue":
      case "fault":
      case "unreachable":
      case "comment":
      case "watch":
      case "goto":
      case "label":
        break;
      default:
        unknownKind(node);
    }
  }

  private noteStore(node: ir.Assign | ir.Append): void {
    const parts = [node.target, node.value];
    const purpose = purposeOfStore(node);
    for (const part of parts) {
      if (purpose) this.needFor(purpose, part);
      else this.need(part);
    }
  }

  private noteCondition(node: ir.If): void {
    const purposes = purposesOf(node);
    if (!purposes) this.need(node.condition);
    else for (const purpose of purposes) this.needFor(purpose, node.condition);
  }

  private noteAwait({ func, args, target }: ir.Await): void {
    this.needArguments(func, args);
    const purpose = target && purposeOf(target);
    // The call stands for the function's result.
    if (purpose) this.needFor(purpose, { kind: "call", type: VOID, func, args: [] });
  }

  private need(expression: ir.Expression): void {
    const pending = [expression];
    const mark = (thing: Needed): void => {
      if (this.needed.has(thing)) return;
      this.needed.add(thing);
      for (const value of this.waiting.get(thing) ?? []) pending.push(value);
      if ("initial" in thing && thing.initial) pending.push(thing.initial);
    };
    const visit = (node: ir.Expression): void => {
      if (node.kind === "variable") mark(node.variable);
      if (node.kind === "field") mark(node.field);
    };
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.kind === "call") mark(next.func);
      else visitExpression(next, visit);
    }
  }

  /** `value` is needed if `thing` is; its effects are needed anyway. */
  private needFor(thing: Needed | undefined, value: ir.Expression): void {
    if (value.kind === "call") this.needArguments(value.func, value.args);
    else for (const residue of residueOf(value)) this.need(residue);
    if (thing && this.needed.has(thing)) this.need(value);
    else if (thing) getOrCreate(this.waiting, thing, () => []).push(value);
  }

  private needArguments(func: ir.Func, args: readonly ir.Expression[]): void {
    for (const [i, arg] of args.entries()) this.needFor(func.parameters[i], arg);
  }
}
