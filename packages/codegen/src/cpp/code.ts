// Fragments of C++, with what it takes to combine them rightly whether `int` has 16 bits or 32.
import {
  F64,
  holds,
  I16,
  I32,
  I64,
  type IntegerType,
  type Interval,
  type NumberType,
  U16,
  U32,
} from "../core/number-types.ts";

export enum Precedence {
  Conditional,
  Or,
  And,
  Bitwise,
  Comparison,
  Shift,
  Sum,
  Product,
  Prefix,
  Primary,
}

/** The type that C++ computes in, with a 16-bit and with a 32-bit `int`. */
export type Promoted = readonly [IntegerType, IntegerType];

export interface Code {
  readonly text: string;
  readonly precedence: Precedence;
  readonly promoted?: Promoted | undefined;
  /** Its type, where that is the same on every board. */
  readonly exactType?: NumberType | undefined;
  readonly constant?: number | undefined;
  /** For a cast: its operand. */
  readonly uncast?: Code | undefined;
  /** For a binary operation: what `+=` and its kin are made from. */
  readonly operation?: { readonly left: string; readonly operator: string; readonly right: Code };
}

export function numberTypeName(type: NumberType): string {
  if (type.kind === "float") return type === F64 ? "ts::Double" : "float";
  return `${type.signed ? "" : "u"}int${type.bits}_t`;
}

export function promote(type: IntegerType): Promoted {
  return [type.bits < 16 ? I16 : type, type.bits < 32 ? I32 : type];
}

export function primary(text: string, type?: NumberType): Code {
  return {
    text,
    precedence: Precedence.Primary,
    exactType: type,
    promoted: type?.kind === "int" ? promote(type) : undefined,
  };
}

export function inside(code: Code, precedence: Precedence): string {
  return code.precedence >= precedence ? code.text : `(${code.text})`;
}

const CAST = String.raw`(?:u?int\d+_t|unsigned|float|bool|ts::Double)\(`;
const CALL_OF_CASTS = new RegExp(String.raw`^[(*]*[\w:<>]+\(${CAST}.*, ${CAST}`);

/**
 * C++ first tries to read `T(items[i])` and `T(f(U(x), U(x)))` as declarations, of an array and of a function, and
 * avr-gcc reports what would be wrong with those before it finds that they are expressions.
 */
function readsAsDeclarator({ text, precedence }: Code): boolean {
  const isItem = precedence >= Precedence.Prefix && text.endsWith("]") && !/^\w+(\.|->|\[[1-9]\d*\]$)/.test(text);
  return isItem || CALL_OF_CASTS.test(text);
}

export function castText(code: Code, typeName: string): string {
  return readsAsDeclarator(code) ? `static_cast<${typeName}>(${code.text})` : `${typeName}(${code.text})`;
}

export function cast(code: Code, type: NumberType): Code {
  if (code.exactType === type) return code;
  // A cast on the way, to a type that is no narrower, changes none of the bits that are kept.
  const { uncast, exactType: through } = code;
  const skips = uncast?.exactType?.kind === "int" && through?.kind === "int" && type.kind === "int";
  if (skips && through.bits >= type.bits) return cast(uncast, type);
  return { ...primary(castText(code, numberTypeName(type)), type), uncast: code };
}

export function integerLiteral(value: number, hexadecimal = false): Code {
  const literal = (text: string, promoted: Promoted): Code => ({
    text,
    promoted,
    constant: value,
    precedence: value < 0 ? Precedence.Prefix : Precedence.Primary,
  });
  const digits = BigInt(value).toString();
  if (hexadecimal && value > 9 && value <= U32.max) {
    const avr = [I16, U16, I32, U32].find((type) => value <= type.max) ?? U32;
    return literal(`0x${value.toString(16).toUpperCase()}`, [avr, value <= I32.max ? I32 : U32]);
  }
  if (Math.abs(value) <= I16.max) return literal(digits, [I16, I32]);
  if (Math.abs(value) <= I32.max) return literal(digits, [I32, I32]);
  if (value === I32.min) return { ...literal("(-2147483647 - 1)", [I32, I32]), precedence: Precedence.Primary };
  return value > 0 && value <= U32.max
    ? literal(`${digits}u`, [U32, U32])
    : { ...primary(`int64_t(${digits})`, I64), constant: value };
}

export function floatLiteral(value: number): Code {
  const rounded = Math.fround(value);
  let text = Number.isNaN(value) ? "NAN" : rounded > 0 ? "INFINITY" : "-INFINITY";
  if (Number.isFinite(rounded)) {
    const shortest = [1, 2, 3, 4, 5, 6, 7, 8, 9]
      .map((digits) => Number(rounded.toPrecision(digits)))
      .find((near) => Math.fround(near) === rounded);
    text = `${String(shortest).replace(/^-?\d+$/, "$&.0")}f`;
  } else text = `float(${text})`;
  return { text, precedence: text.startsWith("-") ? Precedence.Prefix : Precedence.Primary, constant: value };
}

/** An AVR's compiler has no literal for it. */
export function doubleLiteral(value: number): Code {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  const bits = Number.isNaN(value) ? 0x7ff8n << 48n : view.getBigUint64(0);
  return { ...primary(`ts::doubleOfBits(0x${bits.toString(16).toUpperCase()} /* ${value} */)`, F64), constant: value };
}

/** C++'s usual arithmetic conversions. */
export function common(a: Code, b: Code): Promoted {
  const wider = (model: 0 | 1): IntegerType => {
    const [x, y] = [a.promoted?.[model] ?? I64, b.promoted?.[model] ?? I64];
    return x.bits === y.bits ? (x.signed ? y : x) : x.bits > y.bits ? x : y;
  };
  return [wider(0), wider(1)];
}

export function holdsEverywhere(promoted: Promoted, span: Interval): boolean {
  return promoted.every((type) => holds(type, span));
}

/** The operands with the fewest casts to `type` that `accepts` is content with. */
export function withFewestCasts(
  left: Code,
  right: Code,
  type: IntegerType,
  accepts: (left: Code, right: Code) => boolean,
): [Code, Code] {
  const [castLeft, castRight] = [cast(left, type), cast(right, type)];
  const single: [Code, Code][] = [
    [castLeft, right],
    [left, castRight],
  ];
  const candidates: [Code, Code][] = [[left, right], ...(left.constant === undefined ? single : single.reverse())];
  return candidates.find(([a, b]) => accepts(a, b)) ?? [castLeft, castRight];
}
