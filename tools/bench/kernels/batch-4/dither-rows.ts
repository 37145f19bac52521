import { sample, timing } from "../harness.ts";

// Floyd-Steinberg dithering of a grey image, a row at a time, into bits.
const WIDTH = 32;
const grey = new Uint8Array(WIDTH);
const bits = new Uint8Array(WIDTH / 8);
const current = new Int16Array(WIDTH + 2);
const below = new Int16Array(WIDTH + 2);

function ditherRow(): void {
  current.set(below);
  below.fill(0);
  bits.fill(0);
  for (let x = 0; x < WIDTH; x++) {
    const wanted = grey[x] + (current[x + 1] >> 4);
    const lit = wanted >= 128;
    if (lit) bits[x >> 3] |= 0x80 >> (x & 7);
    const error = wanted - (lit ? 255 : 0);
    current[x + 2] += error * 7;
    below[x] += error * 3;
    below[x + 1] += error * 5;
    below[x + 2] += error;
  }
}

for (let y = 0; y < 10; y++) {
  for (let x = 0; x < WIDTH; x++) grey[x] = x * 6 + (sample() >> 4);
  timing.high();
  ditherRow();
  timing.low();
  console.log(bits.join(" "));
}
