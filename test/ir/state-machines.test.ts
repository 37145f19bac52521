import { expect, test } from "vitest";
import type { Func } from "../../packages/codegen/src/ir/nodes.ts";
import { printIr } from "../../packages/codegen/src/ir/text/print.ts";
import { verify } from "../../packages/codegen/src/ir/verify/index.ts";
import { type Machine, toStateMachine } from "../../packages/codegen/src/passes/state-machines.ts";
import { essence, parse } from "./support.ts";

function machinesOf(text: string): string {
  const machines = new Map<Func, Machine>();
  for (const func of parse(text).functions) machines.set(func, toStateMachine(func, machines));
  const functions = [...machines.values()].map(({ step }) => step);
  verify("toStateMachine", { functions, entries: functions, pools: [] }, "machines");
  return essence(printIr({ functions }));
}

function typesOf(text: string): string[] {
  return machinesOf(text).match(/^(struct|union) .*/gm) ?? [];
}

test("an awaited function's frame lies in its caller's, which polls it and takes its result", () => {
  const text = machinesOf(`func echo(n: u8): u8 async { return n }
    func main() async {
      temp got: u8
      await echo(7) into got
      do $out(got)
    }`);
  expect(text).toContain(
    essence(`temp got: u8
      set (*frame).callee.echo.n = 7
      set (*frame).callee.echo.resumeAt = 0
      set (*frame).resumeAt = 1
      label resume1
      if !echo(&(*frame).callee.echo) {
        return false
      }
      set got = (*frame).callee.echo.result
      do $out(got)`),
  );
  expect(text).toContain("set (*frame).result = (*frame).n\nreturn true");
});

test("the frames of functions that are awaited in turn share their space", () => {
  const types = typesOf(`func first() async { sleep 1 }
    func second() async { sleep 2 }
    func main() async {
      await first()
      await second()
      await first()
    }`);
  expect(types).toContain("union MainCallee {first: FirstFrame, second: SecondFrame}");
});

test("a local that the next turn of a loop needs is in the frame", () => {
  const types = typesOf(`func main() async {
    let level: u8 = $in()
    loop forever while true {
      let inner: u8 = level
      do $out(inner)
      sleep 1
    }
  }`);
  expect(types).toEqual(["struct MainFrame {resumeAt: u8, level: u8}"]);
});

test("a local that a pointer may still lead to is in the frame", () => {
  const types = typesOf(`func main() async {
    let level: u8 = 1
    let pointer: *u8 = &level
    sleep 1
    do $out(*pointer)
  }`);
  expect(types).toEqual(["struct MainFrame {resumeAt: u8, level: u8, pointer: *u8}"]);
});

const twoLocals = (lastUse: string): string => `func main() async {
  let early: u32 = 1
  sleep 1
  do @print(early)
  let late: u32 = 2
  sleep 1
  do @print(late)
  ${lastUse}
}`;

test("large locals that are never needed at once share their space", () => {
  expect(typesOf(twoLocals(""))).toEqual([
    "struct MainFrame {resumeAt: u8, locals: MainLocals}",
    "union MainLocals {early: u32, late: u32}",
  ]);
});

test("locals that are needed at once do not", () => {
  expect(typesOf(twoLocals("do @print(early)"))).toEqual(["struct MainFrame {resumeAt: u8, early: u32, late: u32}"]);
});

test("more than 255 waits take a wider resume point", () => {
  expect(typesOf(`func main() async {\n${"sleep 1\n".repeat(256)}}`)).toEqual(["struct MainFrame {resumeAt: u16}"]);
});
