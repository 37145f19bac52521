import { sample, timing } from "../harness.ts";

// Counts the mines around every cell of a field.
const ROWS = 8;
const COLUMNS = 10;
const mines = Array.from({ length: ROWS }, () => Array.from({ length: COLUMNS }, () => sample() < 200));

function around(row: number, column: number): number {
  let count = 0;
  for (let r = Math.max(0, row - 1); r <= Math.min(ROWS - 1, row + 1); r++) {
    for (let c = Math.max(0, column - 1); c <= Math.min(COLUMNS - 1, column + 1); c++) {
      if (mines[r][c]) count++;
    }
  }
  return count;
}

timing.high();
const counts = mines.map((cells, row) => cells.map((mine, column) => (mine ? 9 : around(row, column))));
timing.low();
for (const row of counts) console.log(row.join(""));
