// Removes the bounds checks that an enclosing comparison has already made, as in `i < text.length`.
import * as make from "../ir/build.ts";
import { type Effects, EffectTable } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { keepingProof } from "../ir/proofs.ts";
import { sameExpression } from "../ir/same.ts";
import { addressedVariables } from "../ir/usage.ts";
import { fallsThrough, mapOperands, mapStatement, partsOf, visitExpressions } from "../ir/walk.ts";

/** `smaller < larger`, until something that `effects` reads is written. */
interface Bound {
  readonly smaller: ir.Expression;
  readonly larger: ir.Expression;
  readonly effects: Effects;
}

/** Keeps the pass linear in long functions. */
const MAX_BOUNDS = 8;

function isNeverNegative(node: ir.Expression): boolean {
  return (node.type.kind === "int" && !node.type.signed) || (node.kind === "binary" && (node.span?.lo ?? -1) >= 0);
}

function isKnownWithin(index: ir.Expression, length: ir.Expression, bounds: readonly Bound[]): boolean {
  const isIt = ({ smaller, larger }: Bound): boolean =>
    sameExpression(smaller, index) && sameExpression(larger, length);
  return isNeverNegative(index) && bounds.some(isIt);
}

/** The conditions that all hold if this one does. */
function conjunctsOf(condition: ir.Expression): ir.Expression[] {
  if (condition.kind === "logical" && condition.operator === "&&")
    return [condition.left, condition.right].flatMap(conjunctsOf);
  const negated = condition.kind === "not" ? condition.value : undefined;
  if (negated?.kind === "logical" && negated.operator === "||")
    return [make.not(negated.left), make.not(negated.right)].flatMap(conjunctsOf);
  return [condition];
}

/** Which of two integers a condition says is strictly smaller. */
function orderingOf(condition: ir.Expression): Omit<Bound, "effects"> | undefined {
  if (condition.kind !== "compare" || !condition.span) return undefined;
  const { operator, left, right } = condition;
  if (operator === "<") return { smaller: left, larger: right };
  const isPositive = operator === "!=" && right.kind === "constant" && right.value === 0 && isNeverNegative(left);
  return operator === ">" || isPositive ? { smaller: right, larger: left } : undefined;
}

class Remover {
  constructor(private readonly table: EffectTable) {}

  block(body: readonly ir.Statement[], known: readonly Bound[]): ir.Statement[] {
    let bounds = known;
    return body.map((node) => {
      const rewritten = this.statement(node, bounds);
      if (bounds.length > 0) bounds = this.surviving(bounds, this.table.ofBlock([node]));
      const guards = node.kind === "if" && node.whenFalse.length === 0 && !fallsThrough(node.whenTrue);
      if (guards) bounds = this.assuming(bounds, make.not(node.condition));
      return rewritten;
    });
  }

  private statement(node: ir.Statement, known: readonly Bound[]): ir.Statement {
    if (node.kind === "loop") {
      const bounds = this.surviving(known, this.table.ofBlock([node]));
      const body = this.block(node.body, node.testsLast ? bounds : this.assuming(bounds, node.condition));
      return {
        ...node,
        condition: this.expression(node.condition, bounds),
        body,
        prepare: this.block(node.prepare, bounds),
      };
    }
    const bounds = partsOf(node).expressions.reduce((left, value) => this.survivingOperands(left, value), known);
    if (node.kind !== "if") {
      const inside = node.kind === "switch" ? this.surviving(bounds, this.table.ofBlock([node])) : bounds;
      return mapStatement(
        node,
        (value) => this.expression(value, bounds),
        (body) => this.block(body, inside),
      );
    }
    const after = this.surviving(bounds, this.table.ofExpression(node.condition));
    return {
      ...node,
      condition: this.expression(node.condition, bounds),
      whenTrue: this.block(node.whenTrue, this.assuming(after, node.condition)),
      whenFalse: this.block(node.whenFalse, this.assuming(after, make.not(node.condition))),
    };
  }

  private expression(node: ir.Expression, bounds: readonly Bound[]): ir.Expression {
    if (node.kind === "logical") {
      const holding = this.assuming(bounds, node.operator === "&&" ? node.left : make.not(node.left), node.right);
      return { ...node, left: this.expression(node.left, bounds), right: this.expression(node.right, holding) };
    }
    if (node.kind === "conditional") {
      const whenTrue = this.expression(node.whenTrue, this.assuming(bounds, node.condition, node.whenTrue));
      const whenFalse = this.expression(
        node.whenFalse,
        this.assuming(bounds, make.not(node.condition), node.whenFalse),
      );
      return { ...node, condition: this.expression(node.condition, bounds), whenTrue, whenFalse };
    }
    if (node.kind === "runtime" && node.name === "checkIndex" && isKnownWithin(node.args[0], node.args[1], bounds))
      return keepingProof(node, this.expression(node.args[0], bounds));
    return mapOperands(node, (operand) => this.expression(operand, bounds));
  }

  /** The outermost call runs last, so only what its operands do can come before a check. */
  private survivingOperands(bounds: readonly Bound[], value: ir.Expression): readonly Bound[] {
    if (bounds.length === 0) return bounds;
    return (value.kind === "call" ? value.args : [value]).reduce(
      (left, part) => this.surviving(left, this.table.ofExpression(part)),
      bounds,
    );
  }

  private surviving(bounds: readonly Bound[], effects: Effects): readonly Bound[] {
    return bounds.filter((bound) => !bound.effects.conflictsWith(effects));
  }

  /** `user` is an expression that will rely on the result throughout. */
  private assuming(bounds: readonly Bound[], condition: ir.Expression, user?: ir.Expression): readonly Bound[] {
    const found = this.surviving(this.boundsIn(condition), this.table.ofExpression(condition));
    return [...bounds, ...(user ? this.survivingOperands(found, user) : found)].slice(-MAX_BOUNDS);
  }

  private boundsIn(condition: ir.Expression): Bound[] {
    return conjunctsOf(condition).flatMap((part) => {
      const ordering = orderingOf(part);
      if (!ordering) return [];
      const effects = this.table.ofExpression(part);
      return effects.writes.size === 0 ? [{ ...ordering, effects }] : [];
    });
  }
}

export function removeKnownBounds(program: ir.Program): ir.Program {
  const remover = new Remover(new EffectTable(addressedVariables(program.functions)));
  for (const func of program.functions) {
    let checks = 0;
    visitExpressions(func.body, (node) => node.kind === "runtime" && node.name === "checkIndex" && checks++);
    if (checks > 0) func.body = remover.block(func.body, []);
  }
  return program;
}
