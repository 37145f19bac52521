import { findBoard } from "@tsino/dsl/boards";
import { describe, expect, test } from "vitest";
import { runOnFirmware } from "../../../../test/differential/firmware.ts";
import { temporaryFolder } from "../../../../test/support/temporary-folder.ts";
import { buildDevice } from "../build-device.ts";
import { buildFirmware } from "../build-firmware.ts";
import { compileDevice } from "../device/compile-device.ts";
import { resolveTarget } from "../device/resolve-target.ts";
import { writeTree } from "../files.ts";
import { TooBig } from "./too-big.ts";

const [uno, mega] = [findBoard("uno"), findBoard("mega2560")];

function deviceOf(source, config = {}) {
  const folder = temporaryFolder();
  writeTree(folder, { "main.ts": source, "device.json": JSON.stringify(config) });
  return resolveTarget(folder);
}

const run = (device) => runOnFirmware(compileDevice(device), device.board);

const refusalOf = (build) =>
  build.then(
    () => expect.unreachable("it was built"),
    (error) => error,
  );

describe("a frame that is a multiple of 256 bytes", () => {
  const withText = (bytes) => `import { millis } from "tsino";
    function rule(): void {
      const line = "-".repeat(millis() > 60_000 ? ${bytes} : 1000);
      console.log(line.length, line.indexOf("+"));
    }
    rule();
    console.log("done");`;

  test("is refused when it does not fit", async () => {
    const { diagnostics } = await refusalOf(buildDevice(deviceOf(withText(11_774))));
    expect(diagnostics).toMatchObject([{ code: "TSINO902", message: expect.stringMatching(/and 11\d{3} of stack/) }]);
  });

  test("runs within its bound when it fits", async () => {
    expect(await run(deviceOf(withText(1022)))).toEqual({ output: "1000 -1\ndone\n" });
  });
});

describe("a program that the toolchain gives up on is refused for its size", () => {
  test("when one function's variables pass 32 KB", async () => {
    const source = `function ruler(marks: number): string {
        let line = ">";
        for (let mark = 0; mark < marks; mark++) line += "|-----------------------------------------------------------";
        return line;
      }
      function sheet(first: number, last: number): string {
        let page = "";
        for (let row = first; row <= last; row++) page += ruler(row);
        return page;
      }
      const cover = sheet(1, 1);
      const middle = sheet(2, 3);
      const whole = sheet(1, 14);
      console.log(cover, middle, whole);`;
    const { diagnostics, message } = await refusalOf(buildDevice(deviceOf(source)));
    expect(diagnostics).toMatchObject([{ code: "TSINO902", message: expect.stringContaining("Uno has 2048") }]);
    expect(message).toMatch(/\d{4,} {2}page .*main\.ts:7/);
    expect(message).not.toContain("C++");
  });

  test.each([
    ["an array does", "volatile char a[40000];", /32 KB or more/],
    ["a record does", "volatile struct { char b[30000], c[30000]; } a;", /32 KB or more/],
    [
      "its variables pass 64 KB",
      "volatile char a[30000], b[30000], c[30000]; void use() { b[0] = c[0]; }",
      /900\d\d bytes of RAM/,
    ],
  ])("when %s", async (_, declarations, says) => {
    const uses = declarations.includes("use()") ? "use();" : "";
    const cpp = `${declarations}\nint main() { ${uses} *(volatile char*)&a = 1; }`;
    const error = await refusalOf(buildFirmware(mega, { cpp, libraries: [] }));
    expect(error).toBeInstanceOf(TooBig);
    expect(error.message).toMatch(says);
  });
});

describe("constants on a Mega", () => {
  const pages = (count) => `// The manual.
    const pages = [${Array.from({ length: count }, (_, n) => `"${`p${n + 10} `.repeat(256)}"`).join(", ")}];
    for (let n = 0; n < pages.length; n++) console.log(pages[n].slice(0, 3));`;

  test("31 texts of 1 KB are read from flash", async () => {
    const output = Array.from({ length: 31 }, (_, n) => `p${n + 10}\n`).join("");
    expect(await run(deviceOf(pages(31), { board: "mega2560" }))).toEqual({ output });
  });

  test("36 are refused at their array, since some would be read from RAM", async () => {
    const { diagnostics } = await refusalOf(buildDevice(deviceOf(pages(36), { board: "mega2560" })));
    expect(diagnostics).toMatchObject([
      { code: "TSINO906", location: { line: 2 }, message: expect.stringContaining("text only in the first 32768") },
    ]);
  });

  const tables = (namespace, count) => {
    const names = Array.from({ length: count }, (_, n) => `table${n}`);
    return {
      cpp: `#include <avr/io.h>
        #include <avr/pgmspace.h>
        namespace ${namespace} { ${names.map((name, n) => `const char ${name}[25000] PROGMEM = {${n + 1}};`).join("\n")} }
        int main() { ${names.map((name) => `PORTB = pgm_read_byte(${namespace}::${name} + ADC);`).join("\n")} }`,
    };
  };

  test("tables may lie past 32 KiB but not past 64, unless they are a library's", async () => {
    expect((await buildFirmware(mega, tables("device", 2))).report.flash).toBeGreaterThan(50_000);
    await expect(buildFirmware(mega, tables("device", 3))).rejects.toThrow("tables only in the first 65536");
    expect((await buildFirmware(mega, tables("fonts", 3))).report.flash).toBeGreaterThan(75_000);
  });
});

describe("a stack without a bound", () => {
  const calling = (bytes) => `void (*volatile hook)(); volatile char at;
    int main() { volatile char bytes[${bytes}]; bytes[at] = 0; hook(); return bytes[0]; }`;

  test("is refused where all the code is tsino's own", async () => {
    const build = buildFirmware(uno, { cpp: calling(10), libraries: [] });
    await expect(build).rejects.toThrow(/The stack has no bound.*main calls through a pointer/);
  });

  test("is allowed where the console needs the core", async () => {
    const { report } = await buildDevice(deviceOf('console.log("hello");', { board: "leonardo" }));
    expect(report).toMatchObject({ stack: null, noStackBound: expect.any(String) });
  });

  test("is refused where the part that is known does not fit", async () => {
    await expect(buildFirmware(uno, { cpp: calling(3000) })).rejects.toThrow(/needs at least 30\d\d bytes of RAM/);
  });
});
