import type { Command } from "commander";
import { requireProject } from "../targets.ts";
import { showProgress } from "../terminal.ts";
import { showWarnings } from "../warnings.ts";

export function registerPlatformio(program: Command): void {
  program.command("setup").description("install the toolchain now, as the first build would").action(setup);
  program.command("sync").description("write platformio.ini and the schema of device.json from devices/").action(sync);
  program
    .command("pio")
    .description("run the project's own PlatformIO, as in: tsino pio run -e blink")
    .argument("[args...]")
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(pio);
  program.command("pio-hook <step> <device> <board> <path>", { hidden: true }).action(hook);
}

async function setup(): Promise<void> {
  const { ensureToolchain, findProjectRoot } = await import("@tsino/build/project");
  const { mode, home } = await ensureToolchain({
    projectRoot: findProjectRoot(process.cwd()),
    onProgress: showProgress,
  });
  console.log(`PlatformIO is ready in ${home}, with the ${mode} toolchain.`);
}

async function sync(): Promise<void> {
  const { syncProject } = await import("@tsino/build/project");
  const changed = syncProject(await requireProject());
  console.log(changed.length > 0 ? `Wrote ${changed.join(" and ")}.` : "Everything is up to date.");
}

async function pio(args: string[]): Promise<void> {
  const { ensureToolchain, runPio } = await import("@tsino/build/project");
  const projectRoot = await requireProject();
  const toolchain = await ensureToolchain({ projectRoot, onProgress: showProgress });
  if (!(await runPio(toolchain, args, { interactive: true, cwd: projectRoot })).ok) process.exitCode = 1;
}

/** Called by PlatformIO's pre-script. */
async function hook(step: string, name: string, board: string, path: string): Promise<void> {
  const { checkFitForPio, generateForPio, resolveTarget } = await import("@tsino/build");
  const device = resolveTarget(name, { board });
  if (step === "generate") showWarnings(await generateForPio(device, path));
  else await checkFitForPio(device, path);
}
