import { expect, test } from "vitest";
import { outputBurst } from "../../packages/codegen/src/passes/output-burst.ts";
import { parse } from "./support.ts";

test.each([
  ["a literal and a number", `do @print("abc") do @print($in())`, 6],
  ["the longer branch", `if $ready() { do @print("a") } else { do @print("abcd") }`, 4],
  ["one turn of a loop that waits", `loop each while true { do @print("ab") sleep 5 }`, 2],
  [
    "every turn of a loop that counts",
    `let i: u8 = 0 loop each while i < 5 in 0..5 { do @print("ab") } update { set i = u8(i + 1 in 0..5) }`,
    10,
  ],
  ["no bound for another loop", `loop each while $ready() { do @print("ab") }`, Number.POSITIVE_INFINITY],
])("a burst of output is %s", (_, body, bytes) => {
  expect(outputBurst(parse(`func main() async { ${body} }`))).toBe(bytes);
});

test("every run of a task may print at once", () => {
  const program = `task greet runs greet slots 3
    func greet() async { sleep 5 do @print("hello") }
    func main() { do @print("ab") spawn greet() }`;
  expect(outputBurst(parse(program))).toBe(17);
});
