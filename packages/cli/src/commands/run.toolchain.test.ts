import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../test/support/temporary-folder.ts";
import { tsino } from "../../../../test/support/tsino-command.ts";

const FAULTY = `import { A0, analogIn } from "tsino";
const table = [4, 5];
console.log("start");
console.log(table[(analogIn(A0).read() + 2) % 3]);
`;

function run(source, ...flags) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "loose.ts"), source);
  return tsino(folder, ["run", "loose.ts", ...flags]);
}

test("the firmware's serial output, and nothing else, is on stdout", async () => {
  const source = 'import { sleep } from "tsino"; await sleep(500); console.log("20 °C");';
  expect(await run(source, "--on", "firmware", "--board", "atmega8")).toMatchObject({ code: 0, stdout: "20 °C\n" });
});

test.each(["logic", "firmware"])("on %s, a fault exits 1 with its place and reason on stderr", async (tier) => {
  expect(await run(FAULTY, "--on", tier)).toEqual({
    code: 1,
    stdout: "start\n\nfault at loose.ts:4\n",
    stderr: expect.stringMatching(/error: loose\.ts:4:\d+: index out of bounds.*\n$/),
  });
});
