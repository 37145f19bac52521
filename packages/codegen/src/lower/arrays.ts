import { ALLOCATED, CAPACITY, ITEMS, LENGTH, type Site } from "../analysis/heap.ts";
import { ANY_FLOAT, integers } from "../analysis/range.ts";
import { constantOf, isNothing, numberValue, objectValue, primitiveValue, UNDEFINED } from "../analysis/value.ts";
import type * as core from "../core/nodes.ts";
import {
  F32,
  F64,
  holds,
  hull,
  I32,
  type Interval,
  type NumberType,
  narrowestType,
  unsignedType,
} from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { required } from "../support/collections.ts";
import { type Numeric, numberOf, usable } from "./arithmetic.ts";
import { lowerWrapped } from "./bits.ts";
import type { Body } from "./body.ts";
import { lower } from "./expressions.ts";
import type { Reference } from "./memory.ts";
import { checkedConversion, toFloat, toSingle, wrapNumber } from "./number-conversion.ts";
import { allocate, assignField, build, lengthValue, loadField, referenceOf } from "./objects.ts";
import { isKind, numberConstant, type Operand, payloadOf } from "./operand.ts";
import { initialize } from "./variables.ts";

const OUT_OF_BOUNDS = "index out of bounds";

/** An index that is below `length`, by proof or by a check. */
export function checkedIndex(body: Body, given: Numeric, length: ir.Expression, lengths: Interval): ir.Expression {
  const range = given.range.integer ? given.range : integers(I32.min, I32.max);
  const index = given.range.integer
    ? given.expression
    : checkedConversion(given.expression, I32, body.fault("an index is not a whole number"));
  if (range.lo >= 0 && range.hi < lengths.lo) return index;
  // Seen as unsigned, a negative index is larger than any length.
  const { bits } = narrowestType(hull(range, lengths));
  const operandType = bits === 64 ? narrowestType(range) : unsignedType(bits);
  return make.runtime("checkIndex", operandType, [index, length], { operandType, fault: body.fault(OUT_OF_BOUNDS) });
}

interface Access {
  readonly reference: Reference;
  readonly index: ir.Expression;
}

function keepsLengths({ instance }: Body, sites: readonly Site[]): boolean {
  return !instance.waits && sites.every((site) => !instance.writes.has(site.field(LENGTH)));
}

function access(body: Body, node: core.Index, object: Operand, position: Operand): Access {
  const lengths = lengthValue(object.value.objects);
  const reference = referenceOf(body, constantOf(lengths) ? object : body.reusableOperand(object));
  const index = numberOf(body, position);
  if (!lengths.number || lengths.number.hi <= Math.max(0, index.range.lo) || index.range.hi < 0)
    body.end({ kind: "fault", text: OUT_OF_BOUNDS });
  if (node.inBounds || (node.wasInBounds && keepsLengths(body, reference.sites)))
    return { reference, index: index.expression };
  const length = numberOf(
    body,
    loadField(
      body,
      { ...reference, expression: constantOf(lengths) ? undefined : reference.expression },
      LENGTH,
      lengths,
    ),
  );
  return { reference, index: checkedIndex(body, index, length.expression, length.range) };
}

function itemPlace(body: Body, { reference, index }: Access): ir.Expression | undefined {
  const { memory } = body.lowering;
  const items = reference.sites[0].itemType ? memory.itemsOf(reference) : memory.fieldPlace(reference, ITEMS);
  return items && make.item(items, index);
}

export function lowerIndex(body: Body, node: core.Index): Operand {
  const [object, position] = body.operands([node.object, node.index]);
  const { memory, representations } = body.lowering;
  const found = access(body, node, object, position);
  const value = body.valueOf(node);
  const layout = memory.layoutOf(found.reference.sites[0]);
  if (isNothing(value)) body.end({ kind: "fault", text: OUT_OF_BOUNDS });
  if (layout.isTuple || !representations.of(value).type) {
    body.discard(found.index);
    return loadField(body, found.reference, `${position.value.number?.lo}`, value);
  }
  const embedded = body.lowering.placement.embeddedIn(found.reference.sites);
  if (embedded) {
    const object = make.item(memory.objectsOf(embedded), found.index);
    return body.operand(objectValue([embedded]), make.address(object, embedded.itemType));
  }
  const expression = itemPlace(body, found);
  if (!layout.first.itemType) return { value, representation: memory.fieldRepresentation(layout, ITEMS), expression };
  const { itemType } = layout.first;
  const precision = itemType === F64 ? "double" : undefined;
  const stored = itemType.kind === "float" ? numberValue({ ...ANY_FLOAT, precision }, true) : value;
  return { value, representation: representations.of(stored), expression };
}

function cutDown({ expression, range }: Numeric, type: NumberType): ir.Expression {
  if (type.kind === "float") return type === F32 ? toSingle(expression) : toFloat(expression, type);
  return range.integer && holds(type, range) ? expression : wrapNumber(expression, type);
}

/** A number as a typed array keeps it. */
function asTypedItem(body: Body, given: Operand, type: NumberType): ir.Expression {
  const operand = body.narrow(given, (kind) => kind === "number" || kind === "nan", "a number is missing");
  const notANumber = type.kind === "float" ? numberConstant(Number.NaN, type) : make.integer(0);
  const { number: range } = operand.value;
  if (!range) return notANumber;
  const source = isKind(operand, "number").kind === "constant" ? operand : body.reusableOperand(operand);
  const number = usable(body, { expression: required(payloadOf(source, "number"), "number"), range });
  return make.conditional(type, isKind(source, "number"), cutDown(number, type), notANumber);
}

export function storeItem(body: Body, node: core.Assign, target: core.Index, used: boolean): Operand {
  const { memory } = body.lowering;
  const itemType = body.valueOf(target.object).objects[0]?.itemType;
  const [object, position, given] = body.operands([target.object, target.index, node.value], (part, i) =>
    i === 2 && itemType?.kind === "int" && !used ? lowerWrapped(body, part, itemType) : lower(body, part),
  );
  const operand = used && given.expression ? { ...given, expression: body.freeze(given.expression) } : given;
  const found = access(body, target, object, position);
  const [site] = found.reference.sites;
  if (memory.layoutOf(site).isTuple) {
    body.discard(found.index);
    assignField(body, found.reference, `${position.value.number?.lo}`, operand, false);
    return operand;
  }
  const place = body.lowering.placement.embeddedIn(found.reference.sites) ? undefined : itemPlace(body, found);
  const representation = memory.fieldRepresentation(memory.layoutOf(site), ITEMS);
  const value = itemType ? asTypedItem(body, operand, itemType) : body.convert(operand, representation);
  if (place && value) body.emit({ kind: "assign", target: place, value });
  else body.discard(found.index);
  return used ? operand : body.operand(UNDEFINED);
}

function buildTyped(body: Body, site: Site, contents: ir.Expression, length: ir.Expression): Operand {
  const { memory, layouts } = body.lowering;
  const value = objectValue([site]);
  if (layouts.isConstant(site)) return body.operand(value);
  const { place } = allocate(body, site);
  const type = memory.referenceType([site]);
  if (type) {
    body.emit({ kind: "assign", target: place, value: contents });
    const items = make.address(place, site.itemType);
    return body.operand(value, type.kind === "struct" ? { kind: "aggregate", type, parts: [items, length] } : items);
  }
  initialize(body, place, contents);
  if (!constantOf(lengthValue([site]))) initialize(body, memory.staticPlace(site, LENGTH), length);
  return body.operand(value);
}

function buildPlain(body: Body, site: Site, length: Operand, items: readonly Operand[]): Operand {
  const { memory } = body.lowering;
  const layout = memory.layoutOf(site);
  const held = (operand: Operand | undefined, name: string): ir.Expression | undefined =>
    operand && body.convert(operand, memory.fieldRepresentation(layout, name));
  for (const [i, { expression }] of items.entries())
    if (!memory.fieldType(layout, layout.isTuple ? `${i}` : ITEMS)) body.discard(expression);
  return build(body, site, (name) => {
    if (name === LENGTH) return held(length, name);
    if (name === CAPACITY) return memory.constantField(site, name);
    const type = memory.fieldType(layout, name);
    return name === ITEMS
      ? type && { kind: "aggregate", type, parts: items.map((item) => held(item, name)) }
      : held(items[Number(name)], name);
  });
}

export function lowerArray(body: Body, node: core.ArrayLiteral): Operand {
  const items = body.operands(node.items);
  const { site } = required(body.facts.creations.get(node), "site");
  const { itemType } = node;
  if (!itemType) return buildPlain(body, site, body.operand(primitiveValue(items.length)), items);
  const type = required(body.lowering.memory.objectType(site), "array type");
  return buildTyped(
    body,
    site,
    { kind: "aggregate", type, parts: items.map((item) => asTypedItem(body, item, itemType)) },
    make.integer(items.length),
  );
}

export function lowerNewArray(body: Body, node: core.NewArray): Operand {
  const given = numberOf(body, lower(body, node.length));
  const site =
    body.facts.creations.get(node)?.site ?? body.end({ kind: "fault", text: "an array's length is negative" });
  const lengths = site.field(ALLOCATED).value;
  const limit = make.integer(site.capacity + 1);
  const length = body.reusable(checkedIndex(body, given, limit, { lo: site.capacity + 1, hi: site.capacity + 1 }));
  if (!node.itemType) return buildPlain(body, site, body.operand(lengths, length), []);
  return buildTyped(body, site, make.zero(required(body.lowering.memory.objectType(site), "array type")), length);
}
