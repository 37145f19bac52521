import { floatTypeOf, isConstantRange, WIDE_INTEGERS } from "../analysis/range.ts";
import { Unit, type Value } from "../analysis/value.ts";
import { F32, type FloatType, intervalOf, narrowestType } from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { BOOL, WORD } from "../ir/types.ts";
import { required } from "../support/collections.ts";
import { checksItself } from "../support/self-check.ts";
import { partsByKind, type Representation } from "./representation.ts";

/** A value that has been evaluated. Its expression has no effects, though it may hold a check. */
export interface Operand {
  /** What it can be here, which may be less than its representation can hold. */
  readonly value: Value;
  readonly representation: Representation;
  readonly expression: ir.Expression | undefined;
  /** The program's name for it, if it is a constant. */
  readonly named?: ir.Variable | undefined;
}

function fieldOfUnion({ expression }: Operand, name: string): ir.Expression {
  const union = required(expression, "union");
  const found = union.type.kind === "struct" ? union.type.fields.find((field) => field.name === name) : undefined;
  return make.field(union, required(found, `member ${name}`));
}

function equals(left: ir.Expression, right: ir.Expression): ir.Expression {
  if (right.type.kind === "bool") return make.not(left);
  return make.compare("==", left, right, left.type.kind === "int" ? intervalOf(left.type) : undefined);
}

function holdsMember(operand: Operand, kind: string): ir.Expression {
  const { members, sentinel } = operand.representation;
  const index = members.findIndex((member) => member.kind === kind);
  if (index < 0 || members.length === 1) return make.bool(index >= 0);
  if (!sentinel) return equals(fieldOfUnion(operand, "kind"), make.integer(index));
  const absent = equals(required(operand.expression, "optional value"), sentinel);
  return index === 0 ? absent : make.not(absent);
}

function storedMember(operand: Operand, kind: string): ir.Expression | undefined {
  const { members, sentinel } = operand.representation;
  if (!members.find((member) => member.kind === kind)?.type) return undefined;
  return members.length === 1 || sentinel ? operand.expression : fieldOfUnion(operand, kind);
}

/** Whether the operand is of a kind, as `partsByKind` names them for its value. */
export function isKind(operand: Operand, kind: string): ir.Expression {
  const parts = partsByKind(operand.value);
  if (!parts.has(kind) || parts.size === 1) return make.bool(parts.has(kind));
  // An integer or NaN can sit in a float, if other values that share its storage need one.
  const float = parts.has("nan") && (kind === "nan" || kind === "number") ? storedMember(operand, "number") : undefined;
  if (float?.type.kind !== "float") return holdsMember(operand, kind);
  const isNotANumber = make.runtime("isNaN", BOOL, [float]);
  return make.all(holdsMember(operand, "number"), kind === "nan" ? isNotANumber : make.not(isNotANumber));
}

export function numberConstant(value: number, float: FloatType = F32, named?: ir.Variable): ir.Constant {
  const whole = Number.isInteger(value) && Math.abs(value) <= WIDE_INTEGERS.hi;
  const isItsName =
    named?.initial?.kind === "constant" && named.initial.value === value && (whole || named.type === float);
  return {
    ...(whole ? make.integer(value) : { kind: "constant", type: float, value }),
    named: isItsName ? named : undefined,
  };
}

/** Every use of a number or a text passes here, so the logic tier can assert all that the analysis relies on. */
function withProof(stored: ir.Expression | undefined, { number, text, units }: Value): ir.Expression | undefined {
  const limits = number ?? (text && { lo: 0, hi: text.maxLength });
  if (!stored || !limits || !checksItself() || hasOnlyLowBits.has(stored)) return stored;
  return { ...stored, proved: { lo: limits.lo, hi: limits.hi, mayBeNaN: (units & Unit.NotANumber) !== 0 } };
}

/** Expressions that stand for a number, but are computed in fewer bits than it has. */
export const hasOnlyLowBits = new WeakSet<ir.Expression>();

/** What the operand holds when it is of `kind`. Undefined for objects that are known without it. */
export function payloadOf(operand: Operand, kind: string): ir.Expression | undefined {
  const part = partsByKind(operand.value).get(kind);
  if (!part) return undefined;
  const { units, number, text } = part;
  if (kind === "nan") return numberConstant(Number.NaN);
  if (number && units === 0 && isConstantRange(number))
    return numberConstant(number.lo, floatTypeOf(number), operand.named);
  if (kind === "boolean" && units !== Unit.Boolean) return make.bool(units === Unit.True);
  const [literal, ...others] = text?.literals?.values() ?? [];
  if (literal && others.length === 0) return make.text(literal, WORD);
  const stored = withProof(storedMember(operand, kind), part);
  if (!number || !stored || stored.type.kind !== "float") return stored;
  // It is kept with other numbers, whose type need not be its own.
  const type = number.integer ? narrowestType(number) : floatTypeOf(number);
  return type === stored.type ? stored : make.convert(stored, type);
}

/** A value of one kind, as `representation` holds it. */
export function pack(
  representation: Representation,
  kind: string,
  payload: ir.Expression | undefined,
): ir.Expression | undefined {
  const { members, type, sentinel } = representation;
  const index = members.findIndex((member) => member.kind === kind);
  if (members.length === 1 || !type) return type && payload;
  if (sentinel) return index === 0 ? sentinel : (payload ?? make.bool(true));
  const fields = type.kind === "struct" ? type.fields.slice(1) : [];
  return {
    kind: "aggregate",
    type,
    parts: [make.integer(index), ...fields.map(({ name }) => (name === kind ? payload : undefined))],
  };
}
