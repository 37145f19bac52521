import { sample, timing } from "../harness.ts";

// Goertzel filters find the strongest of four tones in a block of samples.
const COEFFICIENTS = [106, 91, 71, 49]; // 128 cos(w), for bins 3 to 6 of 32
const block = new Int8Array(32);

function power(coefficient: number): number {
  let last = 0;
  let before = 0;
  for (const value of block) {
    [last, before] = [value + ((coefficient * last) >> 6) - before, last];
  }
  return last * last + before * before - ((coefficient * last) >> 6) * before;
}

for (let n = 0; n < 5; n++) {
  for (let i = 0; i < block.length; i++) block[i] = (sample() >> 2) - 128;
  timing.high();
  const powers = COEFFICIENTS.map(power);
  const strongest = powers.indexOf(Math.max(...powers));
  timing.low();
  console.log(`${strongest} ${powers[strongest]}`);
}
