import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileDevice, listDevices, resolveTarget } from "@tsino/build";
import { compile, formatDiagnostic } from "@tsino/codegen";
import { defaultBoard } from "@tsino/dsl/boards";
import { expect, test } from "vitest";
import { problems } from "../../packages/codegen/src/diagnostics/catalog.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));

/** A block that imports the device API, and not the test API, is a complete program. */
const programs = [...pagesIn("."), ...pagesIn("docs")].flatMap((page) => {
  const text = read(page);
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)]
    .filter(([, source]) => /from "tsino(\/drivers)?"/.test(source) && !source.includes('from "tsino/test"'))
    .map(({ 1: source, index }) => [`${page}:${text.slice(0, index).split("\n").length}`, source]);
});

test("the docs have programs", () => {
  expect(programs.length).toBeGreaterThan(10);
});

test.for(programs)("the program at %s compiles without a warning", ([, source]) => {
  const entry = join(ROOT, "docs", "example.ts");
  const { diagnostics, warnings } = compile({ entry, board: defaultBoard, sources: { [entry]: source } });
  expect([...diagnostics, ...warnings].map((diagnostic) => formatDiagnostic(diagnostic)).join("\n")).toBe("");
});

test.for(listDevices(ROOT))("the device %s compiles without a warning", (name) => {
  const { warnings } = compileDevice(resolveTarget(name, { cwd: ROOT }));
  expect(warnings.map((warning) => formatDiagnostic(warning)).join("\n")).toBe("");
});

test("diagnostics.md lists every code, and no other", () => {
  const ofBuild = read("packages/build/src/diagnostics.ts").match(/TSINO\d+/g);
  const codes = [...Object.values(problems).map(({ code }) => code), ...ofBuild];
  expect(
    read("docs/diagnostics.md")
      .match(/(?<=^\| )TSINO\d+/gm)
      .sort(),
  ).toEqual(codes.sort());
});

test('api.md names everything that "tsino" exports', () => {
  const lists = read("packages/dsl/src/index.ts").match(/(?<=\{)[^}]+/g);
  const names = lists.flatMap((list) => list.replaceAll("type ", "").match(/\w+/g));
  const page = read("docs/api.md");
  expect(names.filter((name) => !new RegExp(`\`(await )?${name}\\b`).test(page))).toEqual([]);
});
