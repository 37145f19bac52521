// C++ evaluates operands in any order, so none may change what another sees.
import { Effects, EffectTable } from "../effects.ts";
import type * as ir from "../nodes.ts";
import { addressedVariables } from "../usage.ts";
import { operandsOf, partsOf, someExpression } from "../walk.ts";
import { demand } from "./violation.ts";

/** What must be evaluated to find a place, without reading it. */
function pathTo(place: ir.Expression): ir.Expression[] {
  if (place.kind === "variable") return [];
  if (place.kind === "field") return pathTo(place.object);
  if (place.kind === "dereference") return [place.value];
  if (place.kind !== "item") return [place];
  return [...(place.array.type.kind === "array" ? pathTo(place.array) : [place.array]), place.index];
}

function mayWrite({ kind }: ir.Expression): boolean {
  return kind === "call" || kind === "extern" || kind === "runtime";
}

export class OrderCheck {
  private table: EffectTable | undefined;

  constructor(private readonly functions: readonly ir.Func[]) {}

  expression(node: ir.Expression): void {
    if (node.kind !== "logical" && node.kind !== "conditional") this.demandIndependent(operandsOf(node));
  }

  statement(node: ir.Statement): void {
    if (node.kind === "assign" || node.kind === "append") this.demandIndependent([...pathTo(node.target), node.value]);
    else if (node.kind === "await") this.demandIndependent(node.args);
    else if (node.kind === "spawn") this.demandIndependent(partsOf(node).expressions);
  }

  private demandIndependent(operands: readonly ir.Expression[]): void {
    if (operands.length < 2 || !operands.some((operand) => someExpression(operand, mayWrite))) return;
    this.table ??= new EffectTable(addressedVariables(this.functions));
    const earlier = new Effects();
    for (const operand of operands) {
      const effects = this.table.ofExpression(operand);
      demand(!effects.conflictsWith(earlier), "the operands depend on the order of their evaluation");
      earlier.add(effects);
    }
  }
}
