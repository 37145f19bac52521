// Lowering gives every intermediate result a temporary, which fixes the order of evaluation.
// This puts a temporary's value back where it is used, wherever that cannot change the outcome.
import * as make from "../ir/build.ts";
import { borrows, Effects, EffectTable } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { addressedVariables } from "../ir/usage.ts";
import {
  mapStatement,
  operandsOf,
  partsOf,
  rewriteBlock,
  rootOf,
  someExpression,
  visitExpression,
  visitExpressions,
  visitStatements,
} from "../ir/walk.ts";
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

function isPlace({ kind }: ir.Expression): boolean {
  return kind === "variable" || kind === "field" || kind === "item" || kind === "conditional";
}

function substitute(
  body: readonly ir.Statement[],
  variable: ir.Variable,
  value: ir.Expression,
): readonly ir.Statement[] {
  return rewriteBlock(body, (node) => {
    if (node.kind === "variable") return node.variable === variable ? value : node;
    // Built again, so that they fold with their new operands.
    if (node.kind === "not") return make.not(node.value);
    if (node.kind === "field") return make.field(node.object, node.field);
    if (node.kind === "dereference" && node.value.kind === "address" && node.value.value.type === node.type)
      return node.value.value;
    if (node.kind === "item" && node.array.kind === "address") return { ...node, array: node.array.value };
    if (node.kind === "item" && node.array.kind === "load") return make.item(node.array, node.index);
    if (node.kind === "convert" && node.words) return spell(node.value, node.words);
    const copied =
      node.kind === "convert" &&
      node.type.kind === "view" &&
      node.value.kind === "convert" &&
      node.value.type.kind === "text";
    return copied && value === node.value && value.kind === "convert" && value.value.kind === "text"
      ? value.value
      : node;
  });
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
    if (node.kind !== "loop")
      return mapStatement(
        node,
        (value) => value,
        (body) => this.foldBlock(body),
      );
    const prepare = this.foldBlock([
      ...node.prepare,
      { kind: "evaluate", location: node.location, value: node.condition },
    ]);
    const test = prepare.pop();
    const condition = test?.kind === "evaluate" ? test.value : node.condition;
    return { ...node, prepare, condition, body: this.foldBlock(node.body), update: this.foldBlock(node.update) };
  }

  private fold(
    node: ir.Declare,
    following: readonly ir.Statement[],
  ): { replaces: number; statements: readonly ir.Statement[] } | undefined {
    const { variable, value } = node;
    if (!value) return this.mergeAssignment(node, following[0]);
    const source = rootOf(value);
    const lasts = source?.storage === "local" && !this.assignments.get(source) && !this.addressed.has(source);
    if (this.assignments.get(variable) || (this.lent.has(variable) && !lasts)) return undefined;
    if (this.lent.has(variable)) this.lent.add(source);
    const uses = this.uses.get(variable) ?? 0;
    let seen = 0;
    const last = following.findIndex((statement) => {
      visitExpressions([statement], (part) => part.kind === "variable" && part.variable === variable && seen++);
      return seen === uses;
    });
    if (last < 0 || uses === 0) return undefined;
    const own = this.effects.ofExpression(value);
    if (own.conflictsWith(this.effects.ofBlock(following.slice(0, last)))) return undefined;
    const anywhere = isCheap(value) && !own.conflictsWith(this.effects.ofBlock([following[last]]));
    if (
      !anywhere &&
      (uses > 1 ||
        !this.fitsInto(following[last], variable, value, own) ||
        (!own.isPure && following.slice(0, last).some((between) => partsOf(between).blocks.length > 0)))
    )
      return undefined;
    visitExpression(value, (part) => part.kind === "variable" && this.count(this.uses, part.variable, uses - 1));
    return { replaces: last + 1, statements: substitute(following.slice(0, last + 1), variable, value) };
  }

  /** `T t; if (c) t = a; else t = b;` is `T t = c ? a : b;`. */
  private mergeAssignment(
    node: ir.Declare,
    next: ir.Statement | undefined,
  ): { replaces: number; statements: readonly ir.Statement[] } | undefined {
    let merged = 0;
    const assigned = (body: readonly (ir.Statement | undefined)[]): ir.Expression | undefined => {
      const [only, ...others] = body;
      if (others.length > 0) return undefined;
      if (only?.kind === "assign" && only.target.kind === "variable" && only.target.variable === node.variable) {
        merged++;
        return only.value;
      }
      const [whenTrue, whenFalse] = only?.kind === "if" ? [assigned(only.whenTrue), assigned(only.whenFalse)] : [];
      return only?.kind === "if" && whenTrue && whenFalse
        ? make.conditional(node.variable.type, only.condition, whenTrue, whenFalse)
        : undefined;
    };
    const value = assigned([next]);
    if (!value) return undefined;
    this.count(this.uses, node.variable, -merged);
    this.count(this.assignments, node.variable, -merged);
    return { replaces: 1, statements: [{ ...node, value }] };
  }

  /** Whether the one use of `variable` is in the statement's own expressions, where `value` may be evaluated instead. */
  private fitsInto(statement: ir.Statement, variable: ir.Variable, value: ir.Expression, own: Effects): boolean {
    const mentions = (node: ir.Expression): boolean =>
      someExpression(node, (part) => part.kind === "variable" && part.variable === variable);
    // An append reads its target and then writes it, and JavaScript spells that out twice.
    if (statement.kind === "append" && !own.isPure && mentions(statement.target)) return false;
    const { expressions } = partsOf(statement);
    const rivals = new Effects();
    const above = new Effects();
    let [candidates, borrowed, sometimes] = [
      expressions.filter((node) => !("target" in statement && node === statement.target && node.kind === "variable")),
      false,
      false,
    ];
    for (let node = candidates.find(mentions); node; node = candidates.find(mentions)) {
      for (const sibling of candidates) if (sibling !== node) this.effects.ofExpression(sibling, rivals);
      if (node.kind === "variable") {
        const keepsView =
          borrowed &&
          (statement.kind === "await" ||
            statement.kind === "append" ||
            (statement.kind === "declare" && statement.variable.type.kind === "view"));
        if (keepsView) above.add(this.effects.ofBlock([statement]));
        const dangles = keepsView && statement.kind !== "append" && !rootOf(value);
        return (
          statement.kind !== "loop" &&
          !dangles &&
          (!sometimes || own.isPure) &&
          !own.conflictsWith(borrowed && isPlace(value) ? rivals.add(above) : rivals)
        );
      }
      const operands = operandsOf(node);
      const branches = node.kind === "conditional" || node.kind === "logical";
      const isFirst = mentions(operands[0]);
      sometimes ||= branches && !isFirst;
      borrowed = borrows(node) || (borrowed && (node.kind === "field" || node.kind === "item" || branches));
      this.effects.ofOperation(node, above);
      candidates = branches && isFirst ? operands.slice(0, 1) : [...operands];
    }
    return false;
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
