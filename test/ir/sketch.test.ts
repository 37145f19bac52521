import { expect, test } from "vitest";
import { printIr } from "../../packages/codegen/src/ir/text/print.ts";
import { toSketch } from "../../packages/codegen/src/passes/sketch.ts";
import { essence, parse, verifyProgram } from "./support.ts";

/** `toSketch` verifies what it makes. */
function turns(name: string, before: string, after: string): void {
  test(name, () => {
    const program = parse(before);
    verifyProgram("parsing", program);
    expect(essence(printIr(toSketch(program)))).toBe(essence(after));
    // The JavaScript is printed from the same program afterwards.
    expect(printIr(program)).toBe(printIr(parse(before)));
  });
}

turns(
  "with one task, waits block and awaits are calls",
  `func measure(): u8 async {
    loop wait while !$ready() { watch }
    sleep 5
    return $in()
  }
  func main() async {
    temp level: u8
    await measure() into level
  }`,
  `func measure(): u8 {
    loop wait while !$ready() {}
    do @sleep(5)
    return $in()
  }
  func setup() {
    temp level: u8 = measure()
  }
  func loop() {}`,
);

turns(
  "a last endless loop becomes loop(), and what it shares becomes global",
  `func main() {
    let count: u8 = 3
    let first: u8 = $in()
    let unshared: u8 = 1
    do $out(unshared)
    loop forever while true {
      if $ready() { continue forever }
      set count = first
    }
  }`,
  `global first: u8
  global count: u8 = 3
  func setup() {
    set first = $in()
    let unshared: u8 = 1
    do $out(unshared)
  }
  func loop() {
    if $ready() {
      return
    }
    set count = first
  }`,
);

turns(
  "numbers that are declared just before that loop stay its locals",
  `func main() {
    do $out(1)
    let count: u8 = $in()
    loop forever while true {
      set count = $next()
    }
  }`,
  `func setup() {
    do $out(1)
  }
  func loop() {
    let count: u8 = $in()
    loop forever while true {
      set count = $next()
    }
  }`,
);

for (const [reason, declaration, statement] of [
  ["shares a view", `let name: view = "a"`, "do @print(name)"],
  ["can end", "let count: u8 = 0", "break forever"],
]) {
  const body = `{
    ${declaration}
    loop forever while true {
      ${statement}
    }
  }`;
  turns(`a last loop that ${reason} stays in setup()`, `func main() ${body}`, `func setup() ${body}\nfunc loop() {}`);
}

turns(
  "a task becomes a state machine, whose frame holds only what lives across a wait",
  `task blink runs blink slots 1
  func blink(pin: u8) async {
    let brief: u8 = $in()
    let lasting: u8 = brief
    sleep 5
    do $out(lasting)
  }
  func main() { spawn blink(13) }`,
  `struct BlinkFrame {resumeAt: u8, pin: u8, lasting: u8}
  global blinkFrame: BlinkFrame
  func blink(frame: *BlinkFrame): bool {
    switch resume on (*frame).resumeAt {
      case (1) {
        goto resume1
      }
    }
    let brief: u8
    set brief = $in()
    set (*frame).lasting = brief
    do @sleep(5)
    set (*frame).resumeAt = 1
    return false
    label resume1
    do $out((*frame).lasting)
    return true
  }
  func setup() {
    block start {
      do @freeTask(0, 1): u8 else "blink is already running"
      set blinkFrame.pin = 13
      set blinkFrame.resumeAt = 0
      let starter: u8 = @enterTask(0): u8
      do @leaveTask(starter, blink(&blinkFrame))
    }
  }
  func loop() {
    switch tasks on @nextTask(): u8 {
      case (0) {
        do @endTurn(blink(&blinkFrame))
        break tasks
      }
    }
  }`,
);

test("tasks take their slots in a row, and one with several starts in a free one", () => {
  const sketch = toSketch(
    parse(`task beep runs beep slots 2
    func beep() async { sleep 1 }
    func main() async { spawn beep() }`),
  );
  const text = essence(printIr(sketch));
  expect(sketch.taskCount).toBe(3);
  expect(text).toContain(`let slot: u8 = @freeTask(1, 2): u8 else "beep is already running"`);
  expect(text).toContain("case (1, 2) {\ndo @endTurn(beep(&beepFrames[u8((@currentTask(): u8) - 1)]))");
});
