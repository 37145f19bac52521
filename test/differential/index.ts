// One line registers a test. In a file named `*.differential.test.ts` it runs twice: on the logic tier in the `unit`
// project, and on the firmware and the host's g++ in the `toolchain` project.
import { type CompiledProgram, type CompileResult, formatDiagnostic } from "@tsino/codegen";
import { expect, type RunnerTask, test } from "vitest";
import { runOnFirmware } from "./firmware.ts";
import { runOnHost } from "./host.ts";
import { runOnNode } from "./node.ts";
import { runOnLogic } from "./simulate.ts";
import { boardOf, compileSnippet, type Outcome, type Snippet } from "./snippet.ts";

type Options = Omit<Snippet, "source">;
type Outcomes = Partial<Record<"logic" | "firmware" | "host", Outcome>>;

const WITH_TOOLCHAIN = process.env.TSINO_TEST_TOOLCHAIN === "1";
const FAULT_MARK = /\/\/ fault\b/;
const WARNING_MARK = /\/\/ warning\b/;

const registered: { name: string; compiled: () => CompileResult }[] = [];
const hostBatches = new Map<RunnerTask, Promise<Map<CompiledProgram, Outcome>>>();

function namesToRun(task: RunnerTask): string[] {
  if (task.type === "suite") return task.tasks.flatMap(namesToRun);
  return task.mode === "run" ? [task.name] : [];
}

async function runFileOnHost(file: RunnerTask): Promise<Map<CompiledProgram, Outcome>> {
  const wanted = new Set(namesToRun(file));
  const programs = registered.flatMap(({ name, compiled }) => (wanted.has(name) && compiled().program) || []);
  const outcomes = await runOnHost(programs);
  return new Map(programs.map((program, index) => [program, outcomes[index]]));
}

function register(
  name: string,
  snippet: Snippet,
  check: (outcomes: Outcomes, program: CompiledProgram) => void | Promise<void>,
): void {
  let result: CompileResult | undefined;
  const compiled = (): CompileResult => (result ??= compileSnippet(snippet));
  registered.push({ name, compiled });
  test(name, async ({ task }) => {
    const { program, diagnostics } = compiled();
    if (!program) throw new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n"));
    const board = boardOf(snippet);
    if (!WITH_TOOLCHAIN) return check({ logic: await runOnLogic(program, board) }, program);
    const hostBatch = hostBatches.get(task.file) ?? runFileOnHost(task.file);
    hostBatches.set(task.file, hostBatch);
    await check({ host: (await hostBatch).get(program), firmware: await runOnFirmware(program, board) }, program);
  });
}

function expectOnEach(outcomes: Outcomes, expected: Outcome): void {
  expect(outcomes).toEqual(Object.fromEntries(Object.keys(outcomes).map((backEnd) => [backEnd, expected])));
}

/** Every back end prints what Node prints. */
export function sameAsNode(name: string, source: string, options?: Options): void {
  const snippet = { ...options, source };
  register(name, snippet, async (outcomes) => {
    const { output, error } = await runOnNode(snippet);
    expect(error, "under Node").toBeUndefined();
    expect(output, "what Node printed").not.toBe("");
    expectOnEach(outcomes, { output });
  });
}

/** Every back end prints `lines`: for a known difference from Node, or hardware that Node lacks. */
export function prints(name: string, source: string, lines: readonly string[], options?: Options): void {
  const output = lines.map((line) => `${line}\n`).join("");
  register(name, { ...options, source }, (outcomes) => expectOnEach(outcomes, { output }));
}

/**
 * The program faults at the line that ends in `// fault`.
 * `logicOnly` is for a check that a board leaves out, such as that for overflow.
 */
export function faults(name: string, source: string, reason: RegExp, options?: Options & { logicOnly?: true }): void {
  if (WITH_TOOLCHAIN && options?.logicOnly) return;
  const line = source.split("\n").findIndex((text) => FAULT_MARK.test(text)) + 1;
  register(name, { ...options, source }, (outcomes, { faultLines }) => {
    expect(line, "the line marked `// fault`").toBeGreaterThan(0);
    for (const [backEnd, { fault, error }] of Object.entries(outcomes)) {
      expect({ line: fault?.line, error }, backEnd).toEqual({ line });
    }
    if (outcomes.logic) return expect(outcomes.logic.fault?.reason).toMatch(reason);
    expect(outcomes.firmware?.output).toBe(outcomes.host?.output);
    expect(
      faultLines.map(({ location }) => location.line),
      "the lines that have a reason",
    ).toContain(line);
  });
}

/** The compiler refuses the program with `code` and no other; `says` must match the message or its help. */
export function refuses(name: string, source: string, code: string, says = /./, options?: Options): void {
  test(name, () => {
    const { diagnostics } = compileSnippet({ ...options, source });
    const text = diagnostics.map(({ message, help }) => `${message} ${help}`).join("\n");
    expect([...new Set(diagnostics.map((diagnostic) => diagnostic.code))], text).toEqual([code]);
    expect(text).toMatch(says);
  });
}

/**
 * The program compiles, with a warning of `code` at each line that ends in `// warning` and no other warning.
 * `says` must match the message or its help.
 */
export function warns(name: string, source: string, code: string, says = /./, options?: Options): void {
  test(name, () => {
    const { diagnostics, warnings } = compileSnippet({ ...options, source });
    expect(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic))).toEqual([]);
    const marked = source.split("\n").flatMap((text, index) => (WARNING_MARK.test(text) ? `${index + 1} ${code}` : []));
    expect(marked, "the lines marked `// warning`").not.toEqual([]);
    const text = warnings.map(({ message, help }) => `${message} ${help}`).join("\n");
    expect([...new Set(warnings.map((warning) => `${warning.location.line} ${warning.code}`))], text).toEqual(marked);
    expect(text).toMatch(says);
  });
}
