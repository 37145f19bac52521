import { sample, timing } from "../harness.ts";

// Conway's Life on an 8 by 8 LED matrix whose edges wrap.
const SIZE = 8;
const cells = Uint8Array.from({ length: SIZE * SIZE }, () => (sample() < 400 ? 1 : 0));
const next = new Uint8Array(SIZE * SIZE);
const cell = (x: number, y: number): number => cells[((y + SIZE) % SIZE) * SIZE + ((x + SIZE) % SIZE)];

function step(): void {
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      let neighbours = -cell(x, y);
      for (let dy = -1; dy <= 1; dy++) {
        for (let dx = -1; dx <= 1; dx++) neighbours += cell(x + dx, y + dy);
      }
      next[y * SIZE + x] = neighbours === 3 || (neighbours === 2 && cell(x, y) === 1) ? 1 : 0;
    }
  }
  cells.set(next);
}

for (let generation = 0; generation < 4; generation++) {
  timing.high();
  step();
  timing.low();
  console.log(cells.join(""));
}
