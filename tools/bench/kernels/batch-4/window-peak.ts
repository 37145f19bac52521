import { sample, timing } from "../harness.ts";

// The peak of the last twelve samples, from a monotonic double-ended queue.
const WINDOW = 12;
const levels = Array.from({ length: 80 }, () => sample());

function peaks(values: readonly number[]): number[] {
  const deque = new Array<number>(values.length).fill(0);
  let front = 0;
  let back = 0;
  return values.map((value, i) => {
    while (back > front && values[deque[back - 1]] <= value) back--;
    deque[back++] = i;
    if (deque[front] <= i - WINDOW) front++;
    return values[deque[front]];
  });
}

timing.high();
const held = peaks(levels);
timing.low();
for (const peak of held) console.log(peak);
