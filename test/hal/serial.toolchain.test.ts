import { expect, test } from "vitest";
import { EMULATED, emulate } from "./emulate.ts";

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const SLOW = { baud: 9600, multitask: true };

test.each([300, 9600, 57_600, 115_200, 1_000_000])("sends at %i baud", async (baud) => {
  const { board, printed } = emulate({ baud, body: "for (int i = 0; i < 11; i++) hal::serialWrite(i);" });
  const times = [];
  board.serial.onByte(() => times.push(board.world.now));
  await printed();
  expect(Array.from(board.serial.bytes)).toEqual(upTo(11));
  expect(Math.abs(90_000 / (times[10] - times[1]) / baud - 1)).toBeLessThan(0.025);
});

test.each(EMULATED)("%s queues slow output, and loses none when full, locked or finished", async (id) => {
  const body = `
    for (int i = 0; i < 60; i++) hal::serialWrite(i);
    const uint32_t queuedAt = hal::millis();
    for (int i = 60; i < 160; i++) hal::serialWrite(i);
    hal::enableInterrupts(false);
    for (int i = 160; i < 255; i++) hal::serialWrite(i);
    hal::serialWrite(queuedAt);`;
  const { board, printed } = emulate({ board: id, ...SLOW, body });
  await printed();
  expect(Array.from(board.serial.bytes)).toEqual([...upTo(255), 0]);
});

test.each([3, 20, 81])("a queue for bursts of %i keeps the order as interrupts go off and on", async (outputBurst) => {
  const body = `
    for (int i = 0; i < 250; i++) {
      hal::enableInterrupts(i % 50 < 40 && i % 7 != 0);
      hal::serialWrite(i);
    }`;
  const { board, printed } = emulate({ ...SLOW, outputBurst, body });
  await printed();
  expect(Array.from(board.serial.bytes)).toEqual(upTo(250));
});

test("what is written with interrupts off leaves, though they stay off for ever", async () => {
  const body = 'print(12345); hal::enableInterrupts(false); print(678); for (;;) asm volatile("nop");';
  const { board } = emulate({ ...SLOW, body });
  await board.runFor(20);
  expect(board.serial.text).toBe("12345\n678\n");
});

test.each(EMULATED)("%s keeps the first 64 bytes that nobody has read, then goes on receiving", async (id) => {
  const body = `
    hal::delayMicroseconds(20000);
    print(hal::serialAvailable());
    for (int i = 0; i < 65; i++) print(hal::serialRead());
    for (int i = 0; i < 300; i++) {
      while (!hal::serialAvailable()) {}
      if (hal::serialRead() != i % 256) print(i);
    }`;
  const { board, printed } = emulate({ board: id, body });
  board.serial.send(upTo(100));
  await board.runFor(100);
  board.serial.send(upTo(300));
  expect(await printed()).toEqual([64, ...upTo(64), -1]);
});

test.each([false, true])("a constant byte is sent in each turn of an unrolled loop, queued: %s", async (multitask) => {
  const declarations = `__attribute__((optimize("O3"), noinline)) static void send(uint8_t byte) {
    for (uint8_t i = 0; i < 2; i++) { hal::serialWrite(byte + i); hal::serialWrite('\\n'); }
  }`;
  const { printed } = emulate({ multitask, declarations, body: "send(opaque('1'));" });
  expect(await printed()).toEqual([1, 2]);
});
