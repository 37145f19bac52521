import { sample, timing } from "../harness.ts";

function insertionSort(values: number[]): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let j = i - 1;
    while (j >= 0 && values[j] > value) {
      values[j + 1] = values[j];
      j--;
    }
    values[j + 1] = value;
  }
}

const samples = Array.from({ length: 100 }, sample);
timing.high();
insertionSort(samples);
timing.low();
for (const reading of samples) console.log(reading);
