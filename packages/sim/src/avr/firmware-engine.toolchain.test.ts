import { readFileSync } from "node:fs";
import { buildFirmware } from "@tsino/build";
import { findBoard } from "@tsino/dsl/boards";
import { describe, expect, test } from "vitest";
import { FirmwareEngine, SimulatedBoard, World } from "../index.ts";

// The sketch uses the Arduino core and avr-libc, so the register maps are held to code that is not tsino's.
const SKETCH = readFileSync(new URL("fixtures/exercise.cpp", import.meta.url), "utf8");
const builds = new Map();

async function boot(id, options = {}, world = new World()) {
  const board = new SimulatedBoard(world, findBoard(id));
  if (!builds.has(id)) builds.set(id, buildFirmware(board.spec, { cpp: SKETCH }));
  const { hexPath, symbols } = await builds.get(id);
  const chip = new FirmwareEngine(board, readFileSync(hexPath, "utf8"), { symbols, ...options });
  await board.runUntil(() => board.serial.text === "ready\r\n", 50);
  const ask = async (command) => {
    board.serial.clear();
    board.serial.send(command);
    await board.runUntil(() => board.serial.lines.length > 0, 500);
    return board.serial.lines[0];
  };
  return { board, chip, ask };
}

describe.each(["uno", "mega2560", "atmega8"])("%s", (id) => {
  test("keeps time, from any start", async () => {
    const { board, ask } = await boot(id, { startMillis: 2 ** 32 - 100 });
    await board.runFor(300 - board.world.now);
    expect(Number(await ask("m"))).toBeCloseTo(201, -1);
  });

  test("converts every analog input", async () => {
    const { board, ask } = await boot(id);
    const inputs = board.pins.filter((pin) => pin.spec.analog);
    for (const [index, pin] of inputs.entries()) pin.setAnalog(1023 - index * 60);
    expect(await ask("a")).toBe(inputs.map((_, index) => `${1023 - index * 60} `).join(""));
  });

  test("gives each PWM pin its own duty", async () => {
    const { board, ask } = await boot(id);
    await ask("p");
    const outputs = board.pins.filter((pin) => pin.spec.pwm);
    expect(outputs.map((pin) => pin.duty)).toEqual(outputs.map((pin) => 100 + pin.spec.number));
    expect(board.pin(9).waveform.hertz).toBeCloseTo(490.2, 1);
  });

  test("interrupts on an edge", async () => {
    const { board, ask } = await boot(id);
    for (const level of [true, false, true, false, true]) {
      board.pin(2).set(level);
      await board.runFor(1);
    }
    expect(await ask("e")).toBe("3");
  });

  test("talks SPI and I²C at their real speed, and stores in EEPROM", async () => {
    const { board, ask } = await boot(id);
    const times = [];
    board.spi.attach(7, { transfer: (byte) => byte + 1 });
    board.i2c.attach(0x3c, { write: () => void times.push(board.clock.micros), read: () => 42 });
    expect(await ask("b")).toBe("5 0 42 2 9");
    expect([board.spi.hertz, board.spi.mode, board.i2c.hertz]).toEqual([1e6, 1, 1e5]);
    expect(times[1] - times[0]).toSatisfy((micros) => micros >= 90 && micros < 105);
    expect(board.eeprom[300]).toBe(9);
  });

  test("is reset by the watchdog and by the button", async () => {
    const { board, chip, ask } = await boot(id);
    const before = board.world.now;
    expect(await ask("w")).toBe("ready");
    expect(board.world.now - before).toSatisfy((ms) => ms > 32 && ms < 42);
    board.reset();
    await board.runFor(100);
    expect([board.serial.lines, chip.watchdogResets]).toEqual([["ready", "ready"], 1]);
  });
});

test("sleep is skipped, and counted apart", async () => {
  const { board, chip } = await boot("uno");
  await board.runFor(10_000);
  expect(chip.cycles / 16_000).toBeCloseTo(board.world.now, -1);
  expect(chip.activeCycles / chip.cycles).toBeLessThan(0.02);
});

test("the end of a program is seen once its output has left", async () => {
  const { board, ask } = await boot("uno");
  expect(board.finished).toBe(false);
  await ask("q");
  await board.runToEnd(5);
});

test("a fault report fails the run at its source line, but a program's own words do not", async () => {
  const faultLines = ["domain.ts", "main.ts"].map((name) => ({
    reportedAs: `${name}:12`,
    location: { file: `/pump/${name}`, line: 12, column: 3, length: 1 },
    reason: `a check in ${name}`,
  }));
  const { board, ask } = await boot("uno", { faultLines });
  expect(await ask("t")).toBe("fault at main.ts:3");
  board.serial.send("f");
  expect(await board.runUntilFault(50)).toMatchObject({
    reason: "a check in main.ts",
    location: { file: "/pump/main.ts", line: 12 },
  });
});

test("a restart with no report can count as a fault", async () => {
  const { ask } = await boot("uno", { restartMeansFault: true });
  await expect(ask("w")).rejects.toThrow("restarted after a fault");
});

test("a stack past its bound fails the run", async () => {
  const free = await boot("uno");
  await free.ask("s");
  expect(free.chip.stackBytes).toSatisfy((bytes) => bytes > 300 && bytes < 400);
  const bounded = await boot("uno", { stackBound: 200 });
  await expect(bounded.ask("s")).rejects.toThrow("past the build's bound of 200");
});

test("an Uno and an ATmega8 run in step", async () => {
  const first = await boot("uno");
  const second = await boot("atmega8", {}, first.board.world);
  const skews = [];
  first.board.pin(4).onChange((high) => second.board.pin(2).set(high));
  second.board.pin(5).onChange(() => skews.push(second.board.world.now - first.board.pin(4).history.at(-1).at));
  await first.ask("k");
  expect(await second.ask("e")).toBe("5");
  expect(skews).toHaveLength(5);
  expect(Math.max(...skews.map(Math.abs))).toBeLessThan(0.04);
});

test("a chip that is not emulated is refused", () => {
  const board = new SimulatedBoard(new World(), findBoard("leonardo"));
  expect(() => new FirmwareEngine(board, "")).toThrow("is not emulated");
});
