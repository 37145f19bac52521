// What the runtime costs on an Uno: a switch between tasks, the time awake while they wait, and a line of output.
import { join } from "node:path";
import { buildFirmware, compileOptions, resolveTarget } from "@tsino/build";
import { compile } from "@tsino/codegen";
import { defaultBoard } from "@tsino/dsl/boards";
import { type Emulation, emulate } from "./emulation.ts";
import { atMost, type Findings, figure, table } from "./findings.ts";
import { median } from "./statistics.ts";

const TASK_COUNTS = [2, 4, 5, 8, 32];
const CYCLES_PER_MS = defaultBoard.clockHertz / 1000;
const SETTLE_MS = 50;
const AWAKE_RUN_MS = 10_000;
const SWITCH_RUN_MS = 500;
const HEAD = `import { digitalIn, digitalOut, serial, sleep, waitUntil } from "tsino";
  const timing = digitalOut(2);
  const led = digitalOut(13);`;

/** The programs are text because a number of tasks must be spelled out. */
async function start(source: string): Promise<Emulation> {
  const subject = resolveTarget(join(import.meta.dirname, "operations", "task-switch.ts"));
  const sources = { [subject.entry]: `${HEAD}\n${source}` };
  const { program, diagnostics } = compile({ ...compileOptions(subject), sources });
  if (!program) throw new Error(`A program is refused: ${diagnostics[0].message}`);
  return emulate(await buildFirmware(subject.board, program));
}

/** Tasks that each toggle a pin about once a second, with periods that differ. */
function sleepers(count: number): string {
  if (count === 0) return "";
  return `/** @tasks ${count} */
    async function doze(ms: number) { while (true) { await sleep(ms); led.toggle(); } }
    for (let i = 0; i < ${count}; i++) void doze(1000 + i);`;
}

/** From a task's `sleep` to the first statement of the one that waited for it, which comes after all the others. */
async function switchToWatcher(tasks: number): Promise<number> {
  const { board, spans } = await start(`${sleepers(tasks - 2)}
    let isOffered = false;
    async function take() {
      while (true) { await waitUntil(() => isOffered); timing.low(); isOffered = false; }
    }
    void take();
    while (true) { isOffered = true; timing.high(); await sleep(2); }`);
  await board.runFor(SWITCH_RUN_MS);
  return median(spans);
}

/** From one task's `sleep` to the first statement of the next, when all are due at once. */
async function switchToSleeper(tasks: number): Promise<number> {
  const { board, spans } = await start(`/** @tasks ${tasks} */
    async function beat() { while (true) { timing.low(); timing.high(); await sleep(10); } }
    for (let i = 0; i < ${tasks}; i++) void beat();`);
  await board.runFor(SWITCH_RUN_MS);
  // The others span the sleep itself.
  return median(spans.filter((cycles) => cycles < CYCLES_PER_MS));
}

async function percentAwake({ board, chip }: Emulation): Promise<number> {
  await board.runFor(SETTLE_MS);
  const before = chip.activeCycles;
  await board.runFor(AWAKE_RUN_MS);
  return (100 * (chip.activeCycles - before)) / (AWAKE_RUN_MS * CYCLES_PER_MS);
}

async function awakeForPin(otherTasks: number): Promise<number> {
  const emulation = await start(`${sleepers(otherTasks)}
    const button = digitalIn(4);
    await waitUntil(() => button.read());
    timing.high();`);
  const { board } = emulation;
  const percent = await percentAwake(emulation);
  board.pin(4).set(true);
  await board.runUntil(() => board.pin(2).isHigh, 1);
  return percent;
}

/** From before an 80-byte `console.log` to the first statement of `waiting`, which follows it. */
async function delayOfLine(waiting: "task" | "input"): Promise<number> {
  const line = `${"x".repeat(69)} 4294967295`;
  const log = `timing.high(); console.log("${line.split(" ")[0]}", 4294967295 - timing.pin * +!timing.read());`;
  const { board, spans } = await start(
    waiting === "input"
      ? `${log} serial.readByte(); timing.low();`
      : `async function other() { await waitUntil(() => timing.read()); timing.low(); } void other(); ${log}`,
  );
  await board.runToEnd(100);
  if (board.serial.text !== `${line}\n`) throw new Error("The line did not arrive.");
  return spans[0] / CYCLES_PER_MS;
}

export async function measureRuntime(): Promise<Findings> {
  const byCount: { tasks: number; toWatcher: number; toSleeper: number; awake: number }[] = [];
  for (const tasks of TASK_COUNTS) {
    const [toWatcher, toSleeper] = await Promise.all([switchToWatcher(tasks), switchToSleeper(tasks)]);
    byCount.push({ tasks, toWatcher, toSleeper, awake: await percentAwake(await start(sleepers(tasks))) });
  }
  const most = byCount[byCount.length - 1];
  const rows = byCount.map(({ tasks, toWatcher, toSleeper, awake }) => [
    figure(tasks),
    figure(toWatcher),
    figure(toSleeper),
    figure(awake, 2),
  ]);
  return {
    blocks: [table(["Tasks:", "Switch to a waiter, cycles:", "To a sleeper:", "Awake while all sleep, %:"], rows)],
    verdicts: [
      atMost(`Task switch among ${most.tasks}`, Math.max(most.toWatcher, most.toSleeper), 400, 0, "cycles"),
      atMost(`Awake with ${most.tasks} sleeping tasks`, most.awake, 1, 2, "%"),
      atMost("Awake while a lone task waits for a pin", await awakeForPin(0), 1, 2, "%"),
      atMost("Awake while one of two tasks waits for a pin", await awakeForPin(1), 5, 2, "%"),
      atMost("Delay of another task by an 80-byte line", await delayOfLine("task"), 1, 2, "ms"),
      atMost("Delay of serial input by an 80-byte line", await delayOfLine("input"), 1, 2, "ms"),
    ],
  };
}
