import { sample, timing } from "../harness.ts";

const SIZE = 5;

function median(samples: readonly number[], start: number): number {
  const sorted = new Array<number>(SIZE).fill(0);
  for (let i = 0; i < SIZE; i++) {
    const reading = samples[start + i];
    let j = i;
    for (; j > 0 && sorted[j - 1] > reading; j--) sorted[j] = sorted[j - 1];
    sorted[j] = reading;
  }
  return sorted[SIZE >> 1];
}

const samples = Array.from({ length: 200 }, sample);
timing.high();
for (let i = 0; i <= samples.length - SIZE; i++) samples[i] = median(samples, i);
timing.low();
for (const reading of samples) console.log(reading);
