// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs.
// Which programs get doubles, and which get warnings.
import { expect, test } from "vitest";
import { compileSnippet } from "../differential/snippet.ts";

const PRELUDE = `import { A0, analogIn, every, type f32, type f64, millis, type u32 } from "tsino";
const probe = analogIn(A0);
const read = () => probe.read();
`;

function compiled(source) {
  const { program, diagnostics, warnings } = compileSnippet({ source: PRELUDE + source });
  expect(diagnostics).toEqual([]);
  return { program, codes: warnings.map(({ code }) => code) };
}

test.for([
  "console.log((read() * 5) / 1023);",
  "let average = 0; await every(10, () => { average += (read() - average) * 0.1; console.log(average.toFixed(1)); });",
  "let average = 0; await every(10, () => { average = average * 0.9 + read() * 0.1; console.log(Math.round(average * 10) / 10); });",
  "let sum = 0; for (let i = 0; i < 16; i++) sum += read() * 0.25; console.log(sum / 16);",
  "let least = Infinity; for (let i = 0; i < 9; i++) least = Math.min(least, read()); console.log(least);",
  "console.log(Math.sin((read() * Math.PI) / 180), Math.hypot(read() * 9, 3), Math.log2(read()), read() / 1e9);",
  "let angle = 0; await every(10, () => { angle += 0.25; if (angle > 360) angle -= 360; console.log(angle * 0.0174532925); });",
  "const uptime: f32 = millis() / 1000; console.log(uptime);",
  "let total: f32 = 0; await every(10, () => { total += read() / 3; console.log(total); });",
])("32-bit floats and no warning for %s", (source) => {
  const { program, codes } = compiled(source);
  expect(program.cpp).not.toMatch(/Double/);
  expect(codes).toEqual([]);
});

test.for([
  "console.log(millis() / 1000);",
  "console.log(read() > 9 ? 0.5 : 1_700_000_001);",
  "console.log(parseFloat(`${read()}`));",
  "let count = 0; await every(10, () => console.log(count++ / 2));",
])("doubles for %s", (source) => {
  const { program, codes } = compiled(source);
  expect(program.inferredDoubles).toBe(true);
  expect(codes).toEqual([]);
});

test.for([
  ["let count = 0; await every(10, () => console.log(count++));", /uint32_t count/],
  ["let total = 0; await every(10, () => console.log((total += read())));", /int64_t total/],
  ["let total = 0; for (let i = 0; i < 60; i++) total += read(); console.log(total);", /uint16_t total/],
  [
    "let last = 0; await every(10, () => { const now = millis(); if (now - last > 50) last = now; console.log(last); });",
    /^(?!.*int64)/s,
  ],
])("the narrowest storage for %s", ([source, declaration]) => {
  expect(compiled(source).program.cpp).toMatch(declaration);
});

test("a deadline that is cut to 32 bits gets a warning where it is compared", () => {
  const source =
    "const deadline = (millis() + read()) >>> 0; const due: u32 = millis() + 5; console.log(millis() >= due, deadline);";
  expect(compiled(source).codes).toEqual(["TSINO602"]);
});

test.for([
  "const pair: [f64, number] = [read() / 3, 1]; console.log(pair[0]);",
  "const third: (n: f64) => f64 = (n) => n / 3; console.log(third(read()));",
  "console.log((read() as f64) / 3);",
])("naming f64 gives doubles: %s", (source) => {
  expect(compiled(source).program.cpp).toMatch(/Double/);
});

test.for([
  "let charge = 100_000; await every(10, () => console.log((charge = Math.max(0, charge - 0.003))));",
  "let sum = 0; await every(10, () => { const next = sum + read() / 3; sum = next; console.log(sum); });",
  "let sum = 0; await every(10, () => console.log((sum = sum + 0.05 + read() / 3)));",
  "console.log(Math.round((1 / (read() - 0.5)) * 1e7));",
])("a float that loses gets a warning: %s", (source) => {
  expect(compiled(source).codes).toEqual(["TSINO601"]);
});
