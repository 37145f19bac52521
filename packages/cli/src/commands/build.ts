import { join, resolve } from "node:path";
import { UserError } from "@tsino/build/errors";
import { type Command, Option } from "commander";
import { BOARD_OPTION, forEachTarget, TARGET_HELP, type TargetFlags } from "../targets.ts";
import { DENY_WARNINGS_OPTION } from "../warnings.ts";

interface BuildFlags extends TargetFlags {
  readonly out?: string;
  readonly explain?: boolean;
  readonly cppOnly?: boolean;
}

export function registerBuild(program: Command): void {
  program
    .command("build")
    .description("build firmware into dist/NAME")
    .argument("[targets...]", `${TARGET_HELP}; every device if left out`)
    .option("--all", "build every device")
    .option("--out <dir>", "where the files go; with several targets, a folder in it for each")
    .option(...BOARD_OPTION)
    .option("--explain", "show where flash and RAM go, by function and variable")
    .addOption(new Option("--cpp-only", "write the C++ and stop; needs no toolchain").conflicts("explain"))
    .option(...DENY_WARNINGS_OPTION)
    .option("--json", "print reports and diagnostics as JSON")
    .action(build);
}

async function build(named: string[], flags: BuildFlags): Promise<void> {
  const { buildDevice, clearingOnFailure, emitDevice, locateTarget, resolveTarget } = await import("@tsino/build");
  const { displayPath } = await import("@tsino/build/project");
  const { buildAndReport, defaultOutDir } = await import("../build-and-report.ts");
  const onlyOutDir = flags.out && named.length === 1 ? resolve(flags.out) : undefined;
  const entries = new Map<string, string>();

  await forEachTarget(named, flags, async (target, warn) => {
    const place = await clearingOnFailure(onlyOutDir, () => locateTarget(target));
    const outDir = onlyOutDir ?? (flags.out ? resolve(flags.out, place.name) : defaultOutDir(place));
    const owner = entries.get(outDir) ?? place.entry;
    if (owner !== place.entry) throw new UserError(`${displayPath(owner)} also builds into ${displayPath(outDir)}.`);
    entries.set(outDir, owner);
    const device = await clearingOnFailure(outDir, () => resolveTarget(target, flags));

    if (flags.cppOnly) {
      warn((await emitDevice(device, outDir)).warnings);
      if (!flags.json) console.log(displayPath(join(outDir, "main.cpp")));
      return { outDir };
    }
    const built = await (flags.json ? buildDevice(device, { outDir }) : buildAndReport(device, outDir, flags.explain));
    warn(built.program.warnings);
    return { outDir, report: built.report, ...(flags.json && flags.explain && { explain: await built.explain() }) };
  });
}
