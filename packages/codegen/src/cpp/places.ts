// A board knows a fault by one number, its place: the line, counted on through the files in which faults can happen.
import type { FaultLine, SourceLocation } from "../api.ts";
import { type IntegerType, U8, U16, U32 } from "../core/number-types.ts";
import { callersOf, findOrigins, type Numbering, namesCaller, passCallers } from "../faults/callers.ts";
import { reportedNames } from "../faults/file-names.ts";
import type * as ir from "../ir/nodes.ts";
import { visitExpressions, visitStatements } from "../ir/walk.ts";
import { getOrCreate, required, sum } from "../support/collections.ts";

/** Where a byte is too small anyway, each file starts at a round number, so that a place reads as its line. */
const PLACES_PER_BLOCK = 1000;

function looksForFreeSlot({ task, slot }: ir.Spawn): boolean {
  return (!slot && task.slots > 1) || (!task.replaceable && !task.startsOnce);
}

function boardFaultsIn({ body }: ir.Func): SourceLocation[] {
  const locations: SourceLocation[] = [];
  visitStatements(body, (node) => {
    if (node.kind === "append" && node.full) locations.push(node.full.location);
    if (node.kind === "fault" || (node.kind === "spawn" && looksForFreeSlot(node))) locations.push(node.location);
  });
  visitExpressions(body, (node) => {
    if (node.kind === "runtime" && node.fault) locations.push(node.fault.location);
  });
  return locations;
}

export class Places implements Numbering {
  readonly type: IntegerType;
  readonly fileNames: Readonly<Record<string, string>>;
  /** A file's places are its lines plus `first`. */
  private readonly files = new Map<string, { readonly first: number; readonly lastLine: number }>();
  private readonly noted = new Map<number, { readonly location: SourceLocation; readonly reasons: Set<string> }>();

  constructor(locations: readonly SourceLocation[], entry: string, userFiles: readonly string[]) {
    const lastLines = new Map([[entry, 0]]);
    for (const { file, line } of locations) lastLines.set(file, Math.max(line, lastLines.get(file) ?? 0));
    const block = sum([...lastLines.values()]) <= U8.max ? 1 : PLACES_PER_BLOCK;
    let first = 0;
    for (const [file, lastLine] of lastLines) {
      this.files.set(file, { first, lastLine });
      first += Math.ceil(lastLine / block) * block;
    }
    this.type = [U8, U16].find(({ max }) => first <= max) ?? U32;
    this.fileNames = reportedNames(entry, userFiles, [...lastLines.keys()]);
  }

  numberOf({ file, line }: SourceLocation): number {
    const range = this.files.get(file);
    if (!range || line > range.lastLine)
      throw new Error(`a check at ${file}:${line} was not known to stay on the board`);
    return range.first + line;
  }

  /** Takes down a fault that the C++ can report. */
  note({ location, reason }: ir.Fault): void {
    for (const origin of callersOf(location)?.origins.values() ?? [location]) {
      const line = getOrCreate(this.noted, this.numberOf(origin), () => ({
        location: origin,
        reasons: new Set<string>(),
      }));
      line.reasons.add(reason);
    }
  }

  /** Those with a fault that was noted, the last first. */
  faultFiles(): { readonly name: string; readonly first: number }[] {
    const files = new Set([...this.noted.values()].map(({ location }) => location.file));
    return [...files]
      .map((file) => ({ name: this.fileNames[file], first: required(this.files.get(file), "file").first }))
      .sort((a, b) => b.first - a.first);
  }

  faultLines(): FaultLine[] {
    return [...this.noted]
      .sort(([a], [b]) => a - b)
      .map(([, { location, reasons }]) => ({
        reportedAs: `${this.fileNames[location.file]}:${location.line}`,
        location,
        reason: [...reasons].join("; or "),
      }));
  }
}

/** Numbers the firmware's faults, and makes them name the user's lines. */
export function placeBoardFaults(
  program: ir.Program,
  entry: string,
  userFiles: readonly string[],
): { readonly program: ir.Program; readonly places: Places } {
  const origins = findOrigins(program, boardFaultsIn);
  const locations = program.functions.flatMap((func) => [
    ...boardFaultsIn(func).filter((location) => !namesCaller(origins, func, location)),
    ...(origins.get(func) ?? []),
  ]);
  const places = new Places(locations, entry, userFiles);
  return { program: passCallers(program, origins, places), places };
}
