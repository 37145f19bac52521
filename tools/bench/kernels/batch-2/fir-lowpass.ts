import { sample, timing } from "../harness.ts";

// An eleven-tap low-pass filter in fixed point.
const TAPS = [-3, -6, 5, 32, 62, 76, 62, 32, 5, -6, -3];

class Fir {
  private readonly history = new Int16Array(TAPS.length);

  next(input: number): number {
    this.history.copyWithin(1, 0);
    this.history[0] = input;
    return TAPS.reduce((sum, tap, i) => sum + tap * this.history[i], 128) >> 8;
  }
}

const filter = new Fir();
for (let n = 0; n < 48; n++) {
  const input = sample() - 512;
  timing.high();
  const output = filter.next(input);
  timing.low();
  console.log(output);
}
