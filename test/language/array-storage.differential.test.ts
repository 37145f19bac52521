// Arrays are handed around by reference and indexed without checks, wherever that cannot be told from the outside.
import { expect, test } from "vitest";
import { faults, sameAsNode } from "../differential/index.ts";
import { compileSnippet } from "../differential/snippet.ts";

sameAsNode(
  "an array made in each turn is seen by closures and callees",
  `const rise = (scores: number[], i: number) => (i > 0 && scores[i] > scores[i - 1] ? 1 : 0);
  for (let round = 1; round < 4; round++) {
    const scores = Array.from({ length: 12 }, (_, i) => (i * 37 * round) % 11);
    console.log(scores.map((_, i) => rise(scores, i)).join(""), scores.filter((score) => score > 7).join());
  }`,
);

sameAsNode(
  "an array that is kept from an earlier turn is not overwritten",
  `const make = (seed: number) => Array.from({ length: 6 }, (_, i) => (seed * 7 + i) % 10);
  let previous = make(0);
  for (let round = 1; round < 4; round++) {
    const current = make(round);
    console.log(previous, current, current.map((value, i) => value - previous[i]));
    previous = current;
  }`,
);

sameAsNode(
  "a row keeps its items when the grid is given another",
  `const row = (seed: number) => Array.from({ length: 6 }, (_, i) => (seed + i) % 10);
  const grid = Array.from({ length: 3 }, (_, i) => row(i));
  function replace(old: number[], at: number): number {
    grid[at] = row(old[1] + 4);
    return old[0] + old[5];
  }
  for (let i = 0; i < 3; i++) console.log(replace(grid[i], i), grid[i]);
  for (let i = 0; i < 2; i++) {
    const first = grid[i];
    grid[i] = grid[i + 1];
    grid[i + 1] = first;
    console.log(first);
  }
  for (const cells of grid) console.log(cells);`,
);

sameAsNode(
  "a row keeps its items while another task replaces it",
  `import { sleep } from "tsino";
  const row = (seed: number) => Array.from({ length: 6 }, (_, i) => (seed + i) % 10);
  const grid = Array.from({ length: 2 }, (_, i) => row(i));
  async function replace() {
    for (let i = 0; i < 2; i++) {
      await sleep(10);
      grid[i] = row(i + 7);
    }
  }
  replace();
  for (const cells of grid) {
    await sleep(15);
    console.log(cells[0], cells[5]);
  }`,
);

sameAsNode(
  "a result may replace the array that it is made from",
  `const turned = (items: number[]) => items.map((_, i) => items[(i + 1) % items.length]);
  let ring = Array.from({ length: 7 }, (_, i) => i * 3);
  for (let i = 0; i < 3; i++) {
    ring = turned(ring);
    console.log(ring.join());
  }`,
);

sameAsNode(
  "large records are sorted and filtered",
  `const people = Array.from({ length: 5 }, (_, i) => ({ name: \`person \${i}\`, age: (i * 47) % 31, id: i * 70000 }));
  people.sort((a, b) => a.age - b.age);
  const adults = people.filter(({ age }) => age > 10);
  people.reverse();
  for (const { name, age, id } of [...adults, ...people]) console.log(name, age, id);
  const bytes = Uint8Array.of(5, 1, 9, 4).filter((byte) => byte > 4);
  console.log(bytes.length, bytes[1]);`,
);

faults(
  "map still checks an array that its callback shortens",
  `const items = [1, 2, 3, 4];
  const mapped = items.map((item) => item + (items.pop() ?? 0)); // fault
  console.log(mapped.length);`,
  /out of bounds/,
);

faults(
  "sort still checks an array that its comparison shortens",
  `const items = [4, 3, 2, 1];
  items.sort((a, b) => a - b + 0 * (items.splice(1).length)); // fault
  console.log(items.length);`,
  /out of bounds/,
);

sameAsNode(
  "objects that fill an array keep their identity",
  `class Cell {
    hits = 0;
    constructor(readonly id: number) {}
  }
  const cells = Array.from({ length: 20 }, (_, i) => new Cell(i * 3));
  const rows = cells.map((cell) => Uint8Array.of(cell.id, 1));
  const sums = rows.map((row) => Array.from({ length: 3 }, (_, i) => row[0] + i));
  let chosen = cells[0];
  for (let i = 0; i < 50; i += 7) {
    chosen = cells[i % 20];
    chosen.hits++;
    rows[i % 20][1] += chosen.id;
  }
  console.log(cells.indexOf(chosen), cells.map(({ hits }) => hits).join(""), rows.map((row) => row[1]).join());
  console.log(sums[19], sums.slice(2, 4).join(";"));`,
);

sameAsNode(
  "an array may hold an object twice, or in another order than they were made",
  `let last = { count: 0 };
  const lagging = Array.from({ length: 4 }, (_, i) => {
    const before = last;
    last = { count: i + 1 };
    return before;
  });
  let shared: { count: number } | undefined;
  const alike = Array.from({ length: 3 }, (_, i) => (shared ??= { count: i + 5 }));
  const sorted = Array.from({ length: 4 }, (_, i) => ({ count: (i * 3) % 4 }));
  sorted.sort((a, b) => a.count - b.count);
  const odd = Array.from({ length: 5 }, (_, i) => ({ count: i })).filter(({ count }) => count % 2 === 1);
  const pushed: { count: number }[] = [];
  for (let i = 0; i < 20; i++) pushed.push({ count: i });
  for (const list of [lagging, alike, sorted, odd, pushed]) {
    for (const item of list) item.count += 10;
    console.log(list.map(({ count }) => count).join());
  }`,
);

sameAsNode(
  "items that are picked from new objects are not taken for new ones",
  `let kept: { count: number } | undefined;
  const items = Array.from({ length: 4 }, (_, i) => {
    const made = { count: i };
    kept ??= made;
    return i % 2 === 0 ? made : kept;
  });
  for (const item of items) item.count += 10;
  console.log(items.map(({ count }) => count).join());`,
);

sameAsNode(
  "several items are all evaluated before the first is pushed",
  `let list = [1];
  const first = list;
  console.log(list.push(list.length, list.length * 10), list.join());
  list.push((list = [7]).length, 9);
  console.log(first.join(), list.join());
  const bytes = Int8Array.from({ length: first.length - 0.5 }, (_, i) => first[i] * 70 + 0.5);
  console.log(bytes.join());`,
);

sameAsNode(
  "rows of constant tables are read in place, or copied where they are used whole",
  `const FONT = [[31, 17, 31], [18, 31, 16], [29, 21, 23]];
  const STEPS = [{ name: "up", moves: [1, 2] }, { name: "down", moves: [300] }];
  const sum = (cells: number[]) => cells.reduce((total, cell) => total + cell, 0);
  for (let i = 0; i < 3; i++) {
    for (const bits of FONT[i]) console.log(bits);
    let glyph = FONT[2 - i];
    if (i === 1) glyph = FONT[0];
    const step = STEPS[i & 1];
    console.log(glyph[i], sum(glyph), step.name, step.moves.length, step.moves[i % step.moves.length]);
  }`,
);

faults(
  "a push onto an earlier array of the same expression is still checked",
  `const rows: number[][] = [];
  for (let i = 0; i < 4; i++) {
    const row: number[] = [];
    rows.push(row);
    rows[0].push(i); // fault
  }
  console.log(rows[0].length);`,
  /full/,
);

const SLIDING_WINDOW = `const recent: number[] = [];
const all: number[] = [];
for (let i = 0; i < 30; i++) {
  recent.push(i * 3);
  if (recent.length > 4) recent.shift();
  all.push(recent.reduce((a, b) => a + b));
}
console.log([0, ...recent, all.length].join(), all.join());`;

sameAsNode("a sliding window and a counted list hold all that they are given", SLIDING_WINDOW);

test("a sliding window has room for its longest, and a counted list needs no check", () => {
  const cpp = compileSnippet({ source: SLIDING_WINDOW }).program?.cpp;
  expect(cpp).toMatch(/, 5> recent\b/);
  expect(cpp?.match(/the List is full/g)).toHaveLength(1);
});

sameAsNode(
  "a spread is copied before a later item changes it",
  `const items = [1, 2];
  console.log([0, ...items, items.push(3)].join(), [...items, 9, ...items].join());
  console.log(items.reduce((a, b) => a + b * 2), items.reduce((a, b) => { return b + a; }));`,
);

faults(
  "a sum with no initial value needs an item",
  `const items = [1, 2].map((item) => item * 3);
  console.log(items.filter((item) => item > items[1]).reduce((a, b) => a + b)); // fault`,
  /out of bounds/,
);
