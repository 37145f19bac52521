import { sample, timing } from "../harness.ts";

// Connect Four: drops a disc and finds the longest line through it.
const COLUMNS = 7;
const ROWS = 6;
const DIRECTIONS = [{ dx: 1, dy: 0 }, { dx: 0, dy: 1 }, { dx: 1, dy: 1 }, { dx: 1, dy: -1 }];
const grid = Array.from({ length: COLUMNS }, () => new Array<number>(ROWS).fill(0));

function reach(x: number, y: number, dx: number, dy: number, player: number): number {
  let length = 0;
  for (x += dx, y += dy; x >= 0 && x < COLUMNS && y >= 0 && y < ROWS && grid[x][y] === player; x += dx, y += dy) length++;
  return length;
}

function drop(x: number, player: number): number {
  const y = grid[x].indexOf(0);
  if (y < 0) return 0;
  grid[x][y] = player;
  return Math.max(...DIRECTIONS.map(({ dx, dy }) => 1 + reach(x, y, dx, dy, player) + reach(x, y, -dx, -dy, player)));
}

for (let turn = 0; turn < 40; turn++) {
  const column = sample() % COLUMNS;
  timing.high();
  const longest = drop(column, 1 + (turn % 2));
  timing.low();
  console.log(longest);
}
