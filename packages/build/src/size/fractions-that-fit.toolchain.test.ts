import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../test/support/temporary-folder.ts";
import { buildCompiled, buildDevice } from "../build-device.ts";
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

test("a log of times in hours fits an Uno only in 32 bits, and the setting puts an end to the warning", async () => {
  const source = `import { millis } from "tsino";
    const hours = new Array<number>(300).fill(0);
    for (let n = 0; n < 300; n++) hours[n] = (1_700_000_000 + (millis() % 1000) + n) / 3600;
    console.log(Math.round(hours[millis() % 300]));`;
  const codesWith = async (config) => {
    const folder = temporaryFolder();
    writeTree(folder, { "main.ts": source, "device.json": JSON.stringify(config) });
    const { program } = await buildDevice(resolveTarget(folder));
    return [...new Set(program.warnings.map(({ code }) => code))];
  };
  expect(await codesWith({})).toEqual(["TSINO907", "TSINO601"]);
  expect(await codesWith({ fractions: "f32" })).toEqual(["TSINO601"]);
  expect(await codesWith({ board: "mega2560" })).toEqual([]);
});
