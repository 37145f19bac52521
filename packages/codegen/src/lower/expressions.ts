import { isNothing } from "../analysis/value.ts";
import type * as core from "../core/nodes.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { lowerArithmetic } from "./arithmetic.ts";
import { lowerArray, lowerIndex, lowerNewArray, storeItem } from "./arrays.ts";
import type { Body } from "./body.ts";
import { lowerCall } from "./calls.ts";
import { lowerCondition, lowerLogical } from "./conditions.ts";
import { lowerExtern } from "./externs.ts";
import { lowerIntrinsic } from "./intrinsics.ts";
import { lowerCreate, lowerGet, storeField } from "./objects.ts";
import type { Operand } from "./operand.ts";
import type { Representation } from "./representation.ts";
import { lowerRound } from "./rounding.ts";
import { lowerStatements } from "./statements.ts";
import { appendInPlace, lowerTemplate } from "./text.ts";
import { declareVariable, holderOf, readVariable } from "./variables.ts";

/** Binds the operands of a node that the analysis expanded, and gives what the node then means. */
export function enterExpansion(body: Body, node: core.Expression): core.Expression | undefined {
  const expansion = body.facts.expansions.get(node);
  for (const [i, operand] of expansion?.operands.entries() ?? []) {
    if (expansion) declareVariable(body, expansion.variables[i], lower(body, operand));
  }
  return expansion?.body;
}

/** `used` is false where only the effects matter. */
export function lower(body: Body, node: core.Expression, used = true): Operand {
  if (!body.facts.values.has(node)) body.end({ kind: "unreachable", text: "" });
  return body.at(node, () => {
    const meaning = enterExpansion(body, node);
    const operand = meaning ? lower(body, meaning, used) : lowerNode(body, node, used);
    const value = body.valueOf(node);
    if (isNothing(value)) body.end({ kind: "fault", text: "a value is missing" });
    if (!used || body.lowering.representations.of(value).type) return { ...operand, value };
    body.discard(operand.expression);
    return { ...body.operand(value), named: operand.named };
  });
}

export function lowerEffect(body: Body, node: core.Expression): void {
  body.discard(lower(body, node, false).expression);
}

function storeVariable(body: Body, node: core.Assign, target: core.Read): Operand {
  const { representation, variable } = holderOf(body, target.variable);
  const place = variable && make.read(variable);
  const stored = { value: body.valueOf(node), representation, expression: place };
  if (place && appendInPlace(body, place, node)) return stored;
  body.store(place, lower(body, node.value), representation);
  return stored;
}

/** A chain of choices fills one variable. */
function lowerConditional(
  body: Body,
  node: core.Conditional,
  to: Representation,
  used: boolean,
): ir.Expression | undefined {
  const arm = (branch: core.Expression) => (): Operand => lower(body, branch, used);
  const condition = lowerCondition(body, node.condition);
  if (condition.kind === "constant" || node.whenFalse.kind !== "conditional")
    return body.choose(condition, to, arm(node.whenTrue), arm(node.whenFalse));
  const target = to.type && body.temporary("result", to.type);
  const fill = (branch: core.Expression): void => {
    if (branch.kind === "conditional" && body.facts.values.has(branch)) {
      body.branch(
        lowerCondition(body, branch.condition),
        () => fill(branch.whenTrue),
        () => fill(branch.whenFalse),
      );
    } else body.store(target, arm(branch)(), to);
  };
  body.branch(
    condition,
    () => fill(node.whenTrue),
    () => fill(node.whenFalse),
  );
  return target;
}

function lowerNode(body: Body, node: core.Expression, used: boolean): Operand {
  const value = body.valueOf(node);
  const representation = body.lowering.representations.of(value);
  switch (node.kind) {
    case "constant": {
      const named =
        node.name && typeof node.value === "number"
          ? body.lowering.namedConstant(node.name, node.value, node.location)
          : undefined;
      return { ...body.operand(value), named };
    }
    case "text":
    case "unroll":
      return body.operand(value);
    case "read":
      return readVariable(body, node);
    case "get":
      return lowerGet(body, node);
    case "index":
      return lowerIndex(body, node);
    case "assign":
      if (node.target.kind === "read") return storeVariable(body, node, node.target);
      return node.target.kind === "get"
        ? storeField(body, node, node.target, used)
        : storeItem(body, node, node.target, used);
    case "arithmetic":
      return lowerArithmetic(body, node);
    case "round":
      return lowerRound(body, node);
    case "compare":
    case "not":
    case "is":
      return body.operand(value, lowerCondition(body, node));
    case "logical":
      return lowerLogical(body, node, used);
    case "conditional":
      return body.operand(
        value,
        lowerConditional(body, node, used ? representation : body.lowering.representations.none, used),
      );
    case "template":
      return lowerTemplate(body, node);
    case "create":
      return lowerCreate(body, node);
    case "array":
      return lowerArray(body, node);
    case "newArray":
      return lowerNewArray(body, node);
    case "call":
      return lowerCall(body, node);
    case "await":
      return lower(body, node.value, used);
    case "intrinsic":
      return lowerIntrinsic(body, node);
    case "extern":
      return lowerExtern(body, node);
    case "sized": {
      const operand = lower(body, node.value);
      if (operand.value === value) return operand;
      const declared = { ...representation, declared: node.sizing.number !== undefined };
      return { ...body.operand(value, body.convert(operand, declared)), named: operand.named };
    }
    case "sequence":
      lowerStatements(body, node.statements);
      return lower(body, node.value, used);
  }
}
