// Tests of passes are IR text in and IR text out. See docs/architecture.md.
import { expect, test } from "vitest";
import type { Program } from "../../packages/codegen/src/ir/nodes.ts";
import { parseIr } from "../../packages/codegen/src/ir/text/parse.ts";
import { printIr } from "../../packages/codegen/src/ir/text/print.ts";
import { type Form, verify } from "../../packages/codegen/src/ir/verify/index.ts";

/** Any test may call these without declaring them. */
const EXTERNS = `
  extern $in(): u8 passive
  extern $next(): u8
  extern $out(u8): void
  extern $ready(): boolean passive announced`;

export function parse(text: string): Program {
  // On the first line, so that the text keeps its own line numbers.
  return parseIr(`${EXTERNS.replaceAll("\n", " ")} ${text}`);
}

export function verifyProgram(stage: string, program: Program, form: Form = "folded"): void {
  verify(stage, { ...program, entries: [program.main] }, form);
}

/** Without indentation, empty lines and the declarations of externs. */
export function essence(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter((line) => line !== "" && !line.startsWith("extern ")).join("\n");
}

/** The verifier checks both what the pass is given and what it makes. */
export function testsOf(pass: (program: Program) => Program) {
  const run = (text: string): string => {
    const given = parse(text);
    verifyProgram("parsing", given);
    const made = pass(given);
    verifyProgram(pass.name, made);
    return essence(printIr(made));
  };
  return {
    turns(name: string, before: string, after: string): void {
      test(name, () => expect(run(before)).toBe(essence(after)));
    },
    leaves(name: string, text: string): void {
      test(`leaves ${name}`, () => expect(run(text)).toBe(essence(printIr(parse(text)))));
    },
  };
}
