import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../test/support/temporary-folder.ts";
import { buildCompiled } from "../build-device.ts";
import { compileDevice } from "../device/compile-device.ts";
import { resolveTarget } from "../device/resolve-target.ts";
import { writeTree } from "../files.ts";

/** A device that keeps `bytes` of RAM. */
function deviceOf(bytes) {
  const folder = temporaryFolder();
  const source = `import { millis } from "tsino";
    const samples = new Uint8Array(${bytes});
    samples[millis() % ${bytes}] = 1;
    console.log(samples[millis() % 7]);`;
  writeTree(folder, { "main.ts": source });
  return resolveTarget(folder);
}

const [small, large] = [400, 3000];
const asWithDoubles = (bytes) => ({ ...compileDevice(deviceOf(bytes)), inferredDoubles: true });

test("doubles that fit are kept", async () => {
  const program = asWithDoubles(small);
  expect((await buildCompiled(deviceOf(small), program)).program).toBe(program);
});

test("doubles that do not fit give way, with a warning that names the setting", async () => {
  const { program, report } = await buildCompiled(deviceOf(small), asWithDoubles(large));
  expect(report.ram).toBeLessThan(2 * small);
  expect(program.warnings).toMatchObject([
    {
      code: "TSINO907",
      severity: "warning",
      message: expect.stringMatching(/may disagree.*needs 30\d\d bytes of RAM/),
      help: expect.stringContaining('"fractions": "f32"'),
    },
  ]);
});

test("a program that is too big either way is refused with its smaller size", async () => {
  await expect(buildCompiled(deviceOf(2500), asWithDoubles(large))).rejects.toThrow(/needs 25\d\d bytes of RAM/);
});

test("a program without such doubles gets no second try", async () => {
  await expect(buildCompiled(deviceOf(small), compileDevice(deviceOf(large)))).rejects.toThrow("TSINO902");
});
