// Chains of array methods.
import { sample, timing } from "../harness.ts";

const ticks = Array.from({ length: 60 }, sample);
timing.high();
const peak = Math.max(...ticks.filter((tick) => (tick & 1) === 0).map((tick) => tick + 7));
timing.low();
console.log(peak);
