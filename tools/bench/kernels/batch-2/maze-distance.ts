import { sample, timing } from "../harness.ts";

// Breadth-first distances from the middle of a maze.
const SIZE = 10;
const START = 55;
const STEPS = [[1, 0], [-1, 0], [0, 1], [0, -1]] as const;
const walls = Array.from({ length: SIZE * SIZE }, () => sample() < 250);
const distance = new Int8Array(SIZE * SIZE);
const queue = new Uint8Array(SIZE * SIZE);

timing.high();
distance.fill(-1);
distance[START] = 0;
queue[0] = START;
let tail = 1;
for (let head = 0; head < tail; head++) {
  const cell = queue[head];
  const x = cell % SIZE;
  const y = Math.floor(cell / SIZE);
  for (const [dx, dy] of STEPS) {
    const nx = x + dx;
    const ny = y + dy;
    if (nx < 0 || ny < 0 || nx >= SIZE || ny >= SIZE) continue;
    const next = ny * SIZE + nx;
    if (walls[next] || distance[next] >= 0) continue;
    distance[next] = distance[cell] + 1;
    queue[tail++] = next;
  }
}
timing.low();
for (const steps of distance) console.log(steps);
