import { type IntegerType, intervalOf, narrowestType, U16, U32 } from "../core/number-types.ts";
import type * as ir from "../ir/nodes.ts";
import {
  type Code,
  cast,
  castText,
  common,
  holdsEverywhere,
  inside,
  integerLiteral,
  Precedence,
  type Promoted,
  promote,
  withFewestCasts,
} from "./code.ts";

const PRECEDENCE: Readonly<Record<ir.Binary["operator"], Precedence>> = {
  "+": Precedence.Sum,
  "-": Precedence.Sum,
  "*": Precedence.Product,
  "/": Precedence.Product,
  "%": Precedence.Product,
  "<<": Precedence.Shift,
  ">>": Precedence.Shift,
  "&": Precedence.Bitwise,
  "|": Precedence.Bitwise,
  "^": Precedence.Bitwise,
};

function isShift(operator: string): boolean {
  return operator === "<<" || operator === ">>";
}

function promotedOf(operator: string, left: Code, right: Code): Promoted {
  return isShift(operator) ? common(left, left) : common(left, right);
}

function join(operator: ir.Binary["operator"], left: Code, right: Code, promoted?: Promoted): Code {
  const precedence = PRECEDENCE[operator];
  // `int32_t` is `long` on ARM, so the result has that very type only if an operand has.
  const exactType = [left, ...(isShift(operator) ? [] : [right])]
    .map((operand) => operand.exactType)
    .find((type) => promoted?.every((used) => used === type));
  if (operator === "-" && left.text === "0")
    return {
      text: `-${inside(right, Precedence.Primary)}`,
      precedence: Precedence.Prefix,
      promoted: promoted && common(right, right),
    };
  // Compilers warn about bit operators that are mixed with others without parentheses.
  const chained = left.operation?.operator === operator;
  const [leftNeeds, rightNeeds] =
    precedence < Precedence.Sum
      ? [chained ? precedence : Precedence.Prefix, Precedence.Prefix]
      : [precedence, precedence + 1];
  const text = `${inside(left, leftNeeds)} ${operator} ${inside(right, rightNeeds)}`;
  return { text, precedence, promoted, exactType, operation: { left: left.text, operator, right } };
}

/** `unsigned` has at least 16 bits and is never promoted to a signed type, so it wraps and cannot overflow. */
function asUnsigned(code: Code, type: IntegerType): Code {
  if (type.bits === 32) return cast(code, U32);
  if (code.constant !== undefined && code.constant >= 0 && code.constant <= U16.max && /^\d/.test(code.text))
    return { ...code, text: `${code.text}u`, promoted: [U16, U32] };
  return { text: castText(code, "unsigned"), precedence: Precedence.Primary, promoted: [U16, U32] };
}

function wrapping(operator: ir.Binary["operator"], left: Code, right: Code, type: IntegerType): Code {
  const safe = (a: Code, b: Code): boolean =>
    promotedOf(operator, a, b).every((used) => used.bits >= type.bits && (!used.signed || /[&|^]/.test(operator)));
  const [unsignedLeft, unsignedRight] = [asUnsigned(left, type), asUnsigned(right, type)];
  const single: [Code, Code][] = [
    [unsignedLeft, right],
    [left, unsignedRight],
  ];
  const preferRight = type.bits === 32 ? left.constant !== undefined : right.constant !== undefined;
  const candidates: [Code, Code][] = [[left, right], ...(preferRight ? single.reverse() : single)];
  const [a, b] = candidates.find((pair) => safe(...pair)) ?? [unsignedLeft, unsignedRight];
  return join(operator, a, b, promotedOf(operator, a, b));
}

export function printBinary(node: ir.Binary, left: Code, given: Code): Code {
  const { operator, type, span } = node;
  if (type.kind === "float") return { ...join(operator, left, given), exactType: type };
  const isMask = /[&|^]/.test(operator) && given.constant !== undefined && /^\d/.test(given.text);
  const right = isMask ? integerLiteral(given.constant ?? 0, true) : given;
  if (!span) return wrapping(operator, left, right, type.bits === 32 ? U32 : type);
  // These cost much more in a wider type, or in a signed one.
  const costly = operator === "/" || operator === "%" || operator === ">>";
  const isCheap = ([avr]: Promoted, a: Code): boolean =>
    !costly ||
    (avr.bits <= Math.max(16, type.bits) && (type.signed || !avr.signed || (a.exactType === type && type.bits === 8)));
  const [a, b] = withFewestCasts(
    left,
    right,
    type,
    (x, y) => holdsEverywhere(promotedOf(operator, x, y), span) && isCheap(promotedOf(operator, x, y), x),
  );
  return join(operator, a, b, promotedOf(operator, a, b));
}

/** Whether the compiler would warn that a signed operand is compared with an unsigned one. */
function mixesSigns(a: Code, b: Code): boolean {
  const surelyPositive = (code: Code): boolean =>
    (code.constant ?? -1) >= 0 || (code.exactType?.kind === "int" && !code.exactType.signed);
  return common(a, b).some(
    (type, model) => !type.signed && [a, b].some((code) => code.promoted?.[model].signed && !surelyPositive(code)),
  );
}

export function printComparison(node: ir.Compare, left: Code, right: Code): Code {
  const { span } = node;
  const [a, b] = span
    ? withFewestCasts(
        left,
        right,
        narrowestType(span),
        (x, y) => holdsEverywhere(common(x, y), span) && !mixesSigns(x, y),
      )
    : [left, right];
  const operand = (code: Code): string => inside(code, code.text.startsWith("!") ? Precedence.Primary : Precedence.Sum);
  return { text: `${operand(a)} ${node.operator} ${operand(b)}`, precedence: Precedence.Comparison };
}

export function printConditional(type: ir.Expression["type"], condition: Code, whenTrue: Code, whenFalse: Code): Code {
  const wanted = type.kind === "int" ? promote(type) : undefined;
  const arm = (code: Code): Code => {
    const agrees = code.constant !== undefined || code.promoted?.every((used, model) => used === wanted?.[model]);
    return type.kind === "int" && !agrees ? cast(code, type) : code;
  };
  let [a, b] = [arm(whenTrue), arm(whenFalse)];
  // Two constants can have types whose common one is unsigned, though one of them is negative.
  const survives = ({ constant }: Code, of: IntegerType): boolean =>
    holdsEverywhere(common(a, b), constant === undefined ? intervalOf(of) : { lo: constant, hi: constant });
  if (type.kind === "int" && !(survives(a, type) && survives(b, type))) [a, b] = [cast(a, type), cast(b, type)];
  const text = `${inside(condition, Precedence.Or)} ? ${inside(a, Precedence.Or)} : ${b.text}`;
  return { text, precedence: Precedence.Conditional, promoted: wanted && common(a, b) };
}
