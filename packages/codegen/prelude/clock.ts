// Differences of times that need more than one subtraction. `analysis/clock.ts` chooses among them.

const ROLLOVER = 2 ** 32;
const HALF_WAY = 2 ** 31;
/** More than eight years of milliseconds: a number this large is a date, and does not roll over. */
const DATE = 2 ** 38;

/**
 * The age of a reading. One that seems later than `now` was taken before the rollover.
 * @inline
 */
export function $since(now: number, reading: number): number {
  const age = now - reading;
  return age < 0 ? age + ROLLOVER : age;
}

/** Of two readings, either of which can be the later. */
export function $between(a: number, b: number, now: number): number {
  return $since(now, b) - $since(now, a);
}

/**
 * The nearest number to zero that is a whole number of rollovers from `difference`.
 * @inline
 */
function nearest(difference: number): number {
  return (difference | 0) + (difference % 1);
}

/** Of two times, one of which may lie in the future. */
export function $apart(a: number, b: number): number {
  return a > -DATE && a < DATE && b > -DATE && b < DATE ? nearest(a - b) : a - b;
}

/** `other` may be no time at all. If it is weeks ahead of the clock, the clock has rolled over since. */
export function $sinceIfTime(time: number, other: number): number {
  const difference = time - other;
  return difference < -HALF_WAY && other < DATE ? nearest(difference) : difference;
}

/** @inline */
export function $untilIfTime(other: number, time: number): number {
  return -$sinceIfTime(time, other);
}
