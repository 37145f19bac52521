import { sample, timing } from "../harness.ts";

// Finds the weekly alarm that rings next.
const DAY = 24 * 60;

class Alarm {
  constructor(readonly hour: number, readonly minute: number, readonly weekdays: number) {}

  /** Minutes until it rings, or undefined if it is set for no day. */
  wait(weekday: number, now: number): number | undefined {
    const time = this.hour * 60 + this.minute;
    for (let ahead = time > now ? 0 : 1; ahead <= 7; ahead++) {
      if (this.weekdays & (1 << ((weekday + ahead) % 7))) return ahead * DAY + time - now;
    }
    return undefined;
  }
}

const alarms = Array.from({ length: 6 }, () => new Alarm(sample() % 24, sample() % 60, sample() & sample() & 0x7f));
for (let n = 0; n < 12; n++) {
  const weekday = sample() % 7;
  const now = (sample() * 45) >> 5;
  timing.high();
  let soonest = 8 * DAY;
  let which = -1;
  for (const [index, alarm] of alarms.entries()) {
    const wait = alarm.wait(weekday, now);
    if (wait !== undefined && wait < soonest) [soonest, which] = [wait, index];
  }
  timing.low();
  console.log(`${which} ${soonest}`);
}
