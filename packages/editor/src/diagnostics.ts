import { basename } from "node:path";
import type { Diagnostic } from "@tsino/codegen";
import type ts from "typescript";
import type { Findings, Request } from "./protocol.ts";
import { currentSpan } from "./spans.ts";

/** Syntax, type and import errors. The editor's TypeScript finds them too, unless the project's options are laxer. */
const TYPESCRIPTS_OWN = new Set(["TSINO101", "TSINO102", "TSINO105"]);
/** `ts.DiagnosticCategory`. */
const CATEGORIES = { warning: 0, error: 1 };
const FAILURE = { code: "", severity: "error" } as const;

function mark(
  file: ts.SourceFile,
  span: ts.TextSpan,
  messageText: string,
  { code, severity }: Pick<Diagnostic, "code" | "severity">,
): ts.Diagnostic {
  return {
    file,
    ...span,
    category: CATEGORIES[severity],
    source: "tsino",
    code: Number(code.replace(/\D/g, "")),
    messageText,
  };
}

function firstLine(file: ts.SourceFile): ts.TextSpan {
  return { start: 0, length: file.getLineEndOfPosition(0) };
}

function overlaps(span: ts.TextSpan, { start = 0, length = 0 }: ts.Diagnostic): boolean {
  return start <= span.start + span.length && span.start <= start + length;
}

/** What to show in `file`. The main file also gets, on its first line, what has no place in a file that is open. */
export function editorDiagnostics(
  file: ts.SourceFile,
  { entry, sources }: Request,
  { diagnostics, failure }: Findings,
  typescriptErrors: readonly ts.Diagnostic[],
): ts.Diagnostic[] {
  const isMain = file.fileName === entry;
  const compiled = sources[file.fileName] ?? file.text;
  const place = (diagnostic: Diagnostic): ts.Diagnostic[] => {
    const { code, message, help, location } = diagnostic;
    const text = `${message}\n${help}`;
    if (location.file !== file.fileName) {
      if (!isMain || location.file in sources) return [];
      return [mark(file, firstLine(file), `${basename(location.file)}:${location.line}: ${text}`, diagnostic)];
    }
    const span = currentSpan(location, compiled, file.text);
    if (!span || (TYPESCRIPTS_OWN.has(code) && typescriptErrors.some((error) => overlaps(span, error)))) return [];
    return [mark(file, span, text, diagnostic)];
  };
  return isMain && failure !== undefined ? [mark(file, firstLine(file), failure, FAILURE)] : diagnostics.flatMap(place);
}
