import type { DevicePlace } from "@tsino/build";
import { UserError } from "@tsino/build/errors";
import type { Lan, ShieldOptions } from "@tsino/sim";
import type { Command } from "./commands.ts";
import type { Reader } from "./log.ts";
import type { CompileChoices } from "./program/compile.ts";
import { describeDiagnostic, describeError } from "./program/problems.ts";
import { WatchedDevice } from "./program/watched-device.ts";
import type { BenchMessage, DeviceView, FrameMessage, ProblemView, Tier } from "./protocol.ts";
import { Surroundings } from "./rig/rig.ts";
import { Run } from "./run.ts";
import { Speedometer } from "./speedometer.ts";

export interface BenchOptions extends CompileChoices {
  readonly ethernet?: ShieldOptions["chip"];
  /** Called at each start with the LAN of the first board that has one, before time passes. */
  readonly connect?: (lan: Lan) => Promise<unknown>;
}

/** The devices, the run that they are in, and what the user has asked of it. */
export class Bench {
  private readonly devices: readonly WatchedDevice[];
  private readonly surroundings: readonly Surroundings[];
  private readonly speedometer = new Speedometer();
  private run: Run | undefined;
  private runs = 0;
  /** The programs that `run` was started with. */
  private versions: readonly (object | undefined)[] = [];
  private tier: Tier = "logic";
  private wantedTier: Tier = "logic";
  private speed = 1;
  private isPaused = false;
  private halt: ProblemView | undefined;
  private isClosed = false;
  private summary: BenchMessage | undefined;
  /** Rejects if the first run's connections could not be made. */
  readonly started: Promise<void>;

  constructor(
    places: readonly DevicePlace[],
    private readonly options: BenchOptions,
  ) {
    this.devices = places.map((place) => new WatchedDevice(place, options, () => this.catchUp()));
    this.surroundings = places.map(() => new Surroundings());
    this.started = this.start();
  }

  /** The same object for as long as nothing in it changes. */
  get message(): BenchMessage {
    this.summary ??= {
      type: "bench",
      devices: this.devices.map((device, index) => this.viewOf(device, index)),
      run: this.runs,
      tier: this.tier,
      awaitsFirmware: this.tierInReach() === undefined,
      boards: this.run?.rigs.map(({ view }) => view) ?? [],
      halt: this.halt,
    };
    return this.summary;
  }

  /** Brings up to date what frames are made from. */
  look(): void {
    for (const rig of this.run?.rigs ?? []) rig.look();
    this.speedometer.note(this.run?.now ?? 0, this.run ? this.actualSpeed : 0);
  }

  frame(reader: Reader): FrameMessage {
    const { run } = this;
    return {
      type: "frame",
      now: run?.now ?? 0,
      isPaused: this.actualSpeed === 0 && !run?.isStepping,
      speed: this.speed,
      laggingAt: this.speedometer.laggingAt,
      boards: run?.rigs.map((rig) => rig.frame(reader)) ?? [],
      traffic: run ? reader.take(run.traffic) : [],
    };
  }

  /** Compiles what has been saved. A refused program leaves the last good one running. */
  refresh(): void {
    if (this.devices.filter((device) => device.refresh()).length > 0) this.catchUp();
  }

  /** Throws a `UserError` for a command that does not apply. */
  obey(command: Command): void {
    if ("board" in command) {
      const rig = this.run?.rigs[command.board];
      if (!rig) throw new UserError("That board is not running.");
      rig.obey(command);
    } else if (command.type === "restart") this.restart();
    else if (command.type === "tier") this.chooseTier(command.tier);
    else if (command.type === "speed") {
      this.speed = command.speed;
      this.run?.setSpeed(this.actualSpeed);
    } else {
      this.isPaused = command.type !== "resume";
      if (command.type !== "pause") this.setHalt(undefined);
      this.run?.setSpeed(this.actualSpeed);
      if (command.type === "step") void this.run?.step(command.ms);
      else this.run?.endStep();
    }
  }

  vcd(): string {
    if (!this.run) throw new UserError("Nothing has run yet.");
    return this.run.vcd();
  }

  close(): void {
    this.isClosed = true;
    this.run?.stop();
  }

  private get actualSpeed(): number {
    return this.isPaused || this.halt ? 0 : this.speed;
  }

  /** What the running program has noticed is shown only beside the sources that it was made from. */
  private viewOf({ view, version }: WatchedDevice, index: number): DeviceView {
    const isRunning = view.cpp !== undefined && version === this.versions[index];
    const noticed = isRunning ? (this.run?.rigs[index].board.warnings ?? []) : [];
    return { ...view, warnings: [...view.warnings, ...noticed.map(describeDiagnostic)] };
  }

  private setHalt(halt: ProblemView | undefined): void {
    if (halt !== this.halt) this.summary = undefined;
    this.halt = halt;
  }

  private chooseTier(tier: Tier): void {
    const obstacle = this.devices.map(({ view }) => view.noFirmware).find(Boolean);
    if (tier === "firmware" && obstacle) throw new UserError(obstacle);
    this.wantedTier = tier;
    this.catchUp();
  }

  /** The tier to run in: undefined while a build must be waited for, and the logic tier when one has failed. */
  private tierInReach(): Tier | undefined {
    if (this.wantedTier === "logic") return "logic";
    if (this.devices.some(({ isBuilding }) => isBuilding)) return undefined;
    return this.devices.every((device) => device.runnable("firmware")) ? "firmware" : "logic";
  }

  /** Restarts if what runs is no longer what should. */
  private catchUp(): void {
    this.summary = undefined;
    const isCurrent = this.devices.every(({ version }, index) => version === this.versions[index]);
    if (!isCurrent || this.tierInReach() !== this.tier) this.restart();
  }

  private restart(): void {
    this.start().catch((error) => this.setHalt(describeError(error)[0]));
  }

  private async start(): Promise<void> {
    const tier = this.tierInReach();
    if (tier === undefined || this.isClosed) return;
    const programs = this.devices.flatMap((device) => device.runnable(tier) ?? []);
    if (programs.length < this.devices.length) return;
    this.run?.stop();
    this.run = this.halt = this.summary = undefined;
    this.runs++;
    this.tier = tier;
    this.versions = this.devices.map(({ version }) => version);
    const run = new Run(programs, {
      surroundings: this.surroundings,
      chip: this.options.ethernet,
      onHalt: (error) => this.setHalt(describeError(error)[0]),
      onWarning: () => {
        this.summary = undefined;
      },
    });
    this.run = run;
    const lan = run.rigs.find(({ network }) => network)?.network?.lan;
    if (lan) await this.options.connect?.(lan);
    if (this.run === run && !this.isClosed) run.setSpeed(this.actualSpeed);
    else run.stop();
  }
}
