// What the server and the page say to each other. Times are simulated milliseconds.

export type Tier = "logic" | "firmware";

/** A line of one of a device's own files, which `file` names as `SourceView.path` does. */
export interface Line {
  readonly file: string;
  readonly line: number;
}

export interface ProblemView {
  readonly code?: string;
  readonly message: string;
  readonly help?: string;
  readonly place?: Line & { readonly column: number; readonly length: number };
}

export interface SourceView {
  readonly path: string;
  readonly text: string;
}

export interface SizeView {
  readonly flash: number;
  readonly ram: number;
  readonly stack: number | null;
  readonly limits: { readonly flash: number; readonly ram: number };
}

/** A device as it was last saved. */
export interface DeviceView {
  readonly name: string;
  readonly sources: readonly SourceView[];
  readonly problems: readonly ProblemView[];
  /** The compiler's, and then those of the program as it runs. */
  readonly warnings: readonly ProblemView[];
  /** Absent while the program is refused. `origins` has an entry for each line. */
  readonly cpp?: { readonly text: string; readonly origins: readonly (Line | null)[] };
  readonly isBuilding: boolean;
  readonly size?: SizeView;
  /** Why the firmware tier is out of reach. */
  readonly noFirmware?: string;
}

export type PartKind =
  | "led"
  | "switch"
  | "button"
  | "knob"
  | "thermometer"
  | "hygrometer"
  | "servo"
  | "digits"
  | "oled"
  | "motion"
  | "radio"
  | "ethernet"
  | "unknown";

export interface ControlView {
  readonly label: string;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export interface PartView {
  /** It outlasts a reload, and so do the settings of the part's controls. */
  readonly id: string;
  readonly kind: PartKind;
  /** The program's name for it. */
  readonly name: string;
  readonly model: string;
  readonly pins: readonly string[];
  readonly origin: Line;
  readonly controls: Readonly<Record<string, ControlView>>;
}

export interface PartState {
  /** A few words on what it is doing. */
  readonly text?: string;
  /** From 0 to 1: a brightness, a level or a share of a servo's travel. */
  readonly level?: number;
  /** The lit segments of each digit, such as "bc". */
  readonly segments?: readonly string[];
  /** Rows of 128 bits, most significant first, in base64. */
  readonly pixels?: string;
  readonly controls?: Readonly<Record<string, number>>;
}

export interface LaneView {
  readonly pin: string;
  readonly name: string;
  readonly kind: "digital" | "duty" | "analog";
}

/** A time and a level from 0 to 1. A level of null stands for more changes than are worth sending. */
export type Point = readonly [at: number, level: number | null];

export interface BoardView {
  readonly device: string;
  readonly id: string;
  readonly model: string;
  readonly pins: readonly string[];
  readonly parts: readonly PartView[];
  readonly lanes: readonly LaneView[];
}

export interface Traffic {
  readonly at: number;
  /** Radio packets have none: the air is shared. */
  readonly direction?: "sent" | "received";
  readonly protocol: string;
  readonly peer: string;
  readonly summary: string;
  readonly detail: string;
  readonly lost: boolean;
}

export interface NetworkState {
  /** Each port that the device listens on, and the port of 127.0.0.1 that leads to it. */
  readonly servers: readonly { readonly port: number; readonly hostPort: number }[];
  /** The stand-in services that the device has called. */
  readonly services: readonly ("http" | "mqtt")[];
  readonly reply: string;
}

/** Sent at first, and again whenever any of it changes. */
export interface BenchMessage {
  readonly type: "bench";
  readonly devices: readonly DeviceView[];
  /** Counts the starts. Logs and traces begin anew with each. */
  readonly run: number;
  readonly tier: Tier;
  /** The firmware tier is wanted, and starts when the build ends. */
  readonly awaitsFirmware: boolean;
  readonly boards: readonly BoardView[];
  /** Why time has stopped, unasked. */
  readonly halt?: ProblemView;
}

/** `serial`, `points` and `traffic` hold what is new since the last frame. */
export interface FrameMessage {
  readonly type: "frame";
  readonly now: number;
  readonly isPaused: boolean;
  readonly speed: number;
  /** The speed that this computer manages, when that falls well short. */
  readonly laggingAt?: number;
  readonly boards: readonly BoardFrame[];
  readonly traffic: readonly Traffic[];
}

export interface BoardFrame {
  readonly isFinished: boolean;
  readonly isLedLit: boolean;
  readonly parts: readonly PartState[];
  readonly serial: string;
  readonly points: readonly (readonly Point[])[];
  readonly network?: NetworkState;
}

export type Message = BenchMessage | FrameMessage;
