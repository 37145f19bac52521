// `console.log(items.join(" "))` prints each item in turn, and needs no room for the whole text.
import { ts } from "ts-morph";
import type * as core from "../core/nodes.ts";
import { joinedItemsOf, translatePrintedJoin } from "./chains.ts";
import { at, bare, type Scope } from "./context.ts";
import { asPart, translateExpression } from "./expressions.ts";
import { asPrinted } from "./extremes.ts";
import { isLibrary } from "./origin.ts";
import { Reach, reachOf } from "./purity.ts";

function spansOf(written: ts.Expression): readonly ts.Expression[] {
  const node = bare(written);
  return ts.isTemplateExpression(node) ? node.templateSpans.map(({ expression }) => expression) : [node];
}

function hasPercentSign(join: ts.Expression): boolean {
  return (
    ts.isCallExpression(join) && join.arguments.some((arg) => ts.isStringLiteralLike(arg) && arg.text.includes("%"))
  );
}

/** Undefined unless there is such a `join`, and no argument has an effect that would come after some of the output. */
export function translateLogOfJoins(scope: Scope, node: ts.CallExpression): core.Expression | undefined {
  const { arguments: args } = node;
  // Node reads the first of several arguments as a format.
  const mayBeFormat = (position: number): boolean => position === 0 && args.length > 1;
  const isStreamed = (part: ts.Expression, position: number): boolean => {
    const items = joinedItemsOf(scope, part);
    return items !== undefined && !(mayBeFormat(position) && (items === "any" || hasPercentSign(bare(part))));
  };
  if (isLibrary(node) || !args.some((arg, i) => spansOf(arg).some((part) => isStreamed(part, i)))) return undefined;
  if (args.some((arg) => reachOf(scope.frontend, arg) > Reach.ReadsVariables)) return undefined;

  const b = at(node);
  const steps: core.Statement[] = [];
  let waiting: core.Expression[] = [];
  const flush = (): void => {
    if (waiting.length > 0) steps.push(b.evaluate(b.intrinsic("print", b.template(waiting))));
    waiting = [];
  };
  for (const [i, written] of args.entries()) {
    const add = (piece: core.Expression): void => {
      if (piece.kind !== "text" || piece.literal.bytes)
        waiting.push(mayBeFormat(i) ? b.intrinsic("notFormat", piece) : piece);
    };
    const print = (part: ts.Expression, show: (value: core.Expression) => core.Expression): void => {
      const join = isStreamed(part, i) && translatePrintedJoin(scope, part);
      if (join) {
        flush();
        steps.push(b.evaluate(join));
      } else add(show(translateExpression(scope, part)));
    };
    const arg = bare(written);
    if (i > 0) waiting.push(b.text(" "));
    if (!ts.isTemplateExpression(arg)) {
      print(arg, (value) => b.intrinsic("inspect", asPrinted(b, value)));
      continue;
    }
    add(b.text(arg.head.text));
    for (const { expression, literal } of arg.templateSpans) {
      print(expression, (value) => asPart(scope, expression, value));
      add(b.text(literal.text));
    }
  }
  waiting.push(b.text("\n"));
  flush();
  return b.sequence(steps, b.constant(undefined));
}
