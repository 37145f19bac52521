import { ts } from "ts-morph";
import type { Builder } from "../core/build.ts";
import { SETTLED } from "../core/member-names.ts";
import type * as core from "../core/nodes.ts";
import { problems } from "../diagnostics/catalog.ts";
import { translateArguments } from "./calls.ts";
import { at, bare, refuse, type Scope } from "./context.ts";
import { translateExpression } from "./expressions.ts";
import { callBuiltIn } from "./prelude.ts";

export function translatePromiseResolve(scope: Scope, node: ts.CallExpression, mode: core.CallMode): core.Expression {
  const [argument] = node.arguments;
  const value = argument ? translateExpression(scope, argument, mode) : at(node).constant(undefined);
  if (mode !== "keep") return value;
  const b = at(node);
  const statements: core.Statement[] = [];
  const given = b.repeat(statements, "value", value);
  const wrapped = callBuiltIn(scope, node, "tasks", "resolved", [given()], mode);
  return b.sequence(statements, b.conditional(b.is(given(), { is: "promise" }), given(), wrapped));
}

/** The promises of `Promise.all([a, b])`, if each of them is written out. */
function listedIn({ arguments: [argument] }: ts.CallExpression): readonly ts.Expression[] | undefined {
  const list = argument && bare(argument);
  return list && ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement)
    ? list.elements
    : undefined;
}

export function translatePromiseAll(scope: Scope, node: ts.CallExpression, mode: core.CallMode): core.Expression {
  const listed = listedIn(node);
  if (listed) return translateCombination(scope, node, listed, "all", mode);
  if (mode !== "await") {
    const help = "Await it in an async function, and call that.";
    refuse(problems.promise, node, "`Promise.all` of an array must be awaited at once.", help);
  }
  return callBuiltIn(scope, node, "tasks", "all", translateArguments(scope, node.arguments), "await");
}

export function translatePromiseRace(scope: Scope, node: ts.CallExpression, mode: core.CallMode): core.Expression {
  const listed =
    listedIn(node) ?? refuse(problems.promise, node, "`Promise.race` needs a literal list.", "List the calls.");
  return translateCombination(scope, node, listed, "race", mode);
}

/** Starts every call as a task, and then waits on the tasks. */
function translateCombination(
  scope: Scope,
  node: ts.Node,
  listed: readonly ts.Expression[],
  name: "all" | "race",
  mode: core.CallMode,
): core.Expression {
  const b = at(node);
  if (mode === "discard") {
    const starts = listed.map((item) => b.evaluate(translateExpression(scope, item, mode)));
    return b.sequence(starts, b.constant(undefined));
  }
  const joins = name === "all" && mode === "await";
  const promises = listed.map((item) => translateExpression(scope, item, joins ? "joined" : "keep"));
  const wait = name === "all" ? waitForAll : waitForFirst;
  if (mode === "await") return wait(b, promises);

  // The promise is kept, so a task of its own does the waiting.
  const parameters = promises.map(() => b.temporary("promise"));
  const statements = [
    b.return(
      wait(
        b,
        parameters.map((parameter) => b.read(parameter)),
      ),
    ),
  ];
  const body = { receiver: undefined, closure: undefined, parameters, statements };
  return b.call(
    b.func(name, () => body, { async: true, specialization: "per-call" }),
    promises,
    mode,
  );
}

function waitForAll(b: Builder, values: readonly core.Expression[]): core.Expression {
  const statements: core.Statement[] = [];
  const promises = values.map((value) => b.hold(statements, "promise", value));
  return b.sequence(statements, b.array(promises.map((promise) => b.await(promise()))));
}

function waitForFirst(b: Builder, values: readonly core.Expression[]): core.Expression {
  const statements: core.Statement[] = [];
  const promises = values.map((value) => b.hold(statements, "promise", value));
  const label = { name: "race" };
  const pending = (promise: () => core.Expression): core.Expression =>
    b.logical("&&", b.is(promise(), { is: "promise" }), b.not(b.get(promise(), SETTLED)));
  const allPending = promises.map(pending).reduce((all, next) => b.logical("&&", all, next), b.constant(true));
  statements.push(b.loop(label, allPending, [b.evaluate(b.intrinsic("watch"))]));
  const arms = promises.map((promise) => [b.not(pending(promise)), b.await(promise())] as const);
  return b.sequence(statements, b.choose(arms.slice(0, -1), arms.at(-1)?.[1] ?? b.constant(undefined)));
}
