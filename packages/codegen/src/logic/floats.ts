// 32-bit floats as the board has them, each with the double that Node would have, so that a loss can be reported.
import type { SourceLocation } from "../api.ts";
import type { Fault } from "../ir/nodes.ts";

const EXACT_DIGITS = 9;
const ROUNDED_DIGITS = 7;
/** A fraction is written to seven digits, so a smaller error than this does not count as a loss. */
const VISIBLE_ERROR = 1e-5;

/** A float that differs from Node's number. */
class Rounded {
  constructor(
    readonly value: number,
    readonly inNode: number,
  ) {}

  valueOf(): number {
    return this.value;
  }
}

type Float = number | Rounded;
type Operation = (a: number, b: number) => number;

const OPERATIONS: Readonly<Record<string, Operation>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "Math.fmod": (a, b) => a % b,
  raise: (a, b) => a ** b,
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
};

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function inNode(float: Float): number {
  return typeof float === "number" ? float : float.inNode;
}

function pair(value: number, exact: number): Float {
  return Object.is(value, exact) ? value : new Rounded(value, exact);
}

/** A small whole exponent is worked out by multiplying, as on the board. */
function raise(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > 255) return base ** exponent;
  let result = 1;
  for (let [rest, factor] = [Math.abs(exponent), base]; rest > 0; rest >>= 1, factor = Math.fround(factor * factor)) {
    if (rest & 1) result = Math.fround(result * factor);
  }
  return exponent < 0 ? 1 / result : result;
}

/** A short value is written exactly, and any other to the seven digits that a float has. */
function spell(value: number): string {
  const digits = value
    .toExponential(40)
    .replace(/^-|\.|0*e.*$/g, "")
    .replace(/\.$/, "");
  const exact = digits.length <= EXACT_DIGITS || (Number.isInteger(value) && Math.abs(value) < 1e10);
  return String(exact ? value : Number(value.toPrecision(ROUNDED_DIGITS)));
}

function differVisibly(value: number, exact: number): boolean {
  return !(Math.abs(value - exact) <= Math.abs(exact) * VISIBLE_ERROR) && !Object.is(value, exact);
}

export class Floats {
  private readonly reported = new Set<string>();

  constructor(private readonly onLoss: (message: string, location: SourceLocation) => void) {}

  /** The float nearest to a number. */
  near(exact: number): Float {
    return pair(Math.fround(exact), exact);
  }

  calculate(name: string, a: Float, b: Float = 0): Float {
    const operation: Operation = OPERATIONS[name] ?? Reflect.get(Math, name.slice("Math.".length));
    const onBoard = name === "raise" ? raise : operation;
    return pair(Math.fround(onBoard(+a, +b)), operation(inNode(a), inNode(b)));
  }

  compare(operator: string, a: Float, b: Float, place: Fault): boolean {
    const outcome = COMPARISONS[operator](+a, +b);
    const expected = COMPARISONS[operator](inNode(a), inNode(b));
    if (outcome !== expected) this.report(`a comparison is ${outcome}`, `${expected}`, place);
    return outcome;
  }

  /** For a float that becomes an integer. */
  whole(float: Float, place: Fault): number {
    const [value, expected] = [Math.trunc(+float), Math.trunc(inNode(float))];
    if (value !== expected && !Number.isNaN(value)) this.report(`a rounded number is ${value}`, `${expected}`, place);
    return +float;
  }

  format(float: Float, place: Fault): string {
    const text = spell(+float);
    if (differVisibly(+float, inNode(float))) this.report(`a number is ${text}`, `${inNode(float)}`, place);
    return text;
  }

  formatFixed(float: Float, decimals: number, place: Fault): string {
    if (!(Math.abs(+float) < 1e21)) return this.format(float, place);
    const [text, expected] = [(+float).toFixed(decimals), inNode(float).toFixed(decimals)];
    if (text !== expected) this.report(`a number is ${text}`, expected, place);
    return text;
  }

  private report(found: string, expected: string, { location }: Fault): void {
    const key = `${location.file}:${location.line}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.onLoss(`With 32-bit floats ${found} here, where JavaScript has ${expected}.`, location);
  }
}
