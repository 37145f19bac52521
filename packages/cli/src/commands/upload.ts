import type { Command } from "commander";
import { BOARD_OPTION, TARGET_HELP } from "../targets.ts";
import { showProgress } from "../terminal.ts";
import { DENY_WARNINGS_OPTION, denyIfAsked, showWarnings, type WarningFlags } from "../warnings.ts";

interface UploadFlags extends WarningFlags {
  readonly board?: string;
  readonly port?: string;
  readonly programmer?: string;
  readonly monitor?: boolean;
}

const PORT_OPTION = ["--port <port>", "the serial port; found by itself when one board is plugged in"] as const;

export function registerUpload(program: Command): void {
  program
    .command("upload")
    .description("build, and flash a board")
    .argument("<target>", TARGET_HELP)
    .option(...PORT_OPTION)
    .option("--programmer <id>", "an avrdude programmer, such as usbasp, in place of the bootloader")
    .option(...BOARD_OPTION)
    .option(...DENY_WARNINGS_OPTION)
    .option("--monitor", "then open the serial monitor")
    .action(upload);
  program
    .command("monitor")
    .description("talk to a board's serial port, at the device's baud rate, and say why it faults")
    .argument("<target>", TARGET_HELP)
    .option(...PORT_OPTION)
    .action(monitor);
}

async function upload(target: string, flags: UploadFlags): Promise<void> {
  const { clearingOnFailure, locateTarget, rememberUpload, resolveTarget, uploadFirmware } = await import(
    "@tsino/build"
  );
  const { buildAndReport, defaultOutDir } = await import("../build-and-report.ts");
  const outDir = defaultOutDir(locateTarget(target));
  const device = await clearingOnFailure(outDir, () => resolveTarget(target, flags));
  const built = await buildAndReport(device, outDir);
  showWarnings(built.program.warnings);
  denyIfAsked(built.program.warnings, flags);
  const route = await uploadFirmware(device, built, { ...flags, onProgress: showProgress });
  rememberUpload(device, built.program, outDir);
  console.log(`Uploaded and verified through ${route}.`);
  if (flags.monitor) await monitor(target, flags);
}

async function monitor(target: string, { port }: UploadFlags): Promise<void> {
  const { monitorDevice, resolveTarget } = await import("@tsino/build");
  const { defaultOutDir } = await import("../build-and-report.ts");
  const device = resolveTarget(target);
  if (!(await monitorDevice(device, defaultOutDir(device), { port, onProgress: showProgress }))) process.exitCode = 1;
}
