import type { Command } from "commander";
import { BOARD_OPTION, forEachTarget, TARGET_HELP, type TargetFlags } from "../targets.ts";
import { countWarnings, DENY_WARNINGS_OPTION } from "../warnings.ts";

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("report what the compiler refuses or warns of; needs no toolchain")
    .argument("[targets...]", `${TARGET_HELP}; every device if left out`)
    .option("--all", "check every device")
    .option(...BOARD_OPTION)
    .option(...DENY_WARNINGS_OPTION)
    .option("--json", "print diagnostics as JSON")
    .action(check);
}

async function check(named: string[], flags: TargetFlags): Promise<void> {
  const { compileDevice, resolveTarget } = await import("@tsino/build");
  await forEachTarget(named, flags, async (target, warn) => {
    const device = resolveTarget(target, flags);
    const { warnings } = compileDevice(device);
    warn(warnings);
    const verdict = warnings.length > 0 ? countWarnings(warnings) : "no problems";
    if (!flags.json) console.log(`${device.name}: ${verdict} for the ${device.board.name}`);
    return {};
  });
}
