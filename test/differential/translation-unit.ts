// Many programs as one C++ file for the host. The environment says which of them runs.
import type { CompiledProgram } from "@tsino/codegen";

interface Member {
  readonly program: CompiledProgram;
  readonly number: number;
}

/** The names that a runtime and a program declare outside a namespace. */
const RUNTIME_NAMES = ["ts", "hal"];
const PROGRAM_NAMES = ["device", "setup", "loop"];

/** g++ takes equal files for one under `#pragma once`, and each program needs the runtime as it configures it. */
function withHeadersInline({ program, number }: Member, main: string): string {
  const texts = { ...program.headers, ...program.secretHeaders };
  const folder = `program${number}`;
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
  return expand("main.cpp", main).replace(/^(#define TS_(?:SHARED|INLINE)) .*/gm, "$1 inline");
}

/** The code with names of its own, leaving every macro as it found it. */
function isolate(code: string, names: readonly string[], number: number): string {
  const text = names.map((name) => `#define ${name} ${name}_of_${number}\n`).join("") + code;
  const macros = [...new Set(Array.from(text.matchAll(/^#\s*(?:define|undef) (\w+)/gm), ([, name]) => name))];
  const pragmas = (verb: string): string => macros.map((name) => `#pragma ${verb}_macro("${name}")\n`).join("");
  return `${pragmas("push")}${text}\n${pragmas("pop")}`;
}

function alone(member: Member): string {
  return isolate(withHeadersInline(member, member.program.cpp), [...RUNTIME_NAMES, ...PROGRAM_NAMES], member.number);
}

/** The lines that configure and include the runtime. */
const headOf = ({ cpp }: CompiledProgram): string => /^[\s\S]*^#include "tsino\w*\.h"\n/m.exec(cpp)?.[0] ?? "";

/** Programs with one head, after one copy of their runtime. Its call of `ts::fault` goes to the one that runs. */
function together(members: readonly Member[]): string {
  const [first] = members;
  const head = headOf(first.program);
  const faulting = members.filter(({ program }) => program.cpp.includes("void ts::fault("));
  const bodies = members.map((member) => {
    const body = withHeadersInline(member, head.replace(/.+/g, "") + member.program.cpp.slice(head.length));
    const declaration = "namespace ts { __attribute__((noreturn)) void fault(Place place); }";
    return isolate(`${declaration}\n${body}`, [...PROGRAM_NAMES, "fault"], member.number);
  });
  const calls = faulting.map(({ number }) => `if (chosen == ${number}) fault_of_${number}(place);`);
  const dispatch = `void ts::fault(Place place) { ${calls.join("\n")} (void)place; abort(); }`;
  return isolate([withHeadersInline(first, head), ...bodies, dispatch].join("\n"), RUNTIME_NAMES, first.number);
}

export function translationUnit(programs: readonly CompiledProgram[], { sharesRuntimes = false }): string {
  const members = programs.map((program, number) => ({ program, number }));
  const withHead = (head: string): Member[] => members.filter(({ program }) => headOf(program) === head);
  const parts = sharesRuntimes ? [...new Set(programs.map(headOf))].map(withHead).map(together) : members.map(alone);
  const table = (name: string): string => programs.map((_, number) => `${name}_of_${number}`).join(", ");
  return `#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <Arduino.h>
static const int chosen = atoi(getenv("PROGRAM"));
${parts.join("\n")}
void (*const setups[])() = {${table("setup")}};
void (*const loops[])() = {${table("loop")}};
void setup() { host::elapsedMicros = atoll(getenv("START_MILLIS")) * 1000; setups[chosen](); }
void loop() { loops[chosen](); }
`;
}
