import { UserError } from "@tsino/build/errors";
import { type ShieldOptions, SimulatedBoard, shieldFor, type World } from "@tsino/sim";
import type { BoardCommand } from "../commands.ts";
import { Log, type Reader } from "../log.ts";
import { SecretMask } from "../program/secrets.ts";
import type { Runnable } from "../program/watched-device.ts";
import type { BoardFrame, BoardView, PartState } from "../protocol.ts";
import { type FittedPart, fitParts, ownClaims } from "./fit-parts.ts";
import { Network } from "./network.ts";
import { type Control, pinName } from "./part.ts";
import { type Trace, tracePin } from "./trace.ts";

const KEPT_CHARACTERS = 65_536;
/** The logic tier cannot stop in the middle of a turn, and the page hears nothing meanwhile. */
const LONGEST_TURN_MS = 10_000;

/** What the user has set up around one board. It outlasts reloads. */
export class Surroundings {
  /** By part, and then by control. */
  readonly controls = new Map<string, Map<string, number>>();
  readonly hostPorts = new Map<number, number>();
  reply = "";
}

/** One board with its program and parts. */
export class Rig {
  readonly view: BoardView;
  readonly parts: readonly FittedPart[];
  readonly traces: readonly Trace[];
  readonly network: Network | undefined;
  readonly board: SimulatedBoard;
  private readonly serial = new Log<string>(KEPT_CHARACTERS);
  private readonly decoder = new TextDecoder();
  private readonly mask: SecretMask;
  private unread: number[] = [];

  constructor(
    world: World,
    runnable: Runnable,
    private readonly surroundings: Surroundings,
    chip: ShieldOptions["chip"],
  ) {
    const { device, program, secrets, nameOf, start } = runnable;
    const board = new SimulatedBoard(world, device.board);
    const shield = shieldFor(program);
    this.board = board;
    this.mask = new SecretMask(secrets);
    this.network = shield && new Network(board, { ...shield, chip }, surroundings.hostPorts);
    this.parts = fitParts(board, runnable, this.network?.shieldPart());
    this.traces = ownClaims(program).map((claim) => tracePin(board.pin(claim.pin), claim, nameOf(claim)));
    this.view = {
      device: device.name,
      id: device.board.id,
      model: device.board.name,
      pins: device.board.pins.map(pinName),
      parts: this.parts.map(({ view }) => view),
      lanes: this.traces.map(({ view }) => view),
    };
    this.restoreSurroundings();
    board.serial.onByte((byte) => this.unread.push(byte));
    start(board, { longestTurnMs: LONGEST_TURN_MS });
  }

  /** Brings the console and the traces up to date. */
  look(): void {
    const text = this.decoder.decode(Uint8Array.from(this.unread), { stream: true });
    this.unread = [];
    for (const character of this.mask.pass(text)) this.serial.add(character);
    for (const trace of this.traces) trace.look(this.board.world.now);
  }

  frame(reader: Reader): BoardFrame {
    const led = this.board.pins[this.board.spec.ledPin];
    return {
      isFinished: this.board.finished,
      isLedLit: led.isOutput && led.isHigh,
      parts: this.parts.map(stateOf),
      serial: reader.take(this.serial).join(""),
      points: this.traces.map(({ points }) => reader.take(points)),
      network: this.network?.state,
    };
  }

  obey(command: BoardCommand): void {
    const { network, surroundings } = this;
    if (command.type === "reset") this.board.reset();
    else if (command.type === "serial") this.board.serial.send(command.text);
    else if (command.type === "control") this.setControl(command.part, command.control, command.value);
    else if (!network) throw new UserError(`${this.view.device} has no network.`);
    else if (command.type === "request") network.request(command.path);
    else if (command.type === "publish") network.standIns.publish(command.topic, command.text);
    else network.standIns.reply = surroundings.reply = command.text;
  }

  private findControl(id: string, name: string): Control | undefined {
    const controls = this.parts.find(({ view }) => view.id === id)?.part.controls ?? {};
    return Object.hasOwn(controls, name) ? controls[name] : undefined;
  }

  private setControl(id: string, name: string, value: number): void {
    const control = this.findControl(id, name);
    if (!control) throw new UserError(`${this.view.device} has no such control.`);
    const { label, min, max, step } = control;
    if (value < min || value > max || !Number.isInteger((value - min) / step)) {
      throw new UserError(`${label} goes from ${min} to ${max} in steps of ${step}.`);
    }
    control.set(value);
    const { controls } = this.surroundings;
    if (!control.isMomentary) controls.set(id, (controls.get(id) ?? new Map()).set(name, value));
    this.look();
  }

  private restoreSurroundings(): void {
    const { controls, reply } = this.surroundings;
    for (const [id, values] of controls) for (const [name, value] of values) this.findControl(id, name)?.set(value);
    if (this.network) this.network.standIns.reply = reply;
    this.look();
  }
}

function stateOf({ part }: FittedPart): PartState {
  const controls = Object.entries(part.controls ?? {}).map(([name, control]) => [name, control.get()]);
  return { ...part.state(), controls: Object.fromEntries(controls) };
}
