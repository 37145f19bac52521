import type { CompiledProgram, Diagnostic } from "@tsino/codegen";

export interface Request {
  /** The program's main file. */
  readonly entry: string;
  /** Changes with any file of the editor's project. */
  readonly version: string;
  /** The text of the files that are open, by path. */
  readonly sources: Readonly<Record<string, string>>;
}

export interface Findings {
  /** Errors and warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when the program is refused. */
  readonly variableTypes?: CompiledProgram["variableTypes"];
  /** Why the program could not be compiled at all, such as a mistake in `device.json`. */
  readonly failure?: string;
}
