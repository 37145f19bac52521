import { describe, deviceTest, expect } from "tsino/test";

const CASES = [
  { name: "pins with flags of their own", id: "uno", FIRST: 4, SECOND: 2 },
  { name: "pins of one group", id: "uno", FIRST: 4, SECOND: 5 },
  { name: "a pin with no interrupt", id: "atmega8", FIRST: 4, SECOND: 3 },
];

describe.each(CASES.flatMap((each) => [0, 1].map((OTHER_TASKS) => ({ ...each, OTHER_TASKS }))))(
  "$name, beside $OTHER_TASKS tasks",
  ({ id, FIRST, SECOND, OTHER_TASKS }) => {
    const test = deviceTest.with({
      device: "programs/pin-waits.ts",
      board: id,
      settings: { FIRST, SECOND, OTHER_TASKS },
    });
    const pulse = async (board, pin) => {
      await board.runFor(5.3);
      board.pin(pin).set(true);
      await board.runFor(0.1);
      board.pin(pin).set(false);
    };

    test("a wait ends with its own pin's pulse, and with no other", async ({ board }) => {
      await pulse(board, SECOND);
      expect(board.pin(13).isHigh).toBe(false);
      await pulse(board, FIRST);
      expect(board.pin(13).isHigh).toBe(true);
      await board.runFor(50);
      expect(board.pin(13).isHigh).toBe(true);
      await pulse(board, SECOND);
      expect(board.pin(13).isHigh).toBe(false);
    });

    test("a wait for a pin also ends with input, or on time", async ({ board }) => {
      await pulse(board, FIRST);
      await pulse(board, FIRST);
      await board.runFor(98.5);
      expect(board.serial.text).toBe("");
      await board.runFor(4);
      expect(board.serial.lines).toEqual(["false false undefined"]);

      await pulse(board, FIRST);
      await pulse(board, SECOND);
      await board.runFor(5);
      board.serial.send("A");
      await board.runFor(0.4);
      expect(board.serial.text).toMatch(/\nt/);
      await board.runFor(2);
      expect(board.serial.lines[1]).toBe("true false 65");
    });
  },
);
