import { areSame } from "../support/collections.ts";
import type * as ir from "./nodes.ts";
import { unknownKind } from "./unknown-kind.ts";

type MapExpression = (node: ir.Expression) => ir.Expression;
type MapBlock = (body: readonly ir.Statement[]) => readonly ir.Statement[];

/** The same node, with each operand replaced. */
export function mapOperands(node: ir.Expression, map: MapExpression): ir.Expression {
  switch (node.kind) {
    case "constant":
    case "text":
    case "zero":
    case "variable":
      return node;
    case "field":
      return { ...node, object: map(node.object) };
    case "item":
      return { ...node, array: map(node.array), index: map(node.index) };
    case "address":
    case "dereference":
    case "load":
    case "not":
    case "convert":
      return { ...node, value: map(node.value) };
    case "binary":
    case "compare":
    case "logical":
      return { ...node, left: map(node.left), right: map(node.right) };
    case "conditional":
      return { ...node, condition: map(node.condition), whenTrue: map(node.whenTrue), whenFalse: map(node.whenFalse) };
    case "aggregate":
      return { ...node, parts: node.parts.map((part) => part && map(part)) };
    case "call":
    case "runtime":
    case "extern":
      return { ...node, args: node.args.map((arg) => map(arg)) };
    default:
      return unknownKind(node);
  }
}

const NONE: readonly never[] = [];

export function operandsOf(node: ir.Expression): readonly ir.Expression[] {
  switch (node.kind) {
    case "constant":
    case "text":
    case "zero":
    case "variable":
      return NONE;
    case "field":
      return [node.object];
    case "item":
      return [node.array, node.index];
    case "binary":
    case "compare":
    case "logical":
      return [node.left, node.right];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "aggregate":
      return node.parts.filter((part) => part !== undefined);
    case "call":
    case "runtime":
    case "extern":
      return node.args;
    case "address":
    case "dereference":
    case "load":
    case "not":
    case "convert":
      return [node.value];
    default:
      return unknownKind(node);
  }
}

/** The same statement, with its own expressions and its blocks replaced, in the order in which they stand. */
export function mapStatement(node: ir.Statement, map: MapExpression, block: MapBlock = (body) => body): ir.Statement {
  switch (node.kind) {
    case "declare":
    case "return":
      return { ...node, value: node.value && map(node.value) };
    case "assign":
    case "append":
      return { ...node, target: map(node.target), value: map(node.value) };
    case "evaluate":
    case "sleep":
      return { ...node, value: map(node.value) };
    case "if":
      return {
        ...node,
        condition: map(node.condition),
        whenTrue: block(node.whenTrue),
        whenFalse: block(node.whenFalse),
      };
    case "loop":
      return {
        ...node,
        prepare: block(node.prepare),
        condition: map(node.condition),
        body: block(node.body),
        update: block(node.update),
      };
    case "switch":
      return {
        ...node,
        value: map(node.value),
        cases: node.cases.map(({ matches, body }) => ({
          matches: matches.map((match) => match && map(match)),
          body: block(body),
        })),
      };
    case "block":
      return { ...node, body: block(node.body) };
    case "await":
      return { ...node, args: node.args.map((arg) => map(arg)), target: node.target && map(node.target) };
    case "spawn":
      return { ...node, args: node.args.map((arg) => map(arg)), slot: node.slot && map(node.slot) };
    case "break":
    case "continue":
    case "fault":
    case "unreachable":
    case "comment":
    case "watch":
    case "goto":
    case "label":
      return node;
    default:
      return unknownKind(node);
  }
}

export function mapBlocks(node: ir.Statement, block: MapBlock): ir.Statement {
  return mapStatement(node, (value) => value, block);
}

export interface Parts {
  readonly expressions: readonly ir.Expression[];
  readonly blocks: readonly (readonly ir.Statement[])[];
}

const NO_PARTS: Parts = { expressions: NONE, blocks: NONE };

export function partsOf(node: ir.Statement): Parts {
  switch (node.kind) {
    case "declare":
    case "return":
    case "evaluate":
    case "sleep":
      return node.value ? { expressions: [node.value], blocks: NONE } : NO_PARTS;
    case "assign":
    case "append":
      return { expressions: [node.target, node.value], blocks: NONE };
    case "if":
      return { expressions: [node.condition], blocks: [node.whenTrue, node.whenFalse] };
    case "loop":
      return { expressions: [node.condition], blocks: [node.prepare, node.body, node.update] };
    case "switch": {
      const matches = node.cases.flatMap((clause) => clause.matches).filter((match) => match !== undefined);
      return { expressions: [node.value, ...matches], blocks: node.cases.map(({ body }) => body) };
    }
    case "block":
      return { expressions: NONE, blocks: [node.body] };
    case "await":
    case "spawn": {
      const last = node.kind === "await" ? node.target : node.slot;
      return { expressions: last ? [...node.args, last] : node.args, blocks: NONE };
    }
    case "break":
    case "continue":
    case "fault":
    case "unreachable":
    case "comment":
    case "watch":
    case "goto":
    case "label":
      return NO_PARTS;
    default:
      return unknownKind(node);
  }
}

export function visitExpression(node: ir.Expression, visit: (node: ir.Expression) => void): void {
  visit(node);
  const operands = operandsOf(node);
  for (let i = 0; i < operands.length; i++) visitExpression(operands[i], visit);
}

export function visitStatements(body: readonly ir.Statement[], visit: (node: ir.Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    for (const block of partsOf(statement).blocks) visitStatements(block, visit);
  }
}

export function visitExpressions(
  body: readonly ir.Statement[],
  visit: (node: ir.Expression, within: ir.Statement) => void,
): void {
  let within: ir.Statement;
  const visitOne = (node: ir.Expression): void => visit(node, within);
  const visitBlock = (block: readonly ir.Statement[]): void => {
    for (within of block) {
      const { expressions, blocks } = partsOf(within);
      for (let i = 0; i < expressions.length; i++) visitExpression(expressions[i], visitOne);
      for (let i = 0; i < blocks.length; i++) visitBlock(blocks[i]);
    }
  };
  visitBlock(body);
}

export function someStatement(body: readonly ir.Statement[], matches: (node: ir.Statement) => boolean): boolean {
  return body.some(
    (statement) => matches(statement) || partsOf(statement).blocks.some((block) => someStatement(block, matches)),
  );
}

export function someExpression(node: ir.Expression, matches: (node: ir.Expression) => boolean): boolean {
  return matches(node) || operandsOf(node).some((operand) => someExpression(operand, matches));
}

/** Rewrites every expression from its leaves up. What does not change is not copied. */
export function rewriteExpression(node: ir.Expression, rewrite: MapExpression): ir.Expression {
  const operands = operandsOf(node);
  if (operands.length === 0) return rewrite(node);
  const rewritten = operands.map((operand) => rewriteExpression(operand, rewrite));
  let next = 0;
  return rewrite(areSame(rewritten, operands) ? node : mapOperands(node, () => rewritten[next++]));
}

type MapStatement = (node: ir.Statement) => ir.Statement | readonly ir.Statement[];

/** Rewrites every statement from the innermost out, each after its expressions. What does not change is not copied. */
export function rewriteBlock(
  body: readonly ir.Statement[],
  expression: MapExpression | undefined,
  statement?: MapStatement,
): readonly ir.Statement[] {
  const result: ir.Statement[] = [];
  for (const node of body) {
    const { expressions, blocks } = partsOf(node);
    const values = expression ? expressions.map((value) => rewriteExpression(value, expression)) : expressions;
    const bodies = blocks.length > 0 ? blocks.map((block) => rewriteBlock(block, expression, statement)) : blocks;
    const unchanged = areSame(values, expressions) && areSame(bodies, blocks);
    let [nextValue, nextBody] = [0, 0];
    const rebuilt = unchanged
      ? node
      : mapStatement(
          node,
          () => values[nextValue++],
          () => bodies[nextBody++],
        );
    const replacement = statement ? statement(rebuilt) : rebuilt;
    if ("kind" in replacement) result.push(replacement);
    else for (const part of replacement) result.push(part);
  }
  return areSame(result, body) ? body : result;
}

/** Rewrites every list of statements, from the innermost out. What does not change is not copied. */
export function rewriteBlocks(body: readonly ir.Statement[], rewrite: MapBlock): readonly ir.Statement[] {
  const rewritten = body.map((node) => {
    const { blocks } = partsOf(node);
    if (blocks.length === 0) return node;
    const bodies = blocks.map((block) => rewriteBlocks(block, rewrite));
    let next = 0;
    return areSame(bodies, blocks) ? node : mapBlocks(node, () => bodies[next++]);
  });
  return rewrite(areSame(rewritten, body) ? body : rewritten);
}

/** The variable that a place is part of, unless it is reached through a pointer. */
export function rootOf(place: ir.Expression): ir.Variable | undefined {
  if (place.kind === "variable") return place.variable;
  if (place.kind === "field") return rootOf(place.object);
  return place.kind === "item" && place.array.type.kind === "array" ? rootOf(place.array) : undefined;
}

/** Whether an expression names memory, which has an address and may be written to. */
export function isPlace(node: ir.Expression): boolean {
  if (node.kind === "field") return isPlace(node.object);
  if (node.kind === "item") return node.array.type.kind === "pointer" || isPlace(node.array);
  return node.kind === "variable" || node.kind === "dereference";
}

/** Whether an expression is a place in flash, which only a "load" can read. */
export function isInFlash(node: ir.Expression): boolean {
  if (node.kind === "variable") return node.variable.storage === "flash";
  if (node.kind === "field") return isInFlash(node.object);
  const holder = node.kind === "item" ? node.array : node.kind === "dereference" ? node.value : undefined;
  if (!holder) return false;
  return holder.type.kind === "pointer" ? holder.type.flash : isInFlash(holder);
}

export function suspends({ kind }: ir.Statement): boolean {
  return kind === "sleep" || kind === "watch" || kind === "await";
}

export function jumpsTo(body: readonly ir.Statement[], kind: ir.Jump["kind"], label: ir.Jump["label"]): boolean {
  return someStatement(body, (node) => node.kind === kind && node.label === label);
}

/** Whether control can reach the end of a block. */
export function fallsThrough(body: readonly ir.Statement[]): boolean {
  const last = body.findLast(({ kind }) => kind !== "comment");
  switch (last?.kind) {
    case "return":
    case "break":
    case "continue":
    case "fault":
    case "unreachable":
    case "goto":
      return false;
    case "if":
      return fallsThrough(last.whenTrue) || fallsThrough(last.whenFalse);
    case "loop":
      return last.condition.kind !== "constant" || !last.condition.value || jumpsTo([last], "break", last.label);
    case "block":
      return fallsThrough(last.body) || jumpsTo(last.body, "break", last.label);
    case undefined:
    case "declare":
    case "assign":
    case "append":
    case "evaluate":
    case "switch":
    case "comment":
    case "sleep":
    case "watch":
    case "await":
    case "spawn":
    case "label":
      return true;
    default:
      return unknownKind(last);
  }
}
