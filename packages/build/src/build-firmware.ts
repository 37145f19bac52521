import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Board } from "@tsino/dsl/boards";
import { cached } from "./cache.ts";
import { digest, type FileTree } from "./files.ts";
import type { Firmware, FirmwareOptions, FirmwareSource } from "./firmware.ts";
import { buildFailure, warningsIn } from "./pio/compiler-messages.ts";
import { layOutSources, type Sources } from "./pio/sources.ts";
import { type WorkFolder, withWorkFolder } from "./pio/work-folder.ts";
import { measure } from "./size/measure.ts";
import { LINKER_OVERFLOW, tooBigForToolchain } from "./size/toolchain-limits.ts";
import { avrTool, ensureToolchain, type Toolchain } from "./toolchain/toolchain.ts";

/**
 * Builds C++ with PlatformIO, unless the same has been built before. Safe to call in parallel, from any process.
 * The files that it names belong to the cache: read them only.
 */
export async function buildFirmware(
  board: Board,
  source: FirmwareSource,
  options: FirmwareOptions = {},
  workFolder?: WorkFolder,
): Promise<Firmware> {
  const toolchain = await ensureToolchain(options);
  const sources = layOutSources(source, toolchain.mode, options.libraryOverrides);
  const key = digest({ board: board.id, toolchain: toolchain.stamp }, sources.files);
  const folder = await cached(toolchain.home, key, () => {
    const download = toolchain.mode === "registry" ? ", which downloads its compiler the first time" : "";
    options.onProgress?.(`Building for the ${board.name} with PlatformIO${download}`);
    const build = (folder: WorkFolder): Promise<FileTree> => compileAndLink(toolchain, board, source, sources, folder);
    return workFolder ? build(workFolder) : withWorkFolder(toolchain, board, build);
  });
  const elfPath = join(folder, "firmware.elf");
  return {
    elfPath,
    hexPath: join(folder, "firmware.hex"),
    warnings: JSON.parse(readFileSync(join(folder, "warnings.json"), "utf8")),
    ...(await measure(board, elfPath, avrTool(toolchain, "addr2line"), () => source)),
  };
}

async function compileAndLink(
  toolchain: Toolchain,
  board: Board,
  source: FirmwareSource,
  sources: Sources,
  folder: WorkFolder,
): Promise<FileTree> {
  const { buildDir } = folder;
  const elfPath = join(buildDir, "firmware.elf");
  // A folder may serve a second attempt, and the first one's image must not be measured in its place.
  rmSync(elfPath, { force: true });
  const { ok, output } = await folder.build(sources.files);
  if (ok) {
    return {
      "firmware.elf": readFileSync(elfPath),
      "firmware.hex": readFileSync(join(buildDir, "firmware.hex")),
      "warnings.json": JSON.stringify(warningsIn(output, source)),
    };
  }
  // To name what is too big, make the linker finish a program that could never run.
  if (LINKER_OVERFLOW.test(output)) await folder.run(sources.files, { build_flags: "-Wl,--noinhibit-exec" });
  if (existsSync(elfPath)) await measure(board, elfPath, avrTool(toolchain, "addr2line"), () => source);
  throw tooBigForToolchain(output, board, source) ?? buildFailure(output, source, sources);
}
