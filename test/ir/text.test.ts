import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile } from "@tsino/codegen";
import { defaultBoard } from "@tsino/dsl/boards";
import { afterEach, expect, test, vi } from "vitest";
import { parseIr } from "../../packages/codegen/src/ir/text/parse.ts";
import { printIr } from "../../packages/codegen/src/ir/text/print.ts";
import { runPasses } from "../../packages/codegen/src/passes/index.ts";
import { toSketch } from "../../packages/codegen/src/passes/sketch.ts";
import { parse } from "./support.ts";

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const conformanceProgram = (name: string): string => readFileSync(pathOf(`../conformance/programs/${name}.ts`), "utf8");

afterEach(() => vi.restoreAllMocks());

/** What the compiler writes to stderr, by stage. */
function printed(stages: string | undefined, source: string): Map<string, string> {
  vi.stubEnv("TSINO_PRINT_IR", stages);
  const texts = new Map<string, string>();
  vi.spyOn(process.stderr, "write").mockImplementation((chunk) => {
    const [heading, ...lines] = String(chunk).trim().split("\n");
    texts.set(heading.split(" ")[2], lines.join("\n"));
    return true;
  });
  const entry = pathOf("program.ts");
  const options = { entry, board: defaultBoard, sources: { [entry]: source }, secrets: { KEY: "hunter2" } };
  expect(compile(options).diagnostics).toEqual([]);
  return texts;
}

test("TSINO_PRINT_IR shows the stages that it names, and no others", () => {
  const source = `console.log("hello");`;
  expect(printed(undefined, source).size).toBe(0);
  const texts = printed("lowering,toSketch", source);
  expect([...texts.keys()]).toEqual(["lowering", "toSketch"]);
  expect(texts.get("toSketch")).toBe(`func setup() {\n  do @print("hello\\n")\n}\n\nfunc loop() {}`);
});

test("a secret is shown by its name alone", () => {
  const text = printed(
    "lowering",
    `import { millis, secret } from "tsino"; console.log(secret("KEY") === String(millis()));`,
  ).get("lowering");
  expect(text).toContain(`secret "KEY"`);
  expect(text).not.toContain("hunter2");
});

test("a program prints the same each time", () => {
  const source = conformanceProgram("tasks");
  expect(printed("all", source)).toEqual(printed("all", source));
});

test.each(["bits", "classes", "lists", "optional", "strings", "tasks"])(
  "the IR of %s reads back as printed",
  (name) => {
    const texts = printed("lowering,describeWatches,toSketch", conformanceProgram(name));
    expect(texts.size).toBe(3);
    for (const text of texts.values()) expect(printIr(parseIr(text))).toBe(text);
  },
);

test("a mistake in the text is reported with its line", () => {
  expect(() => parseIr("func main() {\n  do missing\n}")).toThrow(`Line 2 of the IR: "missing" is unknown here`);
});

test("the passes and the sketch are verified only while the compiler checks itself", () => {
  const wrong = () => parse("func main() { do $out(300) }");
  expect(() => runPasses(wrong())).toThrow("invalid IR after lowering");
  expect(() => toSketch(wrong())).toThrow("invalid IR after toSketch");
  vi.stubEnv("TSINO_SELF_CHECK", undefined);
  expect(() => toSketch(runPasses(wrong()))).not.toThrow();
});
