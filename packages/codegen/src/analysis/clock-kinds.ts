import type { Extern } from "../core/nodes.ts";
import type { Range } from "./range.ts";

export enum ClockKind {
  /** Taken from the clock, or else zero or less, for one that has not been taken yet. So it lies in the past. */
  Reading,
  /** A reading with something added, so it may lie in the future. */
  Deadline,
  /** At times a reading, and at times some other number. */
  Mixed,
}

/** Marks a number that is, or may be, a time on one of the clocks. */
export interface Clock {
  readonly kind: ClockKind;
  /** The function that reads the clock. */
  readonly source: Extern;
  /** It counts on past the rollover. Otherwise it has the clock's 32 bits. */
  readonly long: boolean;
  /** The user's code read the clock, rather than a driver. */
  readonly isUsers: boolean;
}

/** Numbers as small as these subtract alike with and without the clock's arithmetic. */
const SMALL = 2 ** 30;

export function sameClock(a: Clock | undefined, b: Clock | undefined): boolean {
  return a?.kind === b?.kind && a?.source.name === b?.source.name && a?.long === b?.long;
}

/** Whether a plain number has the range of a reading, as one does that comes back from a radio or the EEPROM. */
export function spansClock({ clock, lo, hi }: Range): boolean {
  return !clock && lo <= 0 && hi >= 2 ** 32 - SMALL && hi <= 2 ** 32 + SMALL;
}

/** What a plain number counts as where it is kept with readings, as `-1` or `Infinity` is for "never". */
function kindOfPlain({ lo, hi, integer, whole }: Range): ClockKind {
  const isSmall = integer && lo >= -SMALL && hi <= SMALL;
  const isInfinite = lo === hi && !Number.isFinite(lo);
  const isNeverOrSmall = whole === true && lo === Number.NEGATIVE_INFINITY && hi <= 0;
  if (!isSmall && !isInfinite && !isNeverOrSmall) return ClockKind.Mixed;
  return hi <= 0 ? ClockKind.Reading : ClockKind.Deadline;
}

export function joinClocks(a: Range, b: Range): Clock | undefined {
  const clock = a.clock ?? b.clock;
  if (!clock) return undefined;
  const kindOf = (range: Range): ClockKind => {
    if (!range.clock) return kindOfPlain(range);
    return range.clock.source.name === clock.source.name ? range.clock.kind : ClockKind.Mixed;
  };
  const kind = Math.max(kindOf(a), kindOf(b));
  const long = [a, b].every((side) => side.clock?.long ?? (clock.long && !spansClock(side)));
  return kind === clock.kind && long === clock.long ? clock : { ...clock, kind, long };
}
