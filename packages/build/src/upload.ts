import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { iniWord } from "./device/device-config.ts";
import type { Device } from "./device/resolve-target.ts";
import { UserError } from "./errors.ts";
import type { Firmware, FirmwareOptions } from "./firmware.ts";
import { uploadOptions } from "./pio/ini.ts";
import { choosePort, listSerialPorts } from "./pio/serial-port.ts";
import { withWorkFolder } from "./pio/work-folder.ts";
import { lastLines } from "./run-program.ts";
import { ensureToolchain } from "./toolchain/toolchain.ts";

export interface PortOptions extends Pick<FirmwareOptions, "onProgress"> {
  /** In place of the one in `device.json`. */
  readonly port?: string;
}

export interface UploadOptions extends PortOptions {
  /** An avrdude programmer, in place of the one in `device.json`. */
  readonly programmer?: string;
}

/** avrdude's usual complaints, and what to do about each. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/permission denied/i, "You may not use the port. On Linux, join the group dialout and log in again."],
  [/busy|access is denied/i, "Another program has the port. Close any serial monitor."],
  [/(find|found) (any )?USB device/i, "No programmer is plugged in, or you may not use it (Linux needs a udev rule)."],
  [/find programmer id/i, "avrdude has no such programmer. `avrdude -c ?` lists them."],
  [/target does ?n.t answer|initialization failed/i, "The chip does not answer. Check its power, clock and wiring."],
  [/expected signature/i, "The chip is not the board's. Check `board` in device.json."],
  [
    /not in sync|not responding/i,
    "The bootloader does not answer. Check the board and port; an old Nano needs upload.speed 57600.",
  ],
  [/(can.?t|cannot|unable to) (open|connect)/i, "Nothing answers on that port. Is the board plugged in?"],
];

/** Writes `firmware` to the device's board and verifies it. Gives the port or programmer that it used. */
export async function uploadFirmware(
  device: Device,
  firmware: Pick<Firmware, "hexPath" | "elfPath">,
  options: UploadOptions = {},
): Promise<string> {
  const toolchain = await ensureToolchain({ projectRoot: device.projectRoot, onProgress: options.onProgress });
  const programmer = options.programmer ?? device.config.upload.programmer;
  if (!iniWord.optional().safeParse(programmer).success) {
    throw new UserError(`${JSON.stringify(programmer)} is not the name of a programmer, such as usbasp.`);
  }
  const asked = options.port ?? device.config.upload.port;
  const port = programmer && !asked ? undefined : await choosePort(asked, () => listSerialPorts(toolchain));
  const route = port ?? programmer ?? "";

  options.onProgress?.(`Uploading through ${route}`);
  const { ok, output } = await withWorkFolder(toolchain, device.board, (folder) => {
    const { buildDir } = folder;
    mkdirSync(buildDir, { recursive: true });
    copyFileSync(firmware.hexPath, join(buildDir, "firmware.hex"));
    copyFileSync(firmware.elfPath, join(buildDir, "firmware.elf"));
    const ini = uploadOptions({ ...device.config.upload, programmer, port });
    return folder.run({}, ini, ["--target", "nobuild", "--target", "upload"]);
  });
  if (ok) return route;
  const advice = ADVICE.find(([pattern]) => pattern.test(output))?.[1] ?? "";
  const complaints = output.split(/\r?\n/).filter((line) => /error/i.test(line) && !line.startsWith("***"));
  const detail = complaints.length > 0 ? complaints.slice(0, 3).join("\n") : lastLines(output);
  throw new UserError(`The upload through ${route} failed. ${advice}\n${detail}`);
}
