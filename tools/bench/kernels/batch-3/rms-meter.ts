import { sample, timing } from "../harness.ts";

// Takes the offset out of a block of samples and reports its RMS and its peak.
const block = new Array<number>(64).fill(0);

function measure(values: number[]): { rms: number; peak: number } {
  const mean = Math.round(values.reduce((sum, value) => sum + value, 0) / values.length);
  let energy = 0;
  let peak = 0;
  for (const value of values) {
    const swing = Math.abs(value - mean);
    energy += swing ** 2;
    peak = Math.max(peak, swing);
  }
  return { rms: Math.floor(Math.sqrt(Math.floor(energy / values.length))), peak };
}

for (let n = 0; n < 6; n++) {
  for (let i = 0; i < block.length; i++) block[i] = sample();
  timing.high();
  const { rms, peak } = measure(block);
  timing.low();
  console.log(`${rms} ${peak}`);
}
