import { deviceTest, expect } from "tsino/test";
import { onTestFinished, vi } from "vitest";

function shownWarnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.map(([text]) => /[\w-]+\.ts:\d+(?=:\d+ warning TSINO601: )/.exec(text)?.[0]);
}

deviceTest(
  "the compiler's warning is shown once for a program",
  { device: "programs/chaos.ts" },
  async ({ addBoard }) => {
    const shown = shownWarnings();
    await addBoard("programs/long-literal.ts");
    await addBoard("programs/long-literal.ts");
    expect(shown()).toEqual(["long-literal.ts:3"]);
  },
);

deviceTest.logicOnly(
  "a loss in the run is shown and kept once, through a reset",
  { device: "programs/chaos.ts" },
  async ({ board }) => {
    const shown = shownWarnings();
    await board.runToEnd();
    board.reset();
    await board.runToEnd();
    expect(board.serial.lines).toHaveLength(2);
    expect(board.warnings).toMatchObject([{ code: "TSINO601", location: { line: 6 } }]);
    expect(shown()).toEqual(["chaos.ts:6"]);
  },
);
