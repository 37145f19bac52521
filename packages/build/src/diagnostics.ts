import { readFileSync } from "node:fs";
import type { Diagnostic, RunWarning, SourceLocation } from "@tsino/codegen";
import { decodeText } from "@tsino/codegen/decode-text";

/** What only a build can find. The codes are stable. */
const CODES = {
  overFlash: "TSINO901",
  overRam: "TSINO902",
  cppError: "TSINO903",
  missingLibrary: "TSINO904",
  noStackBound: "TSINO905",
  outOfReach: "TSINO906",
  doublesDoNotFit: "TSINO907",
} as const;

export function buildDiagnostic(
  kind: keyof typeof CODES,
  location: SourceLocation,
  text: Pick<Diagnostic, "message" | "help">,
): Diagnostic {
  const severity = kind === "doublesDoNotFit" ? "warning" : "error";
  return { severity, code: CODES[kind], ...text, location, sourceLine: lineAt(location) };
}

/** What a running program has noticed, in the form of the compiler's own warnings. */
export function runDiagnostic(warning: RunWarning): Diagnostic {
  return { ...warning, severity: "warning", sourceLine: lineAt(warning.location) };
}

export function lineAt({ file, line }: Pick<SourceLocation, "file" | "line">): string {
  try {
    return decodeText(readFileSync(file)).split("\n")[line - 1] ?? "";
  } catch {
    // The source was compiled from an editor's buffer, or has gone since.
    return "";
  }
}
