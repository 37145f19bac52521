import { sample, timing } from "../harness.ts";

// Adds a sleep to the time in a real-time clock's BCD registers, with every carry.
const fromBcd = (byte: number): number => (byte >> 4) * 10 + (byte & 15);
const toBcd = (value: number): number => (Math.floor(value / 10) << 4) | value % 10;
const registers = Uint8Array.of(0x30, 0x22, 0x20, 0x12, 0x23); // minute, hour, day, month, year

function daysIn(month: number, year: number): number {
  if (month === 2) return year % 4 === 0 ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

function advance(minutes: number): void {
  let [minute, hour, day, month, year] = Array.from(registers, fromBcd);
  minute += minutes;
  hour += Math.floor(minute / 60);
  day += Math.floor(hour / 24);
  if (day > daysIn(month, year)) {
    day -= daysIn(month, year);
    if (++month > 12) {
      month = 1;
      year = (year + 1) % 100;
    }
  }
  registers.set([minute % 60, hour % 24, day, month, year].map(toBcd));
}

for (let n = 0; n < 30; n++) {
  const minutes = sample() * 11;
  timing.high();
  advance(minutes);
  timing.low();
  console.log(registers.join(" "));
}
