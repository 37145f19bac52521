// Arithmetic as the board does it. A 32-bit float goes through `rt.floats`, which also follows what Node would have.
import { F32, I32, I64, type IntegerType, U32 } from "../core/number-types.ts";
import type * as ir from "../ir/nodes.ts";
import type { Script } from "./script.ts";

function wrapped(value: string, type: IntegerType): string {
  const spare = 32 - type.bits;
  if (type === I64) return value;
  if (spare === 0) return `(${value} ${type.signed ? "|" : ">>>"} 0)`;
  return `(${value} << ${spare} ${type.signed ? ">>" : ">>>"} ${spare})`;
}

export function printFloatConstant(value: number): string {
  return Math.fround(value) === value || Number.isNaN(value) ? `(${value})` : `rt.floats.near(${value})`;
}

export function printBinary({ operator, type, span }: ir.Binary, left: string, right: string): string {
  const plain = `(${left} ${operator} ${right})`;
  if (type === F32) return `rt.floats.calculate("${operator}", ${left}, ${right})`;
  if (type.kind === "float") return plain;
  if (!span) return operator === "*" ? `Math.imul(${left}, ${right})` : `(${plain} | 0)`;
  if (operator === "/") return `Math.trunc${plain}`;
  // Bit operators see 32 signed bits, which an exact operand may pass.
  if (operator === ">>" && type === U32) return `(${left} >>> ${right})`;
  if (operator === ">>" && (span.hi > I32.max || span.lo < I32.min)) return `Math.floor(${left} / 2 ** ${right})`;
  const givesSignedBits = operator === "&" || operator === "|" || operator === "^" || operator === "<<";
  return givesSignedBits && span.hi > I32.max ? `(${plain} >>> 0)` : plain;
}

/** `place` gives an expression for where the statement stands. */
export function printNumberConversion(script: Script, node: ir.Convert, given: string, place: () => string): string {
  const { type, value, loss } = node;
  const isFloat = value.type.kind === "float";
  if (type.kind === "int") {
    const code = value.type === F32 ? `rt.floats.whole(${given}, ${place()})` : given;
    if (loss) return `rt.fit(${code}, ${type.min}, ${type.max}, ${script.fault(loss)})`;
    return isFloat ? `Math.trunc(${code})` : wrapped(code, type);
  }
  if (loss) return `rt.fitFloat(${given}, ${script.fault(loss)})`;
  // Adding zero turns an integer's -0 into 0.
  const number = isFloat ? `+${given}` : `${given} + 0`;
  if (type !== F32) return `(${number})`;
  return isFloat ? `Math.fround(${number})` : `rt.floats.near(${number})`;
}
