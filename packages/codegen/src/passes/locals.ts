// Declares each local where it is first set, and names the temporaries that folding has left.
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { sameType } from "../ir/same.ts";
import { isAggregate } from "../ir/types.ts";
import { rewriteBlock, rewriteBlocks, someExpression, visitExpressions, visitStatements } from "../ir/walk.ts";

/** The names that lowering gives where it knows no better. */
const VAGUE_NAME = /^(result|value|before)$/;

function mentions(value: ir.Expression, variable: ir.Variable): boolean {
  return someExpression(value, (node) => node.kind === "variable" && node.variable === variable);
}

/** What a person would call the value of an expression. */
function nameOfValue(node: ir.Expression): string | undefined {
  if (node.kind === "variable") return node.variable.temporary ? undefined : prefixed("old", node.variable.name);
  if (node.kind === "field") return node.field.name;
  if (node.kind === "item") return "item";
  if (node.kind === "call") return nameOfResult(node.func.name);
  if (node.kind === "extern") return nameOfResult(node.extern.name);
  if (node.kind === "runtime") return nameOfRuntimeResult(node);
  if (node.kind === "conditional") return nameOfValue(node.whenFalse) ?? nameOfValue(node.whenTrue);
  if (node.kind === "aggregate") return node.parts.map((part) => part && nameOfValue(part)).find(Boolean);
  if (node.kind === "convert" || node.kind === "load") return nameOfValue(node.value);
  if (node.kind !== "binary") return undefined;
  return OUTCOMES[node.operator] ?? "bits";
}

const OUTCOMES: Partial<Record<ir.Binary["operator"], string>> = {
  "+": "sum",
  "-": "difference",
  "*": "product",
  "/": "quotient",
  "%": "remainder",
};

const RUNTIME_RESULTS: Partial<Record<ir.RuntimeFunction, string>> = {
  byteAt: "byte",
  min: "least",
  max: "most",
  checkIndex: "index",
  checkedAdd: "sum",
  checkedSubtract: "difference",
  checkedMultiply: "product",
};

function nameOfRuntimeResult({ name, args }: ir.RuntimeCall): string | undefined {
  if (name.startsWith("format")) return "digits";
  return RUNTIME_RESULTS[name] ?? (name.startsWith("check") ? nameOfValue(args[0]) : name.replace("Math.", ""));
}

function lastPart(name: string): string {
  return name.split(/[_:]/).findLast((part) => part !== "") ?? name;
}

function prefixed(prefix: string, name: string): string {
  return prefix + lastPart(name).replace(/^./, (first) => first.toUpperCase());
}

function nameOfResult(functionName: string): string {
  return `${lastPart(functionName)}Result`;
}

/** A temporary is named for where its value comes from, or else for where it goes. */
function chooseNames(body: readonly ir.Statement[]): Map<ir.Variable, string> {
  const names = new Map<ir.Variable, string | undefined>();
  const suggest = (place: ir.Expression | undefined, name: string | undefined): void => {
    if (place?.kind === "variable" && names.has(place.variable) && !names.get(place.variable))
      names.set(place.variable, name);
  };
  visitStatements(body, (node) => {
    if (node.kind === "declare" && node.variable.temporary && VAGUE_NAME.test(node.variable.name))
      names.set(node.variable, node.value && nameOfValue(node.value));
    if (node.kind === "await") suggest(node.target, nameOfResult(node.func.name));
    if (node.kind === "declare" && !node.variable.temporary) suggest(node.value, prefixed("new", node.variable.name));
    if (node.kind === "assign" && node.target.kind === "field")
      suggest(node.value, prefixed("new", node.target.field.name));
    if (node.kind === "assign" && node.target.kind === "variable")
      suggest(node.value, prefixed("new", node.target.variable.name));
    if (node.kind === "if") suggest(node.condition.kind === "not" ? node.condition.value : node.condition, "holds");
  });
  if (names.size === 0) return new Map();
  visitStatements(body, (node) => {
    if (node.kind === "assign")
      suggest(node.target, node.target.type.kind === "bool" ? "holds" : nameOfValue(node.value));
  });
  visitExpressions(body, (node) => {
    if (node.kind === "call") for (const [i, arg] of node.args.entries()) suggest(arg, node.func.parameters[i].name);
  });
  return new Map([...names].flatMap(([variable, name]) => (name ? [[variable, name] as const] : [])));
}

export function nameTemporaries(program: ir.Program): ir.Program {
  for (const func of program.functions) {
    const renamed = new Map([...chooseNames(func.body)].map(([variable, name]) => [variable, { ...variable, name }]));
    if (renamed.size === 0) continue;
    const rename = <Node extends ir.Read | ir.Declare>(node: Node): Node => {
      const variable = renamed.get(node.variable);
      return variable ? { ...node, variable } : node;
    };
    func.body = rewriteBlock(
      func.body,
      (node) => (node.kind === "variable" ? rename(node) : node),
      (node) => (node.kind === "declare" ? rename(node) : node),
    );
  }
  return program;
}

/** Other aggregates are assigned by code of their own, which may be cheaper than making a copy. */
function canInitialize(variable: ir.Variable, value: ir.Expression): boolean {
  return (!isAggregate(variable.type) || value.kind === "call") && !mentions(value, variable);
}

function joinInBlock(body: readonly ir.Statement[]): readonly ir.Statement[] {
  const result: ir.Statement[] = [];
  for (const node of body) {
    const at = result.findLastIndex(({ kind }) => kind !== "comment");
    const before = result[at];
    const isUnset = before?.kind === "declare" && !before.value;
    const sets = isUnset && node.kind === "assign" && node.target.kind === "variable";
    if (sets && node.target.variable === before.variable && canInitialize(before.variable, node.value)) {
      result.splice(at, 1);
      result.push({ ...before, location: node.location, value: node.value });
    } else result.push(node);
  }
  return result.length === body.length ? body : result;
}

/** `T x; x = value;` becomes `T x = value;`. Not for state machines, whose jumps may pass no initialiser. */
export function declareWhereSet(body: readonly ir.Statement[]): readonly ir.Statement[] {
  return rewriteBlocks(body, joinInBlock);
}

/** `temp result; await result = f(); let status = result` awaits straight into `status`. */
function awaitInBlock(body: readonly ir.Statement[], uses: ReadonlyMap<ir.Variable, number>): readonly ir.Statement[] {
  const result: ir.Statement[] = [];
  for (const node of body) {
    const [declared, awaited] = result.slice(-2);
    const copied = node.kind === "declare" && node.value?.kind === "variable" ? node.value.variable : undefined;
    const isRelay =
      node.kind === "declare" &&
      copied?.temporary &&
      uses.get(copied) === 2 &&
      sameType(copied.type, node.variable.type) &&
      declared?.kind === "declare" &&
      declared.variable === copied &&
      !declared.value &&
      awaited?.kind === "await" &&
      awaited.target?.kind === "variable" &&
      awaited.target.variable === copied;
    if (isRelay) result.splice(-2, 2, { ...node, value: undefined }, { ...awaited, target: make.read(node.variable) });
    else result.push(node);
  }
  return result.length === body.length ? body : result;
}

export function awaitInPlace(program: ir.Program): ir.Program {
  for (const func of program.functions.filter(({ async }) => async)) {
    const uses = new Map<ir.Variable, number>();
    visitExpressions(func.body, (node) => {
      if (node.kind === "variable") uses.set(node.variable, (uses.get(node.variable) ?? 0) + 1);
    });
    func.body = rewriteBlocks(func.body, (block) => awaitInBlock(block, uses));
  }
  return program;
}
