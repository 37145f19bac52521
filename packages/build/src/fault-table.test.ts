import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../test/support/temporary-folder.ts";
import { publish } from "./artifacts.ts";
import { compileDevice } from "./device/compile-device.ts";
import { resolveTarget } from "./device/resolve-target.ts";
import { explainFaults, faultArtifacts, rememberUpload } from "./fault-table.ts";
import { writeTree } from "./files.ts";

const READS = 'import { analogIn, A0 } from "tsino";\nconst n = analogIn(A0).read();\n';
const INDEXES = "console.log([4, 5][n]);";

function project() {
  const folder = temporaryFolder();
  const outDir = join(folder, "dist");
  const device = { entry: join(folder, "main.ts") };
  const build = async (lastLines) => {
    writeTree(folder, { "main.ts": READS + lastLines });
    const program = compileDevice(resolveTarget(device.entry));
    await publish(outDir, faultArtifacts(device, program));
    return { upload: () => rememberUpload(device, program, outDir) };
  };
  const explain = (place) => {
    const { byPlace, otherwise } = explainFaults(device, outDir);
    return (byPlace[place] ?? otherwise).split("\n");
  };
  return { outDir, build, explain };
}

test("gives the reason and the line of what was uploaded", async () => {
  const { build, explain } = project();
  (await build(INDEXES)).upload();
  expect(explain("main.ts:3")).toEqual([expect.stringMatching(/In the last upload: .*index/), `--- 3 | ${INDEXES}`]);
});

test("a later build does not change what the board is taken to run", async () => {
  const { build, explain } = project();
  (await build(INDEXES)).upload();
  await build(`// A new line.\n${INDEXES}`);
  expect(explain("main.ts:3")).toEqual([
    expect.stringMatching(/In the last upload: .*index/),
    `--- 3 | ${INDEXES}`,
    expect.stringContaining("main.ts has changed since"),
  ]);
  expect(explain("main.ts:4")[0]).toMatch(/If the board runs the last build: .*index/);
});

test("does not guess at a line that no table has", async () => {
  const { outDir, build, explain } = project();
  expect(explain("main.ts:3")).toEqual([expect.stringContaining("there is no build here")]);
  await build(INDEXES);
  writeTree(outDir, { ".uploaded.faults.json": "{ damaged" });
  expect(explain("main.ts:9")).toEqual([expect.stringContaining("the board runs another build")]);
});
