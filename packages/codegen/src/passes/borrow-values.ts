// An array or a large struct that is only looked at is not copied, if what it comes from stays as it is meanwhile.
import { Effects, EffectTable } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { sizeOf, type Type } from "../ir/types.ts";
import { addressedVariables } from "../ir/usage.ts";
import { isPlace, partsOf, rootOf, someExpression, visitExpressions, visitStatements } from "../ir/walk.ts";

/** A struct of up to this size travels in registers. */
const MAX_COPIED_BYTES = 8;

function isLarge(type: Type): boolean {
  if (type.kind === "array") return sizeOf(type) > 2;
  return (
    type.kind === "struct" && (sizeOf(type) > MAX_COPIED_BYTES || type.fields.some((field) => isLarge(field.type)))
  );
}

class Borrower {
  private readonly addressed: ReadonlySet<ir.Variable>;
  private readonly table: EffectTable;
  private readonly assigned = new Set<ir.Variable | undefined>();

  constructor(private readonly functions: readonly ir.Func[]) {
    this.addressed = addressedVariables(functions);
    this.table = new EffectTable(this.addressed);
    for (const { body } of functions)
      visitStatements(body, (node) => "target" in node && node.target && this.assigned.add(rootOf(node.target)));
  }

  borrowParameters(): void {
    const borrowers = this.functions.filter((func) => !func.async).flatMap(({ parameters }) => parameters);
    const candidates = new Set(borrowers.filter((parameter) => this.mayBorrow(parameter)));
    if (candidates.size === 0) return;
    for (const { body } of this.functions) {
      visitStatements(body, (node) => {
        // A task keeps what it is given.
        if (node.kind === "spawn") for (const parameter of node.task.func.parameters) candidates.delete(parameter);
      });
      visitExpressions(body, (node) => {
        if (node.kind !== "call") return;
        for (const [i, parameter] of node.func.parameters.entries())
          if (candidates.has(parameter) && !this.canLend(node.args[i], node.func)) candidates.delete(parameter);
      });
    }
    for (const parameter of candidates) parameter.borrowed = true;
  }

  borrowLocals(body: readonly ir.Statement[]): void {
    const first = body.findIndex((node) => this.isCopy(node));
    const later = new Effects();
    for (let i = body.length - 1; i >= first && first >= 0; i--) {
      const node = body[i];
      if (node.kind === "declare" && node.value && this.isCopy(node) && this.survives(node.value, later))
        node.variable.borrowed = true;
      this.table.ofBlock([node], later);
    }
    for (const node of body) {
      // What a loop prepares is still in use in its body.
      for (const block of node.kind === "loop" ? [node.body] : partsOf(node).blocks) this.borrowLocals(block);
    }
  }

  private mayBorrow(variable: ir.Variable): boolean {
    return isLarge(variable.type) && !this.assigned.has(variable) && !this.addressed.has(variable);
  }

  private isCopy(node: ir.Statement): boolean {
    return node.kind === "declare" && node.value !== undefined && isPlace(node.value) && this.mayBorrow(node.variable);
  }

  private canLend(value: ir.Expression, callee: ir.Func): boolean {
    if (isPlace(value)) return this.survives(value, this.table.ofFunction(callee));
    // A choice among places is a place in C++, and avr-gcc 5.4 gets a constant one wrong.
    return !someExpression(value, ({ kind, type }) => kind === "conditional" && isLarge(type));
  }

  private survives(place: ir.Expression, { writes, waits }: Effects): boolean {
    const root = rootOf(place);
    if (waits || (root && writes.has(root))) return false;
    return (root !== undefined && !this.addressed.has(root)) || !writes.has("pointee");
  }
}

export function borrowValues(program: ir.Program): ir.Program {
  const borrower = new Borrower(program.functions);
  borrower.borrowParameters();
  for (const { body } of program.functions) borrower.borrowLocals(body);
  return program;
}
