import { errorCode, errorMessage, UserError } from "@tsino/build/errors";
import { formatDiagnostic } from "@tsino/codegen/format-diagnostic";
import { paint, usesColor } from "./terminal.ts";

/** Prints why a command failed and makes the process exit with 1. A stack trace is shown only on request. */
export function reportFailure(error: unknown, target?: string): void {
  process.exitCode = 1;
  if (error instanceof UserError && error.diagnostics.length > 0) {
    const options = { relativeTo: process.cwd(), color: usesColor(process.stderr) };
    console.error(error.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, options)).join("\n\n"));
    return;
  }
  console.error(`${paint(process.stderr, "red", "error")}${target ? ` in ${target}` : ""}: ${errorMessage(error)}`);
  const isSystemError = /^E[A-Z]+$/.test(errorCode(error) ?? "");
  if (process.env.TSINO_DEBUG) console.error(error);
  else if (!(error instanceof UserError) && !isSystemError) {
    console.error("This looks like a bug in tsino. Set TSINO_DEBUG=1 for the details to report.");
  }
}

/** A reader that has seen enough, such as `head`, is no failure. A full disk is. */
export function reportOutputFailure(error: unknown): void {
  if (/^(EPIPE|EOF|ECONNRESET)$/.test(errorCode(error) ?? "")) return;
  reportFailure(new UserError(`Cannot write to stdout: ${errorMessage(error)}`));
}
