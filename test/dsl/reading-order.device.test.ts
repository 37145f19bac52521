import { deviceTest, expect } from "tsino/test";

deviceTest(
  "readings in one call are taken from left to right",
  { device: "programs/reading-order.ts" },
  async ({ board }) => {
    for (let level = 0; level < 200; level++) {
      board.pin("A0").setAnalog(level);
      await board.runFor(0.02);
    }
    await board.runToEnd();
    expect(board.serial.lines).toEqual(["in order", "in order"]);
  },
);
