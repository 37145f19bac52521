import { availableParallelism } from "node:os";
import { errorMessage, UserError } from "@tsino/build/errors";
import type { Diagnostic } from "@tsino/codegen";
import { reportFailure } from "./report-failure.ts";
import { denyIfAsked, showWarnings, type WarningFlags } from "./warnings.ts";

export interface TargetFlags extends WarningFlags {
  readonly all?: boolean;
  readonly board?: string;
  readonly json?: boolean;
}

export const TARGET_HELP = "a device's name, a device folder or a .ts file";
export const BOARD_OPTION = ["--board <id>", "the board, in place of the one in device.json"] as const;

export async function requireProject(): Promise<string> {
  const { findProjectRoot } = await import("@tsino/build/project");
  const root = findProjectRoot(process.cwd());
  if (root) return root;
  throw new UserError("This is not a tsino project: no folder here or above has package.json and devices/.");
}

/** The targets on the command line, or else every device of the project. */
async function chooseTargets(targets: readonly string[], flags: TargetFlags): Promise<readonly string[]> {
  if (flags.all && targets.length > 0) throw new UserError("Give either --all or targets, not both.");
  if (targets.length > 0) return [...new Set(targets)];
  const { listDevices } = await import("@tsino/build/project");
  const names = listDevices(await requireProject());
  if (names.length === 0) throw new UserError("devices/ has no folder with a main.ts in it.");
  return names;
}

/**
 * Works on the targets that the command line asks for, a few at a time. One that fails does not stop the rest.
 * With `--json`, stdout gets one array, with an entry for each target, and nothing else.
 */
export async function forEachTarget(
  named: readonly string[],
  flags: TargetFlags,
  work: (target: string, warn: (warnings: readonly Diagnostic[]) => void) => Promise<object>,
): Promise<void> {
  const results: object[] = [];
  const fail = (error: unknown, target: string | null, label?: string): object => {
    process.exitCode = 1;
    if (!flags.json) reportFailure(error, label);
    const diagnostics = error instanceof UserError ? error.diagnostics : [];
    return { target, ok: false, diagnostics, error: errorMessage(error) };
  };
  const targets = await chooseTargets(named, flags).catch((error: unknown) => {
    results.push(fail(error, null));
    return [];
  });
  const queue = targets.entries();
  const worker = async (): Promise<void> => {
    for (const [index, target] of queue) {
      const warnings: Diagnostic[] = [];
      const warn = (raised: readonly Diagnostic[]): void => {
        warnings.push(...raised);
        showWarnings(raised);
      };
      try {
        const details = await work(target, warn);
        denyIfAsked(warnings, flags);
        results[index] = { target, ok: true, diagnostics: [], ...details };
      } catch (error) {
        results[index] = fail(error, target, targets.length > 1 ? target : undefined);
      }
      if (warnings.length > 0) results[index] = { ...results[index], warnings };
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  if (flags.json) console.log(JSON.stringify(results, null, 2));
}
