// What only the emulator can show: when the chip sleeps, pulses of a few cycles, and the end of a 49-day wait.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildDevice, resolveTarget } from "@tsino/build";
import { FirmwareEngine, SimulatedBoard, World } from "@tsino/sim";
import { expect, test } from "vitest";

const WAIT_MS = 49 * 86_400_000;

async function start(program, settings, id = "uno") {
  const device = resolveTarget(join(import.meta.dirname, "programs", program), { board: id });
  const { hexPath, symbols, report } = await buildDevice(device, { settings });
  const board = new SimulatedBoard(new World(), device.board);
  const chip = new FirmwareEngine(board, readFileSync(hexPath, "utf8"), { stackBound: report.stack });
  return { board, chip, symbols };
}

test.each([
  { id: "uno", FIRST: 4, SECOND: 2, OTHER_TASKS: 0, micros: 0.2 },
  { id: "uno", FIRST: 3, SECOND: 8, OTHER_TASKS: 0, micros: 0.2 },
  { id: "mega2560", FIRST: 2, SECOND: 62, OTHER_TASKS: 0, micros: 0.2 },
  { id: "atmega8", FIRST: 2, SECOND: 3, OTHER_TASKS: 0, micros: 0.2 },
  { id: "uno", FIRST: 4, SECOND: 5, OTHER_TASKS: 1, micros: 30 },
  { id: "uno", FIRST: 2, SECOND: 8, OTHER_TASKS: 6, micros: 30 },
  { id: "atmega8", FIRST: 2, SECOND: 3, OTHER_TASKS: 1, micros: 30 },
])("$id sleeps for pins $FIRST and $SECOND beside $OTHER_TASKS tasks, and sees pulses of $micros µs", async (each) => {
  const { id, micros, ...settings } = each;
  const { board, chip } = await start("pin-waits.ts", settings, id);
  const pulse = async (pin, at) => {
    board.world.after(at - board.world.now, () => board.pin(pin).set(true));
    board.world.after(at - board.world.now + micros / 1000, () => board.pin(pin).set(false));
    await board.runFor(at - board.world.now + 0.2);
    return board.pin(13).isHigh;
  };
  await board.runFor(10);
  expect(chip.activeCycles / chip.cycles).toBeLessThan(0.1);
  // The pulses come at every point of the work that a tick of the clock starts.
  for (let step = 0; step < 60; step++) {
    const at = Math.ceil(board.world.now) + step / 1000;
    expect([await pulse(settings.FIRST, at), await pulse(settings.SECOND, at + 1)]).toEqual([true, false]);
    board.serial.send("A");
    await board.runFor(3);
  }
});

test.each([0, 6])("beside %i more tasks, waits of 49 days end on time", async (count) => {
  const { board, chip, symbols } = await start("long-waits.ts", { EXTRA_TASKS: count });
  await board.runFor(2000.5);
  // Moves the clock on, and with it the scheduler's count or the time that it has left.
  const memory = new DataView(chip.memory.buffer);
  const add = (address, ms) => memory.setUint32(address, memory.getUint32(address, true) + ms, true);
  const skipped = WAIT_MS - 3000;
  add(symbols.tsino_millis, skipped);
  if (count > 0) add(symbols["ts::timersCountedTo"], skipped);
  else {
    memory.setUint16(symbols["ts::countedTo"], memory.getUint16(symbols["ts::countedTo"], true) + skipped, true);
    for (const task of [0, 1]) add(symbols["ts::remaining"] + 4 * task, -skipped);
  }
  await board.runToEnd(2000);
  const endOf = (pin) => board.pin(pin).history.find(({ high }) => high).at + skipped - WAIT_MS;
  expect([endOf(9), endOf(8)]).toEqual([expect.closeTo(0, -0.3), expect.closeTo(256, -0.3)]);
});
