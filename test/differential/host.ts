// The emitted C++ under the host's g++, where `int` has 32 bits, with the address and undefined-behaviour sanitizers.
// Starting g++ and linking the sanitizers cost more than a program does, so many programs share one executable.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { CompiledProgram } from "@tsino/codegen";
import { readTree } from "../../packages/build/src/files.ts";
import { runProgram } from "../../packages/build/src/run-program.ts";
import { type Outcome, readSerial } from "./snippet.ts";
import { translationUnit } from "./translation-unit.ts";
import { withBuilt } from "./workspace.ts";

const FLAGS = [
  "-std=gnu++11 -fno-exceptions -fno-threadsafe-statics -Wall -Wextra -I. -pipe -fno-diagnostics-show-caret",
  "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all",
  // The sanitizer's own temporaries set this warning off. The firmware's build keeps it.
  "-Wno-maybe-uninitialized",
  // For the time that they take to compile. The address sanitizer already stops at a bad pointer.
  "-fno-sanitize=alignment,null,pointer-overflow,object-size,vptr -fno-asynchronous-unwind-tables",
  "--param=asan-instrumentation-with-call-threshold=0",
].flatMap((group) => group.split(" "));
const STAND_IN = readTree(fileURLToPath(new URL("../hal/host-arduino", import.meta.url)));
const RESTARTED = 3;
const LONGEST_RUN_REAL_MS = 60_000;

/** Its message is what g++ said. */
class BuildFailure extends Error {}

function run(executable: string, number: number, startMillis = 0): Outcome {
  const env = {
    PROGRAM: String(number),
    START_MILLIS: String(startMillis),
    ASAN_OPTIONS: "detect_leaks=0:detect_stack_use_after_return=1",
  };
  const options = { env, encoding: "utf8", timeout: LONGEST_RUN_REAL_MS } as const;
  const { stdout, stderr, status, signal, error } = spawnSync(executable, options);
  const outcome = readSerial(stdout ?? "");
  if (status === (outcome.fault ? RESTARTED : 0) && stderr === "") return outcome;
  return { ...outcome, error: `It ended with ${error ?? signal ?? status}.\n${stderr}` };
}

/** What g++ said of each program. Throws if it complained of something else. */
function complaintsIn(log: string, programs: readonly CompiledProgram[]): (Outcome | undefined)[] {
  const lines = log.split("\n");
  const complaints = programs.map((_, number) => {
    const error = lines.filter((line) => line.startsWith(`program${number}/`)).join("\n");
    return error ? { output: "", error } : undefined;
  });
  if (log !== "" && !complaints.some(Boolean)) throw new Error(`g++: ${log}`);
  return complaints;
}

/** What g++ says of a header that several programs share does not tell which of them caused it. */
const IN_A_HEADER = /^program\d+\/(?!main\.cpp)/m;

/**
 * A warning fails its program, as with -Werror, but the others need not be compiled again.
 * Programs that are not kept come by the thousand, so they share what they can of the runtime.
 */
export async function runOnHost(
  programs: readonly CompiledProgram[],
  keep = true,
  startMillis: readonly number[] = [],
  sharesRuntimes = !keep,
): Promise<Outcome[]> {
  if (programs.length === 0) return [];
  const build = async (cwd: string): Promise<void> => {
    const { ok, output } = await runProgram("g++", [...FLAGS, "batch.cpp", "-o", "built.exe"], { cwd });
    if (!ok || (sharesRuntimes && IN_A_HEADER.test(output)))
      throw new BuildFailure(output || "It failed with no message.");
    writeFileSync(join(cwd, "built.log"), output);
  };
  const runAll = async (folder: string): Promise<Outcome[]> => {
    const executable = join(folder, "built.exe");
    chmodSync(executable, 0o755);
    const complaints = complaintsIn(readFileSync(join(folder, "built.log"), "utf8"), programs);
    return complaints.map((complaint, number) => complaint ?? run(executable, number, startMillis[number]));
  };
  const sources = { ...STAND_IN, "batch.cpp": translationUnit(programs, { sharesRuntimes }) };
  try {
    return await withBuilt({ compiler: "g++", flags: FLAGS, sources, keep }, build, runAll);
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    if (sharesRuntimes) return runOnHost(programs, keep, startMillis, false);
    const complaints = complaintsIn(error.message, programs);
    const others = programs.filter((_, number) => !complaints[number]);
    const outcomes = await runOnHost(
      others,
      keep,
      startMillis.filter((_, number) => !complaints[number]),
    );
    return programs.map((program, number) => complaints[number] ?? outcomes[others.indexOf(program)]);
  }
}
