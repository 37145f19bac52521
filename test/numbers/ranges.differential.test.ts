// What is proved of counters, totals, remainders and filters is true, also where it nearly would not be.
import { faults, sameAsNode } from "../differential/index.ts";

/** A loop whose end the compiler cannot see. */
const LONG = "for (let k = 1; (k * k) % 1009 !== 400 ** 2 % 1009; k++)";

sameAsNode(
  "a counter stops at the constant that it is tested for, unless it can step over it",
  `const lift = { floor: 0, skipping: 0, late: 13 };
  ${LONG} {
    if (k % 7 < 5) { if (lift.floor !== 12) lift.floor++; } else if (lift.floor !== 0) lift.floor--;
    if (lift.skipping !== 13) lift.skipping += 2;
    if (lift.late !== 12) lift.late++;
  }
  console.log(lift.floor, lift.skipping, lift.late);`,
);

sameAsNode(
  "a number that is about to be reset is seen by a call, an alias and an early return",
  `const [a, b, c] = [{ n: 0 }, { n: 0 }, { n: 0 }];
  let most = 0;
  function look() { most = Math.max(most, a.n); }
  function called() { a.n += 100; look(); if (a.n >= 200) a.n = 0; }
  function aliased(one: { n: number }, other: { n: number }) { one.n += 100; most += other.n; if (one.n >= 200) one.n = 0; }
  function leaves(early: boolean) { c.n++; if (early) return; if (c.n >= 10) c.n = 0; }
  ${LONG} { called(); aliased(b, k & 1 ? a : b); leaves(k > 20); }
  console.log(most, a.n, b.n, c.n);`,
);

sameAsNode(
  "a number that is about to be reset is seen by another task, and kept if another object is reset",
  `import { sleep } from "tsino";
  let count = 0;
  async function step() { count += 100; await sleep(10); if (count >= 300) count = 0; }
  async function watch() { await sleep(5); for (let i = 0; i < 6; i++) { console.log(count); await sleep(10); } }
  const [a, b] = [{ n: 0 }, { n: 0 }];
  function swapped(one: { n: number }) { one.n++; one = b; if (one.n >= 3) one.n = 0; }
  ${LONG} swapped(a);
  console.log(a.n);
  void watch();
  for (let i = 0; i < 6; i++) await step();`,
);

sameAsNode(
  "a total in a field reaches all that its steps can add, through other objects and in conditions",
  `const [a, b] = [{ n: 0 }, { n: 0 }];
  const bins = [0, 0];
  let tests = 0;
  function bump() { a.n = b.n + 1; b.n = a.n + 1; bins[1] += 2; }
  for (let i = 0; i < 128; i++) bump();
  for (let i = 0; i < 255 + 0 * tests++; i++) bins[i & 0]--;
  console.log(a.n, b.n, bins.join(), tests);`,
);

sameAsNode(
  "a total takes one arm of each branch in a turn, and a condition sees its last step",
  `let [one, both, seen, left] = [0, 0, 0, 256];
  for (let i = 0; i < 128; i++) {
    if (i >= 0) one += 2; else one++;
    if (i < 200) both++;
    if (i < 300) both++;
  }
  function f(rest: number) { let turns = 0; while (rest > 0 * turns) { rest--; turns++; } return turns; }
  console.log(one, both, seen, f(left), f(3));`,
);

sameAsNode(
  "a quotient times its divisor leaves a remainder, unless something has changed",
  `for (const x of [0, 49, 255, -51, 70000]) {
    const [down, near] = [Math.floor(x / 50), Math.round(x / 50)];
    const cut = Math.trunc(x / 50);
    console.log(x - down * 50, x - near * 50, x - cut * 50, x - cut * 49, x - (x >> 4) * 16);
    const items = [x, 1];
    const q = Math.floor(items[0] / 50);
    items[0] += 1000;
    console.log(items[0] - q * 50);
  }`,
);

sameAsNode(
  "a filter stays between its inputs, unless it overshoots",
  `let [calm, wild, scaled] = [0, 0, 0];
  ${LONG} {
    const x = k & 64 ? 255 : 0;
    calm += (x - calm) >> 3;
    wild += ((x - wild) * 15) >> 3;
    scaled += x - (scaled >> 4);
    if (k % 32 === 0) console.log(calm, wild, scaled);
  }`,
);

sameAsNode(
  "a difference has the sign that a test gave it, until a side changes",
  `const box = { a: 0, b: 0 };
  const lower = () => { box.a -= 200; };
  for (const [a, b] of [[3, 250], [250, 3], [7, 7]]) {
    box.a = a; box.b = b;
    console.log(a > b ? a - b : b - a, a <= b ? a - b : b - a);
    if (box.a >= box.b) { lower(); console.log(box.a - box.b); }
  }`,
);

sameAsNode(
  "a total that is kept by a function has room for all that the function adds",
  `const add = (sum: number, item: number) => (item > 5 ? item + sum + 1 : sum - item);
  const double = (sum: number, item: number) => sum + sum + item;
  const reset = (sum: number, item: number) => (item > 9 ? 70000 : sum + item);
  let [a, b, c] = [0, 0, 0];
  for (let i = 0; i < 12; i++) { a = add(a, i * 20); b = double(b, i); c = reset(c, i); }
  console.log(a, b, c);`,
);

sameAsNode(
  "a division by a constant in a loop is exact for every dividend",
  `let wrong = 0;
  const check = (x: number, by: number, quotient: number, rest: number) => { if (rest >= by || quotient * by + rest !== x) wrong++; };
  for (let x = 0; x < 256; x++) {
    check(x, 3, Math.floor(x / 3), x % 3); check(x, 7, Math.floor(x / 7), x % 7); check(x, 127, Math.floor(x / 127), x % 127);
  }
  for (let x = 0; x < 1024; x++) { check(x, 10, Math.floor(x / 10), x % 10); check(x, 300, Math.floor(x / 300), x % 300); }
  for (let x = 65535; x > 61000; x--) { check(x, 7, Math.floor(x / 7), x % 7); check(x, 1000, Math.floor(x / 1000), x % 1000); }
  for (let x = 0; x < 20; x++) console.log(x % 10, Math.round(x / 4), Math.round(x / 5), Math.ceil(x / 3), (x * 70001) >> 11);
  console.log(wrong);`,
);

for (const [start, step] of [
  ["2 ** 31 - 300", "n += k & 7"],
  ["300 - 2 ** 31", "n -= k & 7"],
])
  faults(
    `\`${step}\` is checked at the end of 32 bits`,
    `let n = ${start};
    ${LONG} {
      if (k === 300) n = 0;
      if (k === 301) n = -1;
      ${step}; // fault
      console.log(n);
    }`,
    /left its 32 bits/,
  );

sameAsNode(
  "a test of a sum or a square bounds its counter, also where the other term changes",
  `const seen: number[] = [];
  for (let i = 0; i + 5 <= 12; i++) seen.push(i);
  let [turns, width, last] = [0, 3, 0];
  for (let i = 0; i + width < 256; i++) { turns++; if (i === 200) width = -9; }
  for (let i = 300; i - 44 >= 0; i--) turns++;
  for (let i = -16; i * i <= 256; i++) last = i * 8;
  console.log(seen.join(), turns, last);`,
);

sameAsNode(
  "the sum of a window of large items passes 32 bits",
  `const items = new Array<number>(64).fill(0);
  let sum = 0;
  function add(at: number, item: number) { sum += item - items[at]; items[at] = item; }
  ${LONG} add(k & 63, 40_000_000 + (k & 255));
  console.log(sum);`,
);

sameAsNode(
  "a quotient near 2⁵³ is rounded to a double before it is rounded to a whole number",
  `for (const a of [9007199254740991, -9007199254740991, 9007199254740989, -9007199254740989, 4503599627370496, 1e15, 7])
    for (const b of [1, -1, 3, -3, 5, 7, -7, 1001]) console.log(Math.round(a / b));`,
);

sameAsNode(
  "a total with no proved bound is rounded down by a small power of two",
  `let total = 900;
  ${LONG} {
    total += (k & 7) - 9;
    if (k % 37 === 0) console.log(Math.floor(total / 4), Math.floor(total / 8), Math.floor(total / 16), Math.floor(total / 32));
  }`,
);
