import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/temporary-folder.ts";
import { tsino } from "../support/tsino-command.ts";

const PROGRAMS = join(import.meta.dirname, "programs");
const places = (stderr) => stderr.match(/^\S+:\d+(?=:\d+ warning TSINO601: )/gm);

test.for([
  ["check", "long-literal.ts", "long-literal.ts:3"],
  ["run", "long-literal.ts", "long-literal.ts:3"],
  ["run", "chaos.ts", "chaos.ts:6"],
])("%s %s warns on stderr, and fails only with --deny-warnings", async ([command, file, place]) => {
  const allowed = await tsino(PROGRAMS, [command, file]);
  expect([allowed.code, places(allowed.stderr)]).toEqual([0, [place]]);
  const denied = await tsino(PROGRAMS, [command, file, "--deny-warnings"]);
  expect([denied.code, places(denied.stderr), denied.stdout]).toEqual([1, [place], allowed.stdout]);
});

test("--deny-warnings passes a program that has none", async () => {
  expect(await tsino(PROGRAMS, ["check", "chaos.ts", "--deny-warnings"])).toMatchObject({ code: 0, stderr: "" });
});

test("--json keeps warnings apart from errors", async () => {
  const { stdout } = await tsino(PROGRAMS, [
    "build",
    "long-literal.ts",
    "--cpp-only",
    "--json",
    "--out",
    temporaryFolder(),
  ]);
  expect(JSON.parse(stdout)).toMatchObject([
    { ok: true, diagnostics: [], warnings: [{ severity: "warning", code: "TSINO601", location: { line: 3 } }] },
  ]);
});
