// A number on its way from one type to another.
import { contains, mayBeTooLarge, type Range, SAFE_INTEGERS } from "../analysis/range.ts";
import type { SourceLocation } from "../api.ts";
import {
  F32,
  F64,
  FLOAT_EXACT,
  type FloatType,
  holds,
  I32,
  I64,
  type IntegerType,
  type NumberType,
  wrapTo,
} from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";

export const PAST_SAFE = "a whole number passed 2⁵³ (declare it as `f64`)";
export const PAST_32_BITS = "a whole number with no proved bound left its 32 bits (declare it as `f64`)";
const PARSED_PAST_SAFE = "a number that was parsed is past 2⁵³: compare it with a limit before using it";

export function toFloat(value: ir.Expression, type: FloatType): ir.Expression {
  if (value.type === type) return value;
  if (value.kind !== "constant") return make.convert(value, type);
  // A name would have to be converted while the program runs.
  const keepsName =
    value.named !== undefined && (value.named.type === type || (type === F32 && value.named.type !== F64));
  return { ...value, type, named: keepsName ? value.named : undefined };
}

/** Rounds to 32 bits where the program asks for that, so the logic tier sees no loss in it. */
export function toSingle(value: ir.Expression): ir.Expression {
  return value.kind === "constant" ? toFloat(value, F32) : make.convert(value, F32);
}

export function checkedSafe(value: ir.Expression, range: Range, location: SourceLocation): ir.Expression {
  if (contains(SAFE_INTEGERS, range)) return value;
  const reason = mayBeTooLarge(range) ? PARSED_PAST_SAFE : PAST_SAFE;
  return make.runtime("checkSafe", I64, [value], { fault: { reason, location } });
}

/** The same number as another type, or else a fault, in both tiers. */
export function checkedConversion(value: ir.Expression, type: NumberType, fault: ir.Fault): ir.Expression {
  return make.runtime("checkFits", type, [value], { operandType: value.type, fault });
}

function isExactIn(type: NumberType, range: Range): boolean {
  if (type.kind === "int") return range.integer && holds(type, range);
  return type === F64 || !range.integer || contains({ lo: -FLOAT_EXACT, hi: FLOAT_EXACT }, range);
}

/** Into storage that the compiler has chosen. What is not proved to fit is checked. */
export function storeNumber(
  value: ir.Expression,
  range: Range | undefined,
  type: NumberType,
  location: SourceLocation,
): ir.Expression {
  if (type.kind === "int") {
    if (range && isExactIn(type, range)) return value;
    return checkedConversion(value, type, { reason: `a number does not fit ${type.name}`, location });
  }
  if (range && mayBeTooLarge(range)) return toFloat(checkedSafe(value, range, location), type);
  // Where it evidently is too large, the program has doubles or a warning.
  if (!range || isExactIn(type, range) || range.reach > FLOAT_EXACT) return toFloat(value, type);
  const reason = "a whole number is too large for a 32-bit float (declare it as `f64`)";
  return checkedConversion(value, type, { reason, location });
}

/** Into storage of a declared size. What does not fit is a fault in the logic tier, and the board does not check. */
export function storeDeclared(
  value: ir.Expression,
  range: Range | undefined,
  type: NumberType,
  location: SourceLocation,
): ir.Expression {
  if (type === F64) return storeNumber(value, range, type, location);
  if (range && !isExactIn(type, range))
    return make.convert(value, type, { reason: `a number does not fit ${type.name}`, location });
  return type.kind === "float" ? toSingle(value) : value;
}

/** Keeps the low bits, as a typed array does. */
export function wrapNumber(value: ir.Expression, type: IntegerType): ir.Expression {
  if (value.kind === "constant") return make.integer(wrapTo(type, Number(value.value)));
  return make.convert(value.type.kind === "float" ? make.runtime("toInt32", I32, [value]) : value, type);
}
