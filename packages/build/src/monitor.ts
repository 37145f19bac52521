import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MONITOR_FILTERS } from "./assets.ts";
import type { Device } from "./device/resolve-target.ts";
import { UserError } from "./errors.ts";
import { explainFaults } from "./fault-table.ts";
import { choosePort, listSerialPorts } from "./pio/serial-port.ts";
import { ensureToolchain, runPio } from "./toolchain/toolchain.ts";
import type { PortOptions } from "./upload.ts";

/**
 * Connects the terminal to the board's serial port until the user leaves. False if the port failed.
 * The reasons of faults come from what the last upload and build left in `outDir`.
 */
export async function monitorDevice(device: Device, outDir: string, options: PortOptions = {}): Promise<boolean> {
  const toolchain = await ensureToolchain({ projectRoot: device.projectRoot, onProgress: options.onProgress });
  const port = await choosePort(options.port ?? device.config.upload.port, () => listSerialPorts(toolchain));
  if (!process.stdin.isTTY) throw new UserError("The serial monitor needs a terminal for its input.");
  const connection = ["--port", port.replace(/^net:/, "socket://"), "--baud", String(device.config.baud)];
  const args = ["device", "monitor", ...connection, "--filter", "default", "--filter", "tsino_faults"];
  const folder = mkdtempSync(join(tmpdir(), "tsino-monitor-"));
  try {
    const env = { PLATFORMIO_MONITOR_DIR: MONITOR_FILTERS, TSINO_FAULTS: join(folder, "faults.json") };
    writeFileSync(env.TSINO_FAULTS, JSON.stringify(explainFaults(device, outDir)));
    return (await runPio(toolchain, args, { interactive: true, cwd: toolchain.home, env })).ok;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
