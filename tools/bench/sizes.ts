// Flash and RAM of each device, against its baseline.
import { buildDevice } from "@tsino/build";
import { buildBaseline, needsLibrary, type RecordedBaseline, recordedBaselines } from "./baselines.ts";
import { emulate } from "./emulation.ts";
import { atMost, type Findings, figure, table } from "./findings.ts";
import { describeCompiler } from "./machine.ts";
import { device, deviceNames } from "./project.ts";
import { type Size, writeSizeRecord } from "./size-record.ts";
import { geometricMean } from "./statistics.ts";

const BASELINE_BAUD = 9600;
const KEY = "0123456789abcdef0123456789abcdef";
const STACK_RUN_MS = 500;

interface Comparison {
  readonly name: string;
  readonly ours: Size;
  readonly atBaselineBaud: Size;
  readonly recorded: RecordedBaseline;
  /** Its stack is the deepest that was seen, not a bound. */
  readonly rebuilt: Size | undefined;
}

async function sizeOf(name: string, secret?: string, baud?: number): Promise<Size> {
  const plain = device(name);
  const config = { ...plain.config, baud: baud ?? plain.config.baud };
  const { report } = await buildDevice({ ...plain, config }, { secrets: secret ? { [secret]: KEY } : {} });
  return { flash: report.flash, ram: report.ram, stack: report.stack };
}

async function rebuild(name: string): Promise<Size> {
  const firmware = await buildBaseline(name);
  const { board, chip } = emulate(firmware, device(name).board);
  await board.runFor(STACK_RUN_MS);
  return { ...firmware.report, stack: chip.stackBytes };
}

async function compare(name: string, recorded: RecordedBaseline): Promise<Comparison> {
  const [ours, atBaselineBaud, rebuilt] = await Promise.all([
    sizeOf(name, recorded.secret),
    sizeOf(name, recorded.secret, BASELINE_BAUD),
    needsLibrary(name) ? undefined : rebuild(name),
  ]);
  return { name, ours, atBaselineBaud, recorded, rebuilt };
}

function ratio({ ours, rebuilt, recorded }: Comparison, measure: "flash" | "ram"): number {
  return ours[measure] / (rebuilt ?? recorded)[measure];
}

function mean(comparisons: readonly Comparison[], measure: "flash" | "ram"): number {
  return geometricMean(comparisons.map((comparison) => ratio(comparison, measure)));
}

function stackOf({ stack }: Size): string {
  return stack === null ? "no bound" : figure(stack);
}

function row(comparison: Comparison): string[] {
  const { name, ours, rebuilt, recorded } = comparison;
  const columns = (["flash", "ram"] as const).flatMap((measure) => [
    figure(ours[measure]),
    figure((rebuilt ?? recorded)[measure]),
    figure(ratio(comparison, measure), 2),
  ]);
  return [name, rebuilt ? "rebuilt" : "recorded", ...columns, stackOf(ours), rebuilt ? stackOf(rebuilt) : ""];
}

/** How much the result owes to each difference between the sides. */
function sensitivity(comparisons: readonly Comparison[]): string {
  const sameBaud = comparisons.map((comparison) => ({ ...comparison, ours: comparison.atBaselineBaud }));
  const withStack = comparisons.map(({ ours, rebuilt, ...rest }) => ({
    ...rest,
    ours: { ...ours, ram: ours.ram + (ours.stack ?? Number.POSITIVE_INFINITY) },
    rebuilt: rebuilt && { ...rebuilt, ram: rebuilt.ram + (rebuilt.stack ?? 0) },
  }));
  const savings = comparisons.flatMap(({ rebuilt, recorded }) => (rebuilt ? 1 - rebuilt.flash / recorded.flash : []));
  return [
    `- With every device at the baselines' ${figure(BASELINE_BAUD)} baud, the means are ` +
      `${figure(mean(sameBaud, "flash"), 2)} for flash and ${figure(mean(sameBaud, "ram"), 2)} for RAM.`,
    `- With the stacks counted, and those of the recorded baselines taken as zero, the mean for RAM is ` +
      `${figure(mean(withStack, "ram"), 2)}.`,
    `- The rebuilt baselines take up to ${figure(100 * Math.max(...savings), 1)}% less flash than was recorded for them.`,
  ].join("\n");
}

export async function measureSizes(): Promise<Findings> {
  const devices: Record<string, Size> = {};
  const comparisons: Comparison[] = [];
  const others: string[][] = [];
  for (const name of deviceNames()) {
    const size = await sizeOf(name);
    const recorded = recordedBaselines[name];
    devices[name] = size;
    if (recorded) comparisons.push(await compare(name, recorded));
    else others.push([name, "none", figure(size.flash), "", "", figure(size.ram), "", "", stackOf(size), ""]);
  }
  const compiler = await describeCompiler();
  const headings = ["Flash:", "Sketch:", "Ratio:", "RAM:", "Sketch:", "Ratio:", "Stack:", "Sketch:"];
  return {
    blocks: [
      `Bytes, with ${compiler}.`,
      table(["Device", "Baseline", ...headings], [...comparisons.map(row), ...others]),
      sensitivity(comparisons),
    ],
    verdicts: [
      atMost("Flash against the baselines, geometric mean", mean(comparisons, "flash"), 0.42),
      atMost("Flash against the baselines, worst device", Math.max(...comparisons.map((c) => ratio(c, "flash"))), 1),
      atMost("RAM against the baselines, geometric mean", mean(comparisons, "ram"), 0.7),
    ],
    record: () => writeSizeRecord({ compiler, devices }),
  };
}
