import type { SourceLocation } from "../api.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { BOOL, type Type, typeKey, VIEW, WORD } from "../ir/types.ts";
import { required } from "../support/collections.ts";
import type { Lowering } from "./lowering.ts";
import { storeDeclared, storeNumber } from "./number-conversion.ts";
import { isKind, type Operand, pack, payloadOf } from "./operand.ts";
import { partsByKind, type Representation } from "./representation.ts";

export function toView(text: ir.Expression): ir.Expression {
  return text.type.kind === "view" ? text : make.convert(text, VIEW);
}

/** A view of an operand's text. */
export function viewOf(operand: Operand): ir.Expression {
  const text = required(payloadOf(operand, "text"), "text");
  if (text.kind === "text") return make.text(text.literal);
  if (text.type.kind !== "word") return toView(text);
  return {
    kind: "convert",
    type: VIEW,
    value: text,
    words: [...required(operand.value.text?.literals, "literals").values()],
  };
}

function storeText(operand: Operand, type: Type, location: SourceLocation): ir.Expression {
  const text = required(payloadOf(operand, "text"), "text");
  if (typeKey(text.type) === typeKey(type)) return text;
  const [view, from] = [viewOf(operand), operand.value];
  if (type.kind === "word") {
    const [first, ...others] = required(from.text?.literals, "literals").values();
    const word = (literal = first): ir.Expression => make.text(literal, WORD);
    return others.reduce(
      (rest, literal) =>
        make.conditional(WORD, make.runtime("equal", BOOL, [view, make.text(literal)]), word(literal), rest),
      word(),
    );
  }
  if (type.kind !== "text") return view;
  if (from.text?.maxLength === 0) return make.zero(type);
  if ((from.text?.maxLength ?? 0) <= type.capacity) return make.convert(view, type);
  const fault = { reason: `text does not fit Str<${type.capacity}>`, location };
  return make.convert(make.runtime("checkLength", VIEW, [view, make.integer(type.capacity)], { fault }), type);
}

function convertMember(
  lowering: Lowering,
  operand: Operand,
  kind: string,
  to: Representation,
  location: SourceLocation,
): ir.Expression | undefined {
  const part = required(partsByKind(operand.value).get(kind), "kind");
  // A float holds NaN itself.
  const targetKind = kind === "nan" && !to.members.some((member) => member.kind === kind) ? "number" : kind;
  const target = required(
    to.members.find((member) => member.kind === targetKind),
    `a place for ${kind}`,
  );
  const { type } = target;
  const payload = payloadOf(operand, kind);
  const converted = (): ir.Expression | undefined => {
    if (!type) return undefined;
    if (part.objects.length > 0) return lowering.memory.convertObjects(payload, part.objects, type);
    const given = required(payload, "payload");
    if (type.kind === "int" || type.kind === "float")
      return (to.declared ? storeDeclared : storeNumber)(given, part.number, type, location);
    return kind === "text" ? storeText(operand, type, location) : given;
  };
  return pack(to, targetKind, converted());
}

/** The operand as `to` holds it. An operand of several kinds is mentioned more than once. */
export function convertOperand(
  lowering: Lowering,
  operand: Operand,
  to: Representation,
  location: SourceLocation,
): ir.Expression | undefined {
  const { type } = to;
  if (!type) return undefined;
  const kinds = [...partsByKind(operand.value).keys()];
  if (operand.representation.key === to.key && operand.expression && kinds.length > 1) return operand.expression;
  // An integer's NaN has no place in storage of a declared size, where a check has ruled it out.
  const hasPlace = (kind: string): boolean =>
    to.members.some((member) => member.kind === kind || (kind === "nan" && member.type?.kind === "float"));
  const arms = kinds
    .filter(hasPlace)
    .map((kind) => ({ kind, value: convertMember(lowering, operand, kind, to, location) }));
  const last = arms.pop()?.value ?? make.zero(type);
  return arms.reduceRight(
    (rest, { kind, value }) => make.conditional(type, isKind(operand, kind), required(value, "arm"), rest),
    last,
  );
}
