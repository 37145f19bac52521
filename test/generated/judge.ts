import type { CompiledProgram } from "@tsino/codegen";
import { defaultBoard } from "@tsino/dsl/boards";
import { runOnFirmware } from "../differential/firmware.ts";
import { runOnHost } from "../differential/host.ts";
import { runOnNode } from "../differential/node.ts";
import { runOnLogic } from "../differential/simulate.ts";
import { compileSnippet, type Outcome } from "../differential/snippet.ts";

export const BACK_ENDS = ["logic", "host", "firmware"] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

export interface Verdict {
  /** A program that is refused or that faults proves nothing. */
  readonly kind: "agreed" | "refused" | "faulted" | "failed";
  /** The same for two programs that go wrong in the same way. */
  readonly cause: string;
  readonly detail?: string;
  readonly backEnd?: BackEnd;
}

interface Runnable {
  readonly program: CompiledProgram;
  readonly expected: string;
}

const AGREED: Verdict = { kind: "agreed", cause: "" };
const COMPILER_FAILURE = "TSINO999";
/** The one fault that the generator does not rule out: a number with no proved range has 32 bits. */
const OVERFLOW = /32 bits|2⁵³/;
const TOO_BIG = /The program needs \d+ bytes|is not within region/;

/** Without the names and numbers that differ from one program to the next. */
function gist(message: string): string {
  const line = /(?:error|warning|ERROR): .*/.exec(message)?.[0] ?? message.split("\n")[0];
  return line.replace(/`[^`]*`|'[^']*'|‘[^’]*’|0x\w+|-?\d+/g, "_").slice(0, 120);
}

function firstDifference(expected: string, actual: string): string {
  const [wanted, got] = [expected.split("\n"), actual.split("\n")];
  const index = [...wanted, ""].findIndex((line, i) => line !== got[i]);
  return `line ${index + 1} of the output is ${JSON.stringify(got[index])}; Node prints ${JSON.stringify(wanted[index])}`;
}

function compare(backEnd: BackEnd, expected: string, { output, fault, error }: Outcome): Verdict {
  const failed = (cause: string, detail: string): Verdict => ({ kind: "failed", backEnd, cause, detail });
  if (error && TOO_BIG.test(error)) return { kind: "refused", cause: "too big for the board", detail: error };
  if (error) return failed(gist(error), error);
  if (!(fault ? expected.startsWith(output) : expected === output)) {
    return failed("wrong output", firstDifference(expected, output));
  }
  if (!fault) return AGREED;
  const cause = `fault: ${gist(fault.reason ?? "")}`;
  const detail = `${fault.reason ?? "a fault"} at line ${fault.line}`;
  return backEnd === "logic" && OVERFLOW.test(detail) ? { kind: "faulted", cause, detail } : failed(cause, detail);
}

async function checkLogic(source: string): Promise<Verdict | Runnable> {
  const { output: expected, error } = await runOnNode({ source }, { signedZero: false });
  if (error) return { kind: "failed", cause: `the generator wrote what Node rejects: ${gist(error)}`, detail: error };
  const { program, diagnostics } = compileSnippet({ source });
  if (!program) {
    const { code, message, location } = diagnostics[0];
    const detail = `${location.line}:${location.column} ${message}`;
    return { kind: code === COMPILER_FAILURE ? "failed" : "refused", cause: `${code} ${gist(message)}`, detail };
  }
  const verdict = compare("logic", expected, await runOnLogic(program, defaultBoard));
  return verdict === AGREED ? { program, expected } : verdict;
}

/** Compares each program with Node: on the logic tier and, if that agrees, on the other back ends that are given. */
export async function judge(sources: readonly string[], backEnds: readonly BackEnd[]): Promise<Verdict[]> {
  const checked: (Verdict | Runnable)[] = [];
  for (const source of sources) checked.push(await checkLogic(source));
  const runnable = checked.filter((result) => "program" in result);
  const programs = runnable.map(({ program }) => program);
  const onHost = backEnds.includes("host") ? await runOnHost(programs, false) : [];

  const finish = async (result: Runnable): Promise<Verdict> => {
    const hostOutcome = onHost[runnable.indexOf(result)];
    const verdict = hostOutcome ? compare("host", result.expected, hostOutcome) : AGREED;
    if (verdict !== AGREED || !backEnds.includes("firmware")) return verdict;
    return compare("firmware", result.expected, await runOnFirmware(result.program, defaultBoard, false));
  };
  const verdicts: Verdict[] = [];
  for (const result of checked) verdicts.push("program" in result ? await finish(result) : result);
  return verdicts;
}
