// What a function's statements can name: its variables, the labels around them, and its resume points.
import type { Label } from "../../core/nodes.ts";
import type * as ir from "../nodes.ts";
import { demand } from "./violation.ts";

export class Scopes {
  private readonly visible = new Set<ir.Variable>();
  /** The declarations in scope, outermost first. */
  private readonly declarations: ir.Declare[] = [];
  private readonly enclosing = new Map<Label, ir.Statement["kind"]>();
  /** A state machine returns before each label, and its locals are gone when it comes back. */
  private readonly lost = new Set<ir.Variable>();
  private readonly gotoLabels = new Set<string>();

  /** `declared` is shared by all the functions of a program. */
  constructor(private readonly declared: Set<ir.Variable>) {}

  addVariable(variable: ir.Variable): void {
    demand(variable.storage === "local", `${variable.name} is declared in a function and is not local`);
    demand(variable.type.kind !== "void", `${variable.name} is void`);
    demand(!this.declared.has(variable), `${variable.name} is declared twice`);
    this.declared.add(variable);
    this.visible.add(variable);
  }

  declare(node: ir.Declare): void {
    this.addVariable(node.variable);
    this.declarations.push(node);
  }

  use(variable: ir.Variable): void {
    if (variable.storage !== "local") return;
    demand(this.visible.has(variable), `${variable.name} is not in scope`);
    demand(!this.lost.has(variable), `${variable.name} is needed after a wait and is not in the frame`);
  }

  overwrite(variable: ir.Variable): void {
    this.lost.delete(variable);
  }

  /** What `check` declares is visible until it returns. */
  nested(check: () => void): void {
    const outer = this.declarations.length;
    check();
    for (const { variable } of this.declarations.splice(outer)) this.visible.delete(variable);
  }

  labelled({ label, kind }: ir.Loop | ir.Switch | ir.Block, check: () => void): void {
    demand(!this.enclosing.has(label), `the label ${label.name} is used within itself`);
    this.enclosing.set(label, kind);
    check();
    this.enclosing.delete(label);
  }

  jump({ kind, label }: ir.Jump): void {
    const target = this.enclosing.get(label);
    demand(target !== undefined, `the label ${label.name} does not enclose the jump`);
    demand(kind === "break" || target === "loop", `the label ${label.name} is not a loop's`);
  }

  resumeAt({ name }: ir.Goto): void {
    demand(!this.gotoLabels.has(name), `the label ${name} is there twice`);
    this.gotoLabels.add(name);
    for (const { variable, value } of this.declarations)
      demand(!value, `C++ lets no goto pass the initialiser of ${variable.name}`);
    this.loseLocals();
  }

  loseLocals(): void {
    for (const { variable } of this.declarations) this.lost.add(variable);
  }
}
