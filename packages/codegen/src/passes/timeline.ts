// When, in the order of a function's statements, each local is needed and each place is written.
import type { EffectTable, Place } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { mapBlocks, operandsOf, partsOf, rootOf, visitExpression } from "../ir/walk.ts";
import { getOrCreate, required } from "../support/collections.ts";

interface Life {
  readonly start: number;
  /** How many loops stand around its declaration. */
  readonly depth: number;
  end: number;
  isUsedWhole: boolean;
  /** The statements that change it, or a part of it. */
  readonly changes: ir.Statement[];
}

/** `times` are in order. */
function hasTimeIn(times: readonly number[], { start, end }: Life): boolean {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low < times.length && times[low] <= end;
}

export class Timeline {
  private readonly lives = new Map<ir.Variable, Life>();
  private readonly writes = new Map<Place, number[]>();
  private readonly waits: number[] = [];
  /** For each loop around the statement, the locals from just outside it that it uses. */
  private readonly loops: Set<Life>[] = [];
  private readonly views: ir.Declare[] = [];
  private time = 0;

  constructor(
    body: readonly ir.Statement[],
    private readonly table: EffectTable,
  ) {
    this.block(body);
    // What a view is made from is needed for as long as the view is.
    for (const { variable, value } of this.views.toReversed()) {
      const { end } = this.lifeOf(variable);
      visitExpression(required(value, "view"), (node) => {
        const life = node.kind === "variable" ? this.lives.get(node.variable) : undefined;
        if (life) life.end = Math.max(life.end, end);
      });
    }
  }

  changesOf(local: ir.Variable): readonly ir.Statement[] {
    return this.lives.get(local)?.changes ?? [];
  }

  /** Rather than only field by field. */
  isUsedWhole(local: ir.Variable): boolean {
    return this.lifeOf(local).isUsedWhole;
  }

  isDeclaredBefore(variable: ir.Variable, local: ir.Variable): boolean {
    return (this.lives.get(variable)?.start ?? 0) < this.lifeOf(local).start;
  }

  isWrittenWhileNeeded(place: Place, local: ir.Variable): boolean {
    return hasTimeIn(this.writes.get(place) ?? [], this.lifeOf(local));
  }

  waitsWhileNeeded(local: ir.Variable): boolean {
    return hasTimeIn(this.waits, this.lifeOf(local));
  }

  private lifeOf(local: ir.Variable): Life {
    return required(this.lives.get(local), `the declaration of ${local.name}`);
  }

  private block(body: readonly ir.Statement[]): void {
    for (const node of body) {
      if (node.kind === "loop") this.loop(node);
      else {
        this.step(node);
        for (const block of partsOf(node).blocks) this.block(block);
      }
    }
  }

  private loop(node: ir.Loop): void {
    const used = new Set<Life>();
    this.loops.push(used);
    this.block(node.prepare);
    this.step(node);
    this.block(node.body);
    this.block(node.update);
    this.loops.pop();
    // They are needed again on the next turn.
    for (const life of used) life.end = this.time;
  }

  /** What a statement does itself, apart from its blocks. */
  private step(node: ir.Statement): void {
    const time = ++this.time;
    const { expressions, blocks } = partsOf(node);
    const effects = this.table.ofBlock([blocks.length > 0 ? mapBlocks(node, () => []) : node]);
    for (const place of effects.writes) getOrCreate(this.writes, place, () => []).push(time);
    if (effects.waits) this.waits.push(time);
    for (const value of expressions) this.use(value, true);
    const target = "target" in node && node.target && rootOf(node.target);
    if (target) this.lives.get(target)?.changes.push(node);
    if (node.kind !== "declare") return;
    this.lives.set(node.variable, {
      start: time,
      depth: this.loops.length,
      end: time,
      isUsedWhole: false,
      changes: [],
    });
    if (node.variable.type.kind === "view" && node.value) this.views.push(node);
  }

  private use(node: ir.Expression, isWhole: boolean): void {
    const life = node.kind === "variable" ? this.lives.get(node.variable) : undefined;
    if (life) {
      life.end = this.time;
      life.isUsedWhole ||= isWhole;
      this.loops[life.depth]?.add(life);
    }
    for (const operand of operandsOf(node)) this.use(operand, node.kind !== "field");
  }
}
