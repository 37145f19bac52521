// Division of whole numbers. An AVR multiplies in two cycles, and takes 80 to 200 to divide 8 or 16 bits.
import { type Interval, narrowestType, U8, U16 } from "../core/number-types.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { exactly } from "./arithmetic.ts";

export function isPowerOfTwo({ lo, hi }: Interval): boolean {
  return lo === hi && lo === 2 ** Math.round(Math.log2(lo));
}

/** `isHot` says that speed is worth the few bytes that a multiplication by the reciprocal takes. */
export function divided(
  operator: "/" | "%",
  dividend: ir.Expression,
  divisor: ir.Expression,
  span: Interval,
  isHot: boolean,
): ir.Expression {
  const type = narrowestType(span);
  const by = divisor.kind === "constant" ? Number(divisor.value) : 0;
  if (!isHot || (type !== U8 && type !== U16) || by < 3 || isPowerOfTwo({ lo: by, hi: by }))
    return exactly(operator, dividend, divisor, span);
  const args = [dividend, divisor, make.integer(span.hi)];
  return make.runtime(operator === "/" ? "quotient" : "modulo", type, args, { operandType: type });
}
