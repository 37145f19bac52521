import { F32 } from "../core/number-types.ts";
import type { Site } from "./heap.ts";
import { asFloat, constantRange, joinRanges } from "./range.ts";
import { wrapRange } from "./range-arithmetic.ts";
import { constantOf, numberValue, primitiveValue, Unit, type Value } from "./value.ts";

/** What an array keeps of a value that is put into it. */
export function asItem(site: Site, value: Value): Value {
  const type = site.itemType;
  if (!type) return value;
  const mayBeNaN = (value.units & Unit.NotANumber) !== 0;
  if (type.kind === "int")
    return numberValue(
      joinRanges(value.number && wrapRange(value.number, type), mayBeNaN ? constantRange(0) : undefined),
    );
  const constant = constantOf(value)?.is;
  if (typeof constant === "number") return primitiveValue(type === F32 ? Math.fround(constant) : constant);
  if (!value.number) return numberValue(undefined, mayBeNaN);
  // A Float32Array rounds in JavaScript too, so its whole numbers ask for no doubles.
  const reach = type === F32 ? 0 : value.number.reach;
  return numberValue({ ...asFloat(value.number), reach, precision: undefined }, mayBeNaN);
}
