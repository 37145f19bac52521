// Whether a value may be evaluated at the place in a statement where its temporary is read.
import { borrows, Effects, type EffectTable } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { operandsOf, partsOf, rootOf, someExpression } from "../ir/walk.ts";

/** A temporary that is read once, and what it is declared with. */
export interface Temporary {
  readonly variable: ir.Variable;
  readonly value: ir.Expression;
  readonly effects: Effects;
}

interface Position {
  /** Of the operands that may be evaluated either before it or after. */
  readonly rivals: Effects;
  /** Of the operations that it is an operand of, however deep. */
  readonly enclosing: Effects;
  /** A reference to it is handed on, and not a copy. */
  isBorrowed: boolean;
  /** It is on one side of a branch, so it may not be evaluated at all. */
  isConditional: boolean;
}

function mentions(node: ir.Expression, variable: ir.Variable): boolean {
  return someExpression(node, (part) => part.kind === "variable" && part.variable === variable);
}

function branches({ kind }: ir.Expression): boolean {
  return kind === "conditional" || kind === "logical";
}

/** Whether a reference to a node is a reference into one of its operands. */
function passesReferenceOn(node: ir.Expression): boolean {
  return node.kind === "field" || node.kind === "item" || branches(node);
}

/** Whether a reference to the value would lead to the original, where the temporary was a copy. */
function isOriginal({ kind }: ir.Expression): boolean {
  return kind === "variable" || kind === "field" || kind === "item" || kind === "conditional";
}

/** A variable that is the whole target is written and not evaluated. */
function evaluatedBy(statement: ir.Statement): ir.Expression[] {
  const target = "target" in statement ? statement.target : undefined;
  return partsOf(statement).expressions.filter((node) => node !== target || node.kind !== "variable");
}

/** Whether a view in the statement is still in use while the statement has its own effects. */
function keepsViews(statement: ir.Statement): boolean {
  if (statement.kind === "declare") return statement.variable.type.kind === "view";
  return statement.kind === "await" || statement.kind === "append";
}

/** Undefined if the variable is not in the statement's own expressions. */
function positionIn(statement: ir.Statement, variable: ir.Variable, table: EffectTable): Position | undefined {
  const position = { rivals: new Effects(), enclosing: new Effects(), isBorrowed: false, isConditional: false };
  let siblings: readonly ir.Expression[] = evaluatedBy(statement);
  for (;;) {
    const node = siblings.find((sibling) => mentions(sibling, variable));
    if (!node) return undefined;
    for (const sibling of siblings) if (sibling !== node) table.ofExpression(sibling, position.rivals);
    if (node.kind === "variable") return position;

    const operands = operandsOf(node);
    const decidesBranch = branches(node) && mentions(operands[0], variable);
    position.isConditional ||= branches(node) && !decidesBranch;
    position.isBorrowed = borrows(node) || (position.isBorrowed && passesReferenceOn(node));
    table.ofOperation(node, position.enclosing);
    // What decides a branch runs before its arms, so they are no rivals.
    siblings = decidesBranch ? operands.slice(0, 1) : operands;
  }
}

export function fitsInto(statement: ir.Statement, temporary: Temporary, table: EffectTable): boolean {
  const { variable, value, effects } = temporary;
  // A loop's condition is evaluated on every turn.
  if (statement.kind === "loop") return false;
  // An append reads its target and then writes it, and JavaScript spells that out twice.
  if (statement.kind === "append" && !effects.isPure && mentions(statement.target, variable)) return false;
  const position = positionIn(statement, variable, table);
  if (!position) return false;
  const { rivals, enclosing, isBorrowed, isConditional } = position;
  if (isConditional && !effects.isPure) return false;

  const viewIsKept = isBorrowed && keepsViews(statement);
  // A value that is part of no variable is gone when its C++ statement ends.
  if (viewIsKept && statement.kind !== "append" && !rootOf(value)) return false;
  // The original is looked at later than the copy was made, so nothing may change it in between.
  if (isBorrowed && isOriginal(value)) {
    rivals.add(enclosing);
    if (viewIsKept) table.ofBlock([statement], rivals);
  }
  return !effects.conflictsWith(rivals);
}
