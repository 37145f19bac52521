import { sample, timing } from "../harness.ts";

// Periodic timers kept in a binary heap, soonest first.
interface Timer {
  id: number;
  due: number;
  period: number;
}

const heap: Timer[] = Array.from({ length: 12 }, (_, id) => {
  const period = 20 + (sample() >> 3);
  return { id, due: period, period };
});

function sink(at: number): void {
  while (true) {
    let child = 2 * at + 1;
    if (child >= heap.length) return;
    if (child + 1 < heap.length && heap[child + 1].due < heap[child].due) child++;
    if (heap[at].due <= heap[child].due) return;
    [heap[at], heap[child]] = [heap[child], heap[at]];
    at = child;
  }
}

const fired = new Uint8Array(heap.length);
timing.high();
for (let i = (heap.length >> 1) - 1; i >= 0; i--) sink(i);
for (let n = 0; n < 100; n++) {
  const next = heap[0];
  fired[next.id]++;
  next.due += next.period;
  sink(0);
}
timing.low();
console.log(`${fired.join(" ")} ${heap[0].due}`);
