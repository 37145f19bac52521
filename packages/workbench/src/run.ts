import { type ShieldOptions, World } from "@tsino/sim";
import { Log } from "./log.ts";
import type { Runnable } from "./program/watched-device.ts";
import type { Traffic } from "./protocol.ts";
import { Rig, type Surroundings } from "./rig/rig.ts";
import { describePacket, describeRadioPacket } from "./rig/traffic.ts";
import { toVcd } from "./rig/vcd.ts";

const KEPT_PACKETS = 300;
const STEP_SPEED = 1000;

export interface RunOptions {
  readonly surroundings: readonly Surroundings[];
  readonly chip: ShieldOptions["chip"];
  /** A fault or a broken rule has stopped time. */
  readonly onHalt: (error: unknown) => void;
  readonly onWarning: () => void;
}

/** The boards in one world, from power-on until the next restart. It starts paused. */
export class Run {
  readonly rigs: readonly Rig[];
  readonly traffic = new Log<Traffic>(KEPT_PACKETS);
  private readonly world = new World();
  private speed = 0;
  /** Stands for the step that is under way. */
  private currentStep: object | undefined;
  private isWaiting = false;

  constructor(
    programs: readonly Runnable[],
    private readonly options: RunOptions,
  ) {
    this.world.speed = 0;
    this.rigs = programs.map((program, i) => new Rig(this.world, program, options.surroundings[i], options.chip));
    for (const { board } of this.rigs) board.onWarning(options.onWarning);
    this.logTraffic(programs.some(({ secrets }) => secrets.size > 0));
  }

  get now(): number {
    return this.world.now;
  }

  get isStepping(): boolean {
    return this.currentStep !== undefined;
  }

  /** Zero pauses. */
  setSpeed(speed: number): void {
    this.speed = speed;
    this.world.speed = this.currentStep ? STEP_SPEED : speed;
    if (this.isWaiting) return;
    this.isWaiting = true;
    this.world.runFor(Number.POSITIVE_INFINITY).catch((error) => {
      this.isWaiting = false;
      this.world.speed = this.speed = 0;
      this.options.onHalt(error);
    });
  }

  async step(ms: number): Promise<void> {
    const step = {};
    this.currentStep = step;
    this.setSpeed(this.speed);
    // The wait that never ends fails too, and reports the cause.
    await this.world.runFor(ms).catch(() => {});
    if (this.currentStep === step) this.endStep();
  }

  /** A long step can take minutes in the emulator, so the user may cut it short. */
  endStep(): void {
    this.currentStep = undefined;
    this.world.speed = this.speed;
  }

  vcd(): string {
    const scopes = this.rigs.map(({ view, traces }, index) => ({
      name: this.rigs.length > 1 ? `${view.device}_${index + 1}` : view.device,
      signals: traces.map((trace) => trace.signal()),
    }));
    return toVcd(scopes, this.now);
  }

  stop(): void {
    this.world.stop();
    for (const { network } of this.rigs) network?.close();
  }

  /** A secret in a packet may be encoded, or split between two, so no mask would be sure to catch it. */
  private logTraffic(hidesData: boolean): void {
    const air = this.rigs.flatMap(({ parts }) => parts).find(({ part }) => part.air)?.part.air;
    air?.onPacket((packet) => this.traffic.add(describeRadioPacket(packet, hidesData)));
    for (const { network } of this.rigs) {
      network?.lan.onPacket((packet) => {
        for (const entry of describePacket(packet, hidesData)) this.traffic.add(entry);
      });
    }
  }
}
