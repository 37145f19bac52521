import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { temporaryProject, tsino } from "../../../../test/support/tsino-command.ts";
import { COMMAND } from "../../../build/src/assets.ts";
import { venvPython } from "../../../build/src/toolchain/python.ts";
import { toolchainHome } from "../../../build/src/toolchain/toolchain.ts";

const IN_TERMINAL = fileURLToPath(new URL("../../../../test/support/in-terminal.py", import.meta.url));
const SOURCE = `import { A0, analogIn } from "tsino";
console.log([4, 5][analogIn(A0).read()]);
`;
const CONTROL_C = "\x03";

test.skipIf(process.platform === "win32")("the monitor follows a fault's report with its reason", async () => {
  const cwd = temporaryProject({ "devices/dial/main.ts": SOURCE });
  expect((await tsino(cwd, ["build", "dial"])).code).toBe(0);
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const TSINO_HOME = toolchainHome(undefined);
  const command = [process.execPath, COMMAND, "monitor", "dial", "--port", `net:127.0.0.1:${server.address().port}`];
  const monitor = spawn(venvPython(TSINO_HOME), [IN_TERMINAL, ...command], {
    cwd,
    env: { ...process.env, TSINO_HOME },
  });
  onTestFinished(() => {
    monitor.kill();
    server.close();
  });
  let shown = "";
  monitor.stdout.setEncoding("utf8").on("data", (text) => (shown += text.replaceAll("\r", "")));
  const soon = () => expect.poll(() => shown, { timeout: 90_000 });

  const [board] = await once(server, "connection");
  await soon().toContain("Quit:");
  board.write("20 °C\nno fault at main.ts:2\n\nfault at ma");
  await soon().toContain("\nfault at ma");
  board.write("in.ts:2\nUp\n\nfault at main.ts:9\nUp again\n");
  await soon().toContain("Up again\n");
  expect(shown.slice(shown.indexOf("20 °C")).split("\n")).toEqual([
    "20 °C",
    "no fault at main.ts:2",
    "",
    "fault at main.ts:2",
    "--- If the board runs the last build: index out of bounds",
    "--- 2 | console.log([4, 5][analogIn(A0).read()]);",
    "Up",
    "",
    "fault at main.ts:9",
    expect.stringContaining("the board runs another build"),
    "Up again",
    "",
  ]);

  monitor.stdin.write(CONTROL_C);
  expect(await once(monitor, "exit")).toEqual([0, null]);
});
