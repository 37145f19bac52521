// What `filter`, `slice` and some uses of `map` make of the pieces of a text is no longer than that text.
import { ts } from "ts-morph";
import { methodNamedBy } from "./built-ins.ts";
import { bare, type Frontend } from "./context.ts";
import { isOnlyRead } from "./uses.ts";

const NEVER_LENGTHEN: ReadonlySet<string> = new Set([
  "trim",
  "trimStart",
  "trimEnd",
  "slice",
  "substring",
  "toLowerCase",
  "toUpperCase",
]);

function methodCallIn(written: ts.Expression): { name: string; receiver: ts.Expression } | undefined {
  const node = bare(written);
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
  const callee = node.expression;
  return ts.isPropertyAccessExpression(callee) ? { name: callee.name.text, receiver: callee.expression } : undefined;
}

/** Whether a callback is like `(piece) => piece.trim()`. */
function neverLengthens(frontend: Frontend, callback: ts.Expression | undefined): boolean {
  if (!callback || !ts.isArrowFunction(callback) || callback.modifiers || ts.isBlock(callback.body)) return false;
  let subject = callback.body;
  for (let call = methodCallIn(subject); call && NEVER_LENGTHEN.has(call.name); call = methodCallIn(subject))
    subject = call.receiver;
  const [piece] = callback.parameters;
  return ts.isIdentifier(subject) && piece !== undefined && frontend.declarationOf(subject) === piece;
}

function givesPieces(frontend: Frontend, written: ts.Expression): boolean {
  const node = bare(written);
  const call = methodCallIn(node);
  if (!call || !ts.isCallExpression(node) || node.arguments.some(ts.isSpreadElement)) return false;
  const { form, reads } = methodNamedBy(frontend, node.expression);
  if (call.name === "split") return form === "onlyRead";
  const keeps =
    call.name === "slice" ||
    (node.arguments.length === 1 &&
      (call.name === "filter" || (call.name === "map" && neverLengthens(frontend, node.arguments[0]))));
  return keeps && reads !== undefined && givesPieces(frontend, call.receiver);
}

/** Whether the call's result can be held as one text, and the places where its pieces end. */
export function keepsPieces(frontend: Frontend, node: ts.CallExpression): boolean {
  return givesPieces(frontend, node) && isOnlyRead(frontend, node);
}
