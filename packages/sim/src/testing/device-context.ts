import { dirname } from "node:path";
import { type Device, type DeviceOverrides, resolveTarget, runDiagnostic } from "@tsino/build";
import { type Diagnostic, formatDiagnostic } from "@tsino/codegen";
import { onTestFinished } from "vitest";
import { SimulatedBoard } from "../board/simulated-board.ts";
import { type PreparedDevice, prepareDevice, type Tier } from "../launch.ts";
import type { Lan } from "../network/api.ts";
import { SimulatedLan, shieldFor } from "../network/lan.ts";
import { World } from "../world/world.ts";

export interface DeviceOptions extends DeviceOverrides {
  /** A device's name, or a folder or `.ts` file relative to the test file. The test file's own folder unless given. */
  readonly device?: string;
  /** A board's id, in place of the one in `device.json`. */
  readonly board?: string;
  /** What `millis()` reads at the start. */
  readonly startMillis?: number;
  /** The chip on the shield that `lan` fits: a W5100 unless given. */
  readonly ethernet?: "W5100" | "W5500";
}

export interface DeviceContext {
  /** The device's board. Its program starts when time first passes, so wire it up before that. */
  readonly board: SimulatedBoard;
  readonly world: World;
  readonly tier: Tier;
  /** The network. Taking it from the context plugs an Ethernet shield into the board. */
  readonly lan: Lan;
  /** Powers another board in the same world. */
  readonly addBoard: (device: string | DeviceOptions) => Promise<SimulatedBoard>;
}

export interface TestFile {
  readonly filepath: string;
}

/** Vitest makes a new file object for each run, so an edit in watch mode never meets a stale build. */
const preparedByFile = new WeakMap<TestFile, Map<string, Promise<PreparedDevice>>>();
const shownByFile = new WeakMap<TestFile, Set<string>>();

export async function createContext(file: TestFile, tier: Tier, options: DeviceOptions): Promise<DeviceContext> {
  const world = new World();
  const addBoard = async (device: string | DeviceOptions): Promise<SimulatedBoard> =>
    (await powerBoard(world, file, tier, typeof device === "string" ? { device } : device)).board;
  const { board, program } = await powerBoard(world, file, tier, options);
  let lan: SimulatedLan | undefined;
  onTestFinished(() => lan?.close());
  return {
    board,
    world,
    tier,
    addBoard,
    get lan() {
      lan ??= new SimulatedLan(board, { ...shieldFor(program), chip: options.ethernet });
      return lan;
    },
  };
}

async function powerBoard(
  world: World,
  file: TestFile,
  tier: Tier,
  options: DeviceOptions,
): Promise<{ board: SimulatedBoard; program: PreparedDevice["program"] }> {
  const { startMillis = 0 } = options;
  if (!Number.isInteger(startMillis) || startMillis < 0 || startMillis >= 2 ** 32) {
    throw new RangeError(`startMillis must be a whole number from 0 to 2 ** 32 - 1, not ${startMillis}.`);
  }
  const device = resolveTarget(options.device ?? ".", { cwd: dirname(file.filepath), board: options.board });
  const prepared = await prepareOnce(file, device, tier, options);
  const board = new SimulatedBoard(world, device.board);
  for (const warning of prepared.program.warnings) showOnce(file, warning);
  board.onWarning((warning) => showOnce(file, runDiagnostic(warning)));
  prepared.start(board, { startMillis });
  return { board, program: prepared.program };
}

/** The tests of a file mostly run the same program, and would each repeat its warnings. */
function showOnce(file: TestFile, warning: Diagnostic): void {
  const shown = shownByFile.get(file) ?? new Set<string>();
  const key = JSON.stringify([warning.code, warning.location]);
  if (!shown.has(key)) console.warn(formatDiagnostic(warning, { relativeTo: process.cwd() }));
  shownByFile.set(file, shown.add(key));
}

function prepareOnce(file: TestFile, device: Device, tier: Tier, options: DeviceOptions): Promise<PreparedDevice> {
  const { settings, secrets } = options;
  const cache = preparedByFile.get(file) ?? new Map<string, Promise<PreparedDevice>>();
  const key = JSON.stringify([device.entry, device.board.id, settings, secrets]);
  // Without `.env`, a test means the same in every checkout and never holds a real secret.
  const prepared = cache.get(key) ?? prepareDevice({ ...device, envFile: {} }, tier, { settings, secrets });
  preparedByFile.set(file, cache.set(key, prepared));
  return prepared;
}
