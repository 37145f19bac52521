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
/** Every name that a program and its runtime declare outside a namespace. */
const GLOBAL_NAMES = ["ts", "hal", "device", "setup", "loop"];
const RESTARTED = 3;
const LONGEST_RUN_REAL_MS = 60_000;

/** Its message is what g++ said. */
class BuildFailure extends Error {}

/** g++ takes equal files for one under `#pragma once`, and each program needs the runtime as it configures it. */
function withHeadersInline({ cpp, headers, secretHeaders }: CompiledProgram, folder: string): string {
  const texts = { ...headers, ...secretHeaders };
  const seen = new Set<string>();
  const expand = (name: string, text: string): string => {
    const lines = text.split("\n").map((line, index) => {
      const header = /^#include "(.+)"$/.exec(line)?.[1];
      if (header === undefined) return line === "#pragma once" ? "" : line;
      if (seen.has(header) || header === "tsino_hal_avr.h") return "";
      seen.add(header);
      return `${expand(header, texts[header] ?? "")}\n#line ${index + 2} "${folder}/${name}"`;
    });
    return `#line 1 "${folder}/${name}"\n${lines.join("\n")}`;
  };
  // Unoptimised, g++ would compile every static function of the runtime, used or not, and copy the inline ones.
  return expand("main.cpp", cpp).replace(/^(#define TS_(?:SHARED|INLINE)) .*/gm, "$1 inline");
}

/** The program with names of its own, leaving every macro as it found it. */
function isolate(program: CompiledProgram, number: number): string {
  const renames = GLOBAL_NAMES.map((name) => `#define ${name} ${name}_of_${number}\n`);
  const text = renames.join("") + withHeadersInline(program, `program${number}`);
  const macros = [...new Set(Array.from(text.matchAll(/^#\s*(?:define|undef) (\w+)/gm), ([, name]) => name))];
  const pragmas = (verb: string): string => macros.map((name) => `#pragma ${verb}_macro("${name}")\n`).join("");
  return `${pragmas("push")}${text}\n${pragmas("pop")}`;
}

function translationUnit(programs: readonly CompiledProgram[]): string {
  const table = (name: string): string => programs.map((_, number) => `${name}_of_${number}`).join(", ");
  return `#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <Arduino.h>
${programs.map(isolate).join("\n")}
void (*const setups[])() = {${table("setup")}};
void (*const loops[])() = {${table("loop")}};
static const int chosen = atoi(getenv("PROGRAM"));
void setup() { host::elapsedMicros = atoll(getenv("START_MILLIS")) * 1000; setups[chosen](); }
void loop() { loops[chosen](); }
`;
}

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

/** A warning fails its program, as with -Werror, but the others need not be compiled again. */
export async function runOnHost(
  programs: readonly CompiledProgram[],
  keep = true,
  startMillis: readonly number[] = [],
): Promise<Outcome[]> {
  if (programs.length === 0) return [];
  const build = async (cwd: string): Promise<void> => {
    const { ok, output } = await runProgram("g++", [...FLAGS, "batch.cpp", "-o", "built.exe"], { cwd });
    if (!ok) throw new BuildFailure(output || "It failed with no message.");
    writeFileSync(join(cwd, "built.log"), output);
  };
  const runAll = async (folder: string): Promise<Outcome[]> => {
    const executable = join(folder, "built.exe");
    chmodSync(executable, 0o755);
    const complaints = complaintsIn(readFileSync(join(folder, "built.log"), "utf8"), programs);
    return complaints.map((complaint, number) => complaint ?? run(executable, number, startMillis[number]));
  };
  const sources = { ...STAND_IN, "batch.cpp": translationUnit(programs) };
  try {
    return await withBuilt({ compiler: "g++", flags: FLAGS, sources, keep }, build, runAll);
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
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
