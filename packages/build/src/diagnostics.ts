import { readFileSync } from "node:fs";
import type { Diagnostic, SourceLocation } from "@tsino/codegen";
import { decodeText } from "@tsino/codegen/decode-text";

/** What only a build can find. The codes are stable. */
const CODES = {
  overFlash: "TSINO901",
  overRam: "TSINO902",
  cppError: "TSINO903",
  missingLibrary: "TSINO904",
} as const;

export function buildDiagnostic(
  kind: keyof typeof CODES,
  location: SourceLocation,
  text: Pick<Diagnostic, "message" | "help">,
): Diagnostic {
  return { severity: "error", code: CODES[kind], ...text, location, sourceLine: lineAt(location) };
}

function lineAt({ file, line }: SourceLocation): string {
  try {
    return decodeText(readFileSync(file)).split("\n")[line - 1] ?? "";
  } catch {
    // The source was compiled from an editor's buffer, or has gone since.
    return "";
  }
}
