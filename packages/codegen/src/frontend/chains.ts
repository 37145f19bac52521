// Finds the chains of array methods that can run as one loop, with no array between their stages.
import { ts } from "ts-morph";
import type * as core from "../core/nodes.ts";
import { required } from "../support/collections.ts";
import { countOfHoles, soleLengthIn } from "./built-in-arrays.ts";
import { globalNamedBy, methodNamedBy } from "./built-ins.ts";
import { isWritten } from "./captures.ts";
import { bare, type Frontend, type Scope } from "./context.ts";
import { isPrimitive, membersOf } from "./functions.ts";
import { type Chain, type Ending, fuse, type Stage } from "./fused-loop.ts";
import { keepsPieces } from "./kept-pieces.ts";
import { isAlways } from "./operators.ts";
import { builtInNameOf, isBuiltIn, isLibrary } from "./origin.ts";
import { Reach, reachOf, reachOfCallback } from "./purity.ts";
import { reducesByAppending } from "./uses.ts";
import { functionNamedBy } from "./value-flow.ts";
import { widthOfWindow } from "./window-width.ts";

interface MethodCall {
  readonly name: string;
  readonly receiver: ts.Expression;
  readonly args: readonly ts.Expression[];
  /** The receiver is no typed array. */
  readonly isPlain: boolean;
}

const PLAIN_ARRAYS: ReadonlySet<string | undefined> = new Set(["Array", "ReadonlyArray"]);

function arrayMethodCall(frontend: Frontend, node: ts.Expression): MethodCall | undefined {
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || node.arguments.some(ts.isSpreadElement))
    return undefined;
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee) || !methodNamedBy(frontend, callee).reads) return undefined;
  const isPlain = (frontend.symbolOf(callee.name)?.declarations ?? []).every(
    ({ parent }) =>
      ts.isInterfaceDeclaration(parent) && PLAIN_ARRAYS.has(builtInNameOf(frontend.symbolOf(parent.name))),
  );
  return { name: callee.name.text, receiver: callee.expression, args: node.arguments, isPlain };
}

/** It must not look at the array, which will not exist. */
function isFusible(frontend: Frontend, callback: ts.Expression | undefined, most: Reach, parameters = 2): boolean {
  if (!callback || reachOfCallback(frontend, callback) > most) return false;
  const declared = functionNamedBy(frontend, callback)?.parameters ?? [];
  return declared.length <= parameters && declared.every(({ dotDotDotToken }) => !dotDotDotToken);
}

function hasItems(scope: Scope, node: ts.Expression): boolean {
  if (countOfHoles(scope.frontend, node)) return false;
  const { checker } = scope.frontend;
  const declarations = checker.getTypeAtLocation(node).getProperty("findIndex")?.declarations;
  return declarations?.every(isBuiltIn) ?? isAlways(ts.TypeFlags.StringLike, scope, node);
}

/** `[...items]` or `Array.from(…)`, of which nothing need be made. */
function copyIn(scope: Scope, node: ts.Expression, most: Reach): Chain | undefined {
  const [only, ...others] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (only && others.length === 0 && ts.isSpreadElement(only) && hasItems(scope, only.expression))
    return { source: only.expression, reads: "copy", stages: [] };
  if (!ts.isCallExpression(node) || globalNamedBy(scope.frontend, bare(node.expression))?.name !== "Array.from")
    return undefined;
  const [source, callback, extra] = node.arguments;
  if (!source || extra || node.arguments.some(ts.isSpreadElement)) return undefined;
  if (callback && !isFusible(scope.frontend, callback, most)) return undefined;
  const stages: Stage[] = callback ? [{ kind: "map", callback }] : [];
  const length = soleLengthIn(scope, source);
  if (length) return { source: length, reads: "count", stages };
  return hasItems(scope, source) ? { source, reads: "copy", stages } : undefined;
}

/** The stages that lead up to `written`, as far back as their callbacks reach no further than `most`. */
function chainOf(scope: Scope, written: ts.Expression, most: Reach): Chain {
  const { frontend } = scope;
  const node = bare(written);
  const call = arrayMethodCall(frontend, node);
  const unfused: Chain = { source: written, reads: "array", stages: [] };
  if (!call) return copyIn(scope, node, most) ?? unfused;
  const { name, receiver, args, isPlain } = call;
  if (name === "slice") {
    const isPosition = (arg: ts.Expression): boolean =>
      isAlways(ts.TypeFlags.NumberLike, scope, arg) && reachOf(frontend, arg) <= Reach.ReadsVariables;
    if (args.length > 2 || !args.every(isPosition)) return unfused;
    const width = args.length === 2 ? widthOfWindow(scope, args[0], args[1]) : undefined;
    return { source: receiver, reads: "array", window: { positions: args, width }, stages: [] };
  }
  // A typed array's `map` cuts each result down to size.
  const kind = name === "filter" || (name === "map" && isPlain) ? name : undefined;
  if (!kind || args.length !== 1 || !isFusible(frontend, args[0], most)) return unfused;
  const before = chainOf(scope, receiver, most);
  return { ...before, stages: [...before.stages, { kind, callback: args[0] }] };
}

function savesAnArray({ reads, window, stages }: Chain): boolean {
  return reads !== "array" || window !== undefined || stages.length > 0;
}

function resultOf({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [only, ...others] = body.statements;
  return only && others.length === 0 && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** Whether a callback is like `(total, item) => total + …`, so that the turns of the loop bound the total. */
function onlyAdds(scope: Scope, [written, ...initial]: readonly ts.Expression[]): boolean {
  const { captures } = scope.frontend;
  const callback = functionNamedBy(scope.frontend, written);
  const [total, item] = callback?.parameters ?? [];
  const result = callback && resultOf(callback);
  const sum = result && bare(result);
  if (!callback || !sum || !total || total.initializer) return false;
  if (!ts.isBinaryExpression(sum) || sum.operatorToken.kind !== ts.SyntaxKind.PlusToken) return false;
  const isSide = (parameter: ts.ParameterDeclaration | undefined): boolean => {
    const [use, ...others] = parameter && !parameter.initializer ? captures.referencesTo(parameter) : [];
    const type = parameter?.type;
    return others.length === 0 && (use === sum.left || use === sum.right) && isUnsized(type);
  };
  const areNumbers = [sum.left, sum.right, ...initial].every((part) => isAlways(ts.TypeFlags.NumberLike, scope, part));
  // With no initial value, the first item is taken as it is.
  return areNumbers && isUnsized(callback.type) && isSide(total) && (initial.length > 0 || isSide(item));
}

function isUnsized(type: ts.TypeNode | undefined): boolean {
  return !type || type.kind === ts.SyntaxKind.NumberKeyword;
}

function endingOf(scope: Scope, node: ts.CallExpression, { name, args }: MethodCall): Ending | undefined {
  const { frontend } = scope;
  const [first, second] = args;
  const isHarmless = (arg: ts.Expression): boolean => reachOf(frontend, arg) <= Reach.ReadsVariables;
  switch (name) {
    case "some":
    case "every":
    case "find":
    case "findIndex":
      return args.length === 1 && isFusible(frontend, first, Reach.ReadsVariables) ? { kind: name, args } : undefined;
    case "forEach":
      return args.length === 1 && isFusible(frontend, first, Reach.WritesVariables) ? { kind: name, args } : undefined;
    case "reduce":
      if (args.length === 1 && isFusible(frontend, first, Reach.ReadsVariables) && onlyAdds(scope, args))
        return { kind: "sum", args };
      if (args.length !== 2 || !isFusible(frontend, first, Reach.ReadsVariables, 3) || !isHarmless(second))
        return undefined;
      return reducesByAppending(frontend, node) ? undefined : { kind: onlyAdds(scope, args) ? "sum" : name, args };
    default:
      return undefined;
  }
}

function joinEnding(scope: Scope, { name, receiver, args }: MethodCall): Ending | undefined {
  const item = name === "join" ? scope.frontend.checker.getTypeAtLocation(receiver).getNumberIndexType() : undefined;
  const isFixed = args.length <= 1 && args.every(ts.isStringLiteralLike);
  return item && isPrimitive(item) && isFixed ? { kind: "join", args } : undefined;
}

/** For a `join` that can be made piece by piece: what it joins. */
export function joinedItemsOf(scope: Scope, written: ts.Expression): "numbers" | "any" | undefined {
  const call = arrayMethodCall(scope.frontend, bare(written));
  if (!call || !joinEnding(scope, call)) return undefined;
  const item = scope.frontend.checker.getTypeAtLocation(call.receiver).getNumberIndexType();
  return item && membersOf(item).every(({ flags }) => flags & ts.TypeFlags.NumberLike) ? "numbers" : "any";
}

/** Prints what such a `join` would give. */
export function translatePrintedJoin(scope: Scope, written: ts.Expression): core.Expression {
  const { receiver, args } = required(arrayMethodCall(scope.frontend, bare(written)), "join");
  const kind = joinedItemsOf(scope, written) === "numbers" ? "printNumbers" : "printItems";
  return fuse(scope, written, chainOf(scope, receiver, Reach.ReadsVariables), { kind, args });
}

/** A call of an array's method as one loop, where that saves something. */
export function translateChain(scope: Scope, node: ts.CallExpression): core.Expression | undefined {
  const call = isLibrary(node) ? undefined : arrayMethodCall(scope.frontend, node);
  if (!call || keepsPieces(scope.frontend, node)) return undefined;
  const ending = endingOf(scope, node, call) ?? joinEnding(scope, call);
  if (ending) {
    // The stages must not see what the last callback assigns.
    const chain = chainOf(scope, call.receiver, ending.kind === "forEach" ? Reach.Steady : Reach.ReadsVariables);
    return savesAnArray(chain) || ending.kind === "sum" ? fuse(scope, node, chain, ending) : undefined;
  }
  const chain = chainOf(scope, node, Reach.ReadsVariables);
  const { reads, window, stages } = chain;
  const arrays = stages.length + Number(reads !== "array") + Number(window !== undefined);
  const isWorthIt = stages.length === 0 ? window?.width !== undefined : arrays > 1 && call.isPlain;
  return isWorthIt ? fuse(scope, node, chain, { kind: "array", args: [] }) : undefined;
}

/** `items.filter(…).length`, which only counts. */
export function translateCount(scope: Scope, node: ts.PropertyAccessExpression): core.Expression | undefined {
  if (node.name.text !== "length" || ts.isOptionalChain(node) || isLibrary(node) || isWritten(node)) return undefined;
  if (arrayMethodCall(scope.frontend, bare(node.expression))?.name !== "filter") return undefined;
  const chain = chainOf(scope, node.expression, Reach.ReadsVariables);
  return savesAnArray(chain) ? fuse(scope, node, chain, { kind: "count", args: [] }) : undefined;
}

/** The least or the greatest of what `written` gives, or `undefined` of none. */
export function translateExtremeOfChain(
  scope: Scope,
  written: ts.Expression,
  kind: "min" | "max",
): core.Expression | undefined {
  const chain = isLibrary(written) ? undefined : chainOf(scope, written, Reach.ReadsVariables);
  return chain && savesAnArray(chain) ? fuse(scope, written, chain, { kind, args: [] }) : undefined;
}
