// Calls of JavaScript's global functions and constructors.
import { ts } from "ts-morph";
import { FLOAT_FUNCTIONS } from "../core/float-functions.ts";
import type * as core from "../core/nodes.ts";
import { F32, F64, I8, I16, I32, type NumberType, U8, U16, U32 } from "../core/number-types.ts";
import { construct, translateArguments } from "./calls.ts";
import { at, bare, type Scope, unsupported } from "./context.ts";
import { translateExpression } from "./expressions.ts";
import { membersOf } from "./functions.ts";
import { hasEffects, translateArray } from "./literals.ts";
import { builtIn, callBuiltIn, preludeDeclaration } from "./prelude.ts";
import { translatePromiseCall } from "./promises.ts";
import { enumObject, refuseBuiltIn, staticDeclarationOf } from "./references.ts";

const TYPED_ARRAYS: ReadonlyMap<string, NumberType> = new Map<string, NumberType>([
  ["Uint8Array", U8],
  ["Int8Array", I8],
  ["Uint16Array", U16],
  ["Int16Array", I16],
  ["Uint32Array", U32],
  ["Int32Array", I32],
  ["Float32Array", F32],
  ["Float64Array", F64],
]);

/** The prelude file that holds the other functions of each global. */
const PRELUDE_FILES: Readonly<Record<string, string>> = {
  Math: "math",
  Number: "number-statics",
  Array: "array-statics",
};

const ALIASES: Readonly<Record<string, string>> = {
  parseInt: "Number.parseInt",
  parseFloat: "Number.parseFloat",
  isNaN: "Number.isNaN",
  isFinite: "Number.isFinite",
  Number: "Number.$toNumber",
};

const INTRINSICS: Readonly<Record<string, string>> = {
  "Math.fround": "fround",
  "Object.keys": "keys",
  "Object.values": "values",
  "Object.entries": "entries",
  "JSON.stringify": "json",
};

/** A typed array with the items of `source`. */
function typedCopy(scope: Scope, node: ts.Node, type: NumberType, source: core.Expression): core.Expression {
  const b = at(node);
  if (source.kind === "array" && !source.itemType) return b.array(source.items, type);
  const statements: core.Statement[] = [];
  const items = b.hold(statements, "items", source);
  const copy = b.hold(statements, "copy", b.newArray(b.get(items(), "length"), type));
  return b.sequence([...statements, b.evaluate(callBuiltIn(scope, node, "array", "set", [copy(), items()]))], copy());
}

function translateExtreme(scope: Scope, node: ts.CallExpression, name: string): core.Expression {
  const b = at(node);
  const values = node.arguments.map((arg) =>
    ts.isSpreadElement(arg)
      ? callBuiltIn(scope, arg, "math", `$${name}Of`, [translateExpression(scope, arg.expression)])
      : translateExpression(scope, arg),
  );
  if (values.length === 0) return b.constant(name === "min" ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY);
  return values.reduce((best, value) => b.intrinsic(name, best, value));
}

function translateLog(node: ts.Node, given: readonly core.Expression[]): core.Expression {
  const b = at(node);
  const statements: core.Statement[] = [];
  // An object is shown as it is once every argument has been evaluated.
  const holds = given.some(
    (arg, i) => arg.kind !== "template" && arg.kind !== "text" && given.slice(i + 1).some(hasEffects),
  );
  const held = (value: core.Expression): core.Expression => (holds ? b.hold(statements, "value", value)() : value);
  const parts = given.flatMap((arg, i) => {
    const pieces =
      arg.kind === "template"
        ? arg.parts.map((part) => held(holds ? b.template([part]) : part))
        : [b.intrinsic("inspect", held(arg))];
    // Node reads the first of several arguments as a format.
    if (i === 0) return given.length > 1 ? pieces.map((piece) => b.intrinsic("notFormat", piece)) : pieces;
    return [b.text(" "), ...pieces];
  });
  return b.sequence(statements, b.intrinsic("print", b.template([...parts, b.text("\n")])));
}

function translateArrayFrom(scope: Scope, node: ts.CallExpression): core.Expression {
  const [source, ...rest] = node.arguments;
  const literal = source && bare(source);
  const only =
    literal && ts.isObjectLiteralExpression(literal) && literal.properties.length === 1 && literal.properties[0];
  if (typeof only !== "object" || only.name?.getText() !== "length") {
    return callBuiltIn(scope, node, "array-statics", "from", translateArguments(scope, node.arguments));
  }
  const length = ts.isPropertyAssignment(only) ? only.initializer : (only.name as ts.Identifier);
  return callBuiltIn(scope, node, "array-statics", "$generated", translateArguments(scope, [length, ...rest]));
}

export function translateBuiltInCall(
  scope: Scope,
  node: ts.CallExpression,
  written: string,
  mode: core.CallMode,
): core.Expression {
  const name = ALIASES[written] ?? written;
  const [root = "", member = ""] = name.split(".");
  const typed = TYPED_ARRAYS.get(root);
  if (root === "Promise") return translatePromiseCall(scope, node, name, mode);
  if (name === "Math.min" || name === "Math.max") return translateExtreme(scope, node, member);
  if (name === "Array.of") return translateArray(scope, node, node.arguments);
  if (name === "Array.from") return translateArrayFrom(scope, node);
  if (typed && member === "of") return typedCopy(scope, node, typed, translateArray(scope, node, node.arguments));
  if (typed && member === "from") {
    const plain = node.arguments.length === 1 && node.arguments[0] && !ts.isObjectLiteralExpression(node.arguments[0]);
    const [only] = plain ? translateArguments(scope, node.arguments) : [];
    return typedCopy(scope, node, typed, only ?? translateArrayFrom(scope, node));
  }

  if (root === "console" && node.arguments.some(ts.isSpreadElement)) {
    return callBuiltIn(scope, node, "console", "$logAll", [translateArray(scope, node, node.arguments)]);
  }
  if (name === "String.fromCharCode" && node.arguments.some(ts.isSpreadElement)) {
    const [only, ...others] = node.arguments;
    const codes =
      others.length === 0 && ts.isSpreadElement(only)
        ? translateExpression(scope, only.expression)
        : translateArray(scope, node, node.arguments);
    return callBuiltIn(scope, node, "text", "$fromCodes", [codes]);
  }
  const subject =
    root === "Object" && node.arguments[0] ? staticDeclarationOf(scope, bare(node.arguments[0])) : undefined;
  const args =
    subject && ts.isEnumDeclaration(subject)
      ? [enumObject(scope, node, subject)]
      : translateArguments(scope, node.arguments);
  return applyBuiltIn(scope, node, written, args);
}

/** A built-in of one argument as a callback, as in `filter(Boolean)`. */
export function builtInAsValue(scope: Scope, node: ts.Expression, name: string): core.Expression | undefined {
  if (
    !/^(Boolean|Number|String|parseFloat|isNaN|isFinite|Number\.is\w+|Array\.isArray|Math\.(?!min|max|pow|atan2|hypot|imul)\w+)$/.test(
      name,
    )
  )
    return undefined;
  const b = at(node);
  const value = b.temporary("value");
  const statements = [b.return(applyBuiltIn(scope, node, name, [b.read(value)]))];
  const func = b.func(name, () => ({ receiver: undefined, closure: undefined, parameters: [value], statements }), {
    specialization: "inline",
  });
  return b.create({ kind: "closure", name, of: func, declared: false });
}

function applyBuiltIn(scope: Scope, node: ts.Node, written: string, args: readonly core.Expression[]): core.Expression {
  const b = at(node);
  const name = ALIASES[written] ?? written;
  const [root = "", member = ""] = name.split(".");
  const [first = b.constant(undefined), second = b.constant(undefined)] = args;
  if (root === "console") return translateLog(node, args);
  if (name === "String") return b.template(args);
  if (name === "String.fromCharCode") return b.template(args.map((code) => b.intrinsic("character", code)));
  if (name === "Boolean") return b.not(b.not(first));
  if (name === "Array.isArray") return b.is(first, { is: "array" });
  if (name === "Number.isNaN") return b.is(first, { is: "nan" });
  if (name === "Object.freeze") return first;
  if (name === "Math.pow") return b.arithmetic("**", first, second);
  if (/^Math\.(trunc|floor|ceil|round)$/.test(name)) return b.round(member as core.Rounding, first);
  if (root === "Math" && Object.hasOwn(FLOAT_FUNCTIONS, member)) return b.intrinsic(name, ...args);
  if (name === "Math.abs") return b.intrinsic("abs", first);
  const intrinsic = INTRINSICS[name];
  if (intrinsic && args.length === 1) return b.intrinsic(intrinsic, first);
  if (name === "JSON.stringify")
    unsupported(node, "`JSON.stringify` with a replacer or an indent", "Pass the value alone.");
  const func = builtIn(scope.frontend, PRELUDE_FILES[root] ?? "", member);
  if (name === "Array") return refuseHoles(node);
  return func ? b.call(func, args) : refuseBuiltIn(node, written);
}

function refuseHoles(node: ts.Node): never {
  return unsupported(node, "An array with holes", "Write `new Array(n).fill(0)` or `Array.from({ length: n }, …)`.");
}

export function translateBuiltInNew(scope: Scope, node: ts.NewExpression, name: string): core.Expression {
  const b = at(node);
  const typed = TYPED_ARRAYS.get(name);
  const [source, ...others] = node.arguments ?? [];
  if (typed) {
    if (!source) return b.array([], typed);
    const type = scope.frontend.checker.getTypeAtLocation(source);
    const value = translateExpression(scope, source);
    if (membersOf(type).every(({ flags }) => flags & ts.TypeFlags.NumberLike)) return b.newArray(value, typed);
    if (!/^ArrayBuffer/.test(type.aliasSymbol?.name ?? type.getSymbol()?.name ?? ""))
      return typedCopy(scope, node, typed, value);
    if (typed === U8 && others.length === 0) return b.get(value, "bytes");
    return unsupported(node, "This view of a buffer", "Use a `DataView`, or a `Uint8Array` of the whole buffer.");
  }
  if (name === "Array") return source ? refuseHoles(node) : b.array([]);
  if (name === "ArrayBuffer" && source) {
    return callBuiltIn(scope, node, "data-view", "bufferOf", [b.newArray(translateExpression(scope, source), U8)]);
  }
  const declaration = preludeDeclaration(scope.frontend, "data-view", name);
  return declaration && ts.isClassDeclaration(declaration)
    ? construct(scope, node, declaration)
    : refuseBuiltIn(node, `${name}`);
}
