// Removes the variables, fields, parameters, results and functions that nothing observable depends on.
import { EffectTable } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { type StructType, type Type, VOID } from "../ir/types.ts";
import { unknownKind } from "../ir/unknown-kind.ts";
import { calledFunctions, staticVariables, usageOf } from "../ir/usage.ts";
import { rewriteBlock, rewriteExpression, visitStatements } from "../ir/walk.ts";
import { sum } from "../support/collections.ts";
import { Needs, purposeOf, residueOf } from "./needs.ts";

function isSilent(body: readonly ir.Statement[]): boolean {
  return body.every(({ kind }) => kind === "comment");
}

/** Takes out of one function what is not needed, and keeps its effects. What does not change is not copied. */
class Sweeper {
  constructor(
    private readonly func: ir.Func,
    private readonly needs: Needs,
    private readonly effects: EffectTable,
  ) {}

  sweep(): readonly ir.Statement[] {
    return rewriteBlock(this.func.body, undefined, (node) => this.statement(node));
  }

  private statement(node: ir.Statement): ir.Statement[] {
    switch (node.kind) {
      case "declare":
        return this.declaration(node);
      case "assign":
      case "append":
        return this.isDead(node.target) ? this.effectsOf([node.target, node.value], node) : [node];
      case "evaluate": {
        const kept = this.effectsOf([node.value], node);
        const isUnchanged = kept.length === 1 && kept[0].kind === "evaluate" && kept[0].value === node.value;
        return isUnchanged ? [node] : kept;
      }
      case "return":
        if (!node.value || this.needs.has(this.func)) return [node];
        return [...this.effectsOf([node.value], node), { ...node, value: undefined }];
      case "await": {
        const { before, args } = this.arguments(node.func, node.args, node);
        const target = node.target && this.isDead(node.target) ? undefined : node.target;
        return [...before, { ...node, args, target }];
      }
      case "spawn": {
        const { before, args } = this.arguments(node.task.func, node.args, node);
        return [...before, { ...node, args }];
      }
      case "if":
        return isSilent(node.whenTrue) && isSilent(node.whenFalse) ? this.effectsOf([node.condition], node) : [node];
      case "loop":
      case "switch":
      case "block":
      case "break":
      case "continue":
      case "fault":
      case "unreachable":
      case "comment":
      case "sleep":
      case "watch":
      case "goto":
      case "label":
        return [node];
      default:
        return unknownKind(node);
    }
  }

  private isDead(place: ir.Expression): boolean {
    const purpose = purposeOf(place);
    return purpose !== undefined && !this.needs.has(purpose);
  }

  private declaration(node: ir.Declare): ir.Statement[] {
    if (!this.needs.has(node.variable)) return this.effectsOf([node.value], node);
    if (node.value?.kind !== "call") return [node];
    const { before, call } = this.call(node.value, node);
    return call === node.value ? [node] : [...before, { ...node, value: call }];
  }

  /** The call of what the callee becomes, and the effects of the arguments that it no longer takes. */
  private call(node: ir.Call, within: ir.Statement): { before: ir.Statement[]; call: ir.Call } {
    const { before, args } = this.arguments(node.func, node.args, within);
    const type = this.needs.has(node.func) ? node.type : VOID;
    const isUnchanged = args.length === node.args.length && type === node.type;
    return { before, call: isUnchanged ? node : { ...node, type, args } };
  }

  private arguments(
    callee: ir.Func,
    given: readonly ir.Expression[],
    within: ir.Statement,
  ): { before: ir.Statement[]; args: ir.Expression[] } {
    const isNeeded = (index: number): boolean => this.needs.has(callee.parameters[index]);
    const dropped = given.filter((_, i) => !isNeeded(i));
    return { before: this.effectsOf(dropped, within), args: given.filter((_, i) => isNeeded(i)) };
  }

  /** What is left of values that are not used. */
  private effectsOf(values: readonly (ir.Expression | undefined)[], within: ir.Statement): ir.Statement[] {
    const evaluate = (value: ir.Expression): ir.Statement => ({ kind: "evaluate", location: within.location, value });
    const residues = values.flatMap((value) => (value ? residueOf(value) : []));
    return residues.flatMap((value) => {
      if (value.kind !== "call") return [evaluate(value)];
      const { isPure, checks } = this.effects.ofFunction(value.func);
      if (isPure && !checks) return this.effectsOf(value.args, within);
      const { before, call } = this.call(value, within);
      return [...before, evaluate(call)];
    });
  }
}

function sizeOf(functions: readonly ir.Func[]): number {
  return sum(functions.map((func) => func.parameters.length + usageOf(func).nodeCount));
}

function structsOf(functions: readonly ir.Func[], statics: readonly ir.Variable[]): StructType[] {
  const structs = new Set<StructType>();
  const note = (type: Type): void => {
    if (type.kind === "pointer") note(type.to);
    if (type.kind === "array") note(type.item);
    if (type.kind !== "struct" || structs.has(type)) return;
    structs.add(type);
    for (const field of type.fields) note(field.type);
  };
  for (const { type } of statics) note(type);
  for (const func of functions) usageOf(func).types.forEach(note);
  return [...structs];
}

function dropUnusedFields(functions: readonly ir.Func[], needs: Needs): void {
  const statics = staticVariables(functions);
  const structs = structsOf(functions, statics);
  if (structs.every(({ fields }) => fields.every((field) => needs.has(field)))) return;
  const trim = (node: ir.Expression): ir.Expression => {
    const { type } = node;
    if (node.kind !== "aggregate" || type.kind !== "struct") return node;
    return { ...node, parts: node.parts.filter((_, i) => needs.has(type.fields[i])) };
  };
  for (const variable of statics) variable.initial &&= rewriteExpression(variable.initial, trim);
  for (const func of functions) func.body = rewriteBlock(func.body, trim);
  for (const { fields } of structs) fields.splice(0, fields.length, ...fields.filter((field) => needs.has(field)));
}

function sweepOnce(functions: readonly ir.Func[]): void {
  const needs = new Needs();
  for (const func of functions) visitStatements(func.body, (node) => needs.note(func, node));
  const effects = new EffectTable(new Set());
  // Sweeping a caller looks at its callees as they were.
  const bodies = functions.map((func) => new Sweeper(func, needs, effects).sweep());
  for (const [i, func] of functions.entries()) {
    func.body = bodies[i];
    func.parameters = func.parameters.filter((parameter) => needs.has(parameter));
    if (!needs.has(func)) func.result = VOID;
  }
  dropUnusedFields(functions, needs);
}

export function removeDeadCode(program: ir.Program): ir.Program {
  let functions = calledFunctions(program.main);
  let sizeBefore: number;
  do {
    sizeBefore = sizeOf(functions);
    sweepOnce(functions);
    functions = calledFunctions(program.main);
  } while (sizeOf(functions) < sizeBefore);
  return { ...program, functions };
}
