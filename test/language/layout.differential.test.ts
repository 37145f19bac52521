// The shapes that the C++ printer and the tidying passes rewrite.
import { sameAsNode } from "../differential/index.ts";

sameAsNode(
  "a cast of an item is not read as a declaration",
  `const bytes = new Uint8Array(8);
  for (let i = 0; i < 8; i++) bytes[i] = i * 37;
  for (const n of [4, 13]) console.log(((bytes[n & 7] << 24) >> 24) & 3, ((bytes[n & 7] << 20) >> 22) & 63);`,
);

sameAsNode(
  "a cast of a call with the same cast twice is not read as a declaration",
  `function mix(a: number, b: number): number { return a + 2 * b; }
  for (const n of [300, 70000]) console.log(((mix(n & 255, n & 255) << 24) >> 24) & 127);`,
);

sameAsNode(
  "an object that is filled in and never read builds without a warning",
  `class Box { constructor(public content: number) {} }
  const kept = new Box(1);
  function show(boxes: Box[], n: number): void { console.log(kept.content + n, boxes.length); }
  for (const n of [1, 2]) {
    const spare = { content: n };
    const either = n > 5 ? spare : kept;
    spare.content = n + 1;
    kept.content = n;
    show([either, new Box(n), kept], n);
  }`,
);

sameAsNode(
  "sums that wrap are the same as compound assignments",
  `let word = 65533, byte = 254, signed = 32765;
  for (const n of [1, 40000, 3, 65535]) {
    word = (word + 1) & 0xffff;
    word = (word - n) & 0xffff;
    byte = (byte + 1) & 0xff;
    byte = (byte - n) & 0xff;
    signed = ((signed + 1) << 16) >> 16;
    console.log(word, byte, signed);
  }`,
);

sameAsNode(
  "loops that take one turn, or none",
  `function first(items: number[], count: number): number {
    for (let i = 0; i < count; i++) return items[i];
    return -1;
  }
  for (const n of [0, 2, 60]) {
    for (const only of [n]) { if (only === 2) break; console.log("only", only); }
    for (const only of [n]) { if (only === 2) continue; console.log("again", only); }
    do { if (n > 4) break; console.log("small"); } while (false);
    let i = n;
    for (; i < 1; i++) console.log("entered");
    while (n > 1) { switch (n) { case 2: console.log("two"); break; default: console.log("more"); } break; }
    console.log(i, first([n, 7], n));
  }`,
);

sameAsNode(
  "a local may hide a global or a function only where that is not used",
  `let total = 0;
  function byte(n: number): number { total += n; return n & 255; }
  function add(total: number): number { const byte = total * 3; return byte + byte; }
  for (const n of [3, 300]) console.log(add(n), byte(n), add(byte(n + 1)), total);`,
);

sameAsNode(
  "an awaited value goes straight to its variable",
  `import { sleep } from "tsino";
  async function ask(n: number): Promise<number> { await sleep(1); return n + 1; }
  async function run(start: number): Promise<void> {
    await sleep(start);
    for (const n of [start, 9]) {
      let status = await ask(n);
      const next = await ask(status);
      status *= 1000;
      console.log(status, next);
    }
  }
  run(20);
  await run(1);`,
);

sameAsNode(
  "toFixed of a double, whether or not it may be huge or NaN",
  `import type { f64 } from "tsino";
  for (const n of [0, 7, -1234]) {
    const small: f64 = n / 7;
    const huge: f64 = small * 1e20;
    const missing: f64 = Math.sqrt(small);
    console.log(small.toFixed(9), huge.toFixed(1), missing.toFixed(2));
  }`,
);
