// Seeded operands that crowd where arithmetic goes wrong.

/** Gives numbers from 0 up to 1, in 32 bits. */
export type Random = () => number;
export type Pair = readonly [number, number];
export type Draw<Value> = (random: Random) => Value;

export function seeded(seed: number): Random {
  let counter = seed;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    const mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };
}

export const between = (random: Random, least: number, most: number): number =>
  least + Math.floor(random() * (most - least + 1));
export const pick = <Item>(random: Random, items: readonly Item[]): Item => items[between(random, 0, items.length - 1)];
export const signed = (random: Random, value: number): number => (random() < 0.5 ? -value : value);
export const oneOf =
  <Value>(...draws: Draw<Value>[]): Draw<Value> =>
  (random) =>
    pick(random, draws)(random);

const scratch = new DataView(new ArrayBuffer(8));

function ofHalves(high: number, low: number): number {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getFloat64(0);
}

export function bitsOf(value: number): bigint {
  scratch.setFloat64(0, value);
  return scratch.getBigUint64(0);
}

export function floatOfBits(bits: number): number {
  scratch.setUint32(0, bits);
  return scratch.getFloat32(0);
}

/** The number itself, or one of the two doubles on either side. */
export function near(random: Random, value: number): number {
  scratch.setFloat64(0, value);
  const low = scratch.getUint32(4) + between(random, -2, 2);
  return ofHalves(scratch.getUint32(0) + Math.floor(low / 2 ** 32), low);
}

/** 32 bits, often in long runs of zeros or ones, which make ties and carries. */
export const word: Draw<number> = oneOf(
  (random) => random() * 2 ** 32,
  (random) => ((random() * 2 ** 32) << between(random, 0, 31)) >>> 0,
  (random) => (random() * 2 ** 32) >>> between(random, 0, 31),
  (random) => (-1 << between(random, 0, 31)) >>> between(random, 0, 31),
  (random) => pick(random, [0, 0, 0, 1, 2 ** 31, 2 ** 32 - 1]),
);

/** An exponent of −1023 gives a subnormal. */
export const sized =
  (least: number, most: number): Draw<number> =>
  (random) =>
    signed(random, ofHalves(((between(random, least, most) + 1023) << 20) | (word(random) >>> 12), word(random)));

const EDGES = [0, 1, 2, 3, 0.5, 0.49999999999999994, 1.5, 2.5, 10, 2 ** 31, 2 ** 32, 2 ** 52, 2 ** 53, 2 ** 63, 1e21];
const LIMITS = [Number.MIN_VALUE, 2.2250738585072014e-308, Number.MAX_VALUE, 2 ** 128 - 2 ** 103, 2 ** -150, 1e-6];
export const SPECIALS = [Number.NaN, ...[...EDGES, ...LIMITS, Infinity].flatMap((value) => [value, -value])];

export const shortDecimal: Draw<number> = (random) => between(random, -99_999, 99_999) / 10 ** between(random, 0, 6);

export const anyDouble: Draw<number> = oneOf(
  (random) => ofHalves(random() * 2 ** 32, random() * 2 ** 32),
  sized(-1023, 1023),
  sized(-8, 8),
  sized(-30, 90),
  oneOf(sized(-1023, -1023), sized(-1023, -1015), sized(1018, 1023), sized(-152, -124), sized(125, 129)),
  shortDecimal,
  (random) => near(random, between(random, -2000, 2000) / 2),
  (random) => signed(random, near(random, 2 ** between(random, -1074, 1023))),
  (random) => signed(random, near(random, Number(`1e${between(random, -323, 308)}`))),
  (random) => Number(`${between(random, -999, 999)}e${between(random, -325, 308)}`),
  (random) => near(random, pick(random, SPECIALS)),
);

const partners: readonly ((random: Random, first: number) => number)[] = [
  anyDouble,
  anyDouble,
  anyDouble,
  (random, first) => signed(random, near(random, first)),
  (random, first) => first * sized(-60, 3)(random),
  (random, first) =>
    signed(random, near(random, 2 ** (Math.floor(Math.log2(Math.abs(first))) - between(random, 52, 54)))),
  (random, first) => sized(-1023, -1020)(random) / first,
  (random, first) => first / sized(-1023, -1020)(random),
  (random, first) => near(random, Number.MAX_VALUE / first),
];

/** The second often cancels the first, ties with it, or takes their product or quotient to the end of the range. */
export const anyPair: Draw<Pair> = (random) => {
  const first = anyDouble(random);
  return [first, pick(random, partners)(random, first)];
};

export const pairOf =
  (first: Draw<number>, second: Draw<number> = () => 0): Draw<Pair> =>
  (random) => [first(random), second(random)];

function digits(random: Random, count: number): string {
  return Array.from({ length: count }, () => between(random, 0, 9)).join("");
}

/** Every digit of the point halfway from a double to the next, and then perhaps a hair more or less. */
function halfway(random: Random): string {
  const bits = bitsOf(finiteSize(random));
  const field = Number(bits >> 52n);
  const mantissa = (bits & (2n ** 52n - 1n)) + (field > 0 ? 2n ** 52n : 0n);
  const twos = Math.max(field, 1) - 1076;
  const whole = (2n * mantissa + 1n) * (twos < 0 ? 5n : 2n) ** BigInt(Math.abs(twos));
  const more = between(random, 0, 30);
  const text = String(whole * 10n ** BigInt(more) + BigInt(between(random, -1, 1)));
  const point = between(random, 0, text.length);
  return `${text.slice(0, point)}.${text.slice(point)}e${Math.min(twos, 0) - more + text.length - point}`;
}

function finiteSize(random: Random): number {
  return Math.min(Math.abs(anyDouble(random)) || 0, Number.MAX_VALUE);
}

export const anyLiteral: Draw<string> = oneOf(
  (random) => String(finiteSize(random)),
  (random) =>
    finiteSize(random)
      .toExponential(between(random, 0, 25))
      .toUpperCase(),
  (random) => `${digits(random, between(random, 1, 25))}.${digits(random, between(random, 0, 25))}`,
  (random) => `.${"0".repeat(between(random, 0, 340))}${digits(random, between(random, 1, 20))}`,
  (random) => `${digits(random, between(random, 1, 30))}e${between(random, -360, 330)}`,
  (random) => digits(random, between(random, 1, 320)),
  halfway,
);
