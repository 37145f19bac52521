// Gives control flow the shape that a person would have written.
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { fallsThrough, jumpsTo, rewriteBlocks } from "../ir/walk.ts";
import { areSame } from "../support/collections.ts";

type Exit = (node: ir.Statement) => boolean;

function withoutEmptyArm(node: ir.If): ir.If {
  if (node.whenTrue.length > 0) return node;
  return { ...node, condition: make.not(node.condition), whenTrue: node.whenFalse, whenFalse: [] };
}

/** Drops exits that stand last anyway. With `nest`, what follows an early exit becomes its `else`. */
function withoutFinalExit(body: readonly ir.Statement[], isExit: Exit, nest: boolean): readonly ir.Statement[] {
  const exits = (block: readonly ir.Statement[]): boolean => block.length > 0 && isExit(block[block.length - 1]);
  const early = nest
    ? body.findIndex((node) => node.kind === "if" && node.whenFalse.length === 0 && exits(node.whenTrue))
    : -1;
  const index = early >= 0 ? early : body.length - 1;
  const last = body[index];
  if (last && isExit(last)) return body.slice(0, -1);
  if (last?.kind !== "if") return body;
  const whenFalse = withoutFinalExit([...last.whenFalse, ...body.slice(index + 1)], isExit, nest);
  const whenTrue = withoutFinalExit(last.whenTrue, isExit, nest);
  return [...body.slice(0, index), withoutEmptyArm({ ...last, whenTrue, whenFalse })];
}

/** Nothing runs after a statement that control does not leave. */
function reachable(body: readonly ir.Statement[]): readonly ir.Statement[] {
  const end = body.findIndex((node) => !fallsThrough([node]));
  return end < 0 || end === body.length - 1 ? body : body.slice(0, end + 1);
}

/** What a loop's condition is when its counter has a value, if that is all that it depends on. */
function holdsAt(
  condition: ir.Expression,
  counter: ir.Variable,
  value: ir.Expression | undefined,
): boolean | undefined {
  if (condition.kind !== "compare" || condition.operator !== "<" || value?.kind !== "constant") return undefined;
  const { left, right } = condition;
  const counts = left.kind === "variable" && left.variable === counter && right.kind === "constant";
  return counts ? value.value < right.value : undefined;
}

/** Whether the update sets a counter to where the condition fails. */
function endsAfterUpdate({ prepare, update, condition }: ir.Loop): boolean {
  const last = update.at(-1);
  if (prepare.length > 0 || last?.kind !== "assign" || last.target.kind !== "variable") return false;
  return holdsAt(condition, last.target.variable, last.value) === false;
}

function isSurelyEntered(loop: ir.Loop, before: ir.Statement | undefined): boolean {
  if (loop.testsLast || (loop.condition.kind === "constant" && loop.condition.value)) return true;
  return (
    loop.prepare.length === 0 &&
    before?.kind === "declare" &&
    holdsAt(loop.condition, before.variable, before.value) === true
  );
}

/** A loop that cannot take a second turn is no loop. */
function withoutSingleTurn(loop: ir.Loop, before: ir.Statement | undefined): readonly ir.Statement[] {
  const { location, label, prepare, condition, body, update, testsLast } = loop;
  const comesRound = fallsThrough(body);
  const neverHolds = condition.kind === "constant" && !condition.value && prepare.length === 0;
  if (comesRound && !(testsLast && neverHolds) && !endsAfterUpdate(loop)) return [loop];
  // A watch is described by the loop around it.
  if (jumpsTo([loop], "continue", label) || body.some(({ kind }) => kind === "watch")) return [loop];
  const turn = comesRound ? [...body, ...update] : body;
  const guarded: readonly ir.Statement[] = isSurelyEntered(loop, before)
    ? turn
    : [{ kind: "if", location, condition, whenTrue: turn, whenFalse: [] }];
  return withoutNeedlessBlock({ kind: "block", location, label, body: [...(testsLast ? [] : prepare), ...guarded] });
}

function withoutNeedlessBlock(node: ir.Block): readonly ir.Statement[] {
  const body = withoutFinalExit(node.body, (exit) => exit.kind === "break" && exit.label === node.label, true);
  return jumpsTo(body, "break", node.label) ? [{ ...node, body }] : body;
}

function tidy(node: ir.Statement, before: ir.Statement | undefined): ir.Statement | readonly ir.Statement[] {
  if (node.kind === "if") return withoutEmptyArm(node);
  if (node.kind === "loop") return withoutSingleTurn(node, before);
  return node.kind === "block" ? withoutNeedlessBlock(node) : node;
}

function tidyBlock(body: readonly ir.Statement[]): readonly ir.Statement[] {
  const tidied = body.flatMap((node, i) => tidy(node, body[i - 1]));
  return reachable(areSame(tidied, body) ? body : tidied);
}

export function tidyControl(program: ir.Program): ir.Program {
  for (const func of program.functions) {
    const body = withoutFinalExit(func.body, (node) => node.kind === "return" && !node.value, false);
    func.body = rewriteBlocks(body, tidyBlock);
  }
  return program;
}
