import { sample, timing } from "../harness.ts";

// A running median of five takes the spikes out of a signal.
const WINDOW = 5;
const signal = Array.from({ length: 48 }, () => sample());

function median(values: number[]): number {
  values.sort((a, b) => a - b);
  return values[values.length >> 1];
}

timing.high();
const smooth: number[] = [];
for (let i = 0; i + WINDOW <= signal.length; i++) {
  smooth.push(median(signal.slice(i, i + WINDOW)));
}
timing.low();
for (const value of smooth) console.log(value);
