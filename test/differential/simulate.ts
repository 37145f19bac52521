import { type CompiledProgram, DeviceFault, loadLogicProgram } from "@tsino/codegen";
import type { Board } from "@tsino/dsl/boards";
import { LogicEngine, SimulatedBoard, World } from "@tsino/sim";
import { BAUD, LONGEST_RUN_MS, type Outcome, readSerial } from "./snippet.ts";

/** Runs whatever `install` puts on a fresh board, to its end or its first fault. */
export async function simulate(spec: Board, install: (board: SimulatedBoard) => unknown): Promise<Outcome> {
  const board = new SimulatedBoard(new World(), spec);
  install(board);
  try {
    await board.runToEnd(LONGEST_RUN_MS);
    return { output: board.serial.text };
  } catch (error) {
    const { output } = readSerial(board.serial.text);
    if (!(error instanceof DeviceFault)) return { output, error: String(error) };
    return { output, fault: { line: error.location.line, reason: error.reason } };
  }
}

export function runOnLogic(program: CompiledProgram, spec: Board, startMillis = 0): Promise<Outcome> {
  return simulate(
    spec,
    (board) => new LogicEngine(board, (hal) => loadLogicProgram(program.js, hal), { baud: BAUD, startMillis }),
  );
}
