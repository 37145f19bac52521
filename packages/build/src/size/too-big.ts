import type { Diagnostic, SourceLocation } from "@tsino/codegen";
import { buildDiagnostic } from "../diagnostics.ts";
import { UserError } from "../errors.ts";
import type { FirmwareSource } from "../firmware.ts";
import { displayPath } from "../paths.ts";
import { refusal } from "../refusal.ts";
import type { MemoryItem } from "./memory-use.ts";

const ITEMS_NAMED = 5;
const DOUBLES_HINT =
  'The compiler chose 64-bit fractions for this program; `"fractions": "f32"` in device.json makes them smaller.';

/** The refusal of a program for its size, which a smaller form of the same program may escape. */
export class TooBig extends UserError {}

/** A limit that a program passes. */
export interface Excess {
  readonly kind: "overFlash" | "overRam" | "outOfReach";
  readonly message: string;
  readonly advice: string;
  /** What takes the room, largest first. */
  readonly items: readonly MemoryItem[];
  /** That of the largest item unless given. */
  readonly location?: SourceLocation;
}

export function tooBig(excesses: readonly Excess[], source: FirmwareSource): TooBig {
  const helpFor = ({ advice, items }: Excess): string =>
    [source.inferredDoubles ? `${DOUBLES_HINT} ${advice}` : advice, ...items.slice(0, ITEMS_NAMED).map(row)].join("\n");
  const diagnostics = excesses.flatMap((excess): Diagnostic[] => {
    const location = excess.location ?? excess.items.find((item) => item.location)?.location ?? programStart(source);
    return location ? [buildDiagnostic(excess.kind, location, { message: excess.message, help: helpFor(excess) })] : [];
  });
  if (diagnostics.length === excesses.length) return new TooBig(refusal(diagnostics).message, diagnostics);
  return new TooBig(excesses.map((excess) => `${excess.message} ${helpFor(excess)}`).join("\n"));
}

/** Where to report what concerns the program as a whole. */
export function programStart({ symbols }: FirmwareSource): SourceLocation | undefined {
  return symbols?.find(({ cppName }) => cppName === "device::setup")?.location;
}

function row({ name, bytes, location }: MemoryItem): string {
  const place = location ? `  ${displayPath(location.file)}:${location.line}` : "";
  return `${String(bytes).padStart(10)}  ${name}${place}`;
}
