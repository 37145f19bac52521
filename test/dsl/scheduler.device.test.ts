import { describe, deviceTest, expect, MILLIS_ROLLOVER } from "tsino/test";

/** What programs/turns.ts must print: sleepers go by deadline and then by age, with the watchers between them. */
function turnsOf(workers) {
  const turns = [];
  const sleepers = [];
  const watchers = new Map();
  let now = 0;
  const sleep = (ms, wake) => sleepers.push({ at: now + ms, wake });
  const work = (id, step) => {
    const ms = 32 * (1 + ((id * 5 + step * 3) & 3));
    const next = () => turns.push(id) && work(id, step + 1);
    if ((id & 1) === 0 || (step & 3) === 2) return sleep(ms, next);
    watchers.set(id, next);
    sleep(ms - 16, () => watchers.get(id) === next && watchers.delete(id) && timedOut.push([id, next]));
  };
  const timedOut = [];
  const endRound = () => {
    sleep(64, endRound);
    const waiting = [...watchers].sort(([a], [b]) => a - b);
    watchers.clear();
    for (const [, next] of waiting) next();
  };
  for (let id = 0; id < workers; id++) work(id, 0);
  sleep(64, endRound);
  while (turns.length < 120) {
    const due = sleepers.sort((a, b) => a.at - b.at).shift();
    now = due.at;
    due.wake();
    if (sleepers.some(({ at }) => at === now)) continue;
    for (const [, next] of timedOut.splice(0).sort(([a], [b]) => a - b)) sleep(16, next);
  }
  return turns.slice(0, 120);
}

describe.each([3, 4, 12])("with %i workers", (workers) => {
  for (const startMillis of [0, MILLIS_ROLLOVER - 150]) {
    const options = { device: "programs/turns.ts", settings: { WORKERS: workers }, startMillis };
    deviceTest(`turns go by deadline and then by age, from millis() ${startMillis}`, options, async ({ board }) => {
      await board.runToEnd(10_000);
      expect(board.serial.lines.map(Number)).toEqual(turnsOf(workers));
    });
  }
});

describe.each([0, 6])("with %i more tasks", (count) => {
  const test = deviceTest.with({ settings: { EXTRA_TASKS: count } });

  test("a new run of a task ends the sleep of the last", { device: "programs/restarted-task.ts" }, async ({
    board,
  }) => {
    await board.runToEnd(2000);
    expect(board.serial.lines).toEqual(["1", "2", "4", "7", "11", ...Array(count).fill("idle")]);
  });

  test("a long wait does not end early", { device: "programs/long-waits.ts" }, async ({ board }) => {
    await board.runFor(2 ** 10);
    expect(board.serial.lines).toEqual([]);
    await board.runFor(20);
    expect(board.serial.lines).toHaveLength(count);
    expect([board.pin(8).isHigh, board.pin(9).isHigh]).toEqual([false, false]);
  });
});
