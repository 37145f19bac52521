// Every operation of ts::Double: its C++ over `a` and `b`, and what Node makes of the same operands.
import {
  anyDouble,
  anyPair,
  between,
  type Draw,
  floatOfBits,
  near,
  oneOf,
  type Pair,
  pairOf,
  pick,
  shortDecimal,
  signed,
  sized,
  word,
} from "./operands.ts";

export interface Operation {
  readonly name: string;
  /** It gives a Double or a Text. */
  readonly cpp: string;
  readonly node: (a: number, b: number) => number | string;
  readonly operands: Draw<Pair>;
  /** How many doubles away from Node's the result may lie. Node's own functions are not exact. */
  readonly ulps: number;
  readonly isSlow: boolean;
}

type Row = readonly [name: string, cpp: string, node: Operation["node"], operands?: Draw<Pair>];

const group = (rows: readonly Row[], ulps: number, isSlow: boolean): Operation[] =>
  rows.map(([name, cpp, node, operands = anyPair]) => ({ name, cpp, node, operands, ulps, isSlow }));

type MathFunction = { [Name in keyof Math]: Math[Name] extends (x: number) => number ? Name : never }[keyof Math];
const math = (name: MathFunction & string, operands?: Draw<Pair>): Row => [
  name,
  `ts::doubles::${name}(a)`,
  (a) => Math[name](a),
  operands,
];

const COMPARISONS = "(a == b) | (a != b) << 1 | (a < b) << 2 | (a <= b) << 3 | (a > b) << 4 | (a >= b) << 5";
const comparisons = (a: number, b: number): number =>
  +(a === b) | (+(a !== b) << 1) | (+(a < b) << 2) | (+(a <= b) << 3) | (+(a > b) << 4) | (+(a >= b) << 5);

function saturated(value: number): bigint {
  if (Number.isNaN(value)) return 0n;
  return value >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(value, -(2 ** 63))));
}

const words = pairOf(word, word);
const squares: Draw<number> = (random) => near(random, sized(-500, 500)(random) ** 2);

const QUICK: readonly Row[] = [
  ["a + b", "a += b", (a, b) => a + b],
  ["a - b", "a -= b", (a, b) => a - b],
  ["a * b", "a *= b", (a, b) => a * b],
  ["a / b", "a /= b", (a, b) => a / b],
  ["comparisons", `ts::toDouble(int32_t(${COMPARISONS}))`, comparisons],
  ["isNaN", "ts::toDouble(int32_t(ts::isNaN(a)))", (a) => +Number.isNaN(a)],
  ["-abs", "-ts::magnitude<ts::Double>(a)", (a) => -Math.abs(a)],
  ["lesser", "ts::lesser<ts::Double>(a, b)", (a, b) => (a === b ? b : Math.min(a, b))],
  ["greater", "ts::greater<ts::Double>(a, b)", (a, b) => (a === b ? b : Math.max(a, b))],
  math("floor"),
  math("ceil"),
  math("trunc"),
  ["round", "ts::nearest(a)", (a) => Math.round(a)],
  math("sqrt", pairOf(oneOf(anyDouble, squares))),
  ["a constant in flash", "ts::load(constants[a < b])", (a, b) => (a < b ? -0.1 : 0)],
  ["toInt32", "ts::toDouble(ts::toInt32(a))", (a) => a | 0],
  ["toInt64", "ts::format<20>(ts::toInt64(a))", (a) => String(saturated(a))],
  ["toFloat", "ts::toDouble(ts::toFloat(a))", (a) => Math.fround(a)],
  ["from uint32_t", "ts::toDouble(uint32_t(ts::toInt32(a)))", (a) => a >>> 0, words],
  ["from float", "ts::toDouble(ts::floatFromBits(ts::toInt32(a)))", (a) => floatOfBits(a >>> 0), words],
  [
    "from int64_t",
    "ts::toDouble(int64_t(uint64_t(ts::toInt32(a)) << 32 | uint32_t(ts::toInt32(b))))",
    (a, b) => (a | 0) * 2 ** 32 + (b >>> 0),
    words,
  ],
];

const whole =
  (least: number, most: number): Draw<number> =>
  (random) =>
    between(random, least, most);
const decimalsOf = (b: number): number => (b >>> 0) % 21;
const DECIMALS = "uint8_t(uint32_t(ts::toInt32(b)) % 21)";
const fixedPairs = pairOf(oneOf(anyDouble, shortDecimal, sized(-70, 70)), whole(0, 20));

const smallFixedPairs = pairOf(oneOf(shortDecimal, sized(-70, 68), sized(-1023, 0)), whole(0, 20));

/** A base and a whole exponent whose power a double holds exactly. */
const exactPowers: Draw<Pair> = oneOf<Pair>(
  (random) => [signed(random, 10), between(random, 0, 22)],
  (random) => [signed(random, pick(random, [2, 0.5])), between(random, -1074, 1074)],
  (random) => {
    const exponent = between(random, 1, 33);
    return [signed(random, between(random, 1, Math.floor(2 ** (52.9 / exponent)))), exponent];
  },
);

function exactPower(base: number, exponent: number): number {
  const factor = exponent < 0 ? 1 / base : base;
  let power = 1;
  for (let left = Math.abs(exponent); left > 0; left--) power *= factor;
  return power;
}

const powersOfTen: Draw<Pair> = (random) => {
  const exponent = between(random, -307, 308);
  return [Number(`1e${exponent}`), exponent];
};
const cubes: Draw<Pair> = (random) => {
  const root = between(random, -200_000, 200_000) * 2 ** between(random, -300, 300);
  return [root * root * root, root];
};
const fourthPowers: Draw<Pair> = (random) => {
  const root = between(random, 1, 9000) * 2 ** between(random, -250, 240);
  return [root * root * root * root, root];
};

const SLOW: readonly Row[] = [
  ["a % b", "ts::doubles::fmod(a, b)", (a, b) => a % b],
  ["String", "ts::format<25>(a)", (a) => String(a)],
  ["toFixed", `ts::formatFixed<43>(a, ${DECIMALS})`, (a, b) => a.toFixed(decimalsOf(b)), fixedPairs],
  // A word is written whole or not at all.
  ["String, cut short", "ts::format<7>(a)", (a) => String(a).replace("Infinity", "").slice(0, 7)],
];

const POINT_75 = "ts::doubleOfBits(0x3FE8000000000000)";
const EXACT_RESULTS: readonly Row[] = [
  ["toFixed below 1e21", `ts::formatFixed<43, false>(a, ${DECIMALS})`, (a, b) => a.toFixed(b), smallFixedPairs],
  ["exact whole powers", "ts::doubles::raise(a, b)", exactPower, exactPowers],
  ["exact roots", `ts::doubles::raise(a, ${POINT_75})`, (_, root) => root * root * root, fourthPowers],
  ["log10 of a power of ten", "ts::doubles::log10(a)", (_, exponent) => exponent, powersOfTen],
  ["cbrt of a cube", "ts::doubles::cbrt(a)", (_, root) => root, cubes],
];

const nearOne: Draw<number> = (random) => 1 + sized(-53, -2)(random);
const rightAngles: Draw<number> = (random) => near(random, (between(random, -5000, 5000) * Math.PI) / 2);
/** The double that lies closest to a multiple of π / 2. */
const hardestAngle = (): number => 6381956970095103 * 2 ** 797;
const angles = pairOf(oneOf(anyDouble, anyDouble, sized(-4, 4), sized(-4, 30), oneOf(rightAngles, hardestAngle)));
const sides = pairOf(oneOf(anyDouble, sized(-4, -1), sized(-40, -1), (random) => signed(random, nearOne(random))));
const exponents = pairOf(oneOf(anyDouble, sized(-4, 4), sized(-60, 9), sized(9, 9)));
const positives = pairOf(oneOf(anyDouble, nearOne, (random) => Math.abs(anyDouble(random))));

/** Their power is seldom out of range. */
const powerPairs: Draw<Pair> = (random) => {
  const base = pick(random, [anyDouble, nearOne, shortDecimal])(random);
  return [base, oneOf(sized(-3, 9), whole(-1080, 1030))(random) / Math.log2(Math.abs(base))];
};

/** Beyond an exponent of 2³¹ Node's own result can miss by hundreds of doubles. */
const powersThatNodeKnows: Draw<Pair> = (random) => {
  const [base, exponent] = oneOf(anyPair, powerPairs, powerPairs)(random);
  const isDoubtful = Math.abs(exponent) > 2 ** 31 && Math.abs(Math.log2(Math.abs(base)) * exponent) < 1100;
  return isDoubtful ? powersThatNodeKnows(random) : [base, exponent];
};

const APPROXIMATE: readonly Row[] = [
  ...(["sin", "cos", "tan"] as const).map((name) => math(name, angles)),
  ...(["asin", "acos"] as const).map((name) => math(name, sides)),
  math("atan", angles),
  ["atan2", "ts::doubles::atan2(a, b)", Math.atan2],
  math("exp", exponents),
  math("log", positives),
  math("cbrt"),
  ["a ** b", "ts::doubles::raise(a, b)", (a, b) => a ** b, powersThatNodeKnows],
  ["a ** whole", "ts::doubles::raiseToWhole(a, ts::toInt32(b))", (a, b) => a ** (b | 0), oneOf(anyPair, powerPairs)],
];

/** Node's own results for these can be more than one double away from the truth. */
const ROUGH_IN_NODE: readonly Row[] = [
  ...(["sinh", "cosh", "tanh"] as const).map((name) => math(name, exponents)),
  math("log10", positives),
];

export const OPERATIONS: readonly Operation[] = [
  ...group(QUICK, 0, false),
  ...group(SLOW, 0, true),
  ...group(APPROXIMATE, 1, true),
  ...group(ROUGH_IN_NODE, 2, true),
];

/** These hold only for their own operands. */
export const EXACT_CASES: readonly Operation[] = group(EXACT_RESULTS, 0, true);
