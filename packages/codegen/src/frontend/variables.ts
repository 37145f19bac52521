import { ts } from "ts-morph";
import type { Builder } from "../core/build.ts";
import type * as core from "../core/nodes.ts";
import { getOrCreate } from "../support/collections.ts";
import { type Capture, ownerOf } from "./captures.ts";
import { at, type Frontend, type Scope, unsupported } from "./context.ts";
import { asHeld } from "./extremes.ts";
import { locationOf } from "./locations.ts";
import { sizingOf } from "./sizing.ts";

/** The field in which a box keeps its variable. */
const BOXED = "value";

export function declaredName(declaration: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  return name && (ts.isMemberName(name) || ts.isLiteralExpression(name)) ? name.text : undefined;
}

function nameOf(declaration: ts.Node): string {
  const name = declaredName(declaration) ?? "exported";
  const owner = ts.isPropertyDeclaration(declaration) ? declaration.parent.name?.text : undefined;
  return owner === undefined ? name : `${owner}_${name}`;
}

export function declaredSizing(frontend: Frontend, declaration: ts.Node): core.Sizing | undefined {
  return sizingOf(frontend.checker, (declaration as Partial<ts.VariableDeclaration>).type);
}

/** For a boxed variable, the one that holds its box. */
export function variableOf(asker: Frontend, declaration: ts.Node): core.Variable {
  const frontend = asker.of(declaration);
  return getOrCreate(frontend.variables, declaration, () => {
    const isAlwaysGlobal =
      ts.isPropertyDeclaration(declaration) ||
      ts.isExportAssignment(declaration) ||
      ts.isFunctionDeclaration(declaration);
    const global = isAlwaysGlobal || frontend.captures.isGlobal(declaration);
    return {
      name: nameOf(declaration),
      location: locationOf(ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration),
      global,
      // What assigns to a library's global may be translated later, or never.
      reassigned: global && frontend === asker.library && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const),
      synthetic: false,
      sizing: frontend.captures.isBoxed(declaration) ? undefined : declaredSizing(frontend, declaration),
    };
  });
}

/** The name of the closure's field for `capture`. */
export function capturedName(frontend: Frontend, closure: ts.Node, capture: Capture): string {
  if (capture === "this") return "this";
  const name = nameOf(capture);
  const namesakes = frontend.captures.of(closure).filter((other) => other !== "this" && nameOf(other) === name);
  return namesakes.length > 1 ? `${name}_${namesakes.indexOf(capture)}` : name;
}

/** What `scope` holds for a variable: its value, or its box. */
export function holderOf(scope: Scope, capture: Capture, node: ts.Node): core.Read | core.Get {
  const b = at(node);
  const { frontend } = scope;
  if (scope.closure && frontend.captures.of(scope.node).includes(capture)) {
    return b.get(b.read(scope.closure), capturedName(frontend, scope.node, capture));
  }
  if (capture === "this") return scope.receiver ? b.read(scope.receiver) : unsupported(node, "This use of `this`");
  const variable = variableOf(frontend, capture);
  const owner = ownerOf(capture);
  if (variable.global || owner === scope.node || (ts.isSourceFile(owner) && ts.isSourceFile(scope.node))) {
    return b.read(variable);
  }
  return unsupported(node, "A class that uses a local variable", "Pass the value to the constructor.");
}

export function placeOf(scope: Scope, declaration: ts.Declaration, node: ts.Node): core.Read | core.Get {
  const holder = holderOf(scope, declaration, node);
  return scope.frontend.captures.isBoxed(declaration) ? at(node).get(holder, BOXED) : holder;
}

function box(b: Builder, variable: core.Variable, value: core.Expression | undefined): core.Declare {
  return b.declare(variable, b.create({ kind: "box", name: variable.name }, value ? [{ name: BOXED, value }] : []));
}

export function declareVariable(
  scope: Scope,
  declaration: ts.Node,
  value: core.Expression | undefined,
): core.Statement[] {
  const { frontend } = scope;
  const b = at(declaration);
  const variable = variableOf(frontend, declaration);
  const sized = value && b.sized(asHeld(frontend, declaration, value), declaredSizing(frontend, declaration));
  if (!frontend.captures.isBoxed(declaration)) return [b.declare(variable, sized)];
  if (!frontend.captures.isCapturedEarly(declaration)) return [box(b, variable, sized)];
  return sized ? [b.evaluate(b.assign(b.get(b.read(variable), BOXED), sized))] : [];
}

/** The boxes that must exist from the start of a block. */
export function earlyBoxes({ frontend }: Scope, container: ts.Node): core.Statement[] {
  return frontend.captures
    .capturedEarly(container)
    .map((declaration) => box(at(declaration), variableOf(frontend, declaration), undefined));
}
