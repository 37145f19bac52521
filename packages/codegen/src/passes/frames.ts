// Which locals of an async function must survive a wait.
import { borrows } from "../ir/effects.ts";
import type * as ir from "../ir/nodes.ts";
import { holdsView, sizeOf } from "../ir/types.ts";
import { operandsOf, partsOf, rootOf, suspends } from "../ir/walk.ts";

const OVERLAP_FROM_BYTES = 4;

/** From a declaration to the last use, in the order of the text. */
export interface Life {
  readonly start: number;
  end: number;
  /** A pointer or a view may use it until its block ends. */
  borrowed: boolean;
}

/** The variable that a node makes a lasting reference to. */
function lentBy(node: ir.Expression, viewIsKept: boolean): ir.Variable | undefined {
  if (node.kind === "address") return rootOf(node.value);
  return viewIsKept && node.kind === "convert" && borrows(node) ? rootOf(node.value) : undefined;
}

/** `isEvent` can name other statements than waits. */
export function survivingVariables(
  func: ir.Func,
  isEvent: (node: ir.Statement) => boolean = suspends,
): Map<ir.Variable, Life> {
  const lives = new Map<ir.Variable, Life>(
    func.parameters.map((parameter) => [parameter, { start: -1, end: Number.POSITIVE_INFINITY, borrowed: false }]),
  );
  const waits: number[] = [];
  let time = 0;

  const used: Life[] = [];
  const touch = (life: Life): void => {
    life.end = Math.max(life.end, time);
    used.push(life);
  };

  /** `kept` says that a view made here outlasts its statement. */
  const use = (node: ir.Expression, kept: boolean): void => {
    const life = node.kind === "variable" ? lives.get(node.variable) : undefined;
    if (life) touch(life);
    const lent = lentBy(node, kept);
    const lender = lent && lives.get(lent);
    if (lender) lender.borrowed = true;
    for (const operand of operandsOf(node)) use(operand, kept);
  };

  const visit = (node: ir.Statement): void => {
    const start = ++time;
    const firstUse = used.length;
    const { expressions, blocks } = partsOf(node);
    const keepsViews =
      node.kind === "await" || expressions.some(({ type }) => holdsView(type) && node.kind !== "append");
    for (const expression of expressions) use(expression, keepsViews);
    if (node.kind === "declare") lives.set(node.variable, { start, end: start, borrowed: false });
    if (isEvent(node)) waits.push(time);
    // What receives an awaited result has nothing in it until the wait is over.
    if (node.kind === "await" && node.target?.kind === "variable" && lives.has(node.target.variable))
      lives.set(node.target.variable, { start, end: start, borrowed: false });
    time++;
    if (node.kind !== "loop") {
      blocks.forEach(visitBlock);
      return;
    }
    visitBlock([...node.prepare, { kind: "evaluate", location: node.location, value: node.condition }]);
    visitBlock(node.body);
    visitBlock(node.update);
    // What is declared outside a loop and used in it is needed again on the next turn.
    for (const life of used.splice(firstUse)) if (life.start < start) touch(life);
  };

  const visitBlock = (body: readonly ir.Statement[]): void => {
    body.forEach(visit);
    time++;
    for (const node of body) {
      const life = node.kind === "declare" ? lives.get(node.variable) : undefined;
      if (life?.borrowed) life.end = time;
    }
  };

  visitBlock(func.body);
  const survives = ({ start, end }: Life): boolean => (waits.find((wait) => wait > start) ?? end) < end;
  return new Map([...lives].filter(([, life]) => survives(life)));
}

/** Variables in one group are never needed at once, so they can take the same space. Small ones are not worth it. */
export function groupsThatCanOverlap(lives: ReadonlyMap<ir.Variable, Life>): ir.Variable[][] {
  const groups: { end: number; shared: boolean; variables: ir.Variable[] }[] = [];
  for (const [variable, { start, end }] of [...lives].sort(([, a], [, b]) => a.start - b.start)) {
    const shared = sizeOf(variable.type) >= OVERLAP_FROM_BYTES;
    const free = shared ? groups.find((group) => group.shared && group.end < start) : undefined;
    if (free) {
      free.end = end;
      free.variables.push(variable);
    } else groups.push({ end, shared, variables: [variable] });
  }
  return groups.map(({ variables }) => variables);
}
