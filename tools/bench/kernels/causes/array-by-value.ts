// Arrays and objects that are handed to calls and closures.
import { sample, timing } from "../harness.ts";

const rise = (scores: number[], i: number) => (i > 0 && scores[i] > scores[i - 1] ? 1 : 0);

for (let round = 0; round < 3; round++) {
  const scores = Array.from({ length: 40 }, sample);
  timing.high();
  const rises = scores.map((_, i) => rise(scores, i));
  timing.low();
  for (const flag of rises) console.log(flag);
}
