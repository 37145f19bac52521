import type { CompiledProgram } from "@tsino/codegen";
import { defaultBoard } from "@tsino/dsl/boards";
import { runOnFirmware } from "../differential/firmware.ts";
import { runOnHost } from "../differential/host.ts";
import { runOnNode } from "../differential/node.ts";
import { runOnLogic } from "../differential/simulate.ts";
import { compileSnippet, type Outcome } from "../differential/snippet.ts";
import { firstDifference } from "./compare-output.ts";
import { listing, type Sample } from "./generator/index.ts";

export const BACK_ENDS = ["logic", "host", "firmware"] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

/** A program that overflowed agreed with Node up to a fault, which every back end raised at the same step. */
export const KINDS = ["agreed", "overflowed", "refused", "failed"] as const;

export interface Verdict {
  readonly kind: (typeof KINDS)[number];
  /** The same for two programs that go wrong in the same way. */
  readonly cause: string;
  readonly detail?: string;
  readonly backEnd?: BackEnd;
}

/** A program that has passed on the logic tier, which the other back ends must now match exactly. */
interface Runnable {
  readonly program: CompiledProgram;
  readonly startMillis: number;
  readonly logic: Outcome;
}

const COMPILER_FAILURE = "TSINO999";
/** A program with this warning need only be right before the rollover. */
const WRONG_AT_ROLLOVER = "TSINO602";
/** The one fault that the generator does not rule out: a number with no proved range leaves its storage. */
const OVERFLOW = /^(?!broken proof).*(32 bits|64 bits|2⁵³)/;
const TOO_BIG = /The program needs \d+ bytes|is not within region|will not fit in region/;

/** Without the names and numbers that differ from one program to the next. */
function gist(message: string): string {
  const line = /(?:error|warning|ERROR): .*/.exec(message)?.[0] ?? message.split("\n")[0];
  return line.replace(/`[^`]*`|'[^']*'|‘[^’]*’|0x\w+|-?\d+/g, "_").slice(0, 120);
}

const failed = (backEnd: BackEnd, cause: string, detail: string): Verdict => ({
  kind: "failed",
  backEnd,
  cause,
  detail,
});

const describe = ({ fault }: Outcome): string =>
  fault ? `${fault.reason ?? "a fault"} at line ${fault.line}` : "no fault";

export function compareWithNode(expected: string, logic: Outcome, rounds: boolean): Verdict {
  const { output, fault, error } = logic;
  if (error) return failed("logic", gist(error), error);
  const difference = firstDifference("Node", expected, output, { rounds, stopsEarly: fault !== undefined });
  if (difference) return failed("logic", "wrong output", difference);
  if (!fault) return { kind: "agreed", cause: "" };
  const cause = `fault: ${gist(fault.reason ?? "")}`;
  if (!OVERFLOW.test(fault.reason ?? "")) return failed("logic", cause, describe(logic));
  return { kind: "overflowed", cause, detail: describe(logic) };
}

/** Undefined if they did the same. */
export function compareWithLogic(backEnd: BackEnd, logic: Outcome, outcome: Outcome): Verdict | undefined {
  const { output, fault, error } = outcome;
  if (error && TOO_BIG.test(error)) return { kind: "refused", cause: "too big for the board", detail: error };
  if (error) return failed(backEnd, gist(error), error);
  if (fault?.line !== logic.fault?.line) {
    return failed(backEnd, "another fault", `${describe(outcome)}; the logic tier has ${describe(logic)}`);
  }
  const difference = firstDifference("the logic tier", logic.output, output);
  return difference === undefined ? undefined : failed(backEnd, "wrong output", difference);
}

async function checkLogic(sample: Sample): Promise<{ verdict: Verdict; runnable?: Runnable }> {
  const { output: expected, error } = await runOnNode(sample, { signedZero: false });
  if (error) {
    return {
      verdict: { kind: "failed", cause: `the generator wrote what Node rejects: ${gist(error)}`, detail: error },
    };
  }
  const { program, diagnostics } = compileSnippet(sample);
  if (!program) {
    const { code, message, location } = diagnostics[0];
    const detail = `${location.line}:${location.column} ${message}`;
    return {
      verdict: { kind: code === COMPILER_FAILURE ? "failed" : "refused", cause: `${code} ${gist(message)}`, detail },
    };
  }
  const isWarned = program.warnings.some(({ code }) => code === WRONG_AT_ROLLOVER);
  const startMillis = isWarned ? 0 : (sample.startMillis ?? 0);
  const logic = await runOnLogic(program, defaultBoard, startMillis);
  const rounds = !program.inferredDoubles || /\bf32\b/.test(listing(sample));
  const verdict = compareWithNode(expected, logic, rounds);
  return verdict.kind === "failed" ? { verdict } : { verdict, runnable: { program, startMillis, logic } };
}

/** Compares each program's logic tier with Node and, if that agrees, the other back ends that are given with it. */
export async function judge(samples: readonly Sample[], backEnds: readonly BackEnd[]): Promise<Verdict[]> {
  const checked = [];
  for (const sample of samples) checked.push(await checkLogic(sample));
  const batch = checked.flatMap(({ runnable }) => runnable ?? []);
  const programs = batch.map(({ program }) => program);
  const starts = batch.map(({ startMillis }) => startMillis);
  const onHost = backEnds.includes("host") ? await runOnHost(programs, false, starts) : [];

  const objection = async (runnable: Runnable): Promise<Verdict | undefined> => {
    const { program, startMillis, logic } = runnable;
    const hostOutcome = onHost[batch.indexOf(runnable)];
    const ofHost = hostOutcome && compareWithLogic("host", logic, hostOutcome);
    if (ofHost || !backEnds.includes("firmware")) return ofHost;
    return compareWithLogic("firmware", logic, await runOnFirmware(program, defaultBoard, false, startMillis));
  };
  const verdicts: Verdict[] = [];
  for (const { verdict, runnable } of checked) verdicts.push((runnable && (await objection(runnable))) ?? verdict);
  return verdicts;
}
