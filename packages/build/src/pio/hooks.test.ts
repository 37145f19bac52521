import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../test/support/temporary-folder.ts";
import { resolveTarget } from "../device/resolve-target.ts";
import { writeTree } from "../files.ts";
import { generateForPio } from "./hooks.ts";

test("a device's own environment refuses a board that device.json has left behind", async () => {
  const cwd = temporaryFolder();
  writeTree(cwd, { "lamp/main.ts": "", "lamp/device.json": '{ "board": "mega2560" }' });
  const generate = () => generateForPio(resolveTarget("lamp", { cwd, board: "uno" }), join(cwd, "generated"));
  vi.stubEnv("TSINO_PIO_ENV", "lamp");
  await expect(generate()).rejects.toThrow(
    "lamp is for the mega2560 now, and platformio.ini still says uno. Run `tsino sync`.",
  );
  vi.stubEnv("TSINO_PIO_ENV", "lamp-uno");
  await generate();
  expect(existsSync(join(cwd, "generated", "src", "main.cpp"))).toBe(true);
});
