// A board reports only the line of a fault. These files keep the reasons for whoever reads its serial port.
import { dirname, join, relative, resolve } from "node:path";
import type { CompiledProgram } from "@tsino/codegen";
import { z } from "zod";
import type { DevicePlace } from "./device/resolve-target.ts";
import { lineAt } from "./diagnostics.ts";
import { type FileTree, readIfThere, writeTree } from "./files.ts";

const OF_BUILD = "firmware.faults.json";
/** No artifact, so it outlasts later builds, as the firmware on the board does. */
const OF_UPLOAD = ".uploaded.faults.json";

/** By what follows "fault at". `file` is relative to the main file's folder, and `source` is the line as it was built. */
const faultTable = z.record(
  z.string(),
  z.object({ reason: z.string(), file: z.string(), line: z.int(), source: z.string() }),
);

type FaultTable = z.output<typeof faultTable>;
type Program = Pick<CompiledProgram, "faultLines">;
type Place = Pick<DevicePlace, "entry">;

function tableText({ entry }: Place, { faultLines }: Program): string {
  const rows = faultLines.map(({ reportedAs, reason, location }) => {
    const file = relative(dirname(entry), location.file).replaceAll("\\", "/");
    return [reportedAs, { reason, file, line: location.line, source: lineAt(location).trim() }];
  });
  return `${JSON.stringify(Object.fromEntries(rows), null, 2)}\n`;
}

export function faultArtifacts(device: Place, program: Program): FileTree {
  return { [OF_BUILD]: tableText(device, program) };
}

export function rememberUpload(device: Place, program: Program, outDir: string): void {
  writeTree(outDir, { [OF_UPLOAD]: tableText(device, program) });
}

function readTable(path: string): FaultTable | undefined {
  try {
    return faultTable.parse(JSON.parse(readIfThere(path) ?? ""));
  } catch {
    // A table that is missing or damaged is no reason to stop watching a board.
    return undefined;
  }
}

function describe({ entry }: Place, { reason, file, line, source }: FaultTable[string]): string {
  const isCurrent = lineAt({ file: resolve(dirname(entry), file), line }).trim() === source;
  const note = isCurrent ? "" : `\n--- ${file} has changed since; this is the line as it was.`;
  return `${reason}\n--- ${line} | ${source}${note}`;
}

export interface Explanations {
  /** By what follows "fault at". */
  readonly byPlace: Readonly<Record<string, string>>;
  readonly otherwise: string;
}

/** What to say of each fault. A board does not tell which build it runs, so each text says which it assumes. */
export function explainFaults(device: Place, outDir: string): Explanations {
  const [uploaded, built] = [OF_UPLOAD, OF_BUILD].map((name) => readTable(join(outDir, name)));
  const explain = (place: string): string => {
    const [ofUpload, ofBuild] = [uploaded?.[place], built?.[place]];
    const lines: string[] = [];
    if (ofUpload) lines.push(`--- In the last upload: ${describe(device, ofUpload)}`);
    if (ofBuild && JSON.stringify(ofBuild) !== JSON.stringify(ofUpload)) {
      lines.push(`--- If the board runs the last build: ${describe(device, ofBuild)}`);
    }
    return lines.join("\n");
  };
  const cause = uploaded || built ? "the board runs another build" : "there is no build here to look it up in";
  return {
    byPlace: Object.fromEntries(Object.keys({ ...uploaded, ...built }).map((place) => [place, explain(place)])),
    otherwise: `--- The reason is unknown, since ${cause}. After \`tsino upload\` it will be known.`,
  };
}
