// A function such as `(sum, item) => sum + item` only adds to its first argument, so a loop that calls it keeps a total.
import type * as core from "../core/nodes.ts";
import { someNode } from "../core/walk.ts";
import { getOrCreate } from "../support/collections.ts";
import { integers, reachIfOpen } from "./range.ts";
import type { Run } from "./run.ts";
import { armsOf, plainInteger } from "./steps.ts";
import { BOOLEAN, isNothing, numberValue, primitiveValue, type Value } from "./value.ts";

interface Term {
  readonly node: core.Expression;
  readonly sign: 1 | -1;
}

/** Stands for anything other than adding a whole number. */
const UNKNOWN = BOOLEAN;

const adders = new WeakMap<core.Func, boolean>();

function termsAddedTo(total: core.Variable, node: core.Expression): Term[] | undefined {
  if (node.kind === "read") return node.variable === total ? [] : undefined;
  if (node.kind !== "arithmetic" || (node.operator !== "+" && node.operator !== "-")) return undefined;
  const onLeft = termsAddedTo(total, node.left);
  if (onLeft) return [...onLeft, { node: node.right, sign: node.operator === "+" ? 1 : -1 }];
  const onRight = node.operator === "+" ? termsAddedTo(total, node.right) : undefined;
  return onRight && [...onRight, { node: node.left, sign: 1 }];
}

function onlyAdds(func: core.Func): boolean {
  return getOrCreate(adders, func, () => {
    const { parameters, statements } = func.body();
    const [total] = parameters;
    if (!total || total.reassigned || total.sizing || func.async || func.hasRestParameter) return false;
    const adds = (value: core.Expression): boolean => armsOf(value).every((arm) => termsAddedTo(total, arm));
    return !someNode(statements, (node) => node.kind === "return" && !adds(node.value));
  });
}

function sumOf(run: Run, terms: readonly Term[]): Value {
  let sum = integers(0, 0);
  for (const { node, sign } of terms) {
    const term = plainInteger(run.valueOf(node));
    if (!term) return UNKNOWN;
    const [lo, hi] = sign > 0 ? [term.lo, term.hi] : [-term.hi, -term.lo];
    sum = integers(sum.lo + lo, sum.hi + hi, reachIfOpen([sum, term], sum.reach + term.reach));
  }
  return terms.length > 0 ? numberValue(sum) : primitiveValue(0);
}

export function noteReturned(run: Run, node: core.Return): void {
  const { func, added } = run.instance;
  if (!onlyAdds(func)) return;
  const [total] = func.body().parameters;
  for (const arm of armsOf(node.value).filter((part) => !isNothing(run.valueOf(part)))) {
    const terms = plainInteger(run.valueOf(arm)) && termsAddedTo(total, arm);
    run.write(added, terms ? sumOf(run, terms) : UNKNOWN, node);
  }
}

/** How much more than `total` a call can give that has it as its first argument. */
export function addedByCall(run: Run, node: core.Expression, total: core.Variable): Value {
  const isTotal = (part: core.Expression | undefined): boolean => part?.kind === "read" && part.variable === total;
  const value = run.valueOf(node);
  if (isNothing(value)) return value;
  const expansion = run.facts.expansions.get(node);
  const position = expansion?.operands.findIndex(isTotal) ?? -1;
  if (expansion) return position < 0 ? UNKNOWN : addedByCall(run, expansion.body, expansion.variables[position]);
  const callee = node.kind === "call" && isTotal(node.args[0]) ? run.facts.calls.get(node)?.callee : undefined;
  const isWhole = value.units === 0 && plainInteger(value) !== undefined;
  return callee && isWhole && onlyAdds(callee.func) ? run.read(callee.added) : UNKNOWN;
}
