import { hal } from "./hal.ts";
import { sleep } from "./intrinsics.ts";

/**
 * Milliseconds since the start. It rolls over after 49.7 days, but readings still subtract and compare rightly.
 * @intrinsic hal.millis
 */
export function millis(): number {
  return hal.millis();
}

/**
 * Microseconds since the start. It rolls over after 71.6 minutes.
 * @intrinsic hal.micros
 */
export function micros(): number {
  return hal.micros();
}

/** @inline */
export function seconds(count: number): number {
  return count * 1000;
}

/** @inline */
export function minutes(count: number): number {
  return count * 60_000;
}

/** @inline */
export function hours(count: number): number {
  return count * 3_600_000;
}

/** @inline */
export function days(count: number): number {
  return count * 86_400_000;
}

/** Runs `action` now and then every `periodMs`, without drift. Runs that were missed are skipped, not made up. */
export async function every(periodMs: number, action: () => unknown): Promise<never> {
  const period = Math.trunc(periodMs);
  let started = millis();
  while (true) {
    await action();
    const now = millis();
    const elapsed = (now - started) >>> 0;
    const wait = elapsed < period ? period - elapsed : 1;
    started = now + wait;
    await sleep(wait);
  }
}
