import { expect, test } from "vitest";
import { runOnHost } from "../differential/host.ts";
import { compileSnippet } from "../differential/snippet.ts";

const faultingAt = (line: number) =>
  compileSnippet({ source: `${"\n".repeat(line - 1)}for (const i of [0, 1, 2]) console.log([5, 6][i]);` }).program;

test("programs that share a runtime on the host keep their own faults, warnings and reports", async () => {
  const { program } = compileSnippet({ source: 'console.log("fine");' });
  const startingWith = (cpp: string) => ({
    ...program,
    cpp: program.cpp.replace("{ device::setup(); }", `{ ${cpp} device::setup(); }`),
  });
  const overflowing = startingWith("volatile int most = 2147483647; most = most + 1;");
  const programs = [faultingAt(1), startingWith("int unused;"), program, overflowing, faultingAt(3)];
  expect(await runOnHost(programs, false)).toEqual([
    { output: "5\n6\n", fault: { line: 1 } },
    { output: "", error: expect.stringMatching(/unused variable/) },
    { output: "fine\n" },
    { output: "", error: expect.stringMatching(/signed integer overflow/) },
    { output: "5\n6\n", fault: { line: 3 } },
  ]);
});
