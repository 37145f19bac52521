import { printIr } from "../ir/text/print.ts";
import { type Code, type Form, verify } from "../ir/verify/index.ts";
import { checksItself } from "../support/self-check.ts";

/** `TSINO_PRINT_IR` is "all", or the names of stages with commas between them. */
function isPrinted(stage: string): boolean {
  const wanted = process.env.TSINO_PRINT_IR?.split(",") ?? [];
  return wanted.includes(stage) || wanted.includes("all");
}

/** Shows and verifies what a stage has made, for those who work on the compiler. */
export function checkpoint(stage: string, code: Code, form: Form): void {
  if (isPrinted(stage)) process.stderr.write(`==== after ${stage} ====\n${printIr(code)}\n\n`);
  if (checksItself()) verify(stage, code, form);
}
