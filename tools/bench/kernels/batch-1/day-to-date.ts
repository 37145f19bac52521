import { sample, timing } from "../harness.ts";

// Turns a count of days since 2000-01-01 into a calendar date.
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
const yearLength = (year: number): number => (isLeap(year) ? 366 : 365);
const monthLength = (year: number, month: number): number => (month === 1 && isLeap(year) ? 29 : MONTH_DAYS[month]);

function toDate(days: number): { year: number; month: number; day: number } {
  let year = 2000;
  while (days >= yearLength(year)) days -= yearLength(year++);
  let month = 0;
  while (days >= monthLength(year, month)) days -= monthLength(year, month++);
  return { year, month: month + 1, day: days + 1 };
}

for (let n = 0; n < 12; n++) {
  const days = sample() * 41;
  timing.high();
  const { year, month, day } = toDate(days);
  timing.low();
  console.log(`${year}-${month}-${day}`);
}
