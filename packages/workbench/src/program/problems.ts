import { resolve } from "node:path";
import { errorMessage, UserError } from "@tsino/build/errors";
import { displayPath } from "@tsino/build/project";
import { DeviceFault, type RunWarning, type SourceLocation } from "@tsino/codegen";
import type { Line, ProblemView } from "../protocol.ts";

/** One spelling for each file, whichever slashes its path came with. */
export function nameOfFile(path: string): string {
  return displayPath(resolve(path));
}

export function lineOf({ file, line }: SourceLocation): Line {
  return { file: nameOfFile(file), line };
}

function placeOf(location: SourceLocation): ProblemView["place"] {
  return { ...lineOf(location), column: location.column, length: location.length };
}

export function describeDiagnostic({ code, message, help, location }: RunWarning): ProblemView {
  return { code, message, help, place: placeOf(location) };
}

export function describeError(error: unknown): ProblemView[] {
  if (error instanceof UserError && error.diagnostics.length > 0) return error.diagnostics.map(describeDiagnostic);
  if (!(error instanceof DeviceFault)) return [{ message: errorMessage(error) }];
  const help = "The outputs are in their safe state. Resume to let the watchdog restart the board.";
  return [{ code: "Fault", message: error.reason, help, place: placeOf(error.location) }];
}
