import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The files that PlatformIO runs, and the root of the installed package that holds them. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PRE_SCRIPT = join(PACKAGE_ROOT, "packages", "build", "platformio", "tsino.py");
export const TETHERED_PIO = join(PACKAGE_ROOT, "packages", "build", "platformio", "tethered.py");
export const MONITOR_FILTERS = join(PACKAGE_ROOT, "packages", "build", "platformio", "monitor");
export const SYSTEM_PLATFORM = join(PACKAGE_ROOT, "packages", "build", "platformio", "system-platform");
export const COMMAND = join(PACKAGE_ROOT, "packages", "cli", "bin", "tsino.js");
