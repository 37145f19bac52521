import { expect, test } from "vitest";
import { watchForFaults } from "./fault-reports.ts";

const OUTPUT = "20 °C\r\n\nfault at pump/main.ts:12\r\nno fault at main.ts:3\nfault at main.ts:4\nfault at main.ts:5";

test.for([1, 7, OUTPUT.length])("finds each whole report in pieces of %i, and changes nothing", (size) => {
  let shown = "";
  const take = watchForFaults(
    (text) => (shown += text),
    (place) => (shown += `<${place}>`),
  );
  for (let start = 0; start < OUTPUT.length; start += size) take(OUTPUT.slice(start, start + size));
  expect(shown).toBe(
    "20 °C\r\n\nfault at pump/main.ts:12\r\n<pump/main.ts:12>no fault at main.ts:3\nfault at main.ts:4\n<main.ts:4>fault at main.ts:5",
  );
});
