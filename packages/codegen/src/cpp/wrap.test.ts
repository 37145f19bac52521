import { expect, test } from "vitest";
import { wrap } from "./wrap.ts";

const name = (letter: string): string => letter.repeat(50);

test("a short line stays", () => {
  expect(wrap("  f(a, b);")).toEqual(["  f(a, b);"]);
});

test("a long line breaks outside brackets, at its loosest operator", () => {
  expect(wrap(`  return ${name("a")} || f(${name("b")}, 1) && ${name("c")};`)).toEqual([
    `  return ${name("a")} ||`,
    `      f(${name("b")}, 1) && ${name("c")};`,
  ]);
});

test("a table fills its lines", () => {
  const line = `const Table table = {{${Array.from({ length: 200 }, (_, i) => i).join(", ")}}};`;
  const lines = wrap(line);
  expect(lines.filter(({ length }) => length > 120)).toEqual([]);
  expect(lines.slice(1, -1).filter(({ length }) => length < 110)).toEqual([]);
  expect(lines.map((part) => part.trim()).join(" ")).toBe(line);
});

test("literals, comments and directives are not broken", () => {
  const words = "a, b && ".repeat(20);
  for (const line of [`f("\\"${words}");`, `// ${words}`, `#define X ${words}`]) expect(wrap(line)).toEqual([line]);
});

test("a comment that makes a line too long goes above it", () => {
  const reason = "why ".repeat(30).trim();
  expect(wrap(`  f('"');  // ${reason}`)).toEqual([`  // ${reason}`, `  f('"');`]);
});
