import type { Device } from "./device/resolve-target.ts";
import { UserError } from "./errors.ts";
import { choosePort, listSerialPorts } from "./pio/serial-port.ts";
import { ensureToolchain, runPio } from "./toolchain/toolchain.ts";
import type { PortOptions } from "./upload.ts";

export interface MonitorOptions extends PortOptions {
  /** Takes what would go to the terminal, in pieces of any length. */
  readonly onOutput: (text: string) => void;
}

/** Connects the keyboard to the board's serial port until the user leaves. False if the port failed. */
export async function monitorDevice(device: Device, options: MonitorOptions): Promise<boolean> {
  const toolchain = await ensureToolchain({ projectRoot: device.projectRoot, onProgress: options.onProgress });
  const port = await choosePort(options.port ?? device.config.upload.port, () => listSerialPorts(toolchain));
  if (!process.stdin.isTTY) throw new UserError("The serial monitor needs a terminal for its input.");
  const args = [
    "device",
    "monitor",
    "--port",
    port.replace(/^net:/, "socket://"),
    "--baud",
    String(device.config.baud),
  ];
  const env = { PYTHONUNBUFFERED: "1" };
  return (await runPio(toolchain, args, { interactive: true, onStdout: options.onOutput, cwd: toolchain.home, env }))
    .ok;
}
