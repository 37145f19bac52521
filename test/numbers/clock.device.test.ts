import { days, deviceTest, expect, MILLIS_ROLLOVER } from "tsino/test";

for (const startMillis of [0, 2 ** 31 - 150, 3e9, MILLIS_ROLLOVER - 150, MILLIS_ROLLOVER - 380]) {
  const test = deviceTest.with({ device: "fixtures/clock.ts", startMillis });

  test(`times subtract, compare and sort from ${startMillis}`, async ({ board }) => {
    await board.runToEnd();
    expect(board.serial.lines).toEqual([
      "order 2,3,1",
      "between 3 -3 true false",
      "latest 3",
      "stored 3 13 3",
      "sentinels 2 2",
      "paused 3",
      "paused 2",
      "held false true middle 1 3",
      "shown true true",
      "deadline true true",
      "passed true 0",
      "duration true true",
    ]);
  });
}

deviceTest
  .with({ device: "fixtures/beat.ts" })
  .logicOnly(
    "a total keeps up with the clock through two rollovers, and readings can be 40 days apart",
    async ({ board }) => {
      await board.runToEnd(days(121));
      expect(board.serial.lines).toEqual(["40 -40", "60 31"]);
    },
  );

deviceTest
  .with({ device: "fixtures/drift.ts" })
  .logicOnly("the logic tier says what Node would have had", async ({ board }) => {
    await board.runToEnd();
    expect(board.warnings).toMatchObject([
      { code: "TSINO601", location: { line: 6 }, message: expect.stringMatching(/3\.052.*JavaScript has 3\.000/) },
    ]);
  });
