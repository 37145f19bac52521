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
  if (typeof constant === "number") return primitiveValue(Math.fround(constant));
  return numberValue(value.number && asFloat(value.number), mayBeNaN);
}
