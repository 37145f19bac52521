// Readings that count on past the rollover, and their differences from those that do not. See `analysis/clock.ts`.

const ROLLOVER = 2 ** 32;

let lastMillis = 0;
let millisRollovers = 0;
let lastMicros = 0;
let microsRollovers = 0;

/** A rollover is noticed if the clock is read at least once between two. 10 bits of them last over a century. */
export function $millisCountedOn(reading: number): number {
  if (reading < lastMillis) millisRollovers = (millisRollovers + 1) & 0x3ff;
  lastMillis = reading;
  return millisRollovers * ROLLOVER + reading;
}

export function $microsCountedOn(reading: number): number {
  if (reading < lastMicros) microsRollovers = (microsRollovers + 1) & 0x7ffff;
  lastMicros = reading;
  return microsRollovers * ROLLOVER + reading;
}

/**
 * A variable for readings can also hold what stands for none, such as -1.
 * @inline
 */
export function $asShown(reading: unknown): unknown {
  return typeof reading === "number" && reading >= 0 ? reading >>> 0 : reading;
}

/** Of two 32-bit readings, either of which can be the later. */
export function $between(a: number, b: number, now: number): number {
  return ((now - b) >>> 0) - ((now - a) >>> 0);
}

/** `other` may be a reading that has been cut to 32 bits, or no time at all. Until the rollover that makes no difference. */
export function $sinceCut(time: number, other: number): number {
  return time < ROLLOVER || other >= ROLLOVER || other < 0 ? time - other : (time - other) | 0;
}

/** @inline */
export function $untilCut(other: number, time: number): number {
  return -$sinceCut(time, other);
}
