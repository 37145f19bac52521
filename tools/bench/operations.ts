// Cycles of everyday operations, beside a twin on the Arduino core where the core alone allows one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { buildDevice, buildFirmware, type Firmware, resolveTarget } from "@tsino/build";
import { defaultBoard } from "@tsino/dsl/boards";
import { attachSsd1306, type ShieldOptions, SimulatedLan } from "@tsino/sim";
import { emulate } from "./emulation.ts";
import { atMost, type Findings, figure, table } from "./findings.ts";
import { device } from "./project.ts";
import { median } from "./statistics.ts";

const CYCLES_PER_MS = defaultBoard.clockHertz / 1000;
const SAMPLES = 21;
/** Not a whole number, so that requests meet the server at every point between two of its polls. */
const REQUEST_PAUSE_MS = 20.37;

function ours(name: string): Promise<Firmware> {
  return buildDevice(resolveTarget(join(import.meta.dirname, "operations", `${name}.ts`)));
}

function twin(name: string): Promise<Firmware> {
  const read = (...path: string[]): string => readFileSync(join(import.meta.dirname, ...path), "utf8");
  const headers = { "harness.h": read("operations", "harness.h") };
  return buildFirmware(defaultBoard, { cpp: read("operations", `${name}.cpp`), headers });
}

async function pinWrite(firmware: Firmware): Promise<number> {
  const { board, spans } = emulate(firmware);
  await board.runUntil(() => spans.length === 2 && board.pin(13).isHigh, 100);
  return spans[1] - spans[0];
}

async function taskSwitch(): Promise<number> {
  const { board, spans } = emulate(await ours("task-switch"));
  await board.runUntil(() => spans.length >= SAMPLES, 1000);
  return median(spans);
}

async function httpExchange(chip: ShieldOptions["chip"]): Promise<number> {
  const { board } = emulate(await buildDevice(device("humidity-server")));
  const lan = new SimulatedLan(board, { chip });
  const times: number[] = [];
  while (times.length < SAMPLES) {
    const connection = await lan.connect(80);
    await board.runFor(REQUEST_PAUSE_MS);
    const sentAt = board.world.now;
    let answeredAt = Number.NaN;
    connection.onData(() => {
      answeredAt = board.world.now;
    });
    connection.send("GET / HTTP/1.1\r\nHost: 192.168.1.75\r\nUser-Agent: curl/7.88.1\r\nAccept: */*\r\n\r\n");
    if (!(await connection.readToEnd()).includes("Relative humidity")) throw new Error("The page did not arrive.");
    connection.close();
    times.push(answeredAt - sentAt - 2 * lan.latencyMs);
  }
  return median(times) * CYCLES_PER_MS;
}

async function oledFrame(firmware: Firmware): Promise<{ cycles: number; awake: number; pixels: Uint8Array }> {
  const { board, chip, spans } = emulate(firmware);
  const display = attachSsd1306(board);
  const awakeAt: number[] = [];
  board.pin(2).onChange(() => awakeAt.push(chip.activeCycles));
  await board.runUntil(() => spans.length === 1, 1000);
  const [start, end] = awakeAt.slice(-2);
  return { cycles: spans[0], awake: end - start, pixels: display.pixels };
}

function row(name: string, cycles: number, twinCycles?: number): string[] {
  const comparison = twinCycles === undefined ? ["", ""] : [figure(twinCycles), figure(cycles / twinCycles, 2)];
  return [name, figure(cycles), figure((1000 * cycles) / CYCLES_PER_MS, 1), ...comparison];
}

export async function measureOperations(): Promise<Findings> {
  const write = await pinWrite(await ours("pin-write"));
  const frame = await oledFrame(await ours("oled-frame"));
  const twinFrame = await oledFrame(await twin("oled-frame"));
  if (!frame.pixels.includes(1) || !isDeepStrictEqual(frame.pixels, twinFrame.pixels)) {
    throw new Error("The OLED frame and its twin show different pictures.");
  }
  const rows = [
    row("Pin write", write, await pinWrite(await twin("pin-write"))),
    row("Task switch", await taskSwitch()),
    row("HTTP request to reply, W5100", await httpExchange("W5100")),
    row("HTTP request to reply, W5500", await httpExchange("W5500")),
    row("OLED frame, start to end", frame.cycles, twinFrame.cycles),
    row("OLED frame, while awake", frame.awake, twinFrame.awake),
  ];
  return {
    blocks: [table(["Operation", "Cycles:", "µs:", "Arduino core, cycles:", "Ratio:"], rows)],
    verdicts: [atMost("Write to a constant pin", write, 2, 0, "cycles")],
  };
}
