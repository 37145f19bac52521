import { sample, timing } from "../harness.ts";

// The weekday of a date, and whether European summer time is in force.
const OFFSETS = [0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4];
const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

function weekday(year: number, month: number, day: number): number {
  const y = month < 3 ? year - 1 : year;
  return (y + Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400) + OFFSETS[month - 1] + day) % 7;
}

function isSummer(year: number, month: number, day: number): boolean {
  if (month !== 3 && month !== 10) return month > 3 && month < 10;
  const lastSunday = 31 - weekday(year, month, 31);
  return month === 3 ? day >= lastSunday : day < lastSunday;
}

for (let n = 0; n < 30; n++) {
  const year = 1996 + (sample() >> 3);
  const month = 1 + (sample() % 12);
  const day = 1 + (sample() % 28);
  timing.high();
  const name = DAYS[weekday(year, month, day)];
  const zone = isSummer(year, month, day) ? "CEST" : "CET";
  timing.low();
  console.log(`${name} ${zone}`);
}
