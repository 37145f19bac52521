// The firmware in the emulator. It calls avr-g++ itself, since PlatformIO takes ten times as long to start it;
// test/conformance checks that both give the same flash, RAM and stack.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { CompiledProgram } from "@tsino/codegen";
import type { Board } from "@tsino/dsl/boards";
import { FirmwareEngine } from "@tsino/sim";
import { errorMessage } from "../../packages/build/src/errors.ts";
import { runProgram } from "../../packages/build/src/run-program.ts";
import { measure } from "../../packages/build/src/size/measure.ts";
import { tooBigForToolchain } from "../../packages/build/src/size/toolchain-limits.ts";
import { simulate } from "./simulate.ts";
import type { Outcome } from "./snippet.ts";
import { withBuilt } from "./workspace.ts";

const FLAGS = [
  "-std=gnu++11 -fno-exceptions -fno-threadsafe-statics -Wall -Wextra -Wno-strict-overflow -Werror",
  "-Os -flto -fuse-linker-plugin -mrelax -fno-move-loop-invariants -fno-ipa-icf-variables -fno-tree-scev-cprop",
  "-Wl,--gc-sections -Wl,--no-call-ret-replacement",
].flatMap((group) => group.split(" "));

async function runQuietly(tool: string, args: readonly string[], cwd: string): Promise<void> {
  const { ok, output } = await runProgram(tool, args, { cwd });
  if (!ok || output !== "") throw new Error(`${tool}: ${output}`);
}

/** Throws on any warning, and when the program is too big for the board. */
export function buildImage(program: CompiledProgram, board: Board, keep = true) {
  const isStandalone = program.cpp.includes("\n#define TSINO_STANDALONE\n");
  const start = isStandalone ? ["-nostartfiles", "-DTSINO_NO_START_FILES"] : [];
  const flags = [...FLAGS, ...start, `-mmcu=${board.chip}`, `-DF_CPU=${board.clockHertz}L`];
  const sources = { "main.cpp": program.cpp, ...program.headers, ...program.secretHeaders };
  return withBuilt(
    { compiler: "avr-g++", flags, sources, keep },
    async (folder) => {
      await runQuietly("avr-g++", [...flags, "main.cpp", "-o", "built.elf", "-lm"], folder).catch((error: unknown) => {
        throw tooBigForToolchain(errorMessage(error), board, program) ?? error;
      });
      await runQuietly("avr-objcopy", ["-O", "ihex", "-R", ".eeprom", "built.elf", "built.hex"], folder);
    },
    async (folder) => {
      const { report, symbols } = await measure(board, join(folder, "built.elf"), "avr-addr2line", () => program);
      return { report, symbols, hex: readFileSync(join(folder, "built.hex"), "utf8") };
    },
  );
}

export async function runOnFirmware(
  program: CompiledProgram,
  spec: Board,
  keep = true,
  startMillis = 0,
): Promise<Outcome> {
  try {
    const { hex, report, symbols } = await buildImage(program, spec, keep);
    if (report.stack === null) return { output: "", error: `The stack has no bound: ${report.noStackBound}.` };
    const checks = { stackBound: report.stack, restartMeansFault: true };
    return await simulate(spec, (board) => new FirmwareEngine(board, hex, { ...checks, symbols, startMillis }));
  } catch (error) {
    return { output: "", error: String(error) };
  }
}
