// Intermediate results that are wider than the bits that are used.
import { sample, timing } from "../harness.ts";

const positions = Array.from({ length: 50 }, () => sample() >> 2);
const gain = sample() >> 2;
const levels = new Uint8Array(50);
timing.high();
for (let i = 0; i < positions.length; i++) {
  const segment = Math.floor(positions[i] / 50);
  const offset = positions[i] - segment * 50;
  levels[i] = (offset * 5 * gain) >> 10;
}
timing.low();
for (const level of levels) console.log(level);
