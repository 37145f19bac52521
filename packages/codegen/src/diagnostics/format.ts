import { isAbsolute, relative } from "node:path";
import type { Diagnostic } from "../api.ts";

const FRAME_COLUMNS = 160;
const COLORS = { error: 31, warning: 33 };

export interface FormatOptions {
  /** Paths below this folder are shown relative to it. */
  readonly relativeTo?: string;
  readonly color?: boolean;
}

/** The place, the code, the source line with the fault underlined, and the way out. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const paint = (code: number, text: string): string => (options.color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const color = COLORS[diagnostic.severity];
  const { file, line, column, length } = diagnostic.location;
  const near = options.relativeTo === undefined ? file : relative(options.relativeTo, file);
  const path = near.startsWith("..") || isAbsolute(near) ? file : near;

  const skipped = column > FRAME_COLUMNS ? column - FRAME_COLUMNS / 2 : 0;
  const source = diagnostic.sourceLine.slice(skipped, skipped + FRAME_COLUMNS).replace(/\p{Cc}/gu, " ");
  const start = column - 1 - skipped;
  const underline = "^".repeat(Math.max(1, Math.min(length, source.length - start)));
  const gutter = " ".repeat(String(line).length);
  return [
    `${path}:${line}:${column} ${paint(color, `${diagnostic.severity} ${diagnostic.code}`)}: ${diagnostic.message}`,
    `  ${line} | ${source}`,
    `  ${gutter} | ${" ".repeat(start)}${paint(color, underline)}`,
    `  ${paint(36, "help")}: ${diagnostic.help}`,
  ].join("\n");
}
