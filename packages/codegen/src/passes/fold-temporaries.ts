// Lowering gives every intermediate result a temporary, which fixes the order of evaluation.
// This puts a temporary's value back where it is used, wherever that cannot change the outcome.
import * as make from "../ir/build.ts";
import { borrows, EffectTable } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { keepingProof } from "../ir/proofs.ts";
import { addressedVariables } from "../ir/usage.ts";
import {
  mapBlocks,
  partsOf,
  rewriteBlock,
  rootOf,
  visitExpression,
  visitExpressions,
  visitStatements,
} from "../ir/walk.ts";
import { fitsInto, type Temporary } from "./fold-position.ts";
import { spell } from "./view-parameters.ts";

/** How many statements may stand between a temporary and its last use. */
const REACH = 12;

function isCheap(value: ir.Expression): boolean {
  if (value.kind === "field") return isCheap(value.object);
  if (value.kind === "address") return value.value.kind === "variable";
  if (value.kind === "convert")
    return value.type.kind === "view" && value.value.kind === "variable" && value.value.type.kind === "text";
  return value.kind === "variable" || value.kind === "constant" || value.kind === "text";
}

/** What stands for a declaration and for the first `replaces` statements after it. */
interface Folded {
  readonly replaces: number;
  readonly statements: readonly ir.Statement[];
}

/** Builds a node again, so that it folds with an operand that has taken a temporary's place. */
function refold(node: ir.Expression): ir.Expression {
  if (node.kind === "not") return make.not(node.value);
  if (node.kind === "field" && node.object.kind === "load") return make.field(node.object, node.field);
  if (node.kind === "convert" && node.words) return spell(node.value, node.words);
  if (node.kind === "dereference" && node.value.kind === "address" && node.value.value.type === node.type)
    return node.value.value;
  if (node.kind !== "item") return node;
  if (node.array.kind === "address") return { ...node, array: node.array.value };
  // An item behind a pointer has its own load already, wherever the pointer was loaded from.
  const isLoadedArray = node.array.kind === "load" && node.array.type.kind === "array";
  return isLoadedArray ? make.item(node.array, node.index) : node;
}

/** The literal, if the value is a copy of one. */
function copiedLiteral(value: ir.Expression): ir.Text | undefined {
  return value.kind === "convert" && value.type.kind === "text" && value.value.kind === "text"
    ? value.value
    : undefined;
}

function substitute(body: readonly ir.Statement[], { variable, value }: Temporary): readonly ir.Statement[] {
  const literal = copiedLiteral(value);
  return rewriteBlock(body, (node) => {
    if (node.kind === "variable") {
      if (node.variable !== variable) return node;
      return literal ? value : keepingProof(node, value);
    }
    const viewsTheValue = node.kind === "convert" && node.type.kind === "view" && node.value === value;
    return viewsTheValue && literal ? literal : keepingProof(node, refold(node));
  });
}

/** What a block stores in a variable, if it does that on every path and nothing else. */
function storedBy(
  body: readonly ir.Statement[],
  variable: ir.Variable,
): { value: ir.Expression; assignments: number } | undefined {
  if (body.length !== 1) return undefined;
  const [only] = body;
  if (only.kind === "assign" && only.target.kind === "variable" && only.target.variable === variable)
    return { value: only.value, assignments: 1 };
  if (only.kind !== "if") return undefined;
  const whenTrue = storedBy(only.whenTrue, variable);
  const whenFalse = storedBy(only.whenFalse, variable);
  if (!whenTrue || !whenFalse) return undefined;
  return {
    value: make.conditional(variable.type, only.condition, whenTrue.value, whenFalse.value),
    assignments: whenTrue.assignments + whenFalse.assignments,
  };
}

/** The statements up to the one with the last of a variable's uses, if they are all there. */
function upToLastUse(body: readonly ir.Statement[], variable: ir.Variable, uses: number): ir.Statement[] | undefined {
  let seen = 0;
  for (const [i, statement] of body.entries()) {
    visitExpressions([statement], (part) => part.kind === "variable" && part.variable === variable && seen++);
    if (seen === uses) return body.slice(0, i + 1);
  }
  return undefined;
}

class Folder {
  hasFolded = false;
  private readonly uses = new Map<ir.Variable, number>();
  /** Variables that a view is kept of. */
  private readonly lent = new Set<ir.Variable | undefined>();
  private readonly assignments = new Map<ir.Variable, number>();

  constructor(
    body: readonly ir.Statement[],
    private readonly effects: EffectTable,
    private readonly addressed: ReadonlySet<ir.Variable>,
  ) {
    visitExpressions(body, (node) => node.kind === "variable" && this.count(this.uses, node.variable, 1));
    visitStatements(body, (node) => {
      const root = "target" in node && node.target && rootOf(node.target);
      if (root) this.count(this.assignments, root, 1);
      if (node.kind !== "declare" || node.variable.type.kind !== "view" || !node.value) return;
      visitExpression(
        node.value,
        (part) => part.kind === "convert" && borrows(part) && this.lent.add(rootOf(part.value)),
      );
    });
  }

  foldBlock(block: readonly ir.Statement[]): ir.Statement[] {
    // Reversed, so that taking the next statement and replacing the few after it cost nothing.
    const rest = block.map((node) => this.foldInside(node)).reverse();
    const done: ir.Statement[] = [];
    for (let node = rest.pop(); node; node = rest.pop()) {
      const folded =
        node.kind === "declare" && node.variable.temporary && !this.addressed.has(node.variable)
          ? this.fold(node, rest.slice(-REACH).reverse())
          : undefined;
      this.hasFolded ||= folded !== undefined;
      if (!folded) done.push(node);
      else rest.splice(-folded.replaces, folded.replaces, ...folded.statements.toReversed());
    }
    return done;
  }

  private count(counts: Map<ir.Variable, number>, variable: ir.Variable, change: number): void {
    counts.set(variable, (counts.get(variable) ?? 0) + change);
  }

  private foldInside(node: ir.Statement): ir.Statement {
    if (partsOf(node).blocks.length === 0) return node;
    if (node.kind !== "loop") return mapBlocks(node, (body) => this.foldBlock(body));
    const prepare = this.foldBlock([
      ...node.prepare,
      { kind: "evaluate", location: node.location, value: node.condition },
    ]);
    const test = prepare.pop();
    const condition = test?.kind === "evaluate" ? test.value : node.condition;
    return { ...node, prepare, condition, body: this.foldBlock(node.body), update: this.foldBlock(node.update) };
  }

  private fold(node: ir.Declare, following: readonly ir.Statement[]): Folded | undefined {
    const { variable, value } = node;
    if (!value) return this.mergeAssignment(node, following);
    if (this.assignments.get(variable)) return undefined;
    if (this.lent.has(variable)) {
      const source = rootOf(value);
      if (!source || !this.neverChanges(source)) return undefined;
      this.lent.add(source);
    }
    const uses = this.uses.get(variable) ?? 0;
    const reached = uses > 0 ? upToLastUse(following, variable, uses) : undefined;
    if (!reached) return undefined;
    const temporary = { variable, value, effects: this.effects.ofExpression(value) };
    if (!this.mayMove(temporary, uses, reached)) return undefined;
    visitExpression(value, (part) => part.kind === "variable" && this.count(this.uses, part.variable, uses - 1));
    return { replaces: reached.length, statements: substitute(reached, temporary) };
  }

  private neverChanges(variable: ir.Variable): boolean {
    return variable.storage === "local" && !this.assignments.get(variable) && !this.addressed.has(variable);
  }

  /** `reached` ends with the statement that has the last use. */
  private mayMove(temporary: Temporary, uses: number, reached: readonly ir.Statement[]): boolean {
    const { value, effects } = temporary;
    const passed = reached.slice(0, -1);
    const user = reached[reached.length - 1];
    if (effects.conflictsWith(this.effects.ofBlock(passed))) return false;
    if (isCheap(value) && !effects.conflictsWith(this.effects.ofBlock([user]))) return true;
    if (uses > 1) return false;
    // A statement that holds others may jump away, and the value's effects would then be lost.
    const mayBeSkipped = passed.some((statement) => partsOf(statement).blocks.length > 0);
    return (effects.isPure || !mayBeSkipped) && fitsInto(user, temporary, this.effects);
  }

  /** `T t; if (c) t = a; else t = b;` is `T t = c ? a : b;`. */
  private mergeAssignment(node: ir.Declare, following: readonly ir.Statement[]): Folded | undefined {
    const stored = storedBy(following.slice(0, 1), node.variable);
    if (!stored) return undefined;
    this.count(this.uses, node.variable, -stored.assignments);
    this.count(this.assignments, node.variable, -stored.assignments);
    return { replaces: 1, statements: [{ ...node, value: stored.value }] };
  }
}

export function foldTemporaries(program: ir.Program): ir.Program {
  const addressed = addressedVariables(program.functions);
  const effects = new EffectTable(addressed);
  for (const func of program.functions) {
    // The second round folds into the conditional expressions that the first has made.
    for (let round = 0; round < 2; round++) {
      const folder = new Folder(func.body, effects, addressed);
      const body = folder.foldBlock(func.body);
      if (!folder.hasFolded) break;
      func.body = body;
    }
  }
  return program;
}
