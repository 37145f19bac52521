import { deviceTest, expect } from "tsino/test";

const test = deviceTest.with({ device: "programs/output-queue.ts" });
const line = (number) => `${number} is a line of eighty bytes, which takes the port seven milliseconds to send out`;
const BYTE_MS = 0.086;

test("a line of 80 bytes holds its task for under a millisecond, and leaves before the end", async ({ board }) => {
  await board.runToEnd();
  expect(line(0)).toHaveLength(80);
  expect(board.serial.lines).toEqual([line(0), ""]);
  expect(board.pin(8).pulses[0]).toBeLessThan(1);
});

test("what the queue cannot hold waits for room, in order", { settings: { LINES: 3 } }, async ({ board }) => {
  await board.runToEnd();
  expect(board.serial.lines).toEqual([line(0), line(1), line(2), ""]);
  expect(board.pin(8).pulses[0]).toBeCloseTo(163 * BYTE_MS, 0);
});

test("with interrupts off, a write sends the queue first", { settings: { INTERRUPTS: false } }, async ({ board }) => {
  await board.runToEnd();
  expect(board.serial.lines).toEqual([line(0), ""]);
  expect(board.pin(8).pulses[0]).toBeCloseTo(80 * BYTE_MS, 0);
});
