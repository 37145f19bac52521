// Counters that are bounded by `===`, or by another variable's progress.
import { sample, timing } from "../harness.ts";

class Lift {
  floor = 0;
  up(): void {
    if (this.floor !== 12) this.floor++;
  }
  down(): void {
    if (this.floor !== 0) this.floor--;
  }
}

const calls = Array.from({ length: 100 }, sample);
const lift = new Lift();
let stops = 0;
timing.high();
for (const call of calls) {
  if (call > 480) lift.up();
  else lift.down();
  if (lift.floor % 3 === 0) stops++;
}
timing.low();
console.log(stops);
