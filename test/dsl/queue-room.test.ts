import { expect, test } from "vitest";
import { compileSnippet } from "../differential/snippet.ts";

const withBuffer = (bytes) => `import { serial } from "tsino";
const seen = new Uint8Array(${bytes});
while (true) {
  const line = await serial.readLine();
  console.log(line, ++seen[line.length * 9]);
}`;

test("the serial queue gives way to a program's own data", () => {
  expect(compileSnippet({ source: withBuffer(600) }).program.cpp).toContain("#define TSINO_SERIAL_QUEUE");
  expect(compileSnippet({ source: withBuffer(1700) }).program.cpp).not.toContain("#define TSINO_SERIAL_QUEUE");
});
