// The HAL, and `declare` bindings to Arduino libraries.

import { dirname, resolve } from "node:path";
import { closest, distance } from "fastest-levenshtein";
import { ts } from "ts-morph";
import type * as core from "../core/nodes.ts";
import { F64, I16 } from "../core/number-types.ts";
import { problems } from "../diagnostics/catalog.ts";
import { getOrCreate, required } from "../support/collections.ts";
import { builtInCalled } from "./built-in-table.ts";
import { construct, translateArguments } from "./calls.ts";
import { isStatic } from "./classes.ts";
import { at, bare, type Frontend, refuse, type Scope } from "./context.ts";
import { hasModifier, tagOf, tagsOf } from "./doc-tags.ts";
import { translateExpression } from "./expressions.ts";
import { functionOf } from "./functions.ts";
import { DSL_FOLDER } from "./library-paths.ts";
import { locationOf } from "./locations.ts";
import { builtInNameOf, isBuiltIn } from "./origin.ts";
import { resolveAlias, sizingOf, symbolNamedBy } from "./sizing.ts";
import { declaredName, placeOf } from "./variables.ts";

const HEADER = /^[\w+-][\w./+-]*$/;
const STATEMENT_TAGS = ["header", "library", "folder", "standIn"];
const CPP_NAME = /^[A-Za-z_]\w*(::[A-Za-z_]\w*)*$/;

const PLAIN_TYPES: ReadonlyMap<ts.SyntaxKind, core.ExternType> = new Map<ts.SyntaxKind, core.ExternType>([
  [ts.SyntaxKind.VoidKeyword, { kind: "void" }],
  [ts.SyntaxKind.BooleanKeyword, { kind: "boolean" }],
  // C++'s `int` has 16 bits on the smallest boards.
  [ts.SyntaxKind.NumberKeyword, { kind: "number", type: I16 }],
  [ts.SyntaxKind.StringKeyword, { kind: "text" }],
]);

/** The `declare` statement that a declaration is part of. */
function bindingRoot(declaration: ts.Node): ts.Node | undefined {
  const root = ts.findAncestor(declaration, (node) => node.parent !== undefined && ts.isSourceFile(node.parent));
  return root && hasModifier(root, ts.SyntaxKind.DeclareKeyword) && !isBuiltIn(root) ? root : undefined;
}

export function isBinding(declaration: ts.Node): boolean {
  return bindingRoot(declaration) !== undefined && tagOf(declaration, "intrinsic") === undefined;
}

function bindingOf(declaration: ts.Node): core.Binding {
  const root = required(bindingRoot(declaration), "binding");
  for (const { tagName } of ts.getJSDocTags(root)) {
    const meant = closest(tagName.text, STATEMENT_TAGS);
    if (
      meant !== tagName.text &&
      distance(meant.toLowerCase(), tagName.text.toLowerCase()) <= 2 &&
      tagName.text.length > 4
    ) {
      refuse(problems.binding, tagName, `There is no tag \`@${tagName.text}\`.`, `Did you mean \`@${meant}\`?`);
    }
  }
  const headers = tagsOf(root, "header").map((header) => header.replace(/^<(.*)>$|^"(.*)"$/, "$1$2"));
  if (headers.length === 0 || !headers.every((header) => HEADER.test(header))) {
    refuse(problems.binding, root, "A binding names its header file.", "Add `/** @header Library.h */` above it.");
  }
  const folder = tagOf(root, "folder");
  return {
    headers,
    dependencies: tagsOf(root, "library"),
    folder: folder === undefined ? undefined : resolve(dirname(root.getSourceFile().fileName), folder),
    location: locationOf(root),
  };
}

function cppNameOf(declaration: ts.Declaration): string {
  const name = tagOf(declaration, "cpp") ?? declaredName(declaration) ?? "";
  return CPP_NAME.test(name) ? name : refuse(problems.binding, declaration, `\`${name}\` is not a C++ name.`);
}

/** The TypeScript that plays a binding's part in the logic tier, when that tier is the one being translated. */
function standInFor(frontend: Frontend, declaration: ts.Node): ts.Declaration | undefined {
  const root = required(bindingRoot(declaration), "binding");
  const name = tagOf(root, "standIn");
  if (name === undefined) return undefined;
  const symbol = resolveAlias(frontend.checker, frontend.checker.resolveName(name, root, ts.SymbolFlags.Value, true));
  const standIn = symbol?.valueDeclaration;
  if (!standIn || isBinding(standIn)) refuse(problems.binding, root, `The stand-in \`${name}\` is not defined here.`);
  frontend.metStandIn = true;
  return frontend.useStandIns ? standIn : undefined;
}

function externType(frontend: Frontend, node: ts.TypeNode | undefined, tags: string[]): core.ExternType {
  if (!node) return { kind: "void" };
  const plain = PLAIN_TYPES.get(node.kind);
  if (plain) return plain;
  const sized = sizingOf(frontend.checker, node)?.number;
  if (sized) return { kind: "number", type: sized };
  const { itemType } = builtInCalled(builtInNameOf(symbolNamedBy(frontend.checker, node)));
  // An AVR's C++ has no type for the items of a Float64Array.
  if (itemType && itemType !== F64) return { kind: "buffer", type: itemType, flash: tags.includes("flash") };
  const named = ts.isTypeReferenceNode(node) ? frontend.declarationOf(node.typeName) : undefined;
  if (named && ts.isClassDeclaration(named) && isBinding(named)) {
    return { kind: "object", className: cppNameOf(named), byPointer: tags.includes("pointer") };
  }
  return refuse(problems.binding, node, `A binding cannot pass a value of the type \`${node.getText()}\`.`);
}

function externOf(
  frontend: Frontend,
  node: ts.SignatureDeclaration,
  form: core.Extern["form"],
  name: string,
): core.Extern {
  return getOrCreate(frontend.externs, node, () => {
    const range = tagOf(node, "range")?.split(/\s+/).map(Number);
    const marks = (parameter: ts.ParameterDeclaration): string[] =>
      ["flash", "pointer"].filter((tag) => tagsOf(node, tag).includes(declaredName(parameter) ?? ""));
    const result = externType(frontend, node.type, []);
    if (result.kind === "buffer" || result.kind === "object" || result.kind === "text") {
      refuse(problems.binding, node, "A binding can return only a number or a boolean.");
    }
    return {
      form,
      name,
      parameters: node.parameters.map((parameter) => externType(frontend, parameter.type, marks(parameter))),
      result,
      resultRange: range && [range[0] ?? 0, range[1] ?? 0],
      timestamp: tagOf(node, "timestamp") !== undefined,
      passive: tagOf(node, "passive") !== undefined,
      announced: tagOf(node, "announced") !== undefined,
      binding: form === "hal" ? undefined : bindingOf(node),
    };
  });
}

export function halFunction(frontend: Frontend, name: string): core.Extern {
  const file = required(frontend.program.getSourceFile(`${DSL_FOLDER}/hal.ts`), "hal.ts");
  const members = file.statements.filter(ts.isInterfaceDeclaration).flatMap(({ members }) => [...members]);
  const method = members.filter(ts.isMethodSignature).find((member) => declaredName(member) === name);
  return externOf(frontend, required(method, `hal.${name}`), "hal", name);
}

/** A `declare const`: one of the library's global objects, or a constant. */
export function translateBoundValue(scope: Scope, declaration: ts.Declaration, node: ts.Node): core.Expression {
  const b = at(node);
  const standIn = standInFor(scope.frontend, declaration);
  if (standIn && ts.isVariableDeclaration(standIn)) return placeOf(scope, standIn, node);
  if (!ts.isVariableDeclaration(declaration)) return refuse(problems.binding, node, "A bound function is not a value.");
  const type = externType(scope.frontend, declaration.type, []);
  const [global, binding] = [cppNameOf(declaration), bindingOf(declaration)];
  if (type.kind === "object") return b.create({ kind: "foreign", name: type.className, global, binding });
  return b.extern(
    { form: "get", name: global, parameters: [], result: type, timestamp: false, passive: true, binding },
    [],
  );
}

interface BoundField {
  read(object: core.Expression): core.Expression;
  write(object: core.Expression, value: core.Expression): core.Expression;
  readonly object: ts.Expression;
}

/** The field of a bound class that `written` names, if it does. */
export function boundField({ frontend }: Scope, written: ts.Expression): BoundField | undefined {
  const node = bare(written);
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const field = frontend.declarationOf(node.name);
  if (!field || !ts.isPropertyDeclaration(field) || !isBinding(field) || standInFor(frontend, field)) return undefined;
  const type = externType(frontend, field.type, tagOf(field, "pointer") === undefined ? [] : ["pointer"]);
  const self: core.ExternType = { kind: "object", className: cppNameOf(field.parent), byPointer: false };
  const common = { name: cppNameOf(field), timestamp: false, passive: false, binding: bindingOf(field) };
  const b = at(node);
  return {
    object: node.expression,
    read: (object) => b.extern({ ...common, form: "get", parameters: [self], result: type }, [object]),
    write: (object, value) =>
      b.extern({ ...common, form: "set", parameters: [self, type], result: { kind: "void" } }, [object, value]),
  };
}

function withSelf(extern: core.Extern, owner: ts.ClassLikeDeclaration): core.Extern {
  return {
    ...extern,
    parameters: [{ kind: "object", className: cppNameOf(owner), byPointer: false }, ...extern.parameters],
  };
}

export function translateBoundCall(scope: Scope, node: ts.CallExpression): core.Expression | undefined {
  const { frontend } = scope;
  const callee = bare(node.expression);
  const named = frontend.declarationOf(callee);
  if (!named || !isBinding(named)) return undefined;
  const declaration = frontend.checker.getResolvedSignature(node)?.declaration ?? named;
  const b = at(node);
  const standIn = standInFor(frontend, declaration);
  const args = (): core.Expression[] => translateArguments(scope, node.arguments);
  if (ts.isFunctionDeclaration(declaration)) {
    if (standIn && ts.isFunctionDeclaration(standIn)) return b.call(functionOf(frontend, standIn), args());
    return b.extern(externOf(frontend, declaration, "function", cppNameOf(declaration)), args());
  }
  if (standIn && ts.isClassDeclaration(standIn) && isStatic(declaration)) {
    const twin = standIn.members
      .filter(ts.isMethodDeclaration)
      .find((member) => isStatic(member) && declaredName(member) === declaredName(declaration));
    return b.call(
      functionOf(frontend, twin ?? refuse(problems.binding, node, "The stand-in lacks this static method.")),
      args(),
    );
  }
  if (standIn || !ts.isMethodDeclaration(declaration) || !ts.isClassLike(declaration.parent)) return undefined;
  if (isStatic(declaration) || !ts.isPropertyAccessExpression(callee)) {
    const qualified = `${cppNameOf(declaration.parent)}::${cppNameOf(declaration)}`;
    return b.extern(externOf(frontend, declaration, "function", qualified), args());
  }
  const method = withSelf(externOf(frontend, declaration, "method", cppNameOf(declaration)), declaration.parent);
  return b.extern(method, [translateExpression(scope, callee.expression), ...args()]);
}

export function translateBoundNew(
  scope: Scope,
  node: ts.NewExpression,
  declaration: ts.ClassDeclaration,
): core.Expression {
  const { frontend } = scope;
  const standIn = standInFor(frontend, declaration);
  if (standIn && ts.isClassDeclaration(standIn)) return construct(scope, node, standIn);
  const b = at(node);
  const [name, binding] = [cppNameOf(declaration), bindingOf(declaration)];
  const signature = frontend.checker.getResolvedSignature(node)?.declaration;
  const extern: core.Extern =
    signature && ts.isConstructorDeclaration(signature)
      ? externOf(frontend, signature, "constructor", name)
      : {
          form: "constructor",
          name,
          parameters: [],
          result: { kind: "void" },
          timestamp: false,
          passive: false,
          binding,
        };
  const statements: core.Statement[] = [];
  const object = b.hold(statements, "created", b.create({ kind: "foreign", name, binding }));
  const args = [object(), ...translateArguments(scope, node.arguments ?? [])];
  return b.sequence([...statements, b.evaluate(b.extern(withSelf(extern, declaration), args))], object());
}
