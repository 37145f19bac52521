import { sample, timing } from "../harness.ts";

// The game 2048: slide left and merge, then turn the board. Tiles hold exponents.
const SIZE = 4;
let board = Array.from({ length: SIZE }, () => Array.from({ length: SIZE }, () => sample() >> 8));
let score = 0;

function slide(row: number[]): number[] {
  const tiles = row.filter((tile) => tile !== 0);
  const result = [0, 0, 0, 0];
  let to = 0;
  for (let i = 0; i < tiles.length; i++) {
    if (i + 1 < tiles.length && tiles[i] === tiles[i + 1]) {
      result[to] = tiles[i++] + 1;
      score += 1 << result[to];
    } else {
      result[to] = tiles[i];
    }
    to++;
  }
  return result;
}

for (let move = 0; move < 16; move++) {
  const spot = sample() >> 6;
  if (board[spot >> 2][spot & 3] === 0) board[spot >> 2][spot & 3] = 1;
  timing.high();
  const slid = board.map(slide);
  board = slid.map((row, y) => row.map((_, x) => slid[SIZE - 1 - x][y]));
  timing.low();
}
for (const row of board) console.log(row.join(" "));
console.log(score);
