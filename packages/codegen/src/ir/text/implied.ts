// What the IR's text leaves unsaid, because it is nearly always so.
import { hull, type Interval, intervalOf, narrowestType } from "../../core/number-types.ts";
import type * as ir from "../nodes.ts";
import { BOOL, type Type } from "../types.ts";

/** Of a constant that is written bare. A fraction never is. */
export function impliedType(value: number | boolean): Type | undefined {
  if (typeof value === "boolean") return BOOL;
  return Number.isInteger(value) ? narrowestType({ lo: value, hi: value }) : undefined;
}

/** Of a comparison of integers: all that their types hold. */
export function impliedSpan({ type: left }: ir.Expression, { type: right }: ir.Expression): Interval | undefined {
  return left.kind === "int" && right.kind === "int" ? hull(intervalOf(left), intervalOf(right)) : undefined;
}
