// Chains of array methods run as one loop, unless the order of their callbacks could be seen.
import { expect, test } from "vitest";
import { faults, sameAsNode } from "../differential/index.ts";
import { compileSnippet } from "../differential/snippet.ts";

const overLists = (body: string): string => `for (const size of [0, 1, 7]) {
  const items = Array.from({ length: size }, (_, i) => (i * 37 + 5) % 23);
  ${body}
}`;

sameAsNode(
  "each stage has an index of its own",
  overLists(`const big = (item: number) => item > 4;
  const kept = items.filter(big).map((item, i) => item * 10 + i).filter((_, i) => i !== 1).map((item, i) => item - i);
  console.log(kept.length, kept.join(), items.filter(big).filter((item, i) => item > i * 5).length);
  console.log(items.filter(big).findIndex((item) => item > 17), items.map((item) => item * 2).find((item) => item > 30));
  console.log(items.filter(big).some((item, i) => item === i + 18), items.filter(big).every((item) => item < 20));
  console.log(items.map((item) => item - 9).reduce((total, item, i) => (total * 3 + item * i) & 255, 1));
  console.log(items.reduce((sum, item) => sum + item * size, 3), items.filter(big).map((item) => \`<\${item}>\`).join("-"));
  let last = 0;
  items.filter(big).forEach((item, i) => { last = item + i; });
  console.log(last);`),
);

sameAsNode(
  "copies, counts and typed arrays start a chain",
  overLists(`const bytes = Uint8Array.from(items);
  console.log(bytes.map((byte) => byte * 40).filter((byte) => byte > 99).join(), bytes.filter((byte) => byte > 5).length);
  console.log([...bytes].map((byte) => byte * 40).join(" "), Array.from(bytes, (byte) => byte.toString(16)).join(":"));
  console.log(Array.from({ length: size - 2 }, (_, i) => i * i).filter((square) => square > 0).join());
  console.log([...\`n\${size}n\`].filter((letter) => letter === "n").length, \`1,\${size},3\`.split(",").map(Number).join("+"));
  const part = bytes.slice(size - 3, size - 1);
  part.fill(300);
  console.log(part.join());`),
);

sameAsNode(
  "a window has the items that its ends give, whatever their signs",
  `const items = [3, 1, 4, 1, 5, 9, 2];
  for (let i = -9; i < 9; i += 2) {
    const window = items.slice(i, i + 3);
    console.log(window.join(), items.slice(i, i - 2).join(), items.slice(Math.max(0, i - 1), i + 2).join());
    console.log(items.slice(i * 2, (i + 1) * 2).reduce((sum, item) => sum + item, 0), items.slice(i).map((item) => -item).join());
    console.log(items.slice(i / 2, i / 2 + 1.5).join());
  }`,
);

sameAsNode(
  "callbacks with effects keep their order",
  `const items = [1, 2, 3];
  let calls = 0;
  const noisy = (item: number) => { console.log("saw", item); return item > 1; };
  const box = { get next() { return ++calls; }, count: 0 };
  const named = { toString() { return \`\${++calls}\`; } };
  console.log(items.filter(noisy).map((item) => (noisy(item + 10) ? 1 : 0)).some(noisy));
  console.log(items.map((item) => item + calls++).map((item) => item * calls).join());
  console.log(items.map(() => box.next).map((item) => item * calls).join());
  console.log(items.map(() => ++box.count).map((item) => item * box.count).join());
  console.log(items.map(() => \`\${named}\`).map((item) => \`\${item}/\${calls}\`).join());
  console.log(items.map((item) => item + calls).reduce((sum, item) => sum + item, calls++));
  let limit = 0;
  items.filter((item) => item > limit).forEach((item) => { limit += item + 1; });
  items.filter((item) => item > 0).forEach((item, i) => { items[2 - i] = item * 2; });
  console.log(limit, items.join(), items.filter((item) => item > 2).map((item, _, all) => item + all.length).join());`,
);

sameAsNode(
  "the extremes of an empty list are infinite",
  overLists(`const most = Math.max(...items.filter((item) => item > 5).map((item) => -item));
  const least = Math.min(...items);
  const swing = Math.max(...items) - least;
  const show = () => \`\${most} \${swing}\`;
  console.log(most, least, show(), "least " + least, most < -10, least >= most, most === -19, swing !== 0);
  console.log(Math.max(...items, 7), Math.min(30, ...items, ...items.slice(2)), most + 1, Number.isFinite(least), { most });
  console.log(Math.max(...items.map((item) => (item > 9 ? Number.NaN : item))), Math.min(...items.map((item) => item / 2)));`),
);

test("the greatest of whole numbers needs no float, and its chain no array", () => {
  const source = `const items = Array.from({ length: 9 }, (_, i) => (i * 5) % 7);
  console.log(Math.max(...items.filter((item) => item > 5).map((item) => item + 1)));`;
  const cpp = compileSnippet({ source }).program?.cpp;
  expect(cpp).not.toMatch(/float/);
  expect(cpp?.match(/ts::Array</g)).toHaveLength(1);
});

faults(
  "a stage still faults",
  `const items = [0, 1, 5];
  const table = [7, 8];
  console.log(items.filter((item) => item > 0).map((item) => table[item] + 1).join()); // fault`,
  /out of bounds/,
);

sameAsNode(
  "a join is printed piece by piece, unless an argument has an effect",
  overLists(`const names = items.map((item) => (item > 9 ? \`n\${item}\` : undefined));
  const list = [...items, 1];
  console.log(items.join(" "), size, \`[\${names.join("")}] \${items.map((item) => item > 9).join()}\`, [size]);
  console.log(\`\${list.join()} \${list.reverse().length} \${list.join()}\`, names.join("-"));`),
);

sameAsNode(
  "a chain takes the pieces of a text in turn",
  `for (const count of [0, 1, 3]) {
    const line = "ab  7 ".repeat(count);
    const fixed = count > 0 ? "a b" : "c";
    console.log(line.split(" ").filter((word) => word !== "").length, line.split("").map((letter, i) => letter + i).join(""));
    console.log(line.split(" ").map((word) => word.length).filter((_, i) => i > 0).includes(1));
    console.log(fixed.split(" ").map((word, i) => word.length + i).join(), line.split("b").join("|"));
    console.log(Math.max(...line.split(" ").map((word) => word.length)), line.split(" ").filter(Boolean).find((word) => word < "a"));
  }`,
);
