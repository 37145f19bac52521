import { UserError } from "@tsino/build/errors";
import type { Diagnostic } from "@tsino/codegen";
import { formatDiagnostic } from "@tsino/codegen/format-diagnostic";
import { usesColor } from "./terminal.ts";

export interface WarningFlags {
  readonly denyWarnings?: boolean;
}

export const DENY_WARNINGS_OPTION = ["--deny-warnings", "exit with 1 if there is a warning"] as const;

export function showWarnings(warnings: readonly Diagnostic[]): void {
  const options = { relativeTo: process.cwd(), color: usesColor(process.stderr) };
  for (const warning of warnings) console.error(`${formatDiagnostic(warning, options)}\n`);
}

export function countWarnings({ length }: readonly unknown[]): string {
  return length === 1 ? "1 warning" : `${length} warnings`;
}

/** Throws if there are warnings and the command line forbids them. */
export function denyIfAsked(warnings: readonly unknown[], { denyWarnings }: WarningFlags): void {
  if (denyWarnings && warnings.length > 0)
    throw new UserError(`${countWarnings(warnings)}, and --deny-warnings allows none.`);
}
