import { dirname, join } from "node:path";
import type { DevicePlace } from "@tsino/build";
import { type PreparedDevice, prepareCompiled } from "@tsino/sim/launch";
import type { DeviceView, Tier } from "../protocol.ts";
import { type Compilation, type CompileChoices, type Compiled, compileFromDisk } from "./compile.ts";
import { FileWatch } from "./file-watch.ts";
import { type Build, buildIfAble } from "./firmware.ts";

/** A program that is ready to start on a board. */
export interface Runnable extends Compiled {
  readonly start: PreparedDevice["start"];
}

/** A device's latest sources, and the latest program that came of them. */
export class WatchedDevice {
  private readonly files = new FileWatch();
  private latest: Compilation;
  private accepted: Compiled | undefined;
  /** The build of `accepted`, once it has ended. */
  private build: Build | undefined;

  constructor(
    private readonly place: DevicePlace,
    private readonly choices: CompileChoices,
    private readonly onBuilt: () => void,
  ) {
    this.files.watch([place.entry, ...this.settingFiles()]);
    this.latest = this.compile();
  }

  get view(): DeviceView {
    const { latest, build } = this;
    return {
      ...latest.view,
      name: this.place.name,
      problems: latest.compiled ? (build?.problems ?? []) : latest.problems,
      warnings: [...latest.view.warnings, ...(latest.compiled ? (build?.warnings ?? []) : [])],
      isBuilding: this.isBuilding,
      size: build?.size,
      noFirmware: build?.obstacle,
    };
  }

  get isBuilding(): boolean {
    return this.accepted !== undefined && this.build === undefined;
  }

  /** Changes only when the board would behave differently. */
  get version(): object | undefined {
    return this.accepted;
  }

  runnable(tier: Tier): Runnable | undefined {
    const { accepted } = this;
    if (!accepted) return undefined;
    const prepared = tier === "logic" ? prepareCompiled(accepted.device, accepted.program) : this.build?.prepared;
    return prepared && { ...accepted, start: prepared.start };
  }

  /** Compiles again if a file has changed, and says whether one had. */
  refresh(): boolean {
    if (!this.files.hasChanged()) return false;
    this.latest = this.compile();
    return true;
  }

  private compile(): Compilation {
    const compilation = compileFromDisk(this.place, this.choices);
    const { compiled, files } = compilation;
    // What a refused program lacks may be a file that has yet to be made.
    this.files.watch([...files, ...this.settingFiles(), ...(compiled ? [] : files.map(dirname))]);
    if (compiled && !(this.accepted && isSame(compiled, this.accepted))) void this.accept(compiled);
    return compilation;
  }

  private async accept(compiled: Compiled): Promise<void> {
    this.accepted = compiled;
    this.build = undefined;
    const build = await buildIfAble(compiled);
    if (this.accepted !== compiled) return;
    this.build = build;
    this.onBuilt();
  }

  private settingFiles(): string[] {
    const { folder, projectRoot = folder } = this.place;
    return [join(folder, "device.json"), join(folder, ".env"), join(projectRoot, ".env")];
  }
}

function isSame(a: Compiled, b: Compiled): boolean {
  const essence = ({ program, device }: Compiled): string =>
    JSON.stringify([program.js, program.cpp, program.pins, device.config]);
  return essence(a) === essence(b);
}
